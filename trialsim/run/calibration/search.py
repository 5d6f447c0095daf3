"""Calibration: one design over many settings, on common patients, ranked and confirmed."""

import json
import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.errors import InputError, require_known
from trialsim.files import write_text
from trialsim.results.metrics.definitions import PER_TRIAL
from trialsim.results.metrics.tally import MOST_MISSES
from trialsim.results.storage import netcdf
from trialsim.run.calibration.folder import CalibrationFolder
from trialsim.run.calibration.grid import Grid, Point, build_grid
from trialsim.run.calibration.limits import Limit
from trialsim.run.calibration.ranges import ROUNDS, Range, RangeSearch, read_ranges
from trialsim.run.calibration.ranking import (
    TRADE,
    Goal,
    by_point,
    frontier_of,
    on_grid,
    ranking_of,
    summary_of_point,
)
from trialsim.run.calibration.shortfalls import nearest_point
from trialsim.run.executors import Executor, open_executor
from trialsim.run.scheduler import Progress, advance
from trialsim.run.store.folder import locked
from trialsim.run.summary_run import SummaryRun
from trialsim.showing import Shown
from trialsim.study.loading import StudySource, load_with_scenarios, revise, with_overrides
from trialsim.study.schema import Study
from trialsim.study.writing import fingerprint, to_json, to_yaml
from trialsim.study.yaml_text import Place

CALIBRATION_FILE, MOST_CONFIRMATIONS = "calibration.nc", 5
_CELLS_AT_ONCE = 500  # bounds the memory, and still keeps a cluster busy
_MISSES_AT_ONCE = 10_000_000  # of 16 bytes each, which the medians need


@dataclass(frozen=True, eq=False, repr=False)
class Calibration(Shown):
    """`pick` and `study` are None where no point meets the limits."""

    pick: dict[str, Any] | None
    confirmed: bool  # the pick met the limits on fresh replicates too
    ranking: pd.DataFrame = field(repr=False)
    grid: xr.Dataset = field(repr=False)  # over the settings (or a search's `point`) and `scenario`
    confirmation: xr.Dataset | None = field(repr=False)  # the pick on fresh replicates
    study: Study | None = field(repr=False)
    nearest: dict[str, Any] | None  # the closest point, where none meets the limits
    shortfalls: tuple[str, ...]  # and the limits and scenarios that bind, in words
    frontier: pd.DataFrame = field(repr=False)  # of the right dose against overdosing
    tree: xr.DataTree = field(repr=False)  # what `calibration.nc` holds

    def _parts(self) -> Iterator[Any]:
        if self.pick is None:
            yield "No point meets the limits."
        else:
            pick = ", ".join(f"{key} {value}" for key, value in self.pick.items())
            yield f"Pick: {pick} ({'' if self.confirmed else 'NOT '}confirmed on fresh trials)"
            records = self.study.calibrations if self.study else None
            if records and records[-1].rank > 1:
                yield "The points that rank above it missed a limit on fresh trials."
        yield from self.shortfalls
        yield self.ranking


@dataclass
class _Runner:
    objective: str
    folder: CalibrationFolder | None
    executor: Executor
    progress: Progress | None
    planned: int  # points
    done: int = 0

    def summaries(self, studies: Sequence[Study]) -> list[xr.Dataset]:
        each = len(studies[0].scenarios) * studies[0].replicates
        fitting = _MISSES_AT_ONCE // min(each, MOST_MISSES)
        at_once, summaries = max(min(_CELLS_AT_ONCE // len(studies[0].scenarios), fitting), 1), []

        def report(done: int, _: int) -> None:
            if self.progress:
                self.progress(each * self.done + done, each * self.planned)

        for start in range(0, len(studies), at_once):
            batch, folder = studies[start : start + at_once], self.folder
            # Two points can be one study, where a value equals the default that `none` stands for.
            points = {to_json(own): own for own in batch}
            runs = {k: folder.run_of(s) if folder else SummaryRun(s, {}) for k, s in points.items()}
            later = each * max(self.planned - self.done - len(batch), 0)
            advance(list(runs.values()), self.executor, report, later_trials=later)
            finished = {key: summary_of_point(run, self.objective) for key, run in runs.items()}
            summaries += [finished[to_json(own)] for own in batch]
            self.done += len(batch)
        return summaries


def calibrate(
    study: StudySource,
    design: str,
    grid: Mapping[str, Sequence[Any]] | None = None,
    out: str | os.PathLike[str] | None = None,
    *,
    search: Mapping[str, Sequence[Any]] | None = None,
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
    """Rank a design's settings, and confirm the best on fresh trials.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        grid: The values to try, by the name of a setting of the design or of the trial.
        out: A folder for the results. A second call goes on from it.
        search: The lowest and the highest value to search between, by the name of a setting.
        limits: Limits such as "share_above_mtd<=0.1", which must hold in every scenario.
            "mean(share_above_mtd)<=0.1" holds for their mean.
        maximize: The metric whose mean over the scenarios ranks the points; `right_selection` by
            default.
        minimize: In its place, a metric of which less is better.
        smallest_trial: Whether to rank the points first by their number of patients.
        replicates: The trials of each design in each scenario, in place of the study's.
        seed: A seed in place of the study's.
        jobs: The number of cores to use; all by default.
        ray: Run on Ray: "local", "auto", "HOST:PORT" or "ray://HOST:PORT".
        progress: A function that is called with the trials done and the trials in all.

    Returns:
        The `pick`, whether it was `confirmed`, the `ranking` of all points, and the `study` with
        the pick filled in. Where no point meets the limits, the pick is None, and `shortfalls` says
        why.

    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "scenarios": {"hoped": {"toxicity": [0.02, 0.08, 0.2]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> found = calibrate(study, "boin", {"patients": [6, 18]}, replicates=200)
    >>> found.pick
    {'patients': 18}
    """
    if not grid and search is None:
        raise InputError("grid: give at least one setting, or a range to search")
    whole = with_overrides(load_with_scenarios(study), replicates, seed, {})
    require_known("design", design, whole.designs)
    base = whole.model_copy(update={"designs": {design: whole.designs[design]}})
    if maximize and minimize:
        raise InputError("give a metric to maximize or one to minimize, not both")
    objective = require_known("metric", minimize or maximize or "right_selection", PER_TRIAL)
    parsed = list(map(Limit.parse, [limits] if isinstance(limits, str) else limits))
    goal = Goal(design, parsed, objective, not minimize, smallest_trial)
    lattice, ranges = build_grid(base, design, grid or {}), read_ranges(whole, design, search or {})
    if both := lattice.axes.keys() & ranges.keys():
        raise InputError(f"search: {min(both)} is in the grid too; give it only once")
    if smallest_trial and ("patients" not in {*lattice.axes, *ranges} or not parsed):
        raise InputError("the smallest trial needs `patients` in the grid, and a limit to meet")
    path = None if out is None else Path(out)
    with locked(path) if path else nullcontext(), open_executor(jobs, ray) as executor:
        folder = CalibrationFolder(path, base) if path else None
        if folder and folder.study is not base:
            base, lattice = folder.study, build_grid(folder.study, design, grid or {})
            whole = whole.model_copy(update={"designs": whole.designs | base.designs})
        planned = len(lattice.points) * (RangeSearch.most_points(len(ranges)) if ranges else 1)
        runner = _Runner(objective, folder, executor, progress, planned)
        points, summaries = _explore(lattice, ranges, goal, runner)
        dataset = by_point(points, summaries, goal)
        ranking, runner.progress = ranking_of(dataset, points, goal, bool(ranges)), None
        index, fresh, confirmed = _confirm(whole, ranking, points, goal, runner)
        pick = picked = None
        if index is not None:
            pick, picked = points[index].settings, revise(whole, points[index].changes)
            record = _record(lattice, ranges, goal) | {"rank": int(ranking.loc[index, "rank"])}
            picked = _with_record(picked, record | {"confirmed": confirmed}, pick)
        nearest, missed = (
            nearest_point(dataset, points, goal.limits) if index is None else (None, ())
        )
        dataset["rank"] = "point", ranking["rank"].sort_index().to_numpy()
        if lattice.axes and not ranges:
            dataset = on_grid(dataset, lattice)
        frontier = frontier_of(points, summaries)
        tree = _tree(base, dataset, frontier, fresh, json.dumps(pick), confirmed)
        ranking = ranking.reset_index(drop=True)
        result = Calibration(
            pick, confirmed, ranking, dataset, fresh, picked, nearest, missed, frontier, tree
        )
        if folder:
            _store(result, folder.path)
    return result


def _explore(
    grid: Grid, ranges: Mapping[str, Range], goal: Goal, runner: _Runner
) -> tuple[list[Point], list[xr.Dataset]]:
    """Run the grid's points; or search the ranges from each of them."""
    if not ranges:
        return grid.points, runner.summaries(grid.studies)
    found: dict[RangeSearch, list[xr.Dataset]] = {RangeSearch(p, ranges): [] for p in grid.points}
    new = {search: search.first_points() for search in found}
    for round_ in range(ROUNDS + 1):
        if not (studies := [point.study for own in new.values() for point in own]):
            break
        summaries = iter(runner.summaries(studies))
        for search, points in new.items():
            found[search] += [next(summaries) for _ in points]
        if round_ < ROUNDS:
            new = {
                k: k.next_points(round_, *_scores(k.points, v, goal)) for k, v in found.items() if v
            }
    if not any(found.values()):
        raise InputError("search: no values in these ranges suit each other and the grid")
    return [p for search in found for p in search.points], [s for v in found.values() for s in v]


def _scores(points: Sequence[Point], summaries: Sequence[xr.Dataset], goal: Goal) -> list[Any]:
    dataset = by_point(points, summaries, goal)
    merit = dataset["objective"].to_numpy() * (1 if goal.maximize else -1)
    if goal.smallest_trial:
        merit = merit / 100 - np.array([point.study.trial.patients for point in points])
    excesses = np.reshape([limit.excess(dataset) for limit in goal.limits], (-1, len(points))).T
    return [merit, excesses, np.column_stack([dataset[own].mean("scenario") for own in TRADE])]


def _confirm(
    whole: Study, ranking: pd.DataFrame, points: Sequence[Point], goal: Goal, runner: _Runner
) -> tuple[int | None, xr.Dataset | None, bool]:
    """Try the best points in turn, each on its own fresh seed, until one holds its limits."""
    first: tuple[int | None, xr.Dataset | None, bool] = (None, None, False)
    candidates = ranking.index[ranking["meets_limits"]][:MOST_CONFIRMATIONS].tolist()
    for attempt, index in enumerate(candidates, start=1):
        seed: dict[Place, Any] = {("seed",): (whole.seed + attempt) % 2**63}
        # Random truths are drawn as the ranking's were, for all of the study's designs.
        drawn = {"scenarios": revise(whole, seed).scenarios}
        fresh_study = revise(points[index].study, seed).model_copy(update=drawn)
        fresh = runner.summaries([fresh_study])[0]
        fresh.attrs["seed"] = fresh_study.seed
        if all(limit.is_met(fresh) for limit in goal.limits):
            return index, fresh, True
        first = (index, fresh, False) if attempt == 1 else first
    return first


def _record(grid: Grid, ranges: Mapping[str, Range], goal: Goal) -> dict[str, Any]:
    return goal._asdict() | {
        "grid": {name: list(map(str, values)) for name, values in grid.axes.items()},
        "search": {name: [own.low, own.high] for name, own in ranges.items()} or None,
        "limits": list(map(str, goal.limits)),
    }


def _with_record(study: Study, record: dict[str, Any], pick: dict[str, Any]) -> Study:
    record = record | {
        "replicates": study.replicates,
        "seed": study.seed,
        "pick": {name: str(value) for name, value in pick.items()},
        "fingerprint": fingerprint(study, record["design"]),
    }
    earlier = [each.model_dump() for each in study.calibrations or ()]
    return revise(study, {("calibrations",): [*earlier, record]}) if pick else study


def _tree(
    base: Study,
    dataset: xr.Dataset,
    frontier: pd.DataFrame,
    fresh: xr.Dataset | None,
    pick: str,
    confirmed: bool,
) -> xr.DataTree:
    attributes = {
        **netcdf.root_attributes(to_json(base)),
        "pick": pick,
        "confirmed": int(confirmed),
    }
    columns = {name: ("step", own.to_numpy()) for name, own in frontier.items()}
    groups = {"/": xr.Dataset(attrs=attributes), "grid": dataset, "frontier": xr.Dataset(columns)}
    return xr.DataTree.from_dict(groups | ({} if fresh is None else {"confirmation": fresh}))


def _store(result: Calibration, folder: Path) -> None:
    if (folder / CALIBRATION_FILE).exists():
        logging.getLogger("trialsim").warning(
            "This ranking replaces the earlier one in %s.", folder
        )
    netcdf.write_tree(result.tree, folder / CALIBRATION_FILE)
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
