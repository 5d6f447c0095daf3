"""Some trials reduced to their sums, from which every operating characteristic follows."""

import math
from collections.abc import Iterator, Mapping
from itertools import accumulate, combinations
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.planning.efficiency_benchmark import score_of
from trialsim.results.metrics import per_trial
from trialsim.results.metrics.definitions import METRICS, OF_STAGES, PAIRED, PER_DOSE
from trialsim.results.metrics.means import SUMS_SHAPE, added, mean_with_error, sums_of
from trialsim.results.rows import INTERVAL_REPLICATES, Rows
from trialsim.study.engine_inputs import scale_of
from trialsim.study.schema import Study

CONDITIONS, COURSE = "conditions", "course"
CHECKED_REPLICATES = 20  # whose course shows whether another engine runs the same trials
_TARGETS = ("obd", "mtd")
# A median needs every trial's value, so where no trials are kept it is of the first ones.
MOST_MISSES, _FEWEST_MISSES_A_CELL = 1_000_000, 1000


class Tally(NamedTuple):
    """Each array of sums ends in `SUMS_SHAPE`."""

    replicates: int
    cells: Floats  # over (scenario, design, column)
    pairs: Floats  # over (scenario, pair of designs, metric), of differences on the same patients
    pooled: Floats  # over (design, column), of each replicate's total over the scenarios
    # By first replicate: absolute errors over (scenario with curves, design, target, replicate).
    misses: Mapping[int, Floats]

    def plus(self, other: "Tally") -> "Tally":
        sums = (added(mine, theirs) for mine, theirs in zip(self[1:4], other[1:4], strict=True))
        misses = {**self.misses, **other.misses} if other.misses else self.misses
        return Tally(self.replicates + other.replicates, next(sums), next(sums), next(sums), misses)


def _root_with_error(square: Floats) -> Floats:
    mean, error = np.moveaxis(square, -1, 0)
    root = np.sqrt(mean)
    return np.stack([root, error / np.where(root > 0, 2 * root, 1)], axis=-1)


def _median_with_error(values: Floats) -> Floats:
    """The order statistics one binomial SD either side of the median span two standard errors."""
    count = values.shape[-1]
    reach = 0.5 / math.sqrt(count)
    below, median, above = np.quantile(values, [0.5 - reach, 0.5, 0.5 + reach], axis=-1)
    return np.stack([median, (above - below) / (2 if count > 1 else np.nan)], axis=-1)


class Tallying:
    """How a study's trials are summed, under the scenarios of these truths."""

    def __init__(self, study: Study, truths: per_trial.Truths, keeps_trials: bool = False) -> None:
        self._study, self._truths, self._pools = study, truths, not keeps_trials
        self._doses, designs = scale_of(study).model, len(study.designs)
        self.pairs = list(combinations(range(designs), 2))
        self._bits = max(len(design.conditions()) for design in study.designs.values())
        widths = {name: len(self._doses) if name in PER_DOSE else 1 for name in METRICS}
        widths |= {CONDITIONS: self._bits, COURSE: 1}
        ends = zip(widths, accumulate(widths.values()), strict=True)
        self.columns = {name: slice(end - widths[name], end) for name, end in ends}
        # Errors are summed in a unit near the dose range, which keeps their digits on any scale.
        self._unit = 2.0 ** math.ceil(math.log2(self._doses[-1] - self._doses[0]))
        self._is_curved = ~(np.isnan(truths["obd"]) & np.isnan(truths["mtd"]))
        most = max(MOST_MISSES // max(self._is_curved.sum() * designs, 1), _FEWEST_MISSES_A_CELL)
        self._missed = (
            0 if not self._is_curved.any() else study.replicates if keeps_trials else most
        )

    def nothing(self) -> Tally:
        scenarios, designs = len(self._is_curved), len(self._study.designs)
        each = (designs, self.columns[COURSE].stop, *SUMS_SHAPE)
        pairs = np.zeros((scenarios, len(self.pairs), len(PAIRED), *SUMS_SHAPE))
        return Tally(0, np.zeros((scenarios, *each)), pairs, np.zeros(each), {})

    def of(self, first: int, rows: Rows, efficiencies: Mapping[str, Floats]) -> Tally:
        """Sum rows over (scenario, design, replicate), whose replicates start at `first`."""
        tally, compared, misses = self.nothing(), [], []
        for design in range(rows.shape[1]):
            own = slice(design, design + 1)
            values = self._values(
                first, rows[:, own], {k: v[:, own] for k, v in efficiencies.items()}
            )
            for name, value in values.items():
                by_column = value if value.ndim == 4 else value[:, :, None]
                tally.cells[:, own, self.columns[name]] = sums_of(by_column)
                if self._pools and len(rows) > 1 and value.ndim == 3:
                    tally.pooled[own, self.columns[name]] = sums_of(_over_scenarios(value))
            compared.append([values[name][:, 0] for name in PAIRED])
            if first < self._missed:
                errors = [values[f"{t}_bias"][self._is_curved, 0] for t in _TARGETS]
                misses.append(np.abs(np.stack(errors, axis=1)[..., : self._missed - first]))
        for pair, (one, other) in enumerate(self.pairs):
            for metric, (mine, theirs) in enumerate(
                zip(compared[one], compared[other], strict=True)
            ):
                tally.pairs[:, pair, metric] = sums_of(mine - theirs)
        kept = {first: np.stack(misses, axis=1)} if misses else {}
        return tally._replace(replicates=rows.shape[2], misses=kept)

    def _values(
        self, first: int, rows: Rows, efficiencies: Mapping[str, Floats]
    ) -> dict[str, Floats]:
        """Return each trial's value of the metrics that are means. The replicates come last."""
        study, truths, (lowest, *_, highest) = self._study, self._truths, self._doses
        values = per_trial.selection_and_safety(study, truths, rows)
        values |= {**efficiencies, **per_trial.course(rows)}
        values["score"] = score_of(values["d_efficiency"], values["c_efficiency"], values["s"])
        for target in _TARGETS:
            values |= per_trial.estimation(rows, target, truths[target], lowest, highest)
            values[f"{target}_bias"] /= self._unit
            values[f"{target}_rmse"] = values[f"{target}_bias"] ** 2
            if first < INTERVAL_REPLICATES:
                bounded = rows[..., : INTERVAL_REPLICATES - first]
                values |= per_trial.intervals(bounded, target, truths[target], lowest, highest)
        fields = {"patients": "n_patients", "toxicities": "n_toxicity", "successes": "n_success"}
        selections, levels = {"selection": "selected_level"}, np.arange(1, len(self._doses) + 1)
        if self._has_stages:
            values |= per_trial.stages(truths, rows)
            fields |= {f"patients_{stage}": f"n_{stage}" for stage in ("backfilled", "randomized")}
            selections["escalation_selection"] = "escalation_level"
        for name, field in selections.items():
            values[name] = rows[field][:, :, None].copy() == levels.astype(np.int16)[:, None]
        if self._bits:
            bits = np.arange(self._bits)[:, None]
            values[CONDITIONS] = rows["conditions_met"][:, :, None] >> bits & 1
        if first < CHECKED_REPLICATES:
            values[COURSE] = _course_of(rows[..., : CHECKED_REPLICATES - first])
        return values | {name: rows[field].swapaxes(2, 3) for name, field in fields.items()}

    @property
    def _has_stages(self) -> bool:
        return bool(self._study.trial.backfill or self._study.trial.expansion)

    def _means(self, sums: Floats, replicates: int) -> Iterator[tuple[str, Floats]]:
        everything = mean_with_error(sums, replicates)
        for name, columns in self.columns.items():
            found = everything[..., columns, :]
            if "_interval_" in name:
                found = mean_with_error(
                    sums[..., columns, :, :], min(replicates, INTERVAL_REPLICATES)
                )
            found = found if name in (*PER_DOSE, CONDITIONS) else found[..., 0, :]
            yield name, found * self._unit if name.endswith("_bias") else found

    def _with_stages(self, found: dict[str, Floats]) -> dict[str, Floats]:
        if self._has_stages:
            return found
        return found | {name: found[same] for name, same in OF_STAGES.items() if same}

    def estimates(self, tally: Tally) -> dict[str, Floats]:
        """Return every metric with its error, over (scenario, design)."""
        found = dict(self._means(tally.cells, tally.replicates))
        medians = np.full((*tally.cells.shape[:2], len(_TARGETS), 2), np.nan)
        if tally.misses:
            misses = np.concatenate(list(tally.misses.values()), axis=-1)
            medians[self._is_curved] = _median_with_error(misses) * self._unit
        for at, target in enumerate(_TARGETS):
            found[f"{target}_rmse"] = _root_with_error(found[f"{target}_rmse"]) * self._unit
            found[f"{target}_median_error"] = medians[:, :, at]
        return self._with_stages(found)

    def errors_of_totals(self, tally: Tally) -> dict[str, Floats]:
        """Return the error of each design's total over the scenarios, which may share patients.

        It is NaN for a metric that is no plain mean.
        """
        sums = tally.pooled if len(tally.cells) > 1 else tally.cells[0]
        return {
            name: found[..., 1] * (np.nan if name.endswith(("_rmse", "_median_error")) else 1)
            for name, found in self._with_stages(dict(self._means(sums, tally.replicates))).items()
        }


def _over_scenarios(values: Floats) -> Floats:
    if values.dtype.kind != "f":
        return values.sum(axis=0)
    # A plain sum's order, and so its rounding, would depend on the array's shape.
    return np.cumsum(np.where(np.isnan(values), 0.0, values), axis=0)[-1]


def _course_of(rows: Rows) -> Floats:
    """Mix a trial's counts and ending into one number."""
    mixed = rows["selected_level"].astype(np.int64) * 31 + rows["stop_reason"]
    for name in ("n_patients", "n_toxicity", "n_success"):
        for counts in np.moveaxis(rows[name], -1, 0):
            mixed = (mixed * 1009 + counts) % 1_000_003
    return mixed
