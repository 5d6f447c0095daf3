"""Calibration: one design over a grid of settings, on common patients, ranked and confirmed."""

import json
import logging
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.errors import InputError, require_known
from trialsim.files import write_text
from trialsim.results.benchmarks import names
from trialsim.results.metrics.definitions import PER_TRIAL, with_errors
from trialsim.results.storage import netcdf
from trialsim.run.calibration.folder import CalibrationFolder
from trialsim.run.calibration.grid import Grid, Limit, build_grid
from trialsim.run.calibration.shortfalls import nearest_point
from trialsim.run.executors import Executor, open_executor
from trialsim.run.scheduler import Progress, advance
from trialsim.run.store.folder import locked
from trialsim.run.summary_run import SummaryRun
from trialsim.study.engine_inputs import overdoses
from trialsim.study.loading import StudySource, load_with_scenarios, revise, with_overrides
from trialsim.study.schema import Study
from trialsim.study.writing import fingerprint, to_json, to_yaml

_log = logging.getLogger("trialsim")
MOST_CONFIRMATIONS = 5
_CELLS_AT_ONCE = 500  # bounds the memory, and still keeps a cluster busy


@dataclass(frozen=True, eq=False)
class Calibration:
    """`pick` and `study` are None where no point meets the limits."""

    pick: dict[str, Any] | None
    confirmed: bool  # the pick met the limits on fresh replicates too
    ranking: pd.DataFrame = field(repr=False)
    grid: xr.Dataset = field(repr=False)  # over the settings and `scenario`
    confirmation: xr.Dataset | None = field(repr=False)  # the pick on fresh replicates
    study: Study | None = field(repr=False)
    nearest: dict[str, Any] | None = None  # the closest point, where none meets the limits
    shortfalls: tuple[str, ...] = ()  # and the limits and scenarios that bind, in words

    def _repr_html_(self) -> str:
        return str(self.ranking.to_html(index=False, max_rows=20))


@dataclass(frozen=True)
class _Goal:
    design: str
    limits: list[Limit]
    objective: str
    maximize: bool
    smallest_trial: bool


def calibrate(
    study: StudySource,
    design: str,
    grid: Mapping[str, Sequence[Any]],
    out: str | os.PathLike[str] | None = None,
    *,
    limits: Sequence[str] = (),
    maximize: str | None = None,
    minimize: str | None = None,
    smallest_trial: bool = False,
    replicates: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    ray: str | None = None,
    progress: Progress | None = None,
) -> Calibration:
    """Rank a design's settings, and confirm the best on fresh replicates.

    `grid` maps settings of the design or of the trial to their values. Each of `limits`, such as
    "share_above_mtd<=0.1", must hold in every scenario. Points that meet them all are ranked by a
    metric's mean over the scenarios (by default the highest `right_selection`), or, with
    `smallest_trial`, first by their number of patients.
    """
    whole = with_overrides(load_with_scenarios(study), replicates, seed, {})
    require_known("design", design, whole.designs)
    base = whole.model_copy(update={"designs": {design: whole.designs[design]}})
    if maximize and minimize:
        raise InputError("give a metric to maximize or one to minimize, not both")
    objective = require_known("metric", minimize or maximize or "right_selection", PER_TRIAL)
    parsed = list(map(Limit.parse, [limits] if isinstance(limits, str) else limits))
    goal = _Goal(design, parsed, objective, not minimize, smallest_trial)
    points = build_grid(base, design, grid)
    if smallest_trial and ("patients" not in points.axes or not parsed):
        raise InputError("the smallest trial needs `patients` in the grid, and a limit to meet")
    path = None if out is None else Path(out)
    with locked(path) if path else nullcontext(), open_executor(jobs, ray) as executor:
        folder = CalibrationFolder(path, base) if path else None
        if folder and folder.study is not base:
            base, points = folder.study, build_grid(folder.study, design, grid)
        summarize = partial(_summaries, objective=objective, folder=folder, executor=executor)
        dataset = _gridded(points, summarize(points.studies, progress=progress), goal)
        ranking = _rank(dataset, points, goal)
        index, fresh, confirmed = _confirm(ranking, points, goal, summarize)
        pick = picked = None
        if index is not None:
            pick = {name: ranking.loc[[index], name].tolist()[0] for name in points.axes}
            chosen = points.studies[index]
            designs = {**whole.designs, **chosen.designs}
            picked = revise(chosen.model_copy(update={"designs": designs}), {})
            rank = int(ranking.loc[index, "rank"])
            picked = _with_record(picked, points, goal, pick, rank, confirmed)
        missed = nearest_point(dataset, points, goal.limits) if index is None else (None, ())
        ranks = ranking["rank"].sort_index().to_numpy().reshape(dataset["objective"].shape)
        dataset["rank"] = (list(points.axes), ranks)
        ranking = ranking.reset_index(drop=True)
        result = Calibration(pick, confirmed, ranking, dataset, fresh, picked, *missed)
        if folder:
            _store(result, base, folder.path)
    return result


def _summaries(
    studies: Sequence[Study],
    objective: str,
    folder: CalibrationFolder | None,
    executor: Executor,
    progress: Progress | None,
) -> list[xr.Dataset]:
    each = len(studies[0].scenarios) * studies[0].replicates
    at_once = max(_CELLS_AT_ONCE // len(studies[0].scenarios), 1)
    summaries: list[xr.Dataset] = []

    def report(done: int, _: int) -> None:
        if progress:
            progress(each * len(summaries) + done, each * len(studies))

    for start in range(0, len(studies), at_once):
        batch = studies[start : start + at_once]
        # Two points can be one study, where a value equals the default that `none` stands for.
        points = {to_json(s): s for s in batch}
        runs = {k: folder.run_of(s) if folder else SummaryRun(s, {}) for k, s in points.items()}
        later = each * (len(studies) - start - len(batch))
        advance(list(runs.values()), executor, report, later_trials=later)
        finished = {key: _comparable(run, objective) for key, run in runs.items()}
        summaries += [finished[to_json(s)].isel(design=0, drop=True) for s in batch]
    return summaries


def _comparable(run: SummaryRun, objective: str) -> xr.Dataset:
    summary, truths = run.summary()[with_errors(PER_TRIAL)], run.whole.truths
    # Where every dose is too toxic, every design overdoses everyone, and no limit could be met.
    is_defined = {
        "share_above_mtd": truths["mtd_level"] > 0,
        "share_overdosed": ~overdoses(run.study, truths["toxicity"]).all(axis=1),
    }
    for metric, defined in is_defined.items():
        for name in (metric, f"{metric}_mcse"):
            summary[name] = summary[name].where(xr.DataArray(defined, dims="scenario"))
    if not (counted := ~np.isnan(summary[objective].to_numpy().ravel())).any():
        return summary.assign_attrs(objective_mcse=np.nan)
    error = run.whole.tallying.errors_of_totals(run.tally)[objective].item() / counted.sum()
    if np.isnan(error):  # where there is no better, the mean of the errors is an upper bound
        error = summary[f"{objective}_mcse"].to_numpy().ravel()[counted].mean()
    return summary.assign_attrs(objective_mcse=error)


def _gridded(points: Grid, summaries: Sequence[xr.Dataset], goal: _Goal) -> xr.Dataset:
    dimensions = (*points.axes, "scenario")
    shape = (*map(len, points.axes.values()), -1)
    axes = {k: names(v) if isinstance(v[0], str) else v for k, v in points.axes.items()}
    variables = {
        name: (dimensions, np.reshape([s[name].values for s in summaries], shape), array.attrs)
        for name, array in summaries[0].data_vars.items()
    }
    coordinates = {**axes, "scenario": summaries[0]["scenario"].to_numpy()}
    attributes = {"objective": goal.objective, "limits": json.dumps(list(map(str, goal.limits)))}
    dataset = xr.Dataset(variables, coordinates, attributes)
    for metric in (goal.objective, *(limit.metric for limit in goal.limits)):
        if dataset[metric].isnull().all():
            raise InputError(f"{metric} is not defined in any of the study's scenarios")
    dataset["objective"] = dataset[goal.objective].mean("scenario")
    errors = [summary.attrs["objective_mcse"] for summary in summaries]
    dataset["objective_mcse"] = (dimensions[:-1], np.reshape(errors, shape[:-1]))
    dataset["meets_limits"] = xr.ones_like(dataset["objective"], dtype=bool)
    for limit in goal.limits:
        dataset["meets_limits"] = dataset["meets_limits"] & limit.is_met(dataset)
    return dataset


def _rank(dataset: xr.Dataset, points: Grid, goal: _Goal) -> pd.DataFrame:
    """Sort the points, keeping each one's place in `points.studies` as its index."""
    shown = [*goal.limits, Limit("share_above_mtd", True, 1.0)]
    worst = {f"worst_{limit.metric}": limit.worst(dataset) for limit in shown}
    columns = dataset[["meets_limits", "objective", "objective_mcse"]].assign(worst)
    table = columns.to_dataframe(dim_order=list(points.axes)).reset_index()
    order = {"meets_limits": False, "objective": not goal.maximize}
    if goal.smallest_trial:
        order = {"meets_limits": False, "patients": True, "objective": not goal.maximize}
    table = table.sort_values(list(order), ascending=list(order.values()), kind="stable")
    table.insert(0, "rank", range(1, len(table) + 1))
    return table


def _confirm(
    ranking: pd.DataFrame, points: Grid, goal: _Goal, summarize: Callable[..., list[xr.Dataset]]
) -> tuple[int | None, xr.Dataset | None, bool]:
    """Try the best points in turn, each on its own fresh seed, until one holds its limits."""
    first: tuple[int | None, xr.Dataset | None, bool] = (None, None, False)
    candidates = ranking.index[ranking["meets_limits"]][:MOST_CONFIRMATIONS].tolist()
    for attempt, index in enumerate(candidates, start=1):
        study = points.studies[index]
        fresh_study = revise(study, {("seed",): (study.seed + attempt) % 2**63})
        fresh = summarize([fresh_study], progress=None)[0]
        fresh.attrs["seed"] = fresh_study.seed
        if all(limit.is_met(fresh) for limit in goal.limits):
            return index, fresh, True
        first = (index, fresh, False) if attempt == 1 else first
    return first


def _with_record(
    study: Study, points: Grid, goal: _Goal, pick: dict[str, Any], rank: int, confirmed: bool
) -> Study:
    record = {
        "design": goal.design,
        "grid": {name: list(map(str, values)) for name, values in points.axes.items()},
        "limits": list(map(str, goal.limits)),
        "objective": goal.objective,
        "maximize": goal.maximize,
        "smallest_trial": goal.smallest_trial,
        "replicates": study.replicates,
        "seed": study.seed,
        "pick": {name: str(value) for name, value in pick.items()},
        "confirmed": confirmed,
        "rank": rank,
        "fingerprint": fingerprint(study, goal.design),
    }
    earlier = [each.model_dump() for each in study.calibrations or ()]
    return revise(study, {("calibrations",): [*earlier, record]})


def _store(result: Calibration, base: Study, folder: Path) -> None:
    if (folder / "calibration.nc").exists():
        _log.warning("This ranking replaces the earlier one in %s.", folder)
    attributes = {
        "format_version": netcdf.FORMAT_VERSION,
        "study": to_json(base),
        "versions": json.dumps(netcdf.package_versions()),
        "pick": json.dumps(result.pick),
        "confirmed": int(result.confirmed),
    }
    groups = {"/": xr.Dataset(attrs=attributes), "grid": result.grid}
    if result.confirmation is not None:
        groups["confirmation"] = result.confirmation
    netcdf.write_tree(xr.DataTree.from_dict(groups), folder / "calibration.nc")
    netcdf.write_csv(result.ranking, folder / "ranking.csv")
    if result.study is None:
        (folder / "calibrated.yaml").unlink(missing_ok=True)
        return
    verdict = "met" if result.confirmed else "did NOT meet"
    heading = f"# Calibrated to {json.dumps(result.pick)}.\n"
    heading += f"# It {verdict} its limits on fresh replicates.\n"
    if any(d.is_guarded_by_default() and not d.guards for d in result.study.designs.values()):
        heading += "# It was calibrated with `guards: false`, so WITHOUT the safety guards.\n"
    write_text(folder / "calibrated.yaml", heading + to_yaml(result.study))
