"""The optional stops for futility and for precision."""

import math
from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.cr_family.fit import Model
from trialsim.engine.history import TOLERATED, History
from trialsim.engine.plan import Plan, places_filled
from trialsim.engine.protocol import Stop
from trialsim.model import targets
from trialsim.model.curves import Gradient, predictor_at
from trialsim.model.fitting import (
    CurveFit,
    ModelFit,
    curve_variance,
    standard_error,
    theta_of,
    uses_both_mles,
)
from trialsim.model.links import rate_at


class Futility(NamedTuple):
    floor: float  # on the scale of the efficacy curve's predictor
    z: float


NO_FUTILITY = Futility(-math.inf, 0.0)


class Stopping(NamedTuple):
    futility: Futility
    precision: float  # the OBD's standard error on the standard scale; 0 for no such stop


@kernel
def is_futile(futility: Futility, efficacy: CurveFit, dose: float) -> bool:
    """Tell whether the one-sided Wald bound of efficacy is below the floor."""
    margin = futility.z * math.sqrt(curve_variance(efficacy, Gradient(1.0, dose)))
    return predictor_at(efficacy.curve, dose) + margin < futility.floor


@kernel
def rate_is_futile(futility: Futility, link: int, successes: int, patients: int) -> bool:
    """Make the same judgement of one dose's own rate, by the score test."""
    floor = rate_at(link, futility.floor)
    return successes < patients * floor - futility.z * math.sqrt(patients * floor * (1.0 - floor))


@inline_kernel
def early_stop(
    stopping: Stopping, model: Model, fit: ModelFit, history: History, plan: Plan, top: int
) -> Stop:
    """Return FUTILE or PRECISE, or COMPLETED to go on. `top` is the highest acceptable level."""
    if plan.has_interims and not plan.interim_after[places_filled(plan, history)]:
        return Stop.COMPLETED
    theta = theta_of(fit)
    # Efficacy rises with the dose, so no acceptable dose does better than the top one.
    is_tried = history.counts[TOLERATED, top] > 0
    if is_tried and is_futile(stopping.futility, fit.efficacy, model.doses[top]):
        return Stop.FUTILE
    if stopping.precision > 0.0 and uses_both_mles(fit):
        gradient = targets.obd_gradient(theta, targets.obd(theta))
        if standard_error(fit, gradient) <= stopping.precision:
            return Stop.PRECISE
    return Stop.COMPLETED
