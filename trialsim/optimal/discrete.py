"""Optimal weights on a set of doses, by the swarm or by the exact solver."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.jit import allocating_kernel, inline_kernel, kernel, spliced_kernel
from trialsim.optimal.newton import refine
from trialsim.optimal.problem import Problem, complete, efficiency_bound
from trialsim.optimal.swarm import (
    FIRST,
    SECOND,
    TOTAL,
    Swarm,
    SwarmSettings,
    launch,
    move,
    remember,
    score_moments,
)

# A particle's weight is its squared coordinate plus this, so that its information is regular.
LEAST_WEIGHT = 1e-10
_CHECK_EVERY = 4


class Solver(NamedTuple):
    use_swarm: bool
    swarm: SwarmSettings
    polish: bool  # finish with Newton steps where the swarm ends short of the tolerance
    tolerance: float


class _Anchor(NamedTuple):
    """A block's pivot dose, and the given patients' moments about it for a unit of free weight."""

    pivot: float
    total: float
    first: float
    second: float


@kernel
def _anchor(problem: Problem, information: Floats) -> _Anchor:
    pivot, heaviest = 0.0, 0.0
    for level in range(len(information)):
        reachable = problem.given[level] > 0.0 or problem.first <= level < problem.stop
        if reachable and information[level] > heaviest:
            pivot, heaviest = problem.doses[level], information[level]
    total, first, second = 0.0, 0.0, 0.0
    for level in range(len(information)):
        weight = information[level] * problem.given[level] / problem.share
        distance = problem.doses[level] - pivot
        total += weight
        first += weight * distance
        second += weight * distance * distance
    return _Anchor(pivot, total, first, second)


@inline_kernel
def _sum_moments(
    problem: Problem, swarm: Swarm, information: Floats, anchor: _Anchor, moments: Floats
) -> None:
    position, mass = swarm.position, swarm.mass
    total, first, second = moments[TOTAL], moments[FIRST], moments[SECOND]
    for particle in range(len(mass)):
        total[particle] = anchor.total * mass[particle]
        first[particle] = anchor.first * mass[particle]
        second[particle] = anchor.second * mass[particle]
    for coordinate in range(len(position)):
        strength = information[problem.first + coordinate]
        distance = problem.doses[problem.first + coordinate] - anchor.pivot
        for particle in range(len(mass)):
            root = position[coordinate, particle]
            weight = strength * (root * root + LEAST_WEIGHT)
            total[particle] += weight
            first[particle] += weight * distance
            second[particle] += weight * distance * distance


@kernel
def _score(problem: Problem, swarm: Swarm, efficacy: _Anchor, toxicity: _Anchor) -> None:
    position, mass = swarm.position, swarm.mass
    for particle in range(len(mass)):
        mass[particle] = LEAST_WEIGHT * len(position)
    for coordinate in range(len(position)):
        for particle in range(len(mass)):
            mass[particle] += position[coordinate, particle] * position[coordinate, particle]
    _sum_moments(problem, swarm, problem.efficacy, efficacy, swarm.efficacy)
    _sum_moments(problem, swarm, problem.toxicity, toxicity, swarm.toxicity)
    score_moments(swarm, problem.criterion, efficacy.pivot, toxicity.pivot)


@kernel
def to_weights(roots: Floats, weights: Floats) -> None:
    mass = 0.0
    for root in roots:
        mass += root * root + LEAST_WEIGHT
    for index in range(len(roots)):
        weights[index] = (roots[index] * roots[index] + LEAST_WEIGHT) / mass


@allocating_kernel
def _fly(problem: Problem, solver: Solver, seed: int, weights: Floats) -> float:
    """Run the swarm until its leader is certified or its iterations are spent."""
    settings = solver.swarm
    swarm = launch(problem.stop - problem.first, settings.particles, seed)
    allocation, sensitivities = np.empty(len(weights)), np.empty(len(weights))
    efficacy, toxicity = _anchor(problem, problem.efficacy), _anchor(problem, problem.toxicity)
    bound, checked_value = 0.0, -2.0
    for iteration in range(settings.iterations):
        _score(problem, swarm, efficacy, toxicity)
        remember(swarm)
        if (settings.iterations - 1 - iteration) % _CHECK_EVERY == 0:
            to_weights(swarm.leader, weights[problem.first :])
            design = complete(problem, weights, allocation)
            if design.value != checked_value:
                bound = efficiency_bound(problem, design, sensitivities)
                checked_value = design.value
            if bound >= solver.tolerance:
                break
        move(swarm, settings, iteration, seed)
    return bound


@spliced_kernel
def solve(problem: Problem, solver: Solver, seed: int, weights: Floats) -> float:
    """Fill in the optimal weights, and return the bound on their efficiency."""
    for level in range(len(weights)):
        weights[level] = 1.0 if problem.first <= level < problem.stop else 0.0
    bound = 0.0
    if solver.use_swarm:
        bound = _fly(problem, solver, seed, weights)
        if bound >= solver.tolerance or not solver.polish:
            return bound
    return refine(problem, weights, 1.0 - bound, solver.tolerance)
