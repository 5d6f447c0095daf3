"""Compiled searches of a continuous dose range: the swarm, and the peaks of the sensitivity."""

import math

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.model.curves import Theta
from trialsim.model.information import dose_information
from trialsim.optimal.discrete import LEAST_WEIGHT, Solver, to_weights
from trialsim.optimal.problem import (
    Criterion,
    Information,
    efficiency_bound,
    information_of,
    make_problem,
    sensitivity,
)
from trialsim.optimal.swarm import (
    Swarm,
    add_moments,
    clear_moments,
    launch,
    moments_of,
    move,
    remember,
    score_moments,
)

_CHECK_EVERY = 20
_GOLDEN = (3 - math.sqrt(5)) / 2
_GOLDEN_STEPS = 30


@allocating_kernel
def _assess(criterion: Criterion, theta: Theta, support: Floats, weights: Floats) -> Information:
    problem = make_problem(criterion, theta, support, np.zeros(len(support)), 0, len(support))
    return information_of(problem, weights)


@kernel
def _sum_moments(
    swarm: Swarm, theta: Theta, lowest: float, width: float, pivots: tuple[float, float]
) -> None:
    """A particle's first coordinates place its doses in the range; the rest are their weights."""
    position, points = swarm.position, len(swarm.position) // 2
    clear_moments(swarm)
    for point in range(points):
        for particle in range(len(swarm.score)):
            position[point, particle] = min(max(position[point, particle], 0.0), 1.0)
            dose = lowest + width * position[point, particle]
            root = position[points + point, particle]
            weight = root * root + LEAST_WEIGHT
            efficacy, toxicity = dose_information(theta, dose)
            on_efficacy = moments_of(efficacy, dose - pivots[0])
            on_toxicity = moments_of(toxicity, dose - pivots[1])
            add_moments(swarm.moments, particle, weight, on_efficacy, on_toxicity)


@kernel
def _heaviest(doses: Floats, information: Floats) -> float:
    best = 0
    for index in range(len(doses)):
        if information[index] > information[best]:
            best = index
    return float(doses[best])


@allocating_kernel
def _fly(
    criterion: Criterion,
    theta: Theta,
    grid: Floats,
    solver: Solver,
    seed: int,
    support: Floats,
    weights: Floats,
) -> None:
    """Search doses and weights together, until the leader is certified on the grid."""
    on_grid = make_problem(criterion, theta, grid, np.zeros(len(grid)), 0, len(grid))
    pivots = (_heaviest(grid, on_grid.efficacy), _heaviest(grid, on_grid.toxicity))
    settings, points, width = solver.swarm, len(support), grid[-1] - grid[0]
    swarm, sensitivities = launch(2 * points, settings.particles, seed, True), np.empty(len(grid))
    for iteration in range(settings.iterations):
        _sum_moments(swarm, theta, grid[0], width, pivots)
        score_moments(swarm, criterion, pivots[0], pivots[1])
        remember(swarm)
        if (settings.iterations - 1 - iteration) % _CHECK_EVERY == 0:
            for point in range(points):
                support[point] = min(grid[0] + width * swarm.leader[point], grid[-1])
            to_weights(swarm.leader[points:], weights)
            design = _assess(criterion, theta, support, weights)
            if efficiency_bound(on_grid, design, sensitivities) > solver.tolerance:
                break
        move(swarm, settings, iteration, seed)


@kernel
def sensitivity_at(criterion: Criterion, theta: Theta, design: Information, dose: float) -> float:
    efficacy, toxicity = dose_information(theta, dose)
    return sensitivity(criterion, design, dose, efficacy, toxicity)


@kernel
def _climb(
    criterion: Criterion, theta: Theta, design: Information, left: float, best: float, right: float
) -> tuple[float, float]:
    """Narrow a bracket around a peak by golden sections; return its dose and its height."""
    height = sensitivity_at(criterion, theta, design, best)
    for _ in range(_GOLDEN_STEPS):
        far = right if right - best > best - left else left
        probe = best + _GOLDEN * (far - best)
        probed = sensitivity_at(criterion, theta, design, probe)
        if probed > height:
            best, height, probe = probe, probed, best
        if probe < best:
            left = probe
        else:
            right = probe
    return best, height


@allocating_kernel
def _scan(
    criterion: Criterion,
    theta: Theta,
    grid: Floats,
    support: Floats,
    weights: Floats,
    peaks: Floats,
    heights: Floats,
) -> tuple[float, int]:
    """Find the sensitivity function's local peaks; return the design's value and their number."""
    design, count, last = _assess(criterion, theta, support, weights), 0, len(grid) - 1
    if not (design.efficacy.spread > 0.0 and design.toxicity.spread > 0.0):
        return design.value, 0
    before, here = -1.0, sensitivity_at(criterion, theta, design, grid[0])
    for index in range(len(grid)):
        after = sensitivity_at(criterion, theta, design, grid[index + 1]) if index < last else -1.0
        if before < here >= after:
            left, right = grid[max(index - 1, 0)], grid[min(index + 1, last)]
            dose, height = _climb(criterion, theta, design, left, grid[index], right)
            peaks[count], heights[count] = dose, height
            count += 1
        before, here = here, after
    return design.value, count


fly = Compiled(_fly, "the swarm on a dose range")
scan = Compiled(_scan, "the scan of a dose range")
