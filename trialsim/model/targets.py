"""Target doses on the continuous range, and their levels (MTD′ and so on) on a dose set.

Levels count from 0 here, as in all compiled code.
"""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import kernel
from trialsim.model.curves import (
    Curve,
    Theta,
    complement,
    log_odds_at,
    logit,
    neutral_probability,
    probability,
    softplus,
)


class Thresholds(NamedTuple):
    """Γ, and the probability that defines the MinED."""

    toxicity: float
    mined: float
    mined_by_efficacy: bool  # MinED*: `mined` is efficacy given no toxicity, not Δ


@kernel
def dose_at(curve: Curve, chance: float) -> float:
    return (logit(chance) - curve.intercept) / curve.slope


@kernel
def _obd_balance(theta: Theta, dose: float) -> float:
    """Return log[θ2(1 - e) / (θ4 t)], which falls with the dose and is 0 at the OBD."""
    balance = math.log(theta.efficacy.slope / theta.toxicity.slope)
    balance -= softplus(log_odds_at(theta.efficacy, dose))
    return balance + softplus(-log_odds_at(theta.toxicity, dose))


@kernel
def _obd_steepness(theta: Theta, dose: float) -> float:
    """Return how fast the balance falls."""
    efficacy, toxicity = theta
    steepness = efficacy.slope * probability(efficacy, dose)
    return max(steepness + toxicity.slope * complement(toxicity, dose), 1e-300)


@kernel
def obd(theta: Theta) -> float:
    """Find the dose of greatest success, by Newton steps kept inside a bracket."""
    below, above, dose, reach = -math.inf, math.inf, 0.0, 2.0
    for _ in range(300):
        balance = _obd_balance(theta, dose)
        step = min(max(balance / _obd_steepness(theta, dose), -reach), reach)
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
def obd_gradient(theta: Theta, dose: float) -> Theta:
    """Differentiate the OBD, which is `dose`, by the implicit function theorem."""
    efficacy = probability(theta.efficacy, dose)
    tolerated = complement(theta.toxicity, dose)
    scale = -1.0 / _obd_steepness(theta, dose)
    return Theta(
        Curve(scale * efficacy, scale * (efficacy * dose - 1.0 / theta.efficacy.slope)),
        Curve(scale * tolerated, scale * (tolerated * dose + 1.0 / theta.toxicity.slope)),
    )


@kernel
def mtd_gradient(theta: Theta, dose: float) -> Theta:
    scale = -1.0 / theta.toxicity.slope
    return Theta(Curve(0.0, 0.0), Curve(scale, scale * dose))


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


def mined_gradient(theta: Theta, thresholds: Thresholds, dose: float) -> Theta:
    efficacy, toxicity = (probability(curve, dose) for curve in theta)
    if thresholds.mined_by_efficacy:
        efficacy, toxicity = 1.0, 0.0
    scale = -1.0 / (theta.efficacy.slope * efficacy + theta.toxicity.slope * toxicity)
    return Theta(*(Curve(scale * rate, scale * rate * dose) for rate in (efficacy, toxicity)))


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
