"""From a batch of finished trials to their rows, with the model's fit to each one's final data."""

from collections.abc import Iterator

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.entry_points import Compilation, Compiled
from trialsim.designs.cr_family.fit import Model, fit_model, intervals_of
from trialsim.engine.batch import Batch
from trialsim.engine.history import (
    BACKFILLED,
    BOTH,
    RANDOMIZED,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXIC_EARLY,
    TOXIC_ONLY,
    TREATED,
)
from trialsim.model import targets
from trialsim.model.fitting import Mle, standard_error, theta_of
from trialsim.model.scale import DoseScale
from trialsim.results.rows import LIMITS, Rows

_FIT = np.dtype(
    [(name, "f8") for name in ("obd", "obd_se", "mtd", "mtd_se")]
    + [("theta", "f8", 4), ("n_dropouts", "i4"), ("n_randomized_toxicity", "i2")]
    + [("mle_efficacy", "?"), ("mle_toxicity", "?")],
    align=True,
)
_FROM_ENDING = {
    "duration_days": "duration",
    "stop_reason": "reason",
    "n_model_decisions": "model_decisions",
    "n_penalized_decisions": "penalized_decisions",
    "n_uncertified": "uncertified_solves",
    "n_guard_breaches": "guard_breaches",
    "n_turned_away": "turned_away",
    "conditions_met": "conditions",
    "n_steep_drops": "steep_drops",
    "n_at_condemned_dose": "condemned",
}
_FROM_COUNTS = {
    "n_patients": TREATED,
    "n_success": SUCCESS,
    "n_backfilled": BACKFILLED,
    "n_randomized": RANDOMIZED,
}


def _fit(
    model: Model, middle: float, half_range: float, counts: Ints, escalated: Ints, fits: Rows
) -> None:
    """Write each trial's estimates, on the model scale, and its sums over the doses."""
    for trial in range(len(counts)):
        own, fit = fits[trial], fit_model(model, counts[trial])
        theta = theta_of(fit)
        obd, mtd = targets.obd(theta), targets.dose_at(theta.toxicity, model.thresholds.toxicity)
        own["obd"], own["mtd"] = middle + half_range * obd, middle + half_range * mtd
        own["obd_se"] = half_range * standard_error(fit, targets.obd_gradient(theta, obd))
        own["mtd_se"] = half_range * standard_error(fit, targets.mtd_gradient(theta, mtd))
        for at in range(2):
            own["theta"][2 * at] = theta[at].intercept - theta[at].slope / half_range * middle
            own["theta"][2 * at + 1] = theta[at].slope / half_range
        own["mle_efficacy"] = fit.efficacy.mle == Mle.USED
        own["mle_toxicity"] = fit.toxicity.mle == Mle.USED
        end, earlier, dropouts, later_toxic = counts[trial], escalated[trial], 0, 0
        for level in range(len(model.doses)):
            followed_up = end[TOLERATED, level] + end[TOXIC_ONLY, level] + end[BOTH, level]
            dropouts += end[TREATED, level] - followed_up
            for row in (TOXIC, TOXIC_EARLY):
                later_toxic += end[row, level] - earlier[row, level]
        own["n_dropouts"], own["n_randomized_toxicity"] = dropouts, later_toxic


def _bound(model: Model, middle: float, half_range: float, counts: Ints, limits: Floats) -> None:
    for trial in range(len(counts)):
        found = intervals_of(model, counts[trial])
        for column in range(len(found)):
            limits[trial, column] = middle + half_range * found[column]


_compiled_fit, _compiled_bound = Compiled(_fit, "the final fit"), Compiled(_bound, "the intervals")


def compilations(model: Model, batch: Batch, with_intervals: bool) -> Iterator[Compilation]:
    yield _compiled_fit.compilation(model, 0.0, 1.0, batch.counts, batch.counts, np.empty(1, _FIT))
    if with_intervals:
        yield _compiled_bound.compilation(model, 0.0, 1.0, batch.counts, np.empty((1, 1)))


def record(
    rows: Rows,
    escalated: Batch,
    batch: Batch,
    model: Model,
    scale: DoseScale,
    with_intervals: int,
    *,
    compiled: bool,
) -> None:
    """Fill a row for each trial, from its escalation and its end.

    Only the first `with_intervals` get their intervals.
    """
    (counts, endings), fitting = batch, (model, scale.middle, scale.half_range)
    fits, limits = np.empty(len(rows), _FIT), np.full((len(rows), len(LIMITS)), np.nan)
    (_compiled_fit if compiled else _fit)(*fitting, counts, escalated.counts, fits)
    if with_intervals > 0:
        (_compiled_bound if compiled else _bound)(*fitting, counts[:with_intervals], limits)
    for name in _FIT.names or ():
        rows[name] = fits[name]
    for name, column in zip(LIMITS, limits.T, strict=True):
        rows[name] = column
    for name, source in _FROM_ENDING.items():
        rows[name] = endings[source]
    for name, row in _FROM_COUNTS.items():
        rows[name] = counts[:, row]
    rows["n_toxicity"] = counts[:, TOXIC] + counts[:, TOXIC_EARLY]
    rows["selected_level"] = endings["selected"] + 1
    rows["escalation_level"] = escalated.endings["selected"] + 1
    rows["escalation_days"] = escalated.endings["duration"]
