"""The two curves of the continuation-ratio model (Fan and Chaloner 2004), each with its link."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.model.links import LOGIT, mirrored, rate_at

ABSENT = -1  # as the link of the efficacy curve, in a model of toxicity alone


class Curve(NamedTuple):
    intercept: float
    slope: float
    link: int = LOGIT


class Theta(NamedTuple):
    """Efficacy given no toxicity (θ1, θ2), and toxicity (θ3, θ4)."""

    efficacy: Curve
    toxicity: Curve


class Gradient(NamedTuple):
    """A derivative by one curve's parameters, or a step in them."""

    intercept: float
    slope: float


class Gradients(NamedTuple):
    efficacy: Gradient
    toxicity: Gradient


def toxicity_alone(toxicity: Curve) -> Theta:
    return Theta(toxicity._replace(link=ABSENT), toxicity)


@inline_kernel
def has_efficacy(theta: Theta) -> bool:
    return theta.efficacy.link != ABSENT


@inline_kernel
def predictor_at(curve: Curve, dose: float) -> float:
    return curve.intercept + curve.slope * dose


@inline_kernel
def probability(curve: Curve, dose: float) -> float:
    return rate_at(curve.link, predictor_at(curve, dose))


@inline_kernel
def complement(curve: Curve, dose: float) -> float:
    """Return 1 - p, with its digits kept where p is near 1."""
    return rate_at(mirrored(curve.link), -predictor_at(curve, dose))


@inline_kernel
def success_probability(theta: Theta, dose: float) -> float:
    return probability(theta.efficacy, dose) * complement(theta.toxicity, dose)


@inline_kernel
def neutral_probability(theta: Theta, dose: float) -> float:
    return complement(theta.efficacy, dose) * complement(theta.toxicity, dose)
