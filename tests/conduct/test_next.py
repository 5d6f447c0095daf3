import hashlib
import json
import re
from collections import Counter

import pytest

import trialsim
from tests.support import CALENDARS, LEVELS, REAL_DESIGNS, make_study, watched_trials
from trialsim.conduct.advisor import advisor_for
from trialsim.conduct.cohorts import with_cohorts
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES, Patient, history_of
from trialsim.engine.patients import fate_of
from trialsim.engine.protocol import is_stop, selects_a_dose
from trialsim.run.cell import Cell

WORDS = {NO: "no", YES: "yes", EARLY: "yes", PENDING: "", MISSING: "NE"}
LORD = {"type": "adaptive_lord", "startup": 3}


def outcome_string(patients):
    return " ".join(
        # Designs that aim at the MTD decide before the responses are in.
        f"{level + 1}{'NETB?'[4 if toxic == PENDING else 2 * (toxic != NO) + (effective == YES)]}"
        for level, toxic, effective in patients
    )


@pytest.mark.parametrize("name", [name for name in REAL_DESIGNS if "weighted" not in name])
@pytest.mark.parametrize("trials", [16, pytest.param(200, marks=pytest.mark.thorough)])
def test_next_gives_the_simulator_s_decision_at_every_step(name, trials):
    study = make_study(REAL_DESIGNS[name], patients=24)
    results = trialsim.simulate(study, replicates=trials)
    advisor_for(study, "d")._patience = 0
    for replicate, (row, steps) in enumerate(watched_trials(study, trials)):
        assert list(row["n_patients"]) == list(results.trials.n_patients.values[0, 0, replicate])
        for seen, decision, _ in steps:
            advice = trialsim.next_dose(study, "d", outcomes=outcome_string(seen.patients.T))
            assert (advice.level or 0) - 1 == decision.level
            notes = [text for text in advice.warnings if not re.search("^Warning|closes now", text)]
            assert len(notes) == (name == "equal")  # that it has no safety rule


def write_patients(path, seen):
    rows = (
        f"{LEVELS[k]},{WORDS[t]},{WORDS[e]},{t == EARLY},{float(seen.days[-1] - day)!r}\n"
        for (k, t, e), day in zip(seen.patients.T, seen.days, strict=False)
    )
    path.write_text("level,toxicity,efficacy,window open,follow-up days\n" + "".join(rows))


@pytest.mark.parametrize("calendar", CALENDARS)
@pytest.mark.parametrize("name", REAL_DESIGNS)
@pytest.mark.parametrize("trials", [1, pytest.param(3, marks=pytest.mark.thorough)])
def test_next_agrees_from_a_file_with_pending_patients_and_dropouts(
    name, calendar, trials, tmp_path
):
    study = make_study(REAL_DESIGNS[name], trial=CALENDARS[calendar], levels=LEVELS)
    path = tmp_path / "patients.csv"
    advisor_for(study, "d")._patience = 0
    for _, steps in watched_trials(study, trials):
        for seen, decision, _ in steps:
            write_patients(path, seen)
            advice = trialsim.next_dose(study, "d", data=path)
            assert advice.level == [*LEVELS, None][decision.level]
            assert bool(advice.stop_reason) == is_stop(decision.reason)
            if not selects_a_dose(decision.reason):
                assert advice.wait == (advice.level is None and not advice.stop_reason)


@pytest.mark.parametrize("calendar", [{"efficacy_window_days": 84}, *CALENDARS.values()])
@pytest.mark.parametrize("name", ["rwr", "lord_weighted", "boin12_guarded"])
def test_next_says_wait_where_the_simulator_waits_and_nowhere_else(name, calendar, tmp_path):
    # With a patient always at the door, the simulator doses one at once unless it is waiting.
    trial = {**calendar, "days_between_patients": 0, "waiting_list": None}
    study, path = make_study(REAL_DESIGNS[name], None, 18, trial, levels=LEVELS), tmp_path / "p.csv"
    advisor_for(study, "d")._patience = 0
    cell, answers = Cell.of(study, "s", "d", {}), set()
    for replicate in range(6):
        workspace, draws = cell.workspace(), cell.draws(replicate, 1)[:, 0]
        treated = cell.simulate(replicate, 1, workspace)[0]["n_patients"].sum()
        levels, days = workspace.history.patients[0, :treated], workspace.history.days[:treated]
        fates = [
            fate_of(cell.plan, cell.probabilities, k, draws[at]) for at, k in enumerate(levels)
        ]
        for at in range(1, treated):
            for day in {days[at], (days[at - 1] + days[at]) / 2}:
                seen = [
                    seen_on(day, study, *patient)
                    for patient in zip(levels[:at], days, fates, strict=False)
                ]
                write_patients(path, history_of(seen, 5))
                advice = trialsim.next_dose(study, "d", data=path)
                if "If it is still enrolling" in " ".join(advice.warnings):
                    assert name == "lord_weighted"
                    continue  # the start-up may have been dosed in whole cohorts
                assert advice.wait == (day < days[at])
                assert advice.wait or advice.level == LEVELS[levels[at]]
                answers.add(advice.wait)
    assert answers == {True, False}


def seen_on(day, study, level, dosed, fate):
    """Work out a patient's two states on a day, apart from the engine."""
    trial = study.trial

    def has_come(after):
        return dosed + after <= day and after < fate.dropout

    toxicity = EARLY if has_come(fate.onset) else PENDING
    toxicity = int(fate.toxic) if has_come(trial.toxicity_window_days) else toxicity
    is_known = has_come(min(fate.response, trial.efficacy_window_days))
    efficacy = int(fate.responds) if is_known else PENDING
    if dosed + fate.dropout <= day and max(toxicity, efficacy) > YES:
        toxicity, efficacy = MISSING if toxicity == PENDING else toxicity, MISSING
    return level, toxicity, efficacy, day - dosed


@pytest.mark.parametrize("name", REAL_DESIGNS)
def test_a_finished_trial_gets_the_simulator_s_selection(name):
    results = trialsim.simulate(make_study(REAL_DESIGNS[name], patients=21), replicates=3)
    examples = results.tree["examples"]
    for replicate in range(3):
        levels, toxic, effective = (
            examples[k].values[0, 0, replicate] for k in ("level", "toxicity", "efficacy")
        )
        patients = [p for p in zip(levels - 1, toxic, effective, strict=True) if p[0] >= 0]
        advice = trialsim.next_dose(results.study, "d", outcomes=outcome_string(patients))
        row = results.trials.isel(scenario=0, design=0, replicate=replicate)
        assert (advice.level, advice.stop_reason) == (None, row.stop_reason)
        assert (advice.selected_level or 0) == row.selected_level


def test_pending_outcomes_hold_the_next_cohort_and_the_selection():
    study = make_study(LORD, patients=9)
    waiting = trialsim.next_dose(study, "d", outcomes="1N 2N 3N 4N??")
    assert (waiting.wait, waiting.pending) == (True, 2)
    ended = trialsim.next_dose(study, "d", outcomes="1N 2N 3N 4NEE 4EE?")
    assert (ended.stop_reason, ended.selected_level, ended.wait) == ("completed", None, True)


def test_a_toxicity_behind_a_pending_patient_counts_for_safety_but_not_in_the_fit():
    study = make_study(LORD, trial={"max_pending": 3})
    early, unknown = (
        trialsim.next_dose(study, "d", outcomes=f"1N 2N 3E 4?{x}") for x in ("TT", "??")
    )
    assert early.theta == unknown.theta
    assert (max(early.allowed_levels), max(unknown.allowed_levels)) == (3, 4)


def test_departures_are_named_and_their_data_used():
    study = make_study({"type": "boin12"}, patients=12)
    advice = trialsim.next_dose(study, "d", outcomes="1NNN 4TTT 4NN")
    assert "Patient 4 had level 4; the design called for level 2" in advice.warnings[0]
    assert "which was ruled out" in advice.warnings[1]
    assert "2 of its 3 patients" in advice.warnings[2]
    assert advice.level == 3
    assert trialsim.next_dose(study, "d", outcomes="1NNN 2" + "E" * 15).selected_level == 2


def test_counts_serve_only_where_the_order_does_not_matter(tmp_path):
    path = tmp_path / "counts.csv"
    path.write_text("dose,neutral,success,toxicity\n10,2,1,0\n20,1,2,0\n40,0,2,1\n")
    by_counts = trialsim.next_dose(make_study(LORD), "d", data=path)
    assert (
        by_counts.scores
        == trialsim.next_dose(make_study(LORD), "d", outcomes="1NNE 2NEE 3EET").scores
    )
    for kind in ("rwr", "boin12"):
        with pytest.raises(trialsim.InputError, match="one row a patient"):
            trialsim.next_dose(make_study({"type": kind}), "d", data=path)


def test_the_json_record_holds_the_input_s_hash_and_the_version(command, study_file, tmp_path):
    path = tmp_path / "patients.csv"
    path.write_text("dose,dlt,response\n10,0,0\n")
    record = json.loads(command("next", study_file(), "--design", "d", "--data", path, "--json")[1])
    assert (record["level"], record["dose"], record["stop_reason"]) == (2, 20, None)
    assert record["input_sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert record["version"] == trialsim.__version__


@pytest.mark.parametrize(("design", "paths"), [(LORD, 10), ({"type": "boin12"}, 20)])
def test_every_pathway_is_what_next_would_say(design, paths):
    study, history = make_study(design, patients=12), "1NNN 2NEN"
    table = trialsim.pathways(study, "d", outcomes=history, cohorts=2)
    assert table.outcomes_1.nunique() == paths
    for path in table.fillna({"level_2": 0, "next_level": 0, "selected_level": 0}).itertuples():
        outcomes = f"{history} {path.level_1}{path.outcomes_1}"
        assert (trialsim.next_dose(study, "d", outcomes=outcomes).level or 0) == path.level_2
        if path.level_2:
            advice = trialsim.next_dose(
                study, "d", outcomes=f"{outcomes} {path.level_2}{path.outcomes_2}"
            )
            assert (advice.level or 0, advice.selected_level or 0) == (
                path.next_level,
                path.selected_level,
            )


@pytest.mark.parametrize(
    ("design", "outcomes", "message"),
    [
        ("rwr", "1NNX", "cohort 1: '1NNX' must be"),
        ("rwr", "1N 6N", "cohort 2: level 6 is not in the study"),
        ("rwr", "0N", "level 0 is not in the study"),
        ("fixed_lord", "1N", "told the true curves"),
    ],
)
def test_bad_requests_are_refused(design, outcomes, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.next_dose(make_study({"type": design}), "d", outcomes=outcomes)


@pytest.mark.parametrize(
    ("kind", "outcomes", "highest"),
    [
        ("efftox", "1NNN 2NEN 3NEN 3?TT", 3),
        ("efftox", "1?TT 1TTT", 0),
        ("uboin", "1NNN 1NEN 1NEN 1NNN 2?TT", 1),
        ("boin12", "1NEN 1NNN 2?TT 1???", 1),
        ("rwr", "1NNN 5T", 2),
        ("boin12", "1NNN 5TTT", 2),
        ("uboin", "1NNN 5TTT", 2),
    ],
)
def test_no_design_goes_up_over_seen_toxicities_or_untried_doses(kind, outcomes, highest):
    study = make_study({"type": kind}, trial={"max_pending": 6})
    assert (trialsim.next_dose(study, "d", outcomes=outcomes).level or 0) <= highest


def test_a_stop_that_pending_outcomes_could_undo_is_not_final():
    futile = make_study({**LORD, "futility_floor": 0.4})
    advice = trialsim.next_dose(futile, "d", outcomes="1N 2N 3N 4NNN 5NNN 5NNN 5NN?")
    assert (advice.stop_reason, advice.wait) == ("futile", True)
    assert not trialsim.next_dose(make_study(), "d", outcomes="1TTTT?").wait


def test_sure_departures_are_named_even_where_outcomes_may_have_been_pending():
    study = make_study({"type": "boin12"}, trial={"max_pending": 2})
    outcomes = "1NNN 2TTT 1NNN 2NN"
    warnings = trialsim.next_dose(study, "d", outcomes=outcomes).warnings
    assert "Patient 10 had level 2, which was ruled out" in warnings[0]
    assert "2 of its 3 patients" in warnings[1]
    assert trialsim.pathways(study, "d", outcomes=outcomes).attrs["warnings"][:-1] == list(warnings)


def test_patients_who_cannot_be_evaluated_do_not_help_to_drop_a_dose(tmp_path):
    (tmp_path / "p.csv").write_text("level,dlt,response\n1,0,0\n2,NE,NE\n2,NE,NE\n2,1,0\n")
    assert trialsim.next_dose(make_study(), "d", data=tmp_path / "p.csv").ruled_out_levels == ()


def test_a_huge_trial_has_only_its_end_retraced():
    study = make_study({"type": "boin12"}, patients=10_000)
    advice = trialsim.next_dose(study, "d", outcomes="1NNN" + " 2EEE" * 3330 + " 3NNN")
    assert "Patient 9973 had level 2; the design called for level 3" in advice.warnings[0]
    assert "first 9,971 patients were not checked" in " ".join(advice.warnings)


def test_a_selected_dose_that_is_likely_an_overdose_is_warned_of():
    study = make_study({"type": "boin"}, trial={"max_per_dose": 15}, targets={"toxicity": 0.3})
    advice = trialsim.next_dose(study, "d", outcomes="1TNN 1TNN 1TTN 1NNT 1TTN")
    assert advice.selected_level == 1
    assert "DLTs in 7 of 15 evaluable patients" in advice.warnings[-1]
    assert advice.warnings[-1].endswith("72%.")  # the tail of Beta(8, 9) above 0.4


@pytest.mark.parametrize("name", ["robust", "lord_waiting", "boin12", "three_plus_three"])
def test_next_finds_the_cohorts_that_the_simulator_enrolled(name):
    study = make_study(REAL_DESIGNS[name], trial={"cohort_size": [1, 2, 3, 4, 3], "dropout": 0.2})
    advisor, sizes = advisor_for(study, "d"), set()
    for _, steps in watched_trials(study, 10):
        seen = steps[-1].history
        patients = tuple(Patient(*states) for states in seen.patients.T.tolist())
        assert [p.cohort for p in with_cohorts(advisor, patients)[0]] == list(seen.cohorts)
        assert max(seen.cohorts) == len(steps) - 1
        sizes |= set(Counter(seen.cohorts).values())
    assert len(sizes) > 1


@pytest.mark.parametrize("name", [name for name in REAL_DESIGNS if "efftox" not in name])
def test_a_dose_may_have_more_patients_than_the_whole_trial_planned(name):
    study = make_study(REAL_DESIGNS[name], patients=6, edition=2)
    advice = trialsim.next_dose(study, "d", outcomes="1NNN 2" + "EEEEET" * 2)
    assert "15 patients were enrolled; 6 were planned." in advice.warnings
    assert advice.doses[1].dlts == 2
