from collections import Counter

import numpy as np
import pytest
import xarray as xr

import trialsim
from tests.support import BUSY_CALENDAR, RISING, THETA_A, make_study, study_data
from trialsim.run.cell import Cell

LORD = {"type": "adaptive_lord"}
STUDY = study_data(
    scenarios={"s": RISING, "curve": {"theta": THETA_A}},
    designs={"d": LORD, "other": {"type": "rwr"}},
    replicates=200,
)


@pytest.mark.parametrize("kind", ["adaptive_lord", "boin12", "fixed_lord"])
def test_a_replay_s_events_add_up_to_its_stored_row(tmp_path, kind):
    trialsim.simulate(make_study({"type": kind}, trial=BUSY_CALENDAR), tmp_path, replicates=9)
    results = trialsim.open_results(tmp_path)
    for replicate in (1, 9):
        trial = trialsim.replay(tmp_path, "s", "d", replicate)
        row = results.trials.sel(scenario="s", design="d", replicate=replicate)
        seen = Counter((event.kind, event.level) for event in trial.events)
        assert [seen["dosed", level] for level in range(1, 6)] == list(row.n_patients.values)
        assert [seen["toxicity", level] for level in range(1, 6)] == list(row.n_toxicity.values)
        assert (trial.selected_level or 0, trial.stop_reason) == (
            row.selected_level,
            row.stop_reason,
        )
        assert max(e.day for e in trial.events if e.decision is None) == row.duration_days
        decisions = [event.decision for event in trial.events if event.decision]
        assert sum(decision.theta is not None for decision in decisions) == row.n_model_decisions
    dosed = [e.level for e in trialsim.replay(results, "s", "d", 1).events if e.kind == "dosed"]
    assert dosed == list(results.tree["examples"]["level"].values[0, 0, 0, : len(dosed)])


def test_a_replay_that_differs_from_its_row_is_refused():
    results = trialsim.simulate(make_study(), replicates=2)
    results.trials.n_patients.values[0, 0, 0, 0] += 1
    with pytest.raises(trialsim.RunError, match="does not replay"):
        trialsim.replay(results, "s", "d", 1)


def test_a_calibration_ranks_confirms_stores_and_resumes(tmp_path, monkeypatch):
    grid = {"startup": [3, 12], "trial.cohort_size": [1, 3], "fallback": ["penalized", "rwr"]}
    result = trialsim.calibrate(STUDY, "d", grid, tmp_path, limits=["share_above_mtd<=10%"])
    design = {**LORD, "startup": 12, "fallback": "rwr"}
    alone = trialsim.simulate(
        {**STUDY, "designs": {"d": design}, "trial": {"patients": 30, "cohort_size": 1}}
    )
    with xr.open_datatree(tmp_path / "calibration.nc") as stored:
        point = stored["grid"].to_dataset().sel(startup=12, cohort_size=1, fallback="rwr")
        assert np.array_equal(point.right_selection, alone.summary.right_selection[:, 0])
        assert point.objective == pytest.approx(alone.summary.right_selection.mean().item())
    feasible = result.grid.share_above_mtd.max("scenario") <= 0.1
    assert 0 < feasible.sum() < 8
    assert result.ranking.objective[0] == result.grid.objective.where(feasible).max()
    assert result.confirmed
    picked = trialsim.load_study(tmp_path / "calibrated.yaml")
    assert (picked.designs["d"].startup, list(picked.designs)) == (
        result.pick["startup"],
        ["d", "other"],
    )
    fresh = trialsim.simulate(picked, seed=result.confirmation.attrs["seed"]).summary.sel(
        design="d"
    )
    assert result.confirmation.attrs["seed"] != picked.seed
    assert np.array_equal(fresh.right_selection, result.confirmation.right_selection)

    monkeypatch.delattr(Cell, "run_chunk")
    again = trialsim.calibrate(STUDY, "d", grid, tmp_path, limits=["share_above_mtd<=10%"])
    assert again.grid.identical(result.grid)
    with pytest.raises(trialsim.InputError, match="seed was 1"):
        trialsim.calibrate(STUDY, "d", grid, tmp_path, seed=5)


def test_the_smallest_trial_that_meets_a_goal_is_picked():
    grid = {"patients": [240, 12, 60, 120]}
    result = trialsim.calibrate(
        STUDY, "d", grid, limits=["right_selection>=0.42"], smallest_trial=True
    )
    worst = result.grid.right_selection.min("scenario")
    assert result.ranking.patients[0] == worst.patients[worst >= 0.42].min() > 12
    assert result.study.designs["d"].startup == result.pick["patients"] / 4


def test_no_pick_is_made_where_no_point_meets_the_limits(tmp_path):
    result = trialsim.calibrate(
        STUDY, "d", {"startup": [3]}, tmp_path, limits=["right_selection>=1"]
    )
    assert (result.pick, result.confirmed) == (None, False)
    assert not (tmp_path / "calibrated.yaml").exists()


@pytest.mark.parametrize(
    ("grid", "limit", "message"),
    [
        ({"startp": [3]}, "s>=0", "did you mean 'startup'"),
        ({"startup": [3, 0]}, "s>=0", "startup: must be at least 1"),
        ({"startup": [3, "3"]}, "s>=0", "repeats a value"),
        ({"startup": [3]}, "share_above<=0.1", "did you mean 'share_above_mtd'"),
        ({"startup": [3]}, "share_above_mtd<=10", "as 0.1 or as 10%"),
    ],
)
def test_a_bad_grid_is_refused_before_any_trial(tmp_path, grid, limit, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.calibrate(STUDY, "d", grid, tmp_path / "out", limits=[limit])
    assert not (tmp_path / "out").exists()


def test_points_from_an_engine_that_decides_differently_are_not_ranked_together(
    tmp_path, monkeypatch
):
    trialsim.calibrate(STUDY, "d", {"startup": [3]}, tmp_path)
    (tmp_path / "points" / "study.json").write_text("{")
    draws = Cell.draws
    monkeypatch.setattr("trialsim.run.summary_run.code_fingerprint", lambda: "later")
    monkeypatch.setattr(Cell, "draws", lambda cell, first, count: draws(cell, first + 1, count))
    with pytest.raises(trialsim.InputError, match="cannot be mixed"):
        trialsim.calibrate(STUDY, "d", {"startup": [3, 6]}, tmp_path)


def test_a_scenario_with_no_tolerable_dose_does_not_defeat_a_limit_on_overdosing():
    scenarios = {"s": RISING, "toxic": {**RISING, "toxicity": [0.6] * 5}}
    study = {**STUDY, "scenarios": scenarios}
    assert trialsim.calibrate(
        study, "d", {"startup": [12]}, limits=["share_above_mtd<=0.2"]
    ).confirmed


def test_the_error_of_a_mean_over_scenarios_is_that_of_each_replicate_s_mean():
    result = trialsim.calibrate(STUDY, "d", {"startup": [6]})
    run = trialsim.simulate({**STUDY, "designs": {"d": {**LORD, "startup": 6}}})
    selected = run.trials.selected_level.values[:, 0]
    is_right = run.benchmarks["right"].values
    right = np.take_along_axis(is_right, (selected - 1).clip(0), axis=1) & (selected > 0)
    assert right.mean(axis=1) == pytest.approx(result.grid.right_selection.values[0])
    error = right.mean(axis=0).std(ddof=1) / np.sqrt(200)
    assert result.ranking.objective_mcse[0] == pytest.approx(error, rel=0.005)
    assert error < 0.9 * result.grid.right_selection_mcse.mean()


@pytest.mark.parametrize("objective", ["share_above_mtd", "obd_rmse", "d_efficiency", "score"])
def test_that_error_is_a_scenario_s_own_where_it_is_alone(objective):
    study = {**STUDY, "scenarios": {"curve": {"theta": THETA_A}}}
    result = trialsim.calibrate(study, "d", {"startup": [6]}, maximize=objective)
    own = result.grid[f"{objective}_mcse"].item()
    assert own > 0
    assert result.ranking.objective_mcse[0] == pytest.approx(own, rel=0.005)


def test_a_missed_limit_is_named_with_its_scenario_and_the_nearest_point():
    limits = ["right_selection>=99%", "share_above_mtd<=90%"]
    result = trialsim.calibrate(STUDY, "d", {"patients": [12, 90, 24]}, limits=limits)
    chances = result.grid.right_selection.sel(patients=90).to_series()
    assert result.nearest == {"patients": 90}
    _, missed = result.shortfalls
    assert f"in scenario '{chances.idxmin()}' ({chances.min():.3g})" in missed
    assert "right_selection" in missed
    assert "No point meets this limit" in missed


def test_a_limit_of_zero_is_the_strictest():
    limits, grid = ["share_above_mtd<=0", "sample_size>=30"], {"patients": [9, 18, 30]}
    result = trialsim.calibrate(
        study_data({"type": "boin12"}, replicates=100), "d", grid, limits=limits
    )
    assert result.nearest == {"patients": result.grid.share_above_mtd.idxmin("patients").item()}
