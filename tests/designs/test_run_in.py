"""A run-in, sentinel dosing, and what a design in Python may say of its cohorts."""

from types import MappingProxyType

import numpy as np
import pytest

import trialsim
from tests.support import make_study, study_data
from trialsim.conduct.advice import headline
from trialsim.errors import InputError, RunError
from trialsim.report.prose import trial_prose
from trialsim.run.calibration.grid import build_grid
from trialsim.run.cell import Cell
from trialsim.study.engine_inputs import context_of
from trialsim.study.loading import with_overrides

EXPAND = {"run_in": {"expand": True}}


def answer(design, outcomes, trial):
    advice = trialsim.next_dose(
        make_study({"type": design}, None, 30, trial), "d", outcomes=outcomes
    )
    return "wait" if advice.wait else (advice.level, advice.cohort_size)


@pytest.mark.parametrize(
    ("design", "outcomes", "trial", "expected"),
    [
        ("3+3", "", {"run_in": True}, (1, 1)),
        ("3+3", "1N 2N", {"run_in": True}, (3, 1)),
        ("3+3", "1N 2N 3T", {"run_in": True}, (3, 2)),
        ("3+3", "1N 2N 3T 3N?", {"run_in": True}, "wait"),
        ("3+3", "1N 2N 3T 3NN", {"run_in": True}, (3, 3)),
        ("3+3", "1N 2N 3T 3NT", {"run_in": True}, (2, 2)),
        ("3+3", "1N 2N 3N 4N", {"run_in": True}, (5, 3)),
        ("3+3", "1N 2N", {"run_in": {"below_dose": 40}}, (3, 3)),
        ("3+3", "1NN 2?", {"run_in": {"cohort_size": 2}}, (2, 1)),
        ("3+3", "1N 2L", {"run_in": True}, (2, 1)),
        ("rolling_six", "1N 2?", {"run_in": True}, "wait"),
        ("rolling_six", "1N 2N", {"run_in": True}, (3, 1)),
        ("boin", "1N 2N 3T", {"run_in": True}, (2, 3)),
        ("boin", "1N 2N 3T", EXPAND, (3, 2)),
        ("boin", "1N 2N 3T?", EXPAND, (3, 1)),
        ("boin", "1N 2N 3TNN", EXPAND, (2, 3)),
        ("boin", "1N 2?", {"run_in": True, "wait_for": "nothing"}, "wait"),
        ("boin", "1NN 2NT", {"run_in": {"cohort_size": 2, "expand": True}}, (2, 1)),
        ("mtpi2", "1NN 2TT", {"run_in": {"cohort_size": 2, "expand": True}}, (1, 3)),
        ("boin12", "1E 2E", {"run_in": True}, (3, 1)),
        ("boin", "1?(5)", {"sentinel_days": 14}, "wait"),
        ("boin", "1?", {"sentinel_days": 14}, "wait"),
        ("boin", "1T(5)", {"sentinel_days": 14}, "wait"),
        ("crm", "1NNN 2N", {"sentinel_days": 28}, (2, 2)),
        ("boin", "1?(14)", {"sentinel_days": 14}, (1, 2)),
        ("boin", "1?(15)?(1)", {"sentinel_days": 14}, (1, 1)),
        ("rolling_six", "1NNN 2?(13)", {"sentinel_days": 14}, "wait"),
    ],
)
def test_the_next_cohort(design, outcomes, trial, expected):
    assert answer(design, outcomes, trial) == expected


def test_a_whole_trial_of_3_plus_3_with_titration():
    truth = {"toxicity": [0, 0, 1, 1, 1]}
    study = make_study({"type": "three_plus_three"}, truth, 30, {"run_in": True})
    cell = Cell.of(study, "s", "d", {})
    row = cell.simulate(0, 1, cell.workspace(), cell.rule())[0]
    assert list(row["n_patients"]) in ([1, 6, 2, 0, 0], [1, 6, 3, 0, 0])
    assert row["selected_level"] == 2


def test_nobody_is_backfilled_in_the_run_in():
    study = make_study({"type": "boin"}, None, 30, {"run_in": True, "backfill": True})
    assert trialsim.next_dose(study, "d", outcomes="1E 2?").backfill_level is None
    assert trialsim.next_dose(study, "d", outcomes="1E 2T 1NNN 2???").backfill_level == 1


def test_the_advice_and_the_protocol_state_both_rules():
    trial = {"run_in": {"below_dose": 40, "expand": True}, "sentinel_days": 14}
    study = make_study({"type": "boin"}, None, 30, trial)
    advice = trialsim.next_dose(study, "d", outcomes="1N 2N")
    assert "no sooner than 14 days" in headline(advice, context_of(study))
    assert not advice.warnings
    hurried = trialsim.next_dose(study, "d", outcomes="1N 2N 3?(10)?(4)")
    assert "dosed 6 days after the sentinel" in " ".join(hurried.warnings)
    text = " ".join(paragraph.text for paragraph in trial_prose(study))
    assert "until the first DLT or the first cohort at level 3 (40)" in text
    assert "no sooner than 14 days after the first" in text
    paths = trialsim.pathways(study, "d", outcomes="1N", cohorts=2)
    assert set(paths.outcomes_2[paths.outcomes_1 == "T"]) == {"NN", "NT", "TT"}


@pytest.mark.parametrize(
    ("trial", "message"),
    [
        ({"run_in": {"below_dose": 10}}, "trial.run_in.below_dose: must be above the starting"),
        ({"run_in": {"cohort_size": 4}}, "trial.run_in.cohort_size: must be at most .* 3"),
        ({"run_in": True, "min_evaluable": 3}, "run_in.cohort_size: .* min_evaluable is 3"),
        ({"sentinel_days": 29}, "trial.sentinel_days: must be at most toxicity_window_days"),
        ({"run_in": True, "max_per_dose": 3}, "decisions: has no row for 1 patients"),
    ],
)
def test_rules_that_contradict_each_other_are_refused(trial, message):
    design = {"type": "table", "decisions": {3: "E S D DU"}}
    with pytest.raises(InputError, match=message):
        trialsim.load_study(study_data(design, None, 30, trial))


class Climber:
    """Climbs on ever larger cohorts, and waits for every DLT outcome."""

    protocol_rules, guards = MappingProxyType({"uses_efficacy": False}), True

    def next_level(self, data):
        if data.pending.any():
            return "wait"
        assert not data.efficacy_only.any()
        assert (data.neither + data.toxicities == data.evaluable).all()
        return min(data.levels[-1] + 1, 5) if len(data.levels) else 1

    def next_cohort_size(self, data, level):
        return 2 * level

    def select_level(self, data):
        return 1


def test_a_python_design_sizes_its_cohorts_waits_and_needs_no_efficacy():
    trial = {"wait_for": "nothing", "accrual": "fixed", "days_between_patients": 1}
    study = make_study({"type": "boin"}, {"toxicity": [0] * 5}, 15, trial)
    only_mine = {"mine": Climber()}
    study = with_overrides(study, None, None, only_mine)
    cell = Cell.of(study, "s", "mine", only_mine)
    row = cell.simulate(0, 1, cell.workspace())[0]
    assert list(row["n_patients"]) == [2, 4, 6, 3, 0]
    assert row["duration_days"] == 1 + 3 + 5 + 2 + 4 * 28
    ask = {"designs": {"mine": Climber()}}
    plain = make_study({"type": "boin"})
    for outcomes, expected in [("1NN 2???", (2, 1, False)), ("1NN 2TNNN", (2, 4, False))]:
        advice = trialsim.next_dose(plain, "mine", outcomes=outcomes, **ask)
        assert (advice.level, advice.cohort_size, advice.wait) == expected


@pytest.mark.parametrize(
    ("method", "value", "message"),
    [("next_level", "wait", "no outcome is pending"), ("next_cohort_size", np.nan, "from 1")],
)
def test_a_python_design_cannot_hang_a_trial(method, value, message):
    design = type("Broken", (Climber,), {method: lambda self, data, level=0: value})()
    with pytest.raises(RunError, match=message):
        trialsim.next_dose(make_study(), "mine", outcomes="", designs={"mine": design})


def test_pathways_fill_a_sentinel_s_cohort():
    study = make_study({"type": "boin"}, None, 30, {"sentinel_days": 7})
    paths = trialsim.pathways(study, "d", outcomes="1NNN 2?(3)")
    assert set(zip(paths.level_1, paths.outcomes_1.str.len(), strict=True)) == {(2, 2)}


def test_calibrate_reaches_the_run_in_and_the_sentinel():
    study = make_study({"type": "boin"}, None, 30, {"run_in": True})
    grid = build_grid(study, "d", {"run_in.below_dose": [20, 80], "sentinel_days": [0, 7]})
    assert (grid.studies[3].trial.run_in.below_dose, grid.studies[3].trial.sentinel_days) == (80, 7)
