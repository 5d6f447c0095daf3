"""A design problem on given doses, its criterion, and its certificate.

The certificate is the general equivalence theorem (Kiefer and Wolfowitz 1960) in its form as a
bound: a design's efficiency is at least 1 over the peak of its normalized sensitivity function.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.model.curves import Gradient, Gradients, Theta
from trialsim.model.information import (
    Block,
    block_variance,
    covariance,
    deviation,
    dose_information,
    lever,
    sum_block,
)


class Criterion(NamedTuple):
    """D-optimality, or c-optimality for the target whose gradient is given."""

    is_d: bool
    gradient: Gradients


D_OPTIMAL = Criterion(True, Gradients(Gradient(0.0, 0.0), Gradient(0.0, 0.0)))


class Problem(NamedTuple):
    """Spread a share of the patients over the levels `first` to `stop - 1`; the rest are given."""

    criterion: Criterion
    doses: Floats
    efficacy: Floats  # one patient's information weight at each dose
    toxicity: Floats
    given: Floats
    share: float
    first: int
    stop: int


class Information(NamedTuple):
    """A design's information, and its criterion value, which is proportional to efficiency."""

    efficacy: Block
    toxicity: Block
    value: float


@allocating_kernel
def make_problem(
    criterion: Criterion, theta: Theta, doses: Floats, given: Floats, first: int, stop: int
) -> Problem:
    efficacy, toxicity, share = np.empty(len(doses)), np.empty(len(doses)), 1.0
    for level in range(len(doses)):
        efficacy[level], toxicity[level] = dose_information(theta, doses[level])
        share -= given[level]
    return Problem(criterion, doses, efficacy, toxicity, given, share, first, stop)


def free_problem(criterion: Criterion, theta: Theta, doses: Floats) -> Problem:
    """Pose the plain problem: no patient is given, and every dose is allowed."""
    return make_problem(criterion, theta, doses, np.zeros(len(doses)), 0, len(doses))


@kernel
def information_of(problem: Problem, allocation: Floats) -> Information:
    """Assess a whole allocation. Its value is 0 where it cannot estimate the target."""
    efficacy = sum_block(problem.doses, problem.efficacy, allocation)
    toxicity = sum_block(problem.doses, problem.toxicity, allocation)
    gradient = problem.criterion.gradient
    if problem.criterion.is_d:
        determinant = (efficacy.total * efficacy.spread) * (toxicity.total * toxicity.spread)
        return Information(efficacy, toxicity, math.sqrt(math.sqrt(max(determinant, 0.0))))
    variance = block_variance(efficacy, gradient.efficacy)
    variance += block_variance(toxicity, gradient.toxicity)
    return Information(efficacy, toxicity, 1.0 / variance)


@kernel
def complete(problem: Problem, weights: Floats, allocation: Floats) -> Information:
    """Add the free weights to the given patients, in `allocation`, and assess the whole."""
    for level in range(len(allocation)):
        allocation[level] = problem.given[level] + problem.share * weights[level]
    return information_of(problem, allocation)


@inline_kernel
def influence(block: Block, gradient: Gradient, dose: float) -> float:
    """Return cᵀM⁻¹f(dose)."""
    tilt = lever(block, gradient) * deviation(block, dose) / block.spread
    return gradient.intercept / block.total + tilt


@kernel
def sensitivity(
    criterion: Criterion, design: Information, dose: float, efficacy: float, toxicity: float
) -> float:
    """Return the log value's derivative toward a dose; its mean over the design itself is 1."""
    if criterion.is_d:
        leverage = efficacy * covariance(design.efficacy, dose, dose)
        return (leverage + toxicity * covariance(design.toxicity, dose, dose)) / 4.0
    on_efficacy = influence(design.efficacy, criterion.gradient.efficacy, dose)
    on_toxicity = influence(design.toxicity, criterion.gradient.toxicity, dose)
    gain = efficacy * on_efficacy * on_efficacy + toxicity * on_toxicity * on_toxicity
    return gain * design.value


@kernel
def efficiency_bound(problem: Problem, design: Information, sensitivities: Floats) -> float:
    """Bound a design's efficiency from below, and fill in its sensitivity at each dose."""
    if not (design.efficacy.spread > 0.0 and design.toxicity.spread > 0.0):
        return 0.0
    peak, fixed = 0.0, 0.0
    for level in range(len(problem.doses)):
        dose = problem.doses[level]
        efficacy, toxicity = problem.efficacy[level], problem.toxicity[level]
        sensitivities[level] = sensitivity(problem.criterion, design, dose, efficacy, toxicity)
        fixed += problem.given[level] * sensitivities[level]
        if problem.first <= level < problem.stop:
            peak = max(peak, sensitivities[level])
    return min(1.0 / (fixed + problem.share * peak), 1.0)
