"""Target doses on the continuous range, and their levels (MTD′ and so on) on a dose set.

Levels count from 0 here, as in all compiled code.
"""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.model.curves import (
    Curve,
    Gradient,
    Gradients,
    Theta,
    neutral_probability,
    predictor_at,
    probability,
)
from trialsim.model.links import lower_tail, predictor_for, upper_tail


class Thresholds(NamedTuple):
    """Γ, and the probability that defines the MinED."""

    toxicity: float
    mined: float
    mined_by_efficacy: bool  # MinED*: `mined` is efficacy given no toxicity, not Δ


@kernel
def dose_at(curve: Curve, chance: float) -> float:
    return (predictor_for(curve.link, chance) - curve.intercept) / curve.slope


@kernel
def _obd_balance(theta: Theta, dose: float) -> tuple[float, float, float]:
    """Return the log of θ2·(f/F)(efficacy) over θ4·(f/(1 - F))(toxicity), which is 0 at the OBD.

    With it come the rates at which it falls with each curve's predictor.
    """
    efficacy, toxicity = theta
    _, gain, by_efficacy = lower_tail(efficacy.link, predictor_at(efficacy, dose))
    _, loss, by_toxicity = upper_tail(toxicity.link, predictor_at(toxicity, dose))
    return math.log(efficacy.slope / toxicity.slope) + gain - loss, by_efficacy, by_toxicity


@inline_kernel
def _steepness(theta: Theta, by_efficacy: float, by_toxicity: float) -> float:
    return max(theta.efficacy.slope * by_efficacy + theta.toxicity.slope * by_toxicity, 1e-300)


@kernel
def obd(theta: Theta) -> float:
    """Find the dose of greatest success, by Newton steps kept inside a bracket."""
    below, above, dose, reach = -math.inf, math.inf, 0.0, 2.0
    for _ in range(300):
        balance, by_efficacy, by_toxicity = _obd_balance(theta, dose)
        step = min(max(balance / _steepness(theta, by_efficacy, by_toxicity), -reach), reach)
        if abs(step) <= 1e-13 * (1.0 + abs(dose)):
            break
        if balance > 0.0:
            below = dose
        else:
            above = dose
        dose = dose + step if below < dose + step < above else (below + above) / 2.0
        reach *= 2.0
    return dose


@kernel
def obd_gradient(theta: Theta, dose: float) -> Gradients:
    """Differentiate the OBD, which is `dose`, by the implicit function theorem."""
    _, efficacy, toxicity = _obd_balance(theta, dose)
    scale = -1.0 / _steepness(theta, efficacy, toxicity)
    return Gradients(
        Gradient(scale * efficacy, scale * (efficacy * dose - 1.0 / theta.efficacy.slope)),
        Gradient(scale * toxicity, scale * (toxicity * dose + 1.0 / theta.toxicity.slope)),
    )


@kernel
def mtd_gradient(theta: Theta, dose: float) -> Gradients:
    scale = -1.0 / theta.toxicity.slope
    return Gradients(Gradient(0.0, 0.0), Gradient(scale, scale * dose))


def mined(theta: Theta, thresholds: Thresholds) -> float:
    if thresholds.mined_by_efficacy:
        return dose_at(theta.efficacy, thresholds.mined)
    from scipy.optimize import brentq

    # Both curves' complements are at least √Δ at `lowest`, and one is at most Δ at `highest`.
    lowest = min(dose_at(curve, 1 - math.sqrt(thresholds.mined)) for curve in theta)
    highest = min(dose_at(curve, 1 - thresholds.mined) for curve in theta)
    margin = 1e-6 * (1 + abs(lowest) + abs(highest))

    def excess(dose: float) -> float:
        return neutral_probability(theta, dose) - thresholds.mined

    return float(brentq(excess, lowest - margin, highest + margin, xtol=1e-14, maxiter=500))


def mined_gradient(theta: Theta, thresholds: Thresholds, dose: float) -> Gradients:
    efficacy, toxicity = (math.exp(upper_tail(c.link, predictor_at(c, dose))[1]) for c in theta)
    if thresholds.mined_by_efficacy:
        efficacy, toxicity = 1.0, 0.0
    scale = -1.0 / (theta.efficacy.slope * efficacy + theta.toxicity.slope * toxicity)
    return Gradients(
        *(Gradient(scale * rate, scale * rate * dose) for rate in (efficacy, toxicity))
    )


@kernel
def nearest_level(curve: Curve, doses: Floats, chance: float) -> int:
    """Return the level whose probability is nearest to `chance`.

    Looking for the crossing stays right where the curve is so flat that the distances tie.
    """
    shortfall = math.inf
    for level in range(len(doses)):
        excess = probability(curve, doses[level]) - chance
        if excess >= 0.0:
            return level if excess < shortfall else level - 1
        shortfall = -excess
    return len(doses) - 1


@kernel
def mined_level(theta: Theta, doses: Floats, thresholds: Thresholds) -> int:
    if thresholds.mined_by_efficacy:
        return nearest_level(theta.efficacy, doses, thresholds.mined)
    shortfall = math.inf
    for level in range(len(doses)):
        excess = thresholds.mined - neutral_probability(theta, doses[level])
        if excess >= 0.0:
            return level if excess < shortfall else level - 1
        shortfall = -excess
    return len(doses) - 1
