"""`next` and `pathways` with outcomes still to come."""

import pytest
import yaml

import trialsim
from tests.support import ROOT, make_study

SLOW = {"efficacy_window_days": 84}
BRISK = {**SLOW, "wait_for": "toxicity"}
BOIN12, WALK = {"type": "boin12"}, {"type": "rwr"}
WAITING = {"type": "adaptive_lord", "fallback": "rwr", "startup": 3}
FITTED = "1N 2E 2N 3N 3T 2N 3E 3N 4T 3E 3N 4N 4E 5T"  # both curves have an MLE


def ask(design, outcomes, trial):
    return trialsim.next_dose(make_study(design, trial=trial), "d", outcomes=outcomes)


@pytest.mark.parametrize(
    ("design", "outcomes", "trial", "answer"),
    [
        (WALK, "1N 2D", SLOW, (1, 1, True)),
        (WALK, "1N 2D", BRISK, (1, 1, False)),
        (WALK, "1N 2D(10)", BRISK, (1, 1, True)),
        (WALK, "1C 2C", BRISK, (3, 1, False)),
        (WALK, "1C 2E 2C", BRISK, (2, 1, False)),
        (WALK, "1N 2N(10)", BRISK, (2, 1, True)),  # no toxicity so far is not none
        (BOIN12, "1NNN 2?", SLOW, (2, 2, False)),
        (BOIN12, "1NNN 2NLN", {"replace_dropouts": True}, (2, 1, False)),
        (BOIN12, "1NNN 2NLNN", {"replace_dropouts": True}, (3, 3, False)),
    ],
)
def test_the_level_the_seats_and_the_wait(design, outcomes, trial, answer):
    advice = ask(design, outcomes, trial)
    assert (advice.level, advice.cohort_size, advice.wait) == answer
    assert not any("Patient " in warning for warning in advice.warnings)


@pytest.mark.parametrize(
    ("fallback", "trial", "is_noted"),
    [("rwr", BRISK, True), ("rwr", SLOW, False), ("penalized", BRISK, False)],
)
def test_a_cohort_whose_size_hung_on_pending_outcomes_is_noted(fallback, trial, is_noted):
    design = {"type": "adaptive_lord", "fallback": fallback, "startup": 3}
    warnings = ask(design, f"{FITTED} 3N", trial).warnings
    assert any("may not be full" in warning for warning in warnings) == is_noted


@pytest.mark.parametrize("outcomes", ["1N 2N 3N 4E", "1N 2N 3N 3N 3N 4T", "1N 2N 3C 3D"])
def test_a_cohort_that_no_fit_can_have_begun_is_full(outcomes):
    assert "may not be full" not in str(ask(WAITING, outcomes, BRISK).warnings)


def test_a_patient_who_may_have_filled_a_cohort_is_no_sure_departure():
    data = yaml.safe_load((ROOT / "scenarios" / "realistic.yaml").read_text("utf-8"))
    study = trialsim.load_study(data | {"designs": {"d": WAITING}})
    simulated = (
        "1N 2N 3N 3N 3N 4E 4N 4E 5B 4N 4E 4T 3E 4N 4B 3N 3N 3N 3N 3N 3N 3B 3N 3B 3E "
        "3C 3C 3C 3C 3C 3C 4D 4D"
    )
    warnings = trialsim.next_dose(study, "d", outcomes=simulated).warnings
    assert "would not have given" not in str(warnings)


@pytest.mark.parametrize(
    "heading", ["Follow-up (days)", "days since first dose", "FOLLOW_UP_DAYS", "Days on study"]
)
def test_follow_up_comes_from_a_column(heading, tmp_path):
    (tmp_path / "p.csv").write_text(f"level;dlt;response;{heading}\n1;no;;40\n2;no;;12,5\n")
    assert trialsim.next_dose(make_study(trial=BRISK), "d", data=tmp_path / "p.csv").wait


@pytest.mark.parametrize(
    ("row", "message"),
    [("1,,,40", "row 2: is 40 days from the dose"), ("1,no,,-3", "row 2: follow-up '-3' must be")],
)
def test_follow_up_that_cannot_be_right_is_refused(row, message, tmp_path):
    (tmp_path / "p.csv").write_text(f"level,dlt,response,follow-up days\n{row}\n")
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.next_dose(make_study(trial=BRISK), "d", data=tmp_path / "p.csv")


@pytest.mark.parametrize(
    ("trial", "history", "settled", "paths"),
    [
        (BRISK, "1CCC 2CCC", "1CCC 2CCC", 4),
        (BRISK, "1CCC 2C??", "1CCC 2C{}", 12),
        (SLOW, "1NNN 2ENC", "1NNN 2EN{}", 40),
    ],
)
def test_every_pathway_is_what_next_would_say(trial, history, settled, paths):
    table = trialsim.pathways(make_study(BOIN12, trial=trial), "d", outcomes=history)
    assert len(table) == paths
    for path in table.to_dict("records"):
        before = settled.format(path.get("pending_outcomes"))
        assert ask(BOIN12, before, trial).level == path["level_1"]
        after = ask(BOIN12, f"{before} {path['level_1']}{path['outcomes_1']}", trial)
        assert (after.level, after.wait) == (path["next_level"], False)


def test_the_command_line_says_what_it_waits_for(command, study_file):
    path = study_file({**BOIN12, "pending": "weighted"}, trial={**SLOW, "wait_for": "nothing"})
    printed = command("next", path, "--design", "d", "--outcomes", "1C(50)C(40)?(9)")[1]
    assert printed.startswith("WAIT for pending outcomes: the design suspends enrolment.")
    printed = command("pathways", path, "--design", "d", "--outcomes", "1NNC(50)")[1]
    assert "The coming cohort gets level 2" in printed
    assert "level 3" in printed


@pytest.mark.parametrize(
    ("trial", "outcomes", "cause"),
    [
        (BRISK, "1NNN 4?(2)", "level 3 has no patient through"),
        (SLOW, "1NNN 4?", "the design called for level 2"),
        ({**BRISK, "min_evaluable": 4}, "1NNN 2?(2)", "the plan asks for 4"),
        (BRISK, "1NNNNNT 2?(2)", "which had a toxicity"),
    ],
)
def test_a_cohort_at_a_dose_that_should_not_have_opened_is_not_filled(trial, outcomes, cause):
    advice = ask({**BOIN12, "guards": True}, outcomes, trial)
    assert advice.wait
    assert cause in " ".join(advice.warnings)
    assert "stays at level" not in " ".join(advice.warnings)


def test_a_start_up_dosed_in_threes_gets_no_more_patients_after_two_toxicities():
    advice = ask({"type": "adaptive_lord"}, "1CCC 2CCC 3CDD", BRISK)
    assert advice.level < 3
    assert "would go down to level 1" in " ".join(ask(BOIN12, "1NNN 2T?", BRISK).warnings)


def test_doubtful_responses_are_pointed_out():
    assert "taken as final" in ask(BOIN12, "1N(30)N(29)N(28)", BRISK).warnings[0]
    assert "has ended for 3" in ask(BOIN12, "1C(400)C(390)C(380)", BRISK).warnings[0]


@pytest.mark.parametrize(
    ("text", "level", "note"),
    [
        ("dose,level,dlt,response\n10,DL-1,0,0\n20,DL-2,0,0\n", 3, ""),
        ("level,dlt,response,follow-up days\n1,0,0,>28\n2,0,0,complete\n", 3, "no number"),
        ("level,dlt,response,follow-up days\n1,0,0,99\n2,1,0,12\n1,0,1,60\n", 1, ""),
        ("level,dlt,response,follow-up (weeks)\n1,0,0,4\n", 2, ""),
    ],
)
def test_files_that_need_no_follow_up_time_read_as_before(text, level, note, tmp_path):
    (tmp_path / "p.csv").write_text(text)
    advice = trialsim.next_dose(make_study(), "d", data=tmp_path / "p.csv")
    assert (advice.level, advice.wait) == (level, False)
    assert note in " ".join(advice.warnings)


def test_pathways_know_the_responses_that_will_be_in_by_the_decision():
    table = trialsim.pathways(make_study(BOIN12, trial=BRISK), "d", outcomes="1C(80)C(70)C(40)")
    assert list(table.pending_outcomes.unique()) == ["NN", "NE", "EE"]


def test_boin12_is_not_forced_off_a_fallback_that_works():
    study = make_study(BOIN12, levels=[-1, 1, 2, 3, 4], targets={"toxicity": 0.3})
    assert trialsim.next_dose(study, "d", outcomes="1TTN -1EEE -1EEE").level == -1
