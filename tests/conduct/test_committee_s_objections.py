"""Advice that a safety committee would refuse: edition 2 avoids it, and edition 1 warns of it."""

import pytest

import trialsim
from tests.support import study_data
from trialsim.study.writing import as_data

ROBUST = {"type": "robust_lord"}


def study(doses, design, patients, trial=None, **top):
    table = {"toxicity": [0.1] * len(doses), "efficacy": [0.3] * len(doses)}
    return study_data(design, table, patients, trial, doses=doses, unit="mg", **top)


EIGHT = study(
    [1, 3, 10, 30, 60, 120, 200, 300],
    ROBUST | {"pending": "weighted"},
    36,
    {"efficacy_window_days": 56, "wait_for": "nothing"},
    targets={"toxicity": 0.3},
)
SIX = study(
    [12.5, 25, 50, 100, 150, 200],
    ROBUST,
    45,
    {"toxicity_window_days": 21, "efficacy_window_days": 84, "wait_for": "toxicity"},
    levels=[-1, 1, 2, 3, 4, 5],
    targets={"toxicity": 0.25, "overdose": 0.35},
)
THREE = study([100, 200, 400], ROBUST, 24, targets={"toxicity": 0.33})
SKELETON = [0.03, 0.07, 0.12, 0.20, 0.30, 0.40, 0.52]
VIOLA = study(
    [1, 2, 3, 4, 5, 6, 7],
    {"type": "crm", "skeleton": SKELETON, "prior_variance": 0.75},
    21,
    {"start_level": 0, "max_per_dose": 12},
    levels=[-2, -1, 0, 1, 2, 3, 4],
    targets={"toxicity": 0.2},
)
PLACEBO = study(
    [0, 10, 20, 40],
    {"type": "boin"},
    12,
    {"cohort_size": 4, "start_level": 2},
    dose_scale="linear",
    targets={"toxicity": 0.25},
)
STOP = [None]


def advice(data, outcomes, edition=2):
    return trialsim.next_dose(data | {"edition": edition}, "d", outcomes=outcomes)


def warnings_of(*case):
    return " ".join(advice(*case).warnings)


@pytest.mark.parametrize(
    ("data", "outcomes", "first", "warning", "second"),
    [
        (EIGHT, "1N 2N 3E 4N 5T 4NNNN 5NENBNENNE 6TTT?(22)?(11)", 6, "guard 5 would close", [4, 5]),
        (SIX, "1N 2N 3EENENENEN 4TT", 4, "guard 5 would close", [2, 3]),
        (SIX, "1T -1N 1T -1N", 1, "guard 5 would close", [-1]),
        (SIX, "1N 2N 3B 2NNENNNNE 3NTNNNNEEN 4NEE 5ETT 4CCC", 5, "DLTs in 2 of 3", [3, 4, 5]),
        (SIX, "1T -1BETTNNN 1T -1TT", -1, "and stop the trial", STOP),
        (SIX, "1T -1TTNTNT", -1, "and stop the trial", STOP),
        (EIGHT, "1N 2E 3N 4E 5N 6N 7N 8NN", 2, "down 6 levels at once", [7, 8]),
        (THREE, "1N 2B 1NNNENBNTNNNNNTNNNNNNN", 1, "not been tried again", [1, 2]),
        (VIOLA, "0NNN 1TTT", 0, "numbered as fallbacks", [-2]),
        (PLACEBO, "2TTTN", 1, "is a dose of 0", STOP),
    ],
)
def test_edition_1_keeps_its_dose_with_a_warning_and_edition_2_mends_it(
    data, outcomes, first, warning, second
):
    assert advice(data, outcomes, 1).level == first
    assert warning in warnings_of(data, outcomes, 1)
    mended = advice(data, outcomes)
    assert mended.level in second
    assert (mended.level, first) != (5, 5) or warning in " ".join(mended.warnings)
    assert (mended.stop_reason == "too_toxic") == (second == STOP)


def test_a_dose_of_0_is_not_selected():
    outcomes = "2TTTN 1NNNN 1NNNN"
    assert [advice(PLACEBO, outcomes, edition).selected_level for edition in (1, 2)] == [1, None]
    assert "is a dose of 0" in warnings_of(PLACEBO, outcomes, 1)
    with pytest.raises(trialsim.InputError, match="level 1 is a dose of 0, which is never given"):
        advice(PLACEBO | {"trial": {"patients": 12, "start_level": 1}}, "")


@pytest.mark.parametrize("edition", [1, 2])
def test_a_dose_that_opens_on_one_patient_is_warned_of_unless_the_study_says_so(edition):
    outcomes = "1C 2C 3C 4C 5C 6C 7C"
    assert advice(EIGHT, outcomes, edition).level == 8
    assert "states no `min_evaluable`" in warnings_of(EIGHT, outcomes, edition)
    stated = EIGHT | {"trial": EIGHT["trial"] | {"min_evaluable": 1}}
    assert "min_evaluable" not in warnings_of(stated, outcomes, edition)


@pytest.mark.parametrize("later", ["NNNENBNTNNNNNTNNNNNN", "NE" * 10, "N" * 20])
def test_one_dlt_in_one_patient_does_not_close_a_dose_for_the_whole_trial(later):
    levels = [advice(THREE, f"1N 2B 1{later[:n]}").level for n in range(1, 12)]
    assert 2 in levels


def test_the_lowest_dose_waits_for_its_pending_outcomes_before_the_trial_stops():
    waiting = advice(SIX, "1T -1TTT???")
    assert (waiting.level, waiting.wait, waiting.stop_reason) == (None, True, None)
    assert advice(SIX, "1T -1TTTTNN").stop_reason == "too_toxic"


def test_it_stops_once_the_model_is_confident_that_every_dose_is_too_toxic():
    # With so high a limit for an overdose, guard 5 does not end the trial first.
    lenient, outcomes = (
        SIX | {"targets": {"toxicity": 0.25, "overdose": 0.6}},
        "1T -1BETTNNN 1T -1TT",
    )
    assert advice(lenient, outcomes, 1).level == -1
    stopped = advice(lenient, outcomes)
    assert stopped.stop_reason == "too_toxic"
    assert "confident that every dose is too toxic" in stopped.reasons[0]


def test_it_does_not_stay_at_2_of_3_but_may_return():
    outcomes = "1N 2N 3" + "N" * 10 + " 4NNNNNN 5EBB"
    left = advice(SIX, outcomes)
    assert (left.level, max(left.allowed_levels)) == (4, 4)
    assert "By its own patients, level 5 is 87% likely to be an overdose" in left.reasons[0]
    assert 5 in advice(SIX, outcomes + " 4" + "N" * 18).allowed_levels


def test_the_last_patient_does_not_open_a_dose_that_could_not_be_selected():
    assert advice(THREE, "1" + "N" * 12 + " 2" + "N" * 9).level == 3
    late = advice(THREE, "1" + "N" * 12 + " 2" + "NNE" * 3 + "NN")
    assert 3 not in late.allowed_levels
    assert "Too few patients are left for level 3" in late.reasons[0]


def test_an_early_dlt_does_not_leave_a_long_start_up_on_the_lowest_dose():
    large = THREE | {"trial": {"patients": 120}}
    assert [advice(large, "1N 2T 1" + "N" * 10, edition).level for edition in (1, 2)] == [1, 2]


def test_a_published_design_keeps_its_own_rules_with_a_warning():
    boin = SIX | {"designs": {"d": {"type": "boin"}}}
    assert advice(boin, "1NNN 2TT 1NNN").level == 2
    assert "guard" in warnings_of(boin, "1NNN 2TT 1NNN")
    guarded = SIX | {"designs": {"d": {"type": "boin", "guards": True}}}
    assert advice(guarded, "1NNN 2TT 1NNN").level == 1


def test_the_reason_is_about_this_decision():
    first = advice(SIX, "1N 2N 3NEN 3ENN 4NEN 4TTN 4TTN").reasons[0]
    assert first.startswith("150 mg: 4 of 9 had a DLT, so down one level, to 100 mg.")


def test_the_record_has_the_model_s_view_beside_the_counts():
    doses = advice(SIX, "1N 2N 3EENENENEN 4TT").doses
    own = doses[4]
    assert own.overdose_probability == pytest.approx(1 - 0.35**3)
    assert 0 < own.model_overdose_probability < own.overdose_probability
    rates = [dose.model_dlt_rate for dose in doses]
    assert rates == sorted(rates)
    assert 0.5 < sum(dose.model_best_probability for dose in doses) <= 1
    boin = advice(SIX | {"designs": {"d": {"type": "boin"}}}, "1NNN")
    assert {dose.model_dlt_rate for dose in boin.doses} == {None}


def test_a_model_of_responses_without_a_dlt_is_labelled_so():
    lord = SIX | {"designs": {"d": {"type": "adaptive_lord"}}}
    own = advice(lord, "1" + "EN" * 5 + "TT 2" + "EEN" * 3 + "TTT").doses[1]
    assert own.model_response_rate is None
    assert (own.model_dlt_rate, own.model_success_rate) == pytest.approx((2 / 12, 5 / 12))


def test_a_well_tolerated_starting_dose_does_not_lead_to_the_fallback():
    assert -1 not in advice(SIX, "1EEENNENNTNNENEN").allowed_levels
    assert -1 in advice(SIX, "1EETNTENNTTNE").allowed_levels


def test_at_2_of_2_on_the_lowest_dose_only_one_more_patient_is_dosed():
    crm = EIGHT | {"designs": {"d": {"type": "crm", "guards": True}}}
    for data in (
        EIGHT,
        crm,
        crm | {"trial": {"patients": 30, "cohort_size": 5, "replace_dropouts": True}},
    ):
        one_more = advice(data, "1TT")
        assert (one_more.level, one_more.cohort_size) == (1, 1)
    waiting = advice(EIGHT, "1TT?(1)")
    assert (waiting.level, waiting.wait, waiting.stop_reason) == (None, True, None)


def test_a_dose_is_not_tried_yet_again_while_its_retry_is_pending():
    brisk = study([1, 2, 4], EIGHT["designs"]["d"], 24, {"wait_for": "nothing"})
    brisk |= {"targets": {"toxicity": 0.33}}
    assert advice(brisk, "1N 2B 1NTNE 1NN").level == 2
    assert advice(brisk, "1N 2B 1NTNE 1NN 2?(1)?(1)?(1)").level != 2


def test_without_the_guards_it_does_not_leave_a_doubted_dose_upward():
    unguarded = SIX | {"designs": {"d": ROBUST | {"guards": False}}}
    assert advice(unguarded, "1N 2N 3EENENENEN 4NEE 4NTT").level == 3


def test_a_dose_that_its_own_patients_doubt_is_not_selected():
    ended = advice(THREE, "1" + "N" * 15 + " 2" + "EB" * 4 + "B")
    assert ended.selected_level is None
    assert "by its own patients: level 2 (toxicity in 5 of 9)" in " ".join(ended.reasons)


def test_a_drop_for_toxicity_is_not_warned_of_and_bare_amounts_are_not_taken_for_levels():
    dropped = advice(VIOLA | {"unit": None}, "0NNN 1TTT")
    assert "levels at once" not in " ".join(dropped.warnings)
    assert dropped.reasons[0].startswith(
        "Level 1: 3 of 3 had a DLT, so down 3 levels, to level -2."
    )


def test_what_guard_5_closes_is_not_called_eliminated():
    boin = EIGHT | {"designs": {"d": {"type": "boin", "guards": True}}}
    reasons = " ".join(advice(boin, "1NNN 2TT?").reasons)
    assert "Guard 5 closes every dose from level 2 (toxicity in 2 of 2)" in reasons
    assert "Eliminated" not in reasons


def test_a_resolved_study_is_warned_as_its_source_is():
    resolved = as_data(trialsim.load_study(EIGHT | {"edition": 2}))
    assert "states no `min_evaluable`" in warnings_of(resolved, "1C 2C")


def test_a_dlt_is_not_hidden_by_one_patient_at_another_dose():
    boin = study([10, 20, 40], {"type": "boin", "guards": True}, 30, targets={"toxicity": 0.3})
    split = trialsim.next_dose(boin, "d", outcomes="1NNN 2NNN 2T 1N 2N")
    assert any("one of the last 3 patients had a DLT at level 2" in w for w in split.warnings)
    clear = trialsim.next_dose(boin, "d", outcomes="1NNN 2NNT 2N 1N 2N")
    assert (split.level, clear.level) == (3, 3)
    assert not any("one of the last" in w for w in clear.warnings)
