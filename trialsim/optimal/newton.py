"""The exact solver: a primal-dual interior-point method on the weights.

Every weight stays positive, so a singular c-optimal design is approached through regular ones,
whose certificates need no generalized inverse.
"""

import math

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.model.curves import Gradient
from trialsim.model.information import Block, covariance
from trialsim.optimal.cholesky import cholesky, cholesky_solve
from trialsim.optimal.problem import Information, Problem, complete, efficiency_bound, influence

_MOST_STEPS = 300
_TO_BOUNDARY = 0.99


@kernel
def _block_curvature(
    is_d: bool, block: Block, gradient: Gradient, dose: float, other: float
) -> float:
    shared = covariance(block, dose, other)
    if is_d:
        return shared * shared / 4.0
    return 2.0 * shared * influence(block, gradient, dose) * influence(block, gradient, other)


@kernel
def _fill_hessian(problem: Problem, design: Information, slopes: Floats, hessian: Floats) -> None:
    """Fill the lower triangle with the Hessian of minus the log value."""
    is_d, gradient = problem.criterion
    for row in range(problem.first, problem.stop):
        for column in range(problem.first, row + 1):
            dose, other = problem.doses[row], problem.doses[column]
            efficacy = _block_curvature(is_d, design.efficacy, gradient.efficacy, dose, other)
            toxicity = _block_curvature(is_d, design.toxicity, gradient.toxicity, dose, other)
            entry = efficacy * problem.efficacy[row] * problem.efficacy[column]
            entry += toxicity * problem.toxicity[row] * problem.toxicity[column]
            if not is_d:
                entry = entry * design.value - slopes[row] * slopes[column]
            hessian[row, column] = entry * problem.share * problem.share


@kernel
def _solve_on_simplex(matrix: Floats, step: Floats, ones: Floats, first: int, stop: int) -> None:
    """Turn the gradient in `step` into the Newton step whose entries sum to zero."""
    for level in range(first, stop):
        ones[level] = 1.0
    cholesky(matrix, first, stop)
    cholesky_solve(matrix, step, first, stop)
    cholesky_solve(matrix, ones, first, stop)
    drift, scale = 0.0, 0.0
    for level in range(first, stop):
        drift += step[level]
        scale += ones[level]
    for level in range(first, stop):
        step[level] -= ones[level] * drift / scale


@kernel
def _merit(problem: Problem, design: Information, weights: Floats, barrier: float) -> float:
    merit = math.log(max(design.value, 1e-300))
    for level in range(problem.first, problem.stop):
        merit += barrier * math.log(weights[level])
    return merit


@kernel
def _advance(
    problem: Problem,
    design: Information,
    weights: Floats,
    step: Floats,
    barrier: float,
    allocation: Floats,
) -> Information:
    """Move the weights along `step`, as far as they stay positive and the merit does not fall."""
    length = 1.0
    for level in range(problem.first, problem.stop):
        if step[level] < 0.0:
            length = min(length, -_TO_BOUNDARY * weights[level] / step[level])
    before, move = _merit(problem, design, weights, barrier), length
    for _ in range(30):
        for level in range(problem.first, problem.stop):
            weights[level] += move * step[level]
        design = complete(problem, weights, allocation)
        if _merit(problem, design, weights, barrier) >= before - 1e-13 * (1.0 + abs(before)):
            break
        length /= 2.0
        move = -length
    return design


@kernel
def _move_inside(problem: Problem, weights: Floats, blend: float) -> None:
    total = 0.0
    for level in range(problem.first, problem.stop):
        total += weights[level]
    even = blend / (problem.stop - problem.first)
    for level in range(problem.first, problem.stop):
        weights[level] = (1.0 - blend) * weights[level] / total + even


@allocating_kernel
def refine(problem: Problem, weights: Floats, gap: float, tolerance: float) -> float:
    """Improve weights that are about `gap` short of optimal, in place; return their bound."""
    first, stop, size = problem.first, problem.stop, len(weights)
    matrix, work = np.empty((size, size)), np.empty((5, size))
    allocation, slopes, slack, step, spare = work[0], work[1], work[2], work[3], work[4]
    _move_inside(problem, weights, min(max(gap, 1e-9), 0.5))
    design = complete(problem, weights, allocation)
    bound, barrier = efficiency_bound(problem, design, slopes), 1.0
    for level in range(first, stop):
        slack[level] = (1.0 - bound) / ((stop - first) * weights[level])
    for _ in range(_MOST_STEPS):
        if bound >= tolerance or bound == 0.0:
            break
        # The barrier falls only as fast as the true gap, which keeps the weights well centred.
        barrier = min(barrier, 0.1 * (1.0 - bound) / (stop - first))
        _fill_hessian(problem, design, slopes, matrix)
        for level in range(first, stop):
            matrix[level, level] += slack[level] / weights[level]
            step[level] = problem.share * (slopes[level] - 1.0) + barrier / weights[level]
        _solve_on_simplex(matrix, step, spare, first, stop)
        for level in range(first, stop):
            wanted = (barrier - slack[level] * step[level]) / weights[level]
            slack[level] = max(wanted, 0.1 * barrier / weights[level])
        design = _advance(problem, design, weights, step, barrier, allocation)
        bound = efficiency_bound(problem, design, slopes)
    return bound
