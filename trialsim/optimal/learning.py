"""The weights on a few doses that most reduce a weighted posterior variance, by the swarm.

Each block (an outcome) has a covariance Σ over the doses. Weights w add the precisions rate·w, and
gain tr(V·(Σ + diag(1/(rate·w)))⁻¹), where V is the value of learning. The gain is concave in w, so
its steepest slope bounds it, which certifies a design as the equivalence theorem does.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.optimal.discrete import LEAST_WEIGHT, Solver, to_weights
from trialsim.optimal.swarm import launch, move, remember

_CHECK_EVERY = 2
_MOST_POLISHING_STEPS = 2000
_POLISH_FLOOR = 1e-4  # a weight that the swarm starved can then grow again


class Learning(NamedTuple):
    covariance: Floats  # over (block, dose, dose)
    value: Floats  # the same
    rate: Floats  # over (block, dose)


@kernel
def _invert(problem: Learning, weights: Floats, inverse: Floats) -> None:
    """Fill in the lower triangle of minus (Σ + noise)⁻¹ for each column of weights, by sweeping.

    The blocks lie one after the other along the last axis, so that one long loop serves them all.
    `inverse` has a spare row.
    """
    doses, columns, lanes = len(weights), weights.shape[1], inverse.shape[2]
    for block in range(len(problem.rate)):
        first = np.uint64(block * columns)
        for row in range(doses):
            for column in range(row):
                entry = problem.covariance[block, row, column]
                for lane in range(columns):
                    inverse[row, column, first + np.uint64(lane)] = entry
            entry, rate = problem.covariance[block, row, row], problem.rate[block, row]
            for lane in range(columns):
                noise = 1.0 / (rate * weights[row, lane])
                inverse[row, row, first + np.uint64(lane)] = entry + noise
    for pivot in range(doses):
        # A copy of the pivot's line, since the compiler vectorizes no loop within one block.
        line = inverse[doses]
        for row in range(doses):
            own, copy = inverse[max(row, pivot), min(row, pivot)], line[row]
            for lane in range(lanes):
                copy[lane] = own[lane]
        centre = line[pivot]
        for lane in range(lanes):
            centre[lane] = -1.0 / centre[lane]
        for row in range(doses):
            across = line[row]
            for column in range(row + 1):
                own, down = inverse[row, column], line[column]
                if row != pivot and column != pivot:
                    for lane in range(lanes):
                        own[lane] += across[lane] * down[lane] * centre[lane]
                elif row == column:
                    for lane in range(lanes):
                        own[lane] = centre[lane]
                else:
                    other = down if row == pivot else across
                    for lane in range(lanes):
                        own[lane] = other[lane] * -centre[lane]


@kernel
def _gains(
    problem: Learning, roots: Floats, weights: Floats, inverse: Floats, gains: Floats
) -> None:
    """Score every particle, whose weights are its squared coordinates over their sum."""
    doses, lanes = roots.shape
    for lane in range(lanes):
        gains[lane] = 0.0
    for dose in range(doses):
        for lane in range(lanes):
            weights[dose, lane] = roots[dose, lane] * roots[dose, lane] + LEAST_WEIGHT
            gains[lane] += weights[dose, lane]
    for dose in range(doses):
        for lane in range(lanes):
            weights[dose, lane] /= gains[lane]
    for lane in range(lanes):
        gains[lane] = 0.0
    _invert(problem, weights, inverse)
    for block in range(len(problem.rate)):
        for row in range(doses):
            for column in range(row + 1):
                value = problem.value[block, row, column] * (1.0 if row == column else 2.0)
                for lane in range(lanes):
                    gains[lane] -= value * inverse[row, column, np.uint64(block * lanes + lane)]


@kernel
def efficiency_bound(problem: Learning, weights: Floats, inverse: Floats, slopes: Floats) -> float:
    """Bound the efficiency of one column of weights from below, and fill in the gain's slopes."""
    doses, gain = len(slopes), 0.0
    for dose in range(doses):
        slopes[dose] = 0.0
    _invert(problem, weights, inverse)
    for block in range(len(problem.rate)):
        for dose in range(doses):
            square = 0.0
            for row in range(doses):
                across = inverse[max(dose, row), min(dose, row), block]
                gain -= problem.value[block, dose, row] * across
                for column in range(doses):
                    down = inverse[max(dose, column), min(dose, column), block]
                    square += across * problem.value[block, row, column] * down
            weight = weights[dose, 0]
            slopes[dose] += square / (problem.rate[block, dose] * weight * weight)
    steepest = mean = 0.0
    for dose in range(doses):
        steepest, mean = max(steepest, slopes[dose]), mean + weights[dose, 0] * slopes[dose]
    return gain / (gain + steepest - mean) if steepest > 0.0 else 1.0


@kernel
def _polish(
    problem: Learning, tolerance: float, weights: Floats, inverse: Floats, slopes: Floats
) -> float:
    """Multiply each weight by its slope, or by that slope's root once a step has overshot."""
    bound, is_bold = efficiency_bound(problem, weights, inverse, slopes), True
    for step in range(_MOST_POLISHING_STEPS):
        if bound >= tolerance:
            break
        mass = 0.0
        for dose in range(len(slopes)):
            weight = max(weights[dose, 0], _POLISH_FLOOR if step == 0 else LEAST_WEIGHT)
            slope = max(slopes[dose], 1e-100)
            weights[dose, 0] = weight * (slope if is_bold else math.sqrt(slope))
            mass += weights[dose, 0]
        for dose in range(len(slopes)):
            weights[dose, 0] /= mass
        before, bound = bound, efficiency_bound(problem, weights, inverse, slopes)
        is_bold = is_bold and bound > before
    return bound


@allocating_kernel
def solve(problem: Learning, solver: Solver, seed: int, weights: Floats) -> float:
    """Fill in the optimal weights, and return the bound on their efficiency."""
    doses, settings, bound = len(weights), solver.swarm, 0.0
    column, blocks = weights.reshape((doses, 1)), len(problem.rate)
    single, slopes = np.empty((doses + 1, doses, blocks)), np.empty(doses)
    for dose in range(doses):
        weights[dose] = 1.0 / doses
    if solver.use_swarm:
        swarm = launch(doses, settings.particles, seed, False)
        shares = np.empty(swarm.position.shape)
        inverse = np.empty((doses + 1, doses, blocks * len(swarm.score)))
        for iteration in range(settings.iterations):
            _gains(problem, swarm.position, shares, inverse, swarm.score)
            remember(swarm)
            if (settings.iterations - 1 - iteration) % _CHECK_EVERY == 0:
                to_weights(swarm.leader, weights)
                bound = efficiency_bound(problem, column, single, slopes)
                if bound >= solver.tolerance:
                    return bound
            move(swarm, settings, iteration, seed)
    return _polish(problem, solver.tolerance, column, single, slopes) if solver.polish else bound
