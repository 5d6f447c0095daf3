"""A calibration's points, set against its goal: their ranking, and their frontier."""

import json
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from trialsim.errors import InputError
from trialsim.results.benchmarks import names
from trialsim.results.metrics.definitions import with_errors
from trialsim.run.calibration.grid import Grid, Point
from trialsim.run.calibration.limits import Limit
from trialsim.run.summary_run import SummaryRun

TRADE = ("right_selection", "share_overdosed")


class Goal(NamedTuple):
    design: str
    limits: list[Limit]
    objective: str
    maximize: bool
    smallest_trial: bool


def summary_of_point(run: SummaryRun, objective: str) -> xr.Dataset:
    """Its attributes hold the errors of the means over the scenarios."""
    summary = run.comparable().isel(design=0, drop=True)
    totals = run.whole.tallying.errors_of_totals(run.tally)
    for name, metric in (("objective", objective), *zip(TRADE, TRADE, strict=True)):
        errors = summary[f"{metric}_mcse"].to_numpy()[~np.isnan(summary[metric].to_numpy())]
        error = totals[metric].item() / (len(errors) or np.nan)
        # Where there is no better, the mean of the errors is an upper bound.
        summary.attrs[f"{name}_mcse"] = errors.mean() if np.isnan(error) and len(errors) else error
    return summary


def _coordinate(values: Sequence[object]) -> np.ndarray:
    return names(list(map(str, values))) if isinstance(values[0], str) else np.array(values)


def by_point(points: Sequence[Point], summaries: Sequence[xr.Dataset], goal: Goal) -> xr.Dataset:
    variables = {
        name: (
            ("point", "scenario"),
            [own.variables[name].values for own in summaries],
            array.attrs,
        )
        for name, array in summaries[0].data_vars.items()
    }
    coordinates = {
        name: ("point", _coordinate([own.settings[name] for own in points]))
        for name in points[0].settings
    }
    attributes = {"objective": goal.objective, "limits": json.dumps(list(map(str, goal.limits)))}
    dataset = xr.Dataset(variables, {**coordinates, "scenario": summaries[0]["scenario"].values})
    for metric in (goal.objective, *(limit.metric for limit in goal.limits)):
        if dataset[metric].isnull().all():
            raise InputError(f"{metric} is not defined in any of the study's scenarios")
    dataset["objective"] = dataset[goal.objective].mean("scenario")
    dataset["objective_mcse"] = "point", [own.attrs["objective_mcse"] for own in summaries]
    dataset["meets_limits"] = xr.ones_like(dataset["objective"], dtype=bool)
    for limit in goal.limits:
        dataset["meets_limits"] = dataset["meets_limits"] & limit.is_met(dataset)
    return dataset.assign_attrs(attributes)


def on_grid(dataset: xr.Dataset, grid: Grid) -> xr.Dataset:
    """Give each setting a dimension of its own."""
    shape = tuple(map(len, grid.axes.values()))
    variables = {
        name: ((*grid.axes, *own.dims[1:]), own.values.reshape(*shape, *own.shape[1:]), own.attrs)
        for name, own in dataset.data_vars.items()
    }
    axes = {name: _coordinate(values) for name, values in grid.axes.items()}
    return xr.Dataset(variables, axes | {"scenario": dataset["scenario"].values}, dataset.attrs)


def _settings(points: Sequence[Point]) -> pd.DataFrame:
    return pd.DataFrame([point.settings for point in points], range(len(points)))


def ranking_of(
    dataset: xr.Dataset, points: Sequence[Point], goal: Goal, is_search: bool
) -> pd.DataFrame:
    """Sort the points, keeping each one's place as its index. A search's ties go to the safer."""
    shown = [*goal.limits, Limit("share_above_mtd", True, 1.0)]
    columns = {name: dataset[name] for name in ("meets_limits", "objective", "objective_mcse")}
    columns |= {limit.column: limit.held(dataset) for limit in shown}
    table = _settings(points).assign(**{name: own.values for name, own in columns.items()})
    if is_search:
        table = table.iloc[np.argsort(dataset[TRADE[1]].mean("scenario").values, kind="stable")]
    order = {"meets_limits": False, "objective": not goal.maximize}
    if goal.smallest_trial:
        order = {"meets_limits": False, "patients": True, "objective": not goal.maximize}
    table = table.sort_values(list(order), ascending=list(order.values()), kind="stable")
    table.insert(0, "rank", range(1, len(table) + 1))
    return table


def frontier_of(points: Sequence[Point], summaries: Sequence[xr.Dataset]) -> pd.DataFrame:
    """Keep the points that no other betters both in the right dose and in overdosing."""
    table = _settings(points)
    for metric in TRADE:
        table[metric] = [own[metric].to_series().mean() for own in summaries]
        table[f"{metric}_mcse"] = [own.attrs[f"{metric}_mcse"] for own in summaries]
    table = table.sort_values(list(TRADE[::-1]), ascending=[True, False], kind="stable")
    is_better = table[TRADE[0]] > table[TRADE[0]].cummax().shift(fill_value=-1)
    return table.loc[is_better, [*points[0].settings, *with_errors(TRADE)]].reset_index(drop=True)
