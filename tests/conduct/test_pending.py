"""`next` and `pathways` with outcomes still to come."""

import pytest

import trialsim
from tests.support import make_study

SLOW = {"efficacy_window_days": 84}
BRISK = {**SLOW, "wait_for": "toxicity"}
BOIN12, WALK = {"type": "boin12"}, {"type": "rwr"}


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


@pytest.mark.parametrize("heading", ["Follow-up (days)", "days since first dose", "FOLLOW_UP_DAYS"])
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
        (BRISK, "1CCC 2C??", "1CCC 2C{}", 16),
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
    assert "wait" in printed
