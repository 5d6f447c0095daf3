"""Trials that do not go as advised, and data that come late."""

from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.conduct.recording import RealTrial

GUARDED = {"type": "boin", "guards": True}


def begun(folder, design=GUARDED, **trial):
    own = RealTrial(folder, design, **trial)
    own.ask()
    own.dose(1, "NNN")
    own.ask()
    return own


def departures(trial):
    return " ".join(trialsim.conclude(trial.record).departures)


def test_a_cut_inside_an_overfilled_cohort_does_not_hide_its_dlt(tmp_path):
    trial = begun(tmp_path)
    trial.decide(level=1)
    trial.dose(1, "TN")
    assert trial.ask().cohort_size == 1
    trial.dose(1, "NN")
    assert trial.ask().level == 1
    assert "2 patients had level 1" in departures(trial)


def test_a_patient_dosed_during_a_wait_joins_the_cohort(tmp_path):
    trial = begun(tmp_path)
    trial.decide(level=1)
    trial.dose(1, "???")
    assert trial.ask().wait
    trial.dose(1, "N")
    for patient, letter in zip(trial.patients[3:], "TNN", strict=False):
        patient[1] = letter
    assert trial.ask().level == 1
    assert "after advice to wait" in departures(trial)


def test_patients_dosed_at_once_are_one_cohort_whatever_was_advised(tmp_path):
    trial = RealTrial(tmp_path, "robust_lord")
    assert trial.ask().cohort_size == 1
    trial.dose(1, "NNN")
    trial.ask()
    assert [own["cohort"] for own in trialsim.read_record(trial.record)[-1]["patients"]] == [1] * 3
    assert "3 patients had level 1, where entry 2 advised 1" in departures(trial)


def test_a_patient_entered_late_takes_a_seat_of_the_cohort(tmp_path):
    trial = begun(tmp_path)
    trial.dose(2, "NN")
    trial.patients[-1][2] += timedelta(4)
    trial.ask()
    trial.patients.append([2, "N", trial.patients[-1][2] - timedelta(2), "escalation"])
    advice = trial.ask()
    assert (advice.level, advice.cohort_size, departures(trial)) == (3, 3, "")


def test_a_corrected_dose_is_a_departure_and_leaves_no_false_seats(tmp_path):
    trial = begun(tmp_path)
    trial.dose(2, "NNN")
    trial.ask()
    trial.patients[4][0] = 3
    assert not [text for text in trial.ask().reasons if "empty seat" in text]
    assert "Patient(s) P5 had level 3" in departures(trial)


def test_every_cohort_between_two_cuts_is_judged_once(tmp_path):
    trial = begun(tmp_path)
    trial.dose(2, "TTN")
    trial.dose(4, "NNN")
    trial.ask()
    trial.ask()
    (found,) = trialsim.conclude(trial.record).departures
    assert "Patient P7 had level 4" in found


def test_asking_again_does_not_undo_a_decision(tmp_path):
    trial = begun(tmp_path)
    trial.decide(level=1)
    assert trial.ask().level == 2
    trial.dose(2, "NNN")
    trial.ask()
    assert "had level 2, where the committee" in departures(trial)


def test_a_reopened_trial_has_not_ended_and_a_full_one_needs_an_amendment(tmp_path):
    trial = RealTrial(tmp_path, patients=6)
    trial.dose(1, "TTT")
    assert trial.ask().stop_reason == "too_toxic"
    trial.decide(level=1)
    trial.ask()
    assert not trialsim.conclude(trial.record).is_final
    trial.dose(1, "NNN")
    trial.ask()
    with pytest.raises(trialsim.InputError, match="all 6 planned patients"):
        trial.decide(level=1)


def test_a_stop_is_compared_with_the_design_s_own_advice(tmp_path):
    trial = begun(tmp_path, patients=6)
    trial.dose(2, "TTT")
    assert trial.ask().selected_level == 1
    assert trial.decide(stop=True, level=1).departure is None
    found = trialsim.conclude(trial.record)
    assert (found.stop_reason, "As the design advised" in found.headline) == ("completed", True)
    assert [dose.dlt_rate[:2] for dose in found.doses[:1]] == [(0, 0)]
    for _ in range(2):
        assert trial.decide(stop=True, level=2).departure
        assert "With ," not in " ".join(trial.ask().warnings)


@pytest.mark.parametrize(("corrected", "expected"), [((6, 7, 8), 2), ((0, 1, 2), None)])
def test_an_arm_that_is_ruled_out_takes_no_more_patients(tmp_path, corrected, expected):
    trial = RealTrial(tmp_path, patients=9).with_an_expansion()
    for level in (1, 2, 3):
        trial.dose(level, "NEN")
    assert trial.ask().arms == (2, 3)
    trial.dose(1, "N", "expansion")
    for at in corrected:
        trial.patients[at][1] = "T"
    advice = trial.ask()
    assert (advice.arms, advice.level, advice.selected_level) == ((2, 3), expected, None)
    assert 3 in advice.ruled_out_levels
    assert "P10 had level 1, which is no arm" in departures(trial)
    with pytest.raises(trialsim.InputError, match="the expansion has begun"):
        trial.decide(level=2)


def test_an_amendment_cannot_change_the_dose_of_new_patients(tmp_path):
    trial = begun(tmp_path)
    trial.dose(2, "NNN")
    trial.study["doses"] = [10, 30, 40, 80]
    with pytest.raises(trialsim.InputError, match="level 2 is 20 mg in the record"):
        trial.ask(amendment="The second dose is raised.")


def test_a_cut_of_a_day_to_come_is_not_filed(tmp_path):
    trial = begun(tmp_path)
    trial.day = date.today() + timedelta(300)
    with pytest.raises(trialsim.InputError, match="has not yet come"):
        trial.ask()


@pytest.mark.parametrize("has_earlier_cuts", [False, True])
def test_smaller_cohorts_by_amendment_do_not_hide_a_dlt(tmp_path, has_earlier_cuts):
    trial = begun(tmp_path) if has_earlier_cuts else RealTrial(tmp_path, GUARDED)
    if not has_earlier_cuts:
        trial.dose(1, "NNN")
    trial.dose(1, "TNN")
    assert trial.ask().level == 1
    trial.study["trial"]["cohort_size"] = 2
    for advice in trial.ask(amendment="Cohorts of two."), trial.ask():
        assert (advice.level, advice.cohort_size) == (1, 2)


@pytest.mark.parametrize(("letters", "expected"), [("TTN", (1, 4)), ("N", (2, 2))])
def test_larger_cohorts_by_amendment_add_no_seats(tmp_path, letters, expected):
    trial = RealTrial(tmp_path, GUARDED, replace_dropouts=True)
    trial.dose(1, "NNN")
    trial.dose(2, letters)
    trial.ask()
    trial.study["trial"]["cohort_size"] = 4
    for advice in trial.ask(amendment="Cohorts of four."), trial.ask():
        assert (advice.level, advice.cohort_size) == expected


def test_patients_dosed_at_once_at_another_dose_are_one_cohort(tmp_path):
    trial = begun(tmp_path)
    trial.dose(1, "TNNN")
    assert trial.ask().level == 1


def test_a_higher_dose_within_a_decided_cohort_is_not_filled_up(tmp_path):
    trial = begun(tmp_path)
    trial.decide(level=1)
    trial.dose(1, "N")
    trial.dose(2, "?")
    assert trial.ask().wait


def test_advised_arms_lapse_once_an_amendment_lets_the_escalation_go_on(tmp_path):
    trial = RealTrial(tmp_path, patients=6).with_an_expansion()
    trial.dose(1, "NEN")
    trial.dose(2, "NEN")
    assert trial.ask().arms == (1, 2)
    trial.study["trial"]["patients"] = 9
    assert trial.ask(amendment="One more cohort.").level == 3
    trial.dose(3, "NEN")
    trial.dose(2, "N", "expansion")
    assert trial.ask().arms == trial.ask().arms == (2, 3)


def test_a_mistaken_decision_names_what_it_skips_and_can_be_corrected(tmp_path):
    trial = RealTrial(tmp_path)
    trial.dose(1, "NNN")
    trial.ask()
    slip = trialsim.decide(trial.record, level=4, reason="A slip.")
    assert "skips the untried level(s) 2 and 3" in slip.departure
    assert repr(slip).startswith("Entry 3: Treat 3 patient(s) at level 4")
    assert trialsim.decide(trial.record, level=2, reason="As advised.").departure is None
    trial.dose(2, "N")
    advice = trial.ask()
    assert (advice.level, advice.cohort_size) == (2, 2)
    printed = repr(trialsim.conclude(trial.record))
    assert "0 of 3" in printed
    assert "DoseEstimate" not in printed


@pytest.mark.parametrize("design", ["boin", "crm", "three_plus_three", "boin12"])
def test_one_patient_at_too_high_a_dose_does_not_carry_the_trial_there(tmp_path, design):
    trial = begun(tmp_path, design)
    trial.dose(3, "N")
    for advice in trial.ask(), trial.ask():
        assert (advice.level, advice.cohort_size, advice.wait) == (2, 3, False)
    assert "P4 had level 3 (40 mg), above the dose that was due" in advice.reasons[0]
    trial.dose(2, "NNN")
    assert trial.ask().level == 3
    assert len(trialsim.conclude(trial.record).departures) == 1


@pytest.mark.parametrize(
    ("decided", "doses", "expected"),
    [
        (1, [(2, "N")], 1),
        (None, [(2, "NN"), (4, "N")], 2),
        (None, [(2, "NNN"), (4, "N")], 3),
        (None, [(2, "TT"), (4, "N")], 1),
        (None, [(3, "N"), (3, "N")], 2),
        (None, [(2, "NNN"), (3, "N"), (4, "N")], 4),
        (None, [(2, "NNN"), (4, "N"), (4, "N"), (4, "N")], 4),
        (None, [(3, "N"), (4, "N")], 2),
        (None, [(3, "NNN")], 4),
        (None, [(2, "NNN"), (3, "N")], 4),
    ],
)
def test_the_dose_that_was_due_is_the_order_s_or_else_the_design_s(
    tmp_path, decided, doses, expected
):
    trial = begun(tmp_path, "boin")
    if decided:
        trial.decide(level=decided)
    for level, letters in doses:
        trial.dose(level, letters)
    assert trial.ask().level == expected


def test_the_committee_can_go_on_from_a_dose_that_was_too_high(tmp_path):
    trial = begun(tmp_path)
    trial.dose(3, "N")
    trial.ask()
    trial.decide(level=3, cohort_size=2)
    trial.dose(3, "NN")
    assert trial.ask().level == 4


@pytest.mark.parametrize("is_entered_late", [False, True])
def test_an_escalation_s_patient_who_comes_after_the_expansion_s_first_counts(
    tmp_path, is_entered_late
):
    trial = RealTrial(tmp_path, patients=9).with_an_expansion()
    for level in (1, 2, 3):
        trial.dose(level, "NEN")
    assert trial.ask().arms == (2, 3)
    trial.dose(2, "N", "expansion")
    if not is_entered_late:
        trial.ask()
    trial.dose(3, "T")
    for advice in trial.ask(), trial.ask():
        assert (advice.arms, advice.doses[2].dlts) == ((2, 3), 1)
    assert departures(trial).count("P11 is in the escalation, but was dosed after") == 1


def test_two_misdoses_in_a_row_are_no_ladder(tmp_path):
    trial = RealTrial(tmp_path)
    trial.study["doses"] = [10, 20, 40, 80, 160, 320]
    trial.dose(1, "NNN")
    trial.ask()
    for level, letters in ((2, "NNN"), (4, "N"), (5, "N")):
        trial.dose(level, letters)
    assert trial.ask().level == 3


def test_a_misdose_does_not_join_an_earlier_cohort_at_its_dose(tmp_path):
    trial = begun(tmp_path, "boin")
    trial.dose(2, "NNN")
    trial.dose(3, "NNN")
    trial.ask()
    trial.decide(level=2)
    trial.dose(3, "N")
    assert trial.ask().level == 2


def test_the_design_s_own_advice_stands_if_it_is_no_higher_than_was_due(tmp_path):
    trial = begun(tmp_path, "boin")
    trial.dose(3, "T")
    advice = trial.ask()
    assert (advice.level, "was due" in " ".join(advice.reasons)) == (2, False)


@pytest.mark.parametrize("expands", [False, True])
def test_a_misdosed_last_patient_sets_neither_the_selection_nor_the_arms(tmp_path, expands):
    trial = RealTrial(tmp_path, patients=6)
    trial = trial.with_an_expansion() if expands else trial
    trial.dose(1, "NEN")
    trial.ask()
    trial.dose(2, "NE")
    trial.dose(4, "E")
    advice = trial.ask()
    assert (advice.arms, advice.selected_level) == (((1, 2), None) if expands else ((), 2))
    assert advice.doses[3].responses == 1


def test_a_misdosed_patient_may_keep_the_cohort_s_label_in_a_record(tmp_path):
    trial = RealTrial(tmp_path)
    columns = {"patient": "id", "level": "level", "toxicity": "dlt", "cohort": "cohort"}
    trial.study["data"] = trial.study["data"] | {"columns": columns, "in_order": True}

    def ask(*rows, **record):
        (path := tmp_path / "p.csv").write_text("\n".join(["id,level,dlt,cohort", *rows]))
        return trialsim.next_dose(trial.study, "d", data=path, **record)

    rows = ["a,1,no,A", "b,1,no,A", "c,1,no,A", "d,2,no,B", "e,4,no,B"]
    ask(*rows[:3], record=trial.record)
    assert ask(*rows, record=trial.record).level == 2
    assert "e had level 4" in departures(trial)
    assert ask(*rows[:4], "x,2,no,B", rows[4], record=tmp_path / "first cut").level == 2
    assert "in a cohort that had level 2" in trialsim.conclude(tmp_path / "first cut").departures[0]
    with pytest.raises(trialsim.InputError, match=r"row 6: cohort 'B' has another dose .* record"):
        ask(*rows)


@pytest.mark.parametrize("design", ["boin", {"type": "crm", "guards": True}, "boin12"])
@pytest.mark.parametrize(
    "last", [[(2, "N"), (4, "N"), (2, "N")], [(2, "N"), (4, "NT")], [(2, "NN"), (4, "N")]]
)
def test_a_misdose_anywhere_frees_no_seat_and_is_not_selected(tmp_path, design, last):
    trial = begun(tmp_path, design, patients=6, replace_dropouts=True)
    for level, letters in last:
        trial.dose(level, letters)
    advice = trial.ask()
    assert (advice.level, advice.stop_reason) == (None, "completed")
    assert advice.selected_level in (1, 2)


def test_a_cohort_s_size_is_that_of_the_dose_given(tmp_path):
    trial = RealTrial(tmp_path, cohort_size=[1, 1, 3, 3])
    trial.dose(1, "N")
    trial.ask()
    trial.dose(3, "NN")
    assert trial.ask().level == 2


def test_a_misdose_does_not_undo_a_stop_for_toxicity(tmp_path):
    trial = RealTrial(tmp_path, "crm")
    trial.dose(1, "TTT")
    assert trial.ask().stop_reason == "too_toxic"
    trial.dose(3, "N")
    assert trial.ask().stop_reason == "too_toxic"


def test_the_selection_waits_for_a_misdosed_patient_s_dlt(tmp_path):
    trial = begun(tmp_path, "boin", patients=6)
    trial.dose(2, "NN")
    trial.dose(4, "?")
    advice = trial.ask()
    assert (advice.wait, advice.selected_level) == (True, None)


@settings(max_examples=25)
@given(
    st.sampled_from(["boin", "three_plus_three", "boin12"]),
    st.lists(st.tuples(st.booleans(), st.text("NNNET", min_size=3, max_size=3)), max_size=5),
)
def test_misdoses_never_take_the_advice_past_the_dose_above_the_highest_advised(
    tmp_path_factory, design, cohorts
):
    trial, highest = RealTrial(tmp_path_factory.mktemp("trial"), design, patients=15), 0
    trial.study["doses"] = [10, 20, 40, 80, 160, 320]
    for is_misdosed, letters in [*cohorts, (False, "")]:
        advice = trial.ask()
        assert (advice.selected_level or 0) <= max(highest, 1)
        if advice.level is None:
            break
        assert advice.level <= highest + 1
        if is_misdosed:
            trial.dose(6, letters[0])
        else:
            trial.dose(advice.level, letters[: advice.cohort_size])
            highest = max(highest, advice.level)
