"""The `summary` group: each operating characteristic with its Monte Carlo standard error."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import xarray as xr

from trialsim.arrays import Floats
from trialsim.planning.yardstick import Yardstick
from trialsim.results import per_trial
from trialsim.results.benchmarks import dose_coordinates, names
from trialsim.results.metrics import METRICS, PAIRED, PER_DOSE
from trialsim.results.rows import Rows
from trialsim.study.schema import Study
from trialsim.study.setting import scale_of

Estimate = tuple[float, float]  # a value and its standard error


def mean_with_error(values: Floats) -> Estimate:
    deviations = values.astype(float)  # a compact copy, as a field of the rows is slow to scan
    mean, count = float(deviations.mean()), len(values)
    deviations -= mean
    squares = float(np.square(deviations, out=deviations).sum())
    return mean, math.sqrt(squares / (count * (count - 1))) if count > 1 else math.nan


def _rmse_with_error(errors: Floats) -> Estimate:
    square, square_error = mean_with_error(errors**2)
    return math.sqrt(square), square_error / (2 * math.sqrt(square)) if square else square_error


def _median_with_error(values: Floats) -> Estimate:
    """The order statistics one binomial SD either side of the median span two standard errors."""
    reach = 0.5 / math.sqrt(len(values))
    below, median, above = np.quantile(values, [0.5 - reach, 0.5, 0.5 + reach])
    return float(median), float(above - below) / 2 if len(values) > 1 else math.nan


def _summarize_cell(
    study: Study, yardstick: Yardstick, rows: Rows
) -> tuple[dict[str, Estimate | list[Estimate]], dict[str, Floats]]:
    """Return one design's estimates under one scenario, and its trials' paired values."""
    scale = scale_of(study)
    values = per_trial.selection_and_safety(study, yardstick.truth, rows)
    values |= per_trial.efficiency(yardstick, rows) | per_trial.course(rows)
    estimates: dict[str, Estimate | list[Estimate]] = {}
    for target in ("obd", "mtd"):
        true_value = float(scale.to_model(getattr(yardstick.curves, target, math.nan)))
        values |= per_trial.estimation(rows, target, true_value, scale.model[0], scale.model[-1])
        estimates[f"{target}_rmse"] = _rmse_with_error(values[f"{target}_bias"])
        estimates[f"{target}_median_error"] = _median_with_error(np.abs(values[f"{target}_bias"]))
    estimates |= {name: mean_with_error(value) for name, value in values.items()}
    by_dose = {
        "selection": rows["selected_level"][:, None] == np.arange(1, len(scale.model) + 1),
        "patients": rows["n_patients"],
        "toxicities": rows["n_toxicity"],
        "successes": rows["n_success"],
    }
    estimates |= {name: list(map(mean_with_error, value.T)) for name, value in by_dose.items()}
    return estimates, {name: values[name] for name in PAIRED}


def build_summary(study: Study, yardsticks: Sequence[Yardstick], rows: Rows) -> xr.Dataset:
    """`rows` is over (scenario, design, replicate)."""
    cells, designs, doses = rows.shape[:2], rows.shape[1], rows["n_patients"].shape[-1]
    table = {
        name: np.empty((*cells, doses, 2) if name in PER_DOSE else (*cells, 2)) for name in METRICS
    }
    paired = {name: np.zeros((*cells, designs, 2)) for name in PAIRED}
    for scenario, yardstick in enumerate(yardsticks):
        values = []
        for design in range(designs):
            estimates, own = _summarize_cell(study, yardstick, rows[scenario, design])
            values.append(own)
            for name in METRICS:
                table[name][scenario, design] = estimates[name]
        for first, second in combinations(range(designs), 2):
            for name in PAIRED:
                difference, error = mean_with_error(values[first][name] - values[second][name])
                paired[name][scenario, first, second] = difference, error
                paired[name][scenario, second, first] = -difference, error

    variables: dict[str, Any] = {}
    for name, metric in METRICS.items():
        variables |= _variables(name, table[name], "dose", metric.meaning)
    for name in PAIRED:
        meaning = f"{name} of `design` minus that of `versus`, on the same patients"
        variables |= _variables(f"{name}_difference", paired[name], "versus", meaning)
    coordinates = {
        "scenario": names(list(study.scenarios)),
        "design": names(list(study.designs)),
        "versus": names(list(study.designs)),
    }
    return xr.Dataset(variables, coordinates | dose_coordinates(study))


def _variables(name: str, pairs: Floats, third: str, meaning: str) -> dict[str, Any]:
    dimensions = ("scenario", "design", third)[: pairs.ndim - 1]
    return {
        name: (dimensions, pairs[..., 0], {"long_name": meaning}),
        f"{name}_mcse": (dimensions, pairs[..., 1]),
    }
