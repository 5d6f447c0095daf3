"""The continuation-ratio model's fit to a trial's counts."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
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
from trialsim.jit import Compiled, allocating_kernel, kernel
from trialsim.model import targets
from trialsim.model.fitting import (
    Mle,
    ModelFit,
    Partial,
    Penalty,
    fit_curve,
    fit_weighted_curve,
    standard_error,
    theta_of,
)

ESTIMATES = ("obd", "obd_se", "mtd", "mtd_se", "mle_efficacy", "mle_toxicity")


class Model(NamedTuple):
    """What a fit needs beside the counts."""

    doses: Floats
    thresholds: targets.Thresholds
    penalty: Penalty


@kernel
def fit_model(model: Model, counts: Ints) -> ModelFit:
    return ModelFit(
        fit_curve(model.doses, counts[SUCCESS], counts[TOLERATED], model.penalty.efficacy),
        fit_curve(model.doses, counts[TOXIC], counts[ASSESSED], model.penalty.toxicity),
    )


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
    return ModelFit(
        fit_weighted_curve(
            model.doses, counts[SUCCESS], counts[TOLERATED], on_efficacy, model.penalty.efficacy
        ),
        fit_weighted_curve(model.doses, toxic, assessed, on_toxicity, model.penalty.toxicity),
    )


@kernel
def _add(partial: Partial, count: int, dose: float, weight: float) -> int:
    partial.doses[count], partial.weights[count] = dose, weight
    return count + int(weight > 0.0)


def _estimate_all(model: Model, counts: Ints, estimates: Floats) -> None:
    for trial in range(len(counts)):
        fit = fit_model(model, counts[trial])
        theta = theta_of(fit)
        obd, mtd = targets.obd(theta), targets.dose_at(theta.toxicity, model.thresholds.toxicity)
        numbers = (
            theta.efficacy.intercept,
            theta.efficacy.slope,
            theta.toxicity.intercept,
            theta.toxicity.slope,
            obd,
            standard_error(fit, targets.obd_gradient(theta, obd)),
            mtd,
            standard_error(fit, targets.mtd_gradient(theta, mtd)),
            1.0 if fit.efficacy.mle == Mle.USED else 0.0,
            1.0 if fit.toxicity.mle == Mle.USED else 0.0,
        )
        for column in range(len(numbers)):
            estimates[trial, column] = numbers[column]


_compiled_estimates = Compiled(_estimate_all)


def final_estimates(model: Model, counts: Ints, *, compiled: bool) -> Floats:
    """Return θ1 to θ4, then `ESTIMATES`, on the standard scale for each trial's final counts."""
    estimates = np.empty((len(counts), 4 + len(ESTIMATES)))
    (_compiled_estimates if compiled else _estimate_all)(model, counts, estimates)
    return estimates
