"""Fisher information. It is block diagonal, with one 2×2 block for each curve."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.model.curves import Gradient, Theta, complement, has_efficacy, predictor_at
from trialsim.model.links import LOGIT, information_at

# Keeps the product of the blocks' determinants from underflowing.
LEAST_INFORMATION = 1e-60
SAME_DOSE = 1e-11  # on the standard scale


class Block(NamedTuple):
    """The matrix Σ a·ffᵀ with f = (1, dose), as the total, mean and spread of the weights a.

    The mean is kept as an offset from the heaviest dose. That loses no digits where one dose
    outweighs the others by many orders of magnitude, as on a steep curve.
    """

    total: float
    pivot: float
    offset: float
    spread: float


@inline_kernel
def dose_information(theta: Theta, dose: float) -> tuple[float, float]:
    """Return one patient's weight in the two blocks; with logits, e(1 - e)(1 - t) and t(1 - t)."""
    if theta.efficacy.link != LOGIT or theta.toxicity.link != LOGIT:
        return _under_any_links(theta, dose)
    toxicity_log_odds = predictor_at(theta.toxicity, dose)
    efficacy_odds = math.exp(-abs(predictor_at(theta.efficacy, dose)))
    toxicity_odds = math.exp(-abs(toxicity_log_odds))
    likelier = 1.0 / (1.0 + toxicity_odds)
    tolerated = likelier * (toxicity_odds if toxicity_log_odds > 0.0 else 1.0)
    efficacy = tolerated * efficacy_odds / ((1.0 + efficacy_odds) * (1.0 + efficacy_odds))
    toxicity = toxicity_odds * likelier * likelier
    return max(efficacy, LEAST_INFORMATION), max(toxicity, LEAST_INFORMATION)


@kernel
def _under_any_links(theta: Theta, dose: float) -> tuple[float, float]:
    """Toxicity alone fills both blocks, which leaves each criterion that of the one block."""
    efficacy = toxicity = information_at(theta.toxicity.link, predictor_at(theta.toxicity, dose))
    if has_efficacy(theta):
        efficacy = information_at(theta.efficacy.link, predictor_at(theta.efficacy, dose))
        efficacy *= complement(theta.toxicity, dose)
    return max(efficacy, LEAST_INFORMATION), max(toxicity, LEAST_INFORMATION)


@kernel
def sum_block(doses: Floats, information: Floats, weights: Floats) -> Block:
    pivot, heaviest = 0.0, 0.0
    for level in range(len(doses)):
        if information[level] * weights[level] > heaviest:
            pivot, heaviest = doses[level], information[level] * weights[level]
    if heaviest == 0.0:
        return Block(0.0, 0.0, 0.0, 0.0)
    total, first, second = 0.0, 0.0, 0.0
    for level in range(len(doses)):
        weight, distance = information[level] * weights[level], doses[level] - pivot
        total += weight
        first += weight * distance
        second += weight * distance * distance
    return Block(total, pivot, first / total, second - first * first / total)


@inline_kernel
def deviation(block: Block, dose: float) -> float:
    return (dose - block.pivot) - block.offset


@inline_kernel
def covariance(block: Block, dose: float, other: float) -> float:
    """Return f(dose)ᵀ M⁻¹ f(other)."""
    return 1.0 / block.total + deviation(block, dose) * deviation(block, other) / block.spread


@inline_kernel
def lever(block: Block, gradient: Gradient) -> float:
    """Return the part of a gradient that only the spread of the doses can estimate."""
    rest = gradient.slope - gradient.intercept * block.pivot
    if abs(rest) <= SAME_DOSE * abs(gradient.intercept):
        rest = 0.0  # the gradient points at the pivot, but for rounding
    return rest - gradient.intercept * block.offset


@kernel
def block_variance(block: Block, gradient: Gradient) -> float:
    """Return cᵀM⁻c, which is infinite where a singular block cannot estimate c."""
    if gradient.intercept == 0.0 and gradient.slope == 0.0:
        return 0.0
    if block.total == 0.0:
        return math.inf
    variance = gradient.intercept * gradient.intercept / block.total
    arm = lever(block, gradient)
    if block.spread > 0.0:
        return variance + arm * arm / block.spread
    return variance if arm == 0.0 else math.inf
