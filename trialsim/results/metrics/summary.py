"""The `summary` group: each operating characteristic with its Monte Carlo standard error."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations, groupby, product
from typing import Any

import numpy as np
import xarray as xr

from trialsim.arrays import Floats
from trialsim.planning.efficiency_benchmark import score_of
from trialsim.results.benchmarks import dose_coordinates, names
from trialsim.results.blocks import Block
from trialsim.results.metrics import per_trial
from trialsim.results.metrics.definitions import METRICS, OF_STAGES, PAIRED, PER_DOSE
from trialsim.results.metrics.means import RunningMean, mean_with_error
from trialsim.results.rows import INTERVAL_REPLICATES, Rows
from trialsim.study.engine_inputs import scale_of
from trialsim.study.schema import Study


def _root_with_error(square: Floats) -> Floats:
    mean, error = np.moveaxis(square, -1, 0)
    root = np.sqrt(mean)
    return np.stack([root, error / np.where(root > 0, 2 * root, 1)], axis=-1)


def _median_with_error(values: Floats) -> Floats:
    """The order statistics one binomial SD either side of the median span two standard errors."""
    count = values.shape[-1]
    if np.isnan(values).all():
        return np.full((*values.shape[:-1], 2), np.nan)
    reach = 0.5 / math.sqrt(count)
    shares = [0.5 - reach, 0.5, 0.5 + reach]
    below, median, above = np.quantile(values, shares, axis=-1, overwrite_input=True)
    return np.stack([median, (above - below) / (2 if count > 1 else np.nan)], axis=-1)


def _values(
    study: Study, truths: per_trial.Truths, rows: Rows, efficiencies: Mapping[str, Floats]
) -> dict[str, Floats]:
    """Return each trial's value of the metrics that are means. The replicates come last."""
    doses = scale_of(study).model
    values = per_trial.selection_and_safety(study, truths, rows)
    values |= {**efficiencies, **per_trial.course(rows)}
    values["score"] = score_of(values["d_efficiency"], values["c_efficiency"], values["s"])
    for target in ("obd", "mtd"):
        values |= per_trial.estimation(rows, target, truths[target], doses[0], doses[-1])
        values[f"{target}_rmse"] = values[f"{target}_bias"] ** 2
    fields = {"patients": "n_patients", "toxicities": "n_toxicity", "successes": "n_success"}
    selections = {"selection": "selected_level"}
    if study.trial.backfill or study.trial.expansion:
        values |= per_trial.stages(truths, rows)
        fields |= {f"patients_{stage}": f"n_{stage}" for stage in ("backfilled", "randomized")}
        selections["escalation_selection"] = "escalation_level"
    for name, field in selections.items():
        values[name] = rows[field][:, :, None].copy() == np.arange(1, len(doses) + 1)[:, None]
    return values | {name: rows[field].swapaxes(2, 3) for name, field in fields.items()}


class _Tally:
    """One design's metrics in some scenarios, as their replicates come in."""

    def __init__(self, study: Study, truths: per_trial.Truths) -> None:
        self._study, self._truths = study, truths
        self._means = defaultdict[str, RunningMean](RunningMean)
        self._intervals: dict[str, Floats] = {}
        self._misses: dict[str, list[Floats]] = {"obd": [], "mtd": []}

    def add(self, rows: Rows, efficiencies: Mapping[str, Floats]) -> dict[str, Floats]:
        """Return the trials' own values of the metrics that are compared in pairs."""
        values = _values(self._study, self._truths, rows, efficiencies)
        for name, value in values.items():
            self._means[name].add(value)
        for target, misses in self._misses.items():
            if not misses:
                covered = _intervals(self._study, self._truths, rows, target)
                self._intervals |= {name: mean_with_error(own) for name, own in covered.items()}
            # A median needs every trial's value, so these alone grow with the replicates.
            kept = 1 if np.isnan(self._truths[target]).all() else None
            misses.append(np.abs(values[f"{target}_bias"][..., :kept]))
        return {name: values[name] for name in PAIRED}

    def estimates(self) -> dict[str, Floats]:
        """Return every metric, with its error."""
        found = {name: mean.with_error() for name, mean in self._means.items()} | self._intervals
        for target, misses in self._misses.items():
            found[f"{target}_rmse"] = _root_with_error(found[f"{target}_rmse"])
            found[f"{target}_median_error"] = _median_with_error(np.concatenate(misses, axis=-1))
        for name, same in OF_STAGES.items():
            nobody = 0 * found["patients" if name in PER_DOSE else "sample_size"]
            found.setdefault(name, found[same] if same else nobody)
        return found


def _intervals(
    study: Study, truths: per_trial.Truths, rows: Rows, target: str
) -> dict[str, Floats]:
    doses, first = scale_of(study).model, rows[..., :INTERVAL_REPLICATES]
    return per_trial.intervals(first, target, truths[target], doses[0], doses[-1])


def truths_of(benchmarks: xr.Dataset, scenarios: slice) -> per_trial.Truths:
    return {str(name): array.to_numpy()[scenarios] for name, array in benchmarks.data_vars.items()}


def build_summary(study: Study, benchmarks: xr.Dataset, blocks: Iterable[Block]) -> xr.Dataset:
    designs, doses = len(study.designs), benchmarks.sizes["dose"]
    cells, pairs = (len(study.scenarios), designs), list(combinations(range(designs), 2))
    table = {
        name: np.empty((*cells, doses, 2) if name in PER_DOSE else (*cells, 2)) for name in METRICS
    }
    paired = {name: np.zeros((*cells, designs, 2)) for name in PAIRED}
    for some, own_blocks in groupby(blocks, lambda block: block.region.scenario):
        truths = truths_of(benchmarks, some)
        tallies = [(slice(at, at + 1), _Tally(study, truths)) for at in range(designs)]
        gaps = defaultdict[tuple[int, int, str], RunningMean](RunningMean)
        for _, rows, efficiencies in own_blocks:
            compared = [
                tally.add(rows[:, design], {k: v[:, design] for k, v in efficiencies.items()})
                for design, tally in tallies
            ]
            for (one, other), name in product(pairs, PAIRED):
                gaps[one, other, name].add(compared[one][name] - compared[other][name])
        for design, tally in tallies:
            for name, estimate in tally.estimates().items():
                table[name][some, design] = estimate
        for (one, other, name), gap in gaps.items():
            paired[name][some, one, other] = difference = gap.with_error()[:, 0]
            paired[name][some, other, one] = difference * [-1, 1]

    variables: dict[str, Any] = {}
    for name, metric in METRICS.items():
        variables |= _variables(name, table[name], "dose", metric.meaning)
    for name in PAIRED:
        meaning = f"{name} of `design` minus that of `versus`, on the same patients"
        variables |= _variables(f"{name}_difference", paired[name], "versus", meaning)
    coordinates = {"scenario": names(list(study.scenarios))}
    coordinates |= {dimension: names(list(study.designs)) for dimension in ("design", "versus")}
    return xr.Dataset(variables, coordinates | dose_coordinates(study))


def error_of_mean(
    study: Study, benchmarks: xr.Dataset, blocks: Iterable[Block], metric: str, means: Floats
) -> float:
    """Return the standard error of one design's mean over the scenarios whose `means` are defined.

    Scenarios may share their patients, so each replicate's mean is taken first. A median has no
    value for each trial, and gives NaN.
    """
    is_interval, counted = "interval" in metric, ~np.isnan(means)
    count = min(study.replicates, INTERVAL_REPLICATES) if is_interval else study.replicates
    totals = np.zeros(count)
    for (some, replicates), rows, efficiencies in blocks:
        if replicates.start >= len(totals):
            continue
        truths = truths_of(benchmarks, some)
        if is_interval:
            values = _intervals(study, truths, rows, metric[:3])
        else:
            values = _values(study, truths, rows, efficiencies)
        own = values.get(metric, values.get(OF_STAGES.get(metric, "")))
        if own is None:
            return math.nan
        if metric.endswith("rmse"):  # by the delta method
            own = own / (2 * means[some, None, None].clip(1e-300))
        totals[replicates] += own[counted[some]].sum(axis=(0, 1))
    return float(mean_with_error(totals / counted.sum())[1])


def _variables(name: str, pairs: Floats, third: str, meaning: str) -> dict[str, Any]:
    dimensions = ("scenario", "design", third)[: pairs.ndim - 1]
    return {
        name: (dimensions, pairs[..., 0], {"long_name": meaning}),
        f"{name}_mcse": (dimensions, pairs[..., 1]),
    }
