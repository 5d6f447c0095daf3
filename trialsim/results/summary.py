"""The `summary` group: each operating characteristic with its Monte Carlo standard error."""

import math
from itertools import combinations, product
from typing import Any

import numpy as np
import xarray as xr

from trialsim.arrays import Floats
from trialsim.planning.yardstick import score_of
from trialsim.results import per_trial
from trialsim.results.benchmarks import dose_coordinates, names
from trialsim.results.metrics import METRICS, PAIRED, PER_DOSE
from trialsim.results.rows import INTERVAL_REPLICATES, Rows
from trialsim.study.schema import Study
from trialsim.study.setting import scale_of

_TRIALS_AT_ONCE = 100_000  # many small cells share each of NumPy's calls; a large one is alone


def mean_with_error(values: Floats) -> Floats:
    """Replace the last axis by the mean along it, and that mean's standard error."""
    deviations, count = values.astype(float), values.shape[-1]  # a compact copy scans faster
    mean = deviations.mean(axis=-1, keepdims=True)
    deviations -= mean
    squares = np.square(deviations, out=deviations).sum(axis=-1, keepdims=True)
    return np.concatenate([mean, np.sqrt(squares / (count * (count - 1) or np.nan))], axis=-1)


def _rmse_with_error(errors: Floats) -> Floats:
    square, square_error = np.moveaxis(mean_with_error(errors**2), -1, 0)
    root = np.sqrt(square)
    return np.stack([root, square_error / np.where(root > 0, 2 * root, 1)], axis=-1)


def _median_with_error(values: Floats) -> Floats:
    """The order statistics one binomial SD either side of the median span two standard errors."""
    count = values.shape[-1]
    if np.isnan(values).all():
        return np.full((*values.shape[:-1], 2), np.nan)
    reach = 0.5 / math.sqrt(count)
    below, median, above = np.quantile(values, [0.5 - reach, 0.5, 0.5 + reach], axis=-1)
    return np.stack([median, (above - below) / (2 if count > 1 else np.nan)], axis=-1)


def _summarize(
    study: Study, truths: per_trial.Truths, rows: Rows, efficiencies: dict[str, Floats]
) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """Return some cells' estimates with their errors, and their trials' paired values."""
    doses = scale_of(study).model
    values = (
        per_trial.selection_and_safety(study, truths, rows) | efficiencies | per_trial.course(rows)
    )
    values["score"] = score_of(values["d_efficiency"], values["c_efficiency"], values["s"])
    estimates = {}
    for target in ("obd", "mtd"):
        aim = (target, truths[target], doses[0], doses[-1])
        values |= per_trial.estimation(rows, *aim) | per_trial.intervals(
            rows[..., :INTERVAL_REPLICATES], *aim
        )
        estimates[f"{target}_rmse"] = _rmse_with_error(values[f"{target}_bias"])
        estimates[f"{target}_median_error"] = _median_with_error(np.abs(values[f"{target}_bias"]))
    estimates |= {name: mean_with_error(value) for name, value in values.items()}
    by_dose = {
        "selection": rows["selected_level"][..., None] == np.arange(1, len(doses) + 1),
        "patients": rows["n_patients"],
        "toxicities": rows["n_toxicity"],
        "successes": rows["n_success"],
    }
    for name, value in by_dose.items():
        estimates[name] = np.stack(
            [mean_with_error(value[..., k]) for k in range(len(doses))], axis=2
        )
    return estimates, {name: values[name] for name in PAIRED}


def build_summary(
    study: Study, benchmarks: xr.Dataset, rows: Rows, efficiencies: dict[str, Floats]
) -> xr.Dataset:
    """`rows` and `efficiencies` are over (scenario, design, replicate)."""
    cells, designs, doses = rows.shape[:2], rows.shape[1], rows["n_patients"].shape[-1]
    table = {
        name: np.empty((*cells, doses, 2) if name in PER_DOSE else (*cells, 2)) for name in METRICS
    }
    paired = {name: np.zeros((*cells, designs, 2)) for name in PAIRED}
    step = max(_TRIALS_AT_ONCE // rows.shape[2], 1)
    for start in range(0, len(rows), step):
        some, values = slice(start, start + step), []
        truths = {str(name): array.to_numpy()[some] for name, array in benchmarks.data_vars.items()}
        for design in range(designs):
            at = (some, slice(design, design + 1))
            estimates, own = _summarize(
                study, truths, rows[at], {k: v[at] for k, v in efficiencies.items()}
            )
            values.append(own)
            for name in METRICS:
                table[name][at] = estimates[name]
        for (first, second), name in product(combinations(range(designs), 2), PAIRED):
            difference = mean_with_error(values[first][name] - values[second][name])[:, 0]
            paired[name][some, first, second] = difference
            paired[name][some, second, first] = difference * [-1, 1]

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
