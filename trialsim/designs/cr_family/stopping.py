"""The optional stops for futility and for precision."""

import math
from typing import NamedTuple

from trialsim.designs.cr_family.fit import Model
from trialsim.engine.history import TOLERATED, TREATED, History, total
from trialsim.engine.protocol import Plan, Stop
from trialsim.jit import kernel
from trialsim.model import targets
from trialsim.model.curves import Curve, log_odds_at
from trialsim.model.fitting import (
    ModelFit,
    curve_variance,
    standard_error,
    theta_of,
    uses_both_mles,
)


class Stopping(NamedTuple):
    futility_logit: float  # of the efficacy floor; minus infinity for no futility stop
    futility_z: float
    precision: float  # the OBD's standard error on the standard scale; 0 for no such stop


@kernel
def early_stop(
    stopping: Stopping, model: Model, fit: ModelFit, history: History, plan: Plan, top: int
) -> Stop:
    """Return FUTILE or PRECISE, or COMPLETED to go on. `top` is the highest acceptable level."""
    if plan.has_interims and not plan.interim_after[total(history, TREATED)]:
        return Stop.COMPLETED
    theta = theta_of(fit)
    # Efficacy rises with the dose, so no acceptable dose does better than the top one.
    if history.counts[TOLERATED, top] > 0:
        dose = model.doses[top]
        margin = stopping.futility_z * math.sqrt(curve_variance(fit.efficacy, Curve(1.0, dose)))
        if log_odds_at(theta.efficacy, dose) + margin < stopping.futility_logit:
            return Stop.FUTILE
    if stopping.precision > 0.0 and uses_both_mles(fit):
        gradient = targets.obd_gradient(theta, targets.obd(theta))
        if standard_error(fit, gradient) <= stopping.precision:
            return Stop.PRECISE
    return Stop.COMPLETED
