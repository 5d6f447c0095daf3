"""The calendar's settings, against counts by hand and closed forms."""

import numpy as np
import pytest

import trialsim
from tests.support import RISING, make_study, only
from trialsim.engine.patients import fate_of
from trialsim.run.cell import Cell

EQUAL = {"type": "equal"}
HARMLESS = {"toxicity": [0] * 5, "efficacy": [0] * 5}
CLOCKWORK = {"accrual": "fixed", "efficacy_window_days": 84}


def trials_of(design, scenario, patients, trial, replicates=3):
    return only(
        trialsim.simulate(
            make_study(design, scenario, patients, trial), replicates=replicates
        ).trials
    )


@pytest.mark.parametrize(
    ("trial", "days", "turned_away"),
    [
        ({"wait_for": "both"}, 4 * (20 + 84) + 3 * 10, 0),
        ({"wait_for": "toxicity"}, 3 * (20 + 28 + 10) + 20 + 84, 0),
        ({"wait_for": "toxicity", "max_pending": 1}, 3 * (20 + 18 + 10) + 20 + 84, 0),
        ({"wait_for": "nothing"}, 110 + 84, 0),
        ({"wait_for": "nothing", "interim_analyses": [6]}, 2 * (50 + 84) + 10, 0),
        # Cohorts begin on days 0, 50, 100 and 150, and each pause misses two arrivals.
        ({"wait_for": "toxicity", "waiting_list": 0}, 170 + 84, 6),
        # Or cohorts are dosed on days (0, 10, 20), (48, 48, 50), (78, 78, 80) and (108, 108, 110).
        ({"wait_for": "toxicity", "waiting_list": 9}, 110 + 84, 0),
        # Or (0, 10, 20), (48, 50, 60), (88, 90, 100) and (128, 130, 140).
        ({"wait_for": "toxicity", "waiting_list": 1}, 140 + 84, 3),
    ],
)
def test_the_duration_is_as_counted_by_hand(trial, days, turned_away):
    trials = trials_of(EQUAL, None, 12, CLOCKWORK | trial)
    assert (set(trials.duration_days.values), set(trials.n_turned_away.values)) == (
        {days},
        {turned_away},
    )


def test_poisson_arrivals_are_turned_away_at_their_rate():
    trials = trials_of(EQUAL, None, 12, {"waiting_list": 0, "efficacy_window_days": 84}, 20_000)
    assert (trials.n_turned_away.mean(), trials.n_turned_away.var()) == pytest.approx(
        (25.2, 25.2), rel=0.04
    )


def test_uniform_accrual_has_the_mean_and_spread_of_its_gaps():
    days = trials_of(
        EQUAL, None, 13, {"accrual": "uniform", "wait_for": "nothing"}, 20_000
    ).duration_days
    assert (days.mean(), days.std()) == pytest.approx((120 + 28, 20), rel=0.02)


@pytest.mark.parametrize("late", [None, 0.2, 0.8])
@pytest.mark.parametrize("level", [0, 4])
def test_late_toxicities_come_in_the_second_half_as_often_as_stated(late, level):
    table = {**RISING, "toxicity": [0.3, 0.4, 0.5, 0.6, 1], "late_toxicity": late}
    cell = Cell.of(make_study(EQUAL, table), "s", "d", {})
    onsets = np.array(
        [
            fate_of(cell.plan, cell.probabilities, level, d).onset
            for d in cell.draws(0, 400).reshape(-1, 5)
        ]
    )
    seen = onsets[np.isfinite(onsets)]
    assert seen.max() <= 28
    assert (seen > 14).mean() == pytest.approx(late or 0.5, abs=0.025)


def test_lost_patients_are_replaced_until_the_evaluable_are_enough():
    trials = trials_of(EQUAL, HARMLESS, 15, {"dropout": 0.2, "replace_dropouts": True}, 4000)
    assert ((trials.n_patients.sum("dose") - trials.n_dropouts) == 15).mean() > 0.999
    assert trials.n_patients.mean("replicate").values == pytest.approx([3 / 0.8] * 5, abs=0.06)


def test_replacement_ends_even_where_nearly_everyone_leaves():
    trials = trials_of(EQUAL, HARMLESS, 15, {"dropout": 0.999, "replace_dropouts": True})
    assert set(trials.n_patients.sum("dose").values) == {30}


@pytest.mark.parametrize("design", [{"type": "rwr"}, {"type": "boin12"}, EQUAL])
def test_no_design_escalates_on_fewer_than_min_evaluable(design):
    trial = {**CLOCKWORK, "cohort_size": 1, "min_evaluable": 3, "wait_for": "toxicity"}
    assert list(trials_of(design, HARMLESS, 10, trial).n_patients[0]) == [3, 3, 3, 1, 0]


@pytest.mark.parametrize("kind", ["rwr", "adaptive_lord"])
def test_the_walk_climbs_while_responses_are_pending(kind):
    design = {"type": kind} | ({"startup": 5} if kind != "rwr" else {})
    trials = trials_of(design, HARMLESS, 5, {**CLOCKWORK, "wait_for": "toxicity"})
    assert (list(trials.n_patients[0]), trials.duration_days[0]) == ([1] * 5, 4 * 38 + 84)


def test_cohorts_take_their_dose_s_size():
    assert list(trials_of(EQUAL, None, 11, {"cohort_size": [1, 1, 2, 3, 4]}).n_patients[0]) == [
        1,
        1,
        2,
        3,
        4,
    ]


@pytest.mark.parametrize("wait_for", ["both", "nothing"])
def test_a_trial_ends_and_selects_when_it_would_stay_at_a_full_dose(wait_for):
    perfect = {"toxicity": [0] * 5, "efficacy": [1] * 5}
    trials = trials_of(
        {"type": "boin12"},
        perfect,
        30,
        {"max_per_dose": 6, "wait_for": wait_for, "days_between_patients": 0},
    )
    assert list(trials.n_patients[0]) == [6, 0, 0, 0, 0]
    assert (trials.stop_reason[0], trials.selected_level[0]) == ("dose_full", 1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"levels": [-1, 1, 1, 2, 3]}, r"levels \(item 3\): must rise"),
        ({"levels": [1, 2]}, "levels: has 2 values, but there are 5 doses"),
        (
            {"levels": [-1, 1, 2, 3, 4], "trial": {"start_level": 0}},
            "start_level: 0 is not one of the levels",
        ),
        ({"trial": {"cohort_size": [1, 3]}}, "cohort_size: has 2 values"),
        (
            {"trial": {"cohort_size": [1, 0, 3, 3, 3]}},
            r"trial.cohort_size \(item 2\): must be at least 1",
        ),
        ({"trial": {"min_evaluable": 30}}, "min_evaluable: must be below the 30 patients"),
        (
            {"trial": {"min_evaluable": 6, "max_per_dose": 3}},
            "min_evaluable: must be at most max_per_dose",
        ),
        (
            {"trial": {"waiting_list": 0, "days_between_patients": 0}},
            "days_between_patients: must be at least",
        ),
        ({"trial": {"wait_for": "response"}}, "wait_for: must be 'both', 'toxicity' or 'nothing'"),
    ],
)
def test_settings_that_cannot_work_are_refused_by_their_key(changes, message):
    with pytest.raises(trialsim.InputError, match=message):
        make_study(**changes)
