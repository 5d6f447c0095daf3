"""A patient who is entered late, or wrongly at first, ends where one entered on time would."""

from datetime import date, timedelta

import pytest

import trialsim
from tests.conduct.recording import DATA, RealTrial


class LateTrial(RealTrial):
    """Its export leaves out the patients whose numbers are `unentered`."""

    unentered = ()

    def export(self):
        lines = (path := super().export()).read_text().splitlines(keepends=True)
        path.write_text("".join(own for n, own in enumerate(lines) if n not in self.unentered))
        return path

    def next(self, *unentered):
        self.unentered = unentered
        advice = self.ask()
        return advice.level, advice.cohort_size


def begun(folder, design="boin", **plan):
    trial = LateTrial(folder, design, **plan)
    trial.next()
    trial.dose(1, "NNN")
    return trial


def test_a_late_entry_neither_cancels_a_decision_nor_takes_one_of_its_places(tmp_path):
    trial = begun(tmp_path)
    trial.patients.append(list(trial.patients[-1]))
    trial.next(4)
    trial.decide(level=1, cohort_size=4)
    trial.unentered = ()
    assert "the committee decided on level 1" in " ".join(trial.ask().warnings)
    trial.dose(1, "N")
    assert trial.next() == (1, 3)


def test_a_replacement_does_not_cancel_a_decision(tmp_path):
    trial = begun(tmp_path, replace_dropouts=True)
    trial.next()
    trial.dose(2, "???")
    trial.next()
    trial.decide(level=1, cohort_size=4)
    for patient, letter in zip(trial.patients[3:], "NNL", strict=True):
        patient[1] = letter
    trial.dose(2, "N")
    assert "the committee decided on level 1" in trial.ask().warnings[0]
    trial.dose(1, "N")
    assert trial.next() == (1, 3)


def test_a_straggler_does_not_hide_the_advised_cohort(tmp_path):
    trial = begun(tmp_path)
    trial.patients.append(list(trial.patients[-1]))
    assert trial.next(4) == (2, 3)
    trial.dose(2, "N")
    assert trial.next() == (2, 2)


def test_two_decisions_need_no_cut_between_them(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.decide(level=1, cohort_size=2)
    trial.dose(1, "NN")
    trial.decide(level=2, cohort_size=4)
    trial.dose(2, "N")
    assert trial.next() == (2, 3)


def test_a_decision_that_was_replaced_allows_nothing(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.decide(level=2)
    trial.decide(level=1)
    trial.dose(2, "?")
    advice = trial.ask()
    assert advice.wait
    assert "had level 2, where the committee (entry 5) decided on level 1" in advice.warnings[0]


@pytest.mark.parametrize("unentered", [(), (4,)])
def test_guard_1_sees_the_dlt_of_a_cohort_s_first_patient_however_late(tmp_path, unentered):
    trial = begun(tmp_path, {"type": "boin", "guards": True})
    trial.next()
    trial.decide(level=1, cohort_size=4)
    trial.dose(1, "??")
    trial.next(*unentered)
    trial.patients[3][1], trial.patients[4][1] = "T", "N"
    trial.dose(1, "NN")
    assert trial.next() == (1, 3)


def test_a_corrected_dose_rejoins_its_cohort(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.decide(level=1, cohort_size=4)
    trial.dose(2, "?")
    trial.next()
    trial.patients[3][:2] = 1, "N"
    trial.day += timedelta(40)
    assert trial.next() == (1, 3)


def test_a_dose_is_judged_on_the_advice_of_its_day(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.dose(2, "N")
    trial.patients[0][1] = "T"
    assert trial.next(4) == (1, 3)
    assert trial.next() == (2, 2)
    assert not trialsim.conclude(trial.record).departures


def test_the_record_splits_a_cohort_whose_label_the_site_kept(tmp_path):
    trial = LateTrial(tmp_path)
    trial.study["data"] = DATA | {"columns": DATA["columns"] | {"cohort": "Cohort"}}
    path = tmp_path / "labelled.csv"

    def labelled():
        head, *rows = LateTrial.export(trial).read_text().splitlines()
        path.write_text("\n".join([f"{head},Cohort", *(f"{row},A" for row in rows)]))
        return path

    trial.export = labelled
    trial.dose(1, "NNN")
    trial.next()
    trial.decide(level=1)
    trial.dose(1, "N")
    assert trial.next() == (1, 2)


def test_a_cohort_that_is_decided_over_a_stop_is_filled(tmp_path):
    trial = begun(tmp_path, "three_plus_three")
    trial.dose(2, "TTN")
    trial.dose(1, "NNN")
    assert trial.ask().selected_level == 1
    trial.decide(level=1, cohort_size=4)
    trial.dose(1, "N")
    assert trial.next() == (1, 3)
    assert not trialsim.conclude(trial.record).is_final


def test_arms_are_void_once_the_escalation_goes_on(tmp_path):
    trial = RealTrial(tmp_path, patients=9).with_an_expansion()
    trial.dose(1, "NEN")
    trial.dose(2, "NEN")
    trial.ask()
    trial.decide(arms=[1])
    trial.ask()
    trial.decide(level=3)
    trial.dose(3, "NEN")
    trial.dose(3, "N", "expansion")
    assert trial.ask().arms == (2, 3)


def test_the_conclusion_says_when_a_correction_has_undone_the_advice(tmp_path):
    trial = begun(tmp_path, patients=6)
    trial.dose(2, "NNN")
    trial.next()
    trial.decide(stop=True, level=2)
    for patient in trial.patients[3:]:
        patient[1] = "T"
    trial.next()
    conclusion = trialsim.conclude(trial.record)
    assert "advised" not in conclusion.headline
    assert "the design would select level 1" in conclusion.departures[-1]


def test_a_decision_must_fit_the_trial(tmp_path):
    trial = begun(tmp_path, patients=6)
    trial.next()
    with pytest.raises(trialsim.InputError, match="only 3 of the 6 planned patients are left"):
        trial.decide(level=1, cohort_size=4)


def test_a_departure_does_not_cancel_a_decision(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.dose(2, "NN")
    trial.next()
    trial.decide(level=1, cohort_size=3)
    trial.dose(2, "N")
    assert trial.next() == (1, 3)
    trial.dose(1, "N")
    assert trial.next() == (1, 2)


def test_one_wrong_dose_does_not_spend_the_advice(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.dose(1, "N")
    trial.dose(2, "N")
    assert trial.next() == (2, 2)


def test_a_cohort_that_no_cut_knew_of_does_not_outrank_a_decision(tmp_path):
    trial = begun(tmp_path)
    trial.next()
    trial.dose(2, "N")
    trial.next(4)
    trial.decide(level=1, cohort_size=4)
    trial.next(4)
    trial.dose(2, "NN")
    trial.unentered = ()
    advice = trial.ask()
    assert "P5 and P6 had level 2, where the committee" in advice.warnings[0]
    assert (advice.level, advice.cohort_size) == (1, 4)


def until_today(folder, letters):
    """Its second cohort was dosed 60 days ago, and is in no cut."""
    trial = LateTrial(folder)
    trial.day = date.today() - timedelta(120)
    trial.next()
    trial.dose(1, "NNN")
    trial.next()
    trial.dose(2, letters)
    return trial


def test_doses_before_a_decision_do_not_take_its_places(tmp_path):
    trial = until_today(tmp_path, "NNN")
    trial.decide(level=2)
    assert "the committee decided on level 2" in " ".join(trial.ask().warnings)
    trial.dose(2, "N")
    trial.day = date.today()
    trial.patients[-1][1] = "?"
    assert trial.next() == (2, 2)


def test_doses_before_a_stop_do_not_depart_from_it(tmp_path):
    trial = until_today(tmp_path, "TT")
    trial.decide(stop=True, level=1)
    trial.next()
    assert not trialsim.read_record(trial.record)[-1]["departures"]


@pytest.mark.parametrize(("days", "departs"), [(6, True), (7, False)])
def test_a_wait_for_a_sentinel_ends_of_itself(tmp_path, days, departs):
    trial = LateTrial(tmp_path, sentinel_days=7)
    trial.next()
    trial.dose(1, "?")
    assert trial.ask().wait
    trial.day += timedelta(days - 1)
    trial.dose(1, "??")
    trial.next()
    assert bool(trialsim.conclude(trial.record).departures) == departs


def test_a_replacement_is_no_departure_if_the_dropout_proves_evaluable(tmp_path):
    trial = begun(tmp_path, replace_dropouts=True)
    trial.next()
    trial.dose(2, "NNL")
    assert trial.next() == (2, 1)
    trial.dose(2, "N")
    trial.patients[5][1] = "N"
    trial.next()
    assert not trialsim.conclude(trial.record).departures


def test_without_dates_a_renamed_patient_takes_no_place_of_a_decision(tmp_path):
    trial = LateTrial(tmp_path)
    columns = {role: title for role, title in DATA["columns"].items() if role != "first_dose"}
    trial.study["data"] = DATA | {"columns": columns, "in_order": True}

    def ask(*names, **more):
        rows = "".join(f"{name},1,no,no\n" for name in names)
        (path := tmp_path / "undated.csv").write_text(f"id,level,dlt,response\n{rows}")
        return trialsim.next_dose(trial.study, "d", data=path, record=trial.record, **more)

    ask("P1", "P2", "P33")
    trial.decide(level=1, cohort_size=3)
    advice = ask("P1", "P2", "P3", "P4", "P5", removal="A mistyped name.")
    assert (advice.level, advice.cohort_size) == (1, 1)
