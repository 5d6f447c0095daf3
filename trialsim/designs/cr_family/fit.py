"""The continuation-ratio model's fit to a trial's counts."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.engine.history import ASSESSED, SUCCESS, TOLERATED, TOXIC
from trialsim.jit import Compiled, kernel
from trialsim.model import targets
from trialsim.model.fitting import Mle, ModelFit, Penalty, fit_curve, standard_error, theta_of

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
