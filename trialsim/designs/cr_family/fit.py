"""The continuation-ratio model's fit to a trial's counts."""

import math
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, SAMPLE_SIZE, TAIL, UPPER, Beliefs
from trialsim.designs.weights import efficacy_weight, toxicity_weight
from trialsim.engine.history import (
    ASSESSED,
    EFFICACY,
    LEVEL,
    NO,
    PENDING,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXICITY,
    TREATED,
    History,
    is_in_window,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.model import targets
from trialsim.model.curves import Gradient, predictor_at
from trialsim.model.fitting import (
    CurveFit,
    Mle,
    ModelFit,
    Partial,
    Penalty,
    Prior,
    curve_variance,
    fit_curve,
    fit_weighted_curve,
    maximize,
    mle_status,
)
from trialsim.model.links import information_at, predictor_for, rate_at
from trialsim.model.profile import Data, profile_intervals

_Z = NormalDist().inv_cdf(1 - TAIL)


class Earlier(NamedTuple):
    """One outcome's weighted counts in earlier trials, at their doses and the ladder's, rising."""

    doses: Floats
    events: Floats
    totals: Floats
    places: Ints  # of the ladder's doses


class Model(NamedTuple):
    """What a fit needs beside the counts."""

    doses: Floats
    thresholds: targets.Thresholds
    penalty: Penalty
    earlier_efficacy: Earlier | None = None
    earlier_toxicity: Earlier | None = None


@kernel
def fit_model(model: Model, counts: Ints) -> ModelFit:
    doses, (efficacy, toxicity) = model.doses, model.penalty
    return ModelFit(
        _fit(model.earlier_efficacy, doses, counts[SUCCESS], counts[TOLERATED], None, efficacy),
        _fit(model.earlier_toxicity, doses, counts[TOXIC], counts[ASSESSED], None, toxicity),
    )


@inline_kernel
def _fit(
    earlier: Earlier | None,
    doses: Floats,
    events: Ints,
    totals: Ints,
    partial: Partial | None,
    fallback: Prior,
) -> CurveFit:
    if earlier is not None:
        pending = Partial(doses[:0], doses[:0]) if partial is None else partial
        return _fit_pooled(earlier, doses, events, totals, pending, fallback)
    if partial is None:
        return fit_curve(doses, events, totals, fallback)
    return fit_weighted_curve(doses, events, totals, partial, fallback)


@allocating_kernel
def _fit_pooled(
    earlier: Earlier, doses: Floats, events: Ints, totals: Ints, partial: Partial, fallback: Prior
) -> CurveFit:
    """Keep the penalty until the trial's own data have an MLE, or a tiny weight would lift it."""
    all_events: Any = earlier.events.copy()
    all_totals: Any = earlier.totals.copy()
    for level in range(len(doses)):
        all_events[earlier.places[level]] += events[level]
        all_totals[earlier.places[level]] += totals[level]
    status = mle_status(doses, events, totals)
    if status == Mle.USED:
        return fit_weighted_curve(earlier.doses, all_events, all_totals, partial, fallback)
    return maximize(earlier.doses, all_events, all_totals, partial, status, fallback)


@allocating_kernel
def fit_weighted_model(model: Model, history: History, plan: Plan) -> ModelFit:
    """Count a toxicity at once, and a pending patient by the share of the window gone by."""
    counts, treated = history.counts, total(history, TREATED)
    known, waiting = np.empty((2, len(model.doses)), np.int64), np.empty((4, treated))
    toxic, assessed = known[0], known[1]
    on_toxicity, on_efficacy = Partial(waiting[0], waiting[1]), Partial(waiting[2], waiting[3])
    for level in range(len(model.doses)):
        toxic[level], assessed[level] = counts[TOXIC, level], counts[ASSESSED, level]
    unclear = unanswered = 0
    for patient in range(treated):
        level, toxicity = history.patients[LEVEL, patient], history.patients[TOXICITY, patient]
        efficacy = history.patients[EFFICACY, patient]
        if toxicity == PENDING:
            unclear = _add(
                on_toxicity, unclear, model.doses[level], toxicity_weight(history, plan, patient)
            )
        elif is_in_window(toxicity, efficacy):
            toxic[level] += 1
            assessed[level] += 1
        elif toxicity == NO and efficacy == PENDING:
            weight = efficacy_weight(history, plan, patient)
            unanswered = _add(on_efficacy, unanswered, model.doses[level], weight)
    on_toxicity = Partial(on_toxicity.doses[:unclear], on_toxicity.weights[:unclear])
    on_efficacy = Partial(on_efficacy.doses[:unanswered], on_efficacy.weights[:unanswered])
    doses, successes, tolerated = model.doses, counts[SUCCESS], counts[TOLERATED]
    return ModelFit(
        _fit(
            model.earlier_efficacy, doses, successes, tolerated, on_efficacy, model.penalty.efficacy
        ),
        _fit(model.earlier_toxicity, doses, toxic, assessed, on_toxicity, model.penalty.toxicity),
    )


@kernel
def _add(partial: Partial, count: int, dose: float, weight: float) -> int:
    partial.doses[count], partial.weights[count] = dose, weight
    return count + int(weight > 0.0)


@kernel
def intervals_of(model: Model, counts: Ints) -> tuple[float, float, float, float]:
    """Return the limits of the OBD and then of the MTD, on the standard scale."""
    target, (efficacy, toxicity) = model.thresholds.toxicity, model.penalty
    return profile_intervals(
        Data(
            model.doses,
            counts[SUCCESS],
            counts[TOLERATED],
            counts[TOXIC],
            counts[ASSESSED],
            target,
            efficacy.link,
            toxicity.link,
        )
    )


@kernel
def believe_fit(model: Model, fit: ModelFit, beliefs: Beliefs) -> bool:
    """Take each linear predictor as normal. The efficacy is that of patients without a DLT."""
    for own, rows in ((fit.toxicity, beliefs.toxicity), (fit.efficacy, beliefs.efficacy)):
        for level in range(len(rows)):
            link, centre = own.curve.link, predictor_at(own.curve, model.doses[level])
            error = math.sqrt(curve_variance(own, Gradient(1.0, model.doses[level])))
            distance = predictor_for(link, min(beliefs.rate, 1.0 - 1e-12)) - centre
            rows[level, ESTIMATE] = rate_at(link, centre)
            rows[level, LOWER] = rate_at(link, centre - _Z * error)
            rows[level, UPPER] = rate_at(link, centre + _Z * error)
            rows[level, ABOVE] = math.erfc(distance / (error * math.sqrt(2.0))) / 2.0
            rows[level, SAMPLE_SIZE] = 1.0 / max(error**2 * information_at(link, centre), 1e-300)
    return True
