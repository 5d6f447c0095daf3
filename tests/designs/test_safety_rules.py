"""One history for each safety and selection rule, whose answer changes if that rule is loosened."""

import pytest

import trialsim
from tests.support import make_study, rule_of
from trialsim.engine.history import NO, history_of

# Without the guards, so that each design's own rule is what is tested.
LORD = {"type": "adaptive_lord", "startup": 3, "guards": False}
PENALIZED = {**LORD, "type": "penalized"}
WALK = {"type": "rwr", "guards": False}
BOIN12, EFFTOX = {"type": "boin12"}, {"type": "efftox"}
UBOIN = {"type": "uboin", "stage_one_patients": 6}
FLOORED = {**LORD, "guards": True, "futility_floor": 0.4}


def advice(design, outcomes, is_over=False):
    patients = sum(map(str.isalpha, outcomes)) if is_over else 30
    study = make_study(design, None, patients, {"max_pending": 6}, targets={"toxicity": 0.25})
    return trialsim.next_dose(study, "d", outcomes=outcomes)


NEXT_LEVELS = {
    "no dose is skipped": (LORD, "1EEE", 2),
    "a dose that looks too toxic so far is withheld": (PENALIZED, "1ENE 2?TT", 1),
    "three of three at the lowest dose stop the trial": (LORD, "1TTT", None),
    "four of five do too": (WALK, "1TTT 1NT", None),
    "the walk stays below an isotonic estimate of Γ": (WALK, "1E 2TE", 1),
    "the LORD stays within the estimated MTD′": ({**LORD, "caution": 0}, "1BNE 2NEE", 1),
    "the LORD goes no further than the first isotonic estimate of Γ": (LORD, "1EEE 1?TT", 1),
    "caution closes a doubtful top dose": (LORD, "1BTN 1NEE 2NNN", 1),
    "futility stops the trial": ({**LORD, "futility_floor": 0.4}, "1NTN 2TTN", None),
    "BOIN12 does not go up at its upper boundary": (BOIN12, "1ENT", 1),
    "BOIN12 stays between its boundaries from six patients": (BOIN12, "1EEE 1NET 1?T?", 1),
    "BOIN12 awaits a first outcome": (BOIN12, "1???", 1),
    "BOIN12 gives no dose that is too toxic": (BOIN12, "1TTT", None),
    "BOIN12 gives no futile dose": ({**BOIN12, "efficacy_floor": 0.5}, "1NNT", None),
    "U-BOIN goes down at its upper boundary": (UBOIN, "1BNN 2TEN", 1),
    "U-BOIN stays between its boundaries": ({"type": "uboin"}, "1NNN 1NTN", 1),
    "U-BOIN does not go up into an excluded dose": ({"type": "uboin"}, "1NNN 2TTT 1NNN", 1),
    "U-BOIN explores only from a dose that looks safe": (UBOIN, "1BNE 1TNE", 1),
    "EffTox counts toxicities in an open window": (EFFTOX, "1?TT 1TTT", None),
    "EffTox does not go past one": (EFFTOX, "1NNN 2NEN 3NEN 3?TT", 3),
    "a guard does not hold a trial on a futile dose": (
        {**BOIN12, "guards": True, "efficacy_floor": 0.5},
        "1NEN 1NTN",
        None,
    ),
}
SELECTIONS = {
    "not above the estimated MTD′": (LORD, "1BEE 2TNN", 1),
    "not the lowest dose, if it would be dropped": (LORD, "1TTT", None),
    "not a dropped dose": (LORD, "1ENN 2ENT 3NEN 2TTB 3NEN", 1),
    "not an untried dose": (LORD, "1EEE", 1),
    "not a futile dose": (FLOORED, "1BNN 1NNN", None),
    "nor one futile by its own rate, where the curve misfits": (
        {**FLOORED, "misfit_significance": 0.5},
        "1NNT 1NNB 2NEN 3NTB",
        None,
    ),
    "BOIN12: not above the isotonic MTD": (BOIN12, "1NNE 2EBB", 1),
    "BOIN12: not an excluded dose": (BOIN12, "1TTT", None),
    "U-BOIN: not an excluded dose": (UBOIN, "1TTT", None),
    "EffTox: not an ineffective dose": ({**EFFTOX, "efficacy_floor": 0.5}, "1NNN", None),
    "EffTox: not an untried dose": (EFFTOX, "1ENN", 1),
}


@pytest.mark.parametrize("rule", NEXT_LEVELS)
def test_the_next_level(rule):
    design, outcomes, level = NEXT_LEVELS[rule]
    assert advice(design, outcomes).level == level


@pytest.mark.parametrize("rule", SELECTIONS)
def test_the_selection(rule):
    design, outcomes, level = SELECTIONS[rule]
    ended = advice(design, outcomes, is_over=True)
    assert (ended.stop_reason, ended.selected_level) == ("completed", level)


@pytest.mark.parametrize("design", [BOIN12, UBOIN])
def test_an_interval_design_s_own_exclusion_closes_a_cohort(design):
    rule = rule_of(make_study(design))
    # Pr(efficacy < floor) passes 0.9 at 0 of 8 for a floor of 0.25, and at 0 of 10 for 0.2.
    closes = [rule.rules_out(history_of([(0, NO, NO)] * size, 5), 0) for size in (7, 10)]
    assert closes == [False, True]
