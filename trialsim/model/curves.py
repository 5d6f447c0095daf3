"""The two logistic curves of the continuation-ratio model (Fan and Chaloner 2004)."""

import math
from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel


class Curve(NamedTuple):
    """A logistic curve; also a gradient with respect to one."""

    intercept: float
    slope: float


class Theta(NamedTuple):
    """Efficacy given no toxicity (θ1, θ2), and toxicity (θ3, θ4)."""

    efficacy: Curve
    toxicity: Curve


@inline_kernel
def expit(log_odds: float) -> float:
    odds = math.exp(-abs(log_odds))
    return (1.0 if log_odds >= 0.0 else odds) / (1.0 + odds)


@inline_kernel
def logit(chance: float) -> float:
    return math.log(chance / (1.0 - chance))


@inline_kernel
def softplus(log_odds: float) -> float:
    """Return -log(1 - p) without overflow."""
    return max(log_odds, 0.0) + math.log1p(math.exp(-abs(log_odds)))


@inline_kernel
def log_odds_at(curve: Curve, dose: float) -> float:
    return curve.intercept + curve.slope * dose


@inline_kernel
def probability(curve: Curve, dose: float) -> float:
    return expit(log_odds_at(curve, dose))


@inline_kernel
def complement(curve: Curve, dose: float) -> float:
    """Return 1 - p, with its digits kept where p is near 1."""
    return expit(-log_odds_at(curve, dose))


@inline_kernel
def success_probability(theta: Theta, dose: float) -> float:
    return probability(theta.efficacy, dose) * complement(theta.toxicity, dose)


@inline_kernel
def neutral_probability(theta: Theta, dose: float) -> float:
    return complement(theta.efficacy, dose) * complement(theta.toxicity, dose)
