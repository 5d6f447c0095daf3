"""Optimal weights on a set of doses, by the swarm or by the exact solver."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.optimal.newton import refine
from trialsim.optimal.problem import Problem, complete, efficiency_bound
from trialsim.optimal.swarm import (
    Moments,
    Swarm,
    SwarmSettings,
    add_moments,
    clear_moments,
    launch,
    moments_of,
    move,
    remember,
    score_moments,
)

# A particle's weight is its squared coordinate plus this, so that its information is regular.
LEAST_WEIGHT = 1e-10
# A leader that is not certified soon is looked at less often.
_CHECK_EVERY, _LATE, _CHECK_LATE_EVERY = 4, 100, 32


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


@kernel
def _score(problem: Problem, swarm: Swarm, efficacy: _Anchor, toxicity: _Anchor) -> None:
    position, moments = swarm.position, swarm.moments
    clear_moments(swarm)
    for coordinate in range(len(position)):
        level = problem.first + coordinate
        dose = problem.doses[level]
        # The given patients are in proportion to a particle's mass, so each dose carries its part.
        on_efficacy = _with_given(efficacy, problem.efficacy[level], dose)
        on_toxicity = _with_given(toxicity, problem.toxicity[level], dose)
        for particle in range(position.shape[1]):
            root = position[coordinate, particle]
            add_moments(moments, particle, root * root + LEAST_WEIGHT, on_efficacy, on_toxicity)
    score_moments(swarm, problem.criterion, efficacy.pivot, toxicity.pivot)


@inline_kernel
def _with_given(anchor: _Anchor, information: float, dose: float) -> Moments:
    own = moments_of(information, dose - anchor.pivot)
    return Moments(own.total + anchor.total, own.first + anchor.first, own.second + anchor.second)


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
    swarm = launch(problem.stop - problem.first, settings.particles, seed, True)
    allocation, sensitivities = np.empty(len(weights)), np.empty(len(weights))
    efficacy, toxicity = _anchor(problem, problem.efficacy), _anchor(problem, problem.toxicity)
    bound, checked_score = 0.0, -2.0
    for iteration in range(settings.iterations):
        _score(problem, swarm, efficacy, toxicity)
        best_score = remember(swarm)
        every = _CHECK_EVERY if iteration < _LATE else _CHECK_LATE_EVERY
        if (settings.iterations - 1 - iteration) % every == 0 and best_score > checked_score:
            to_weights(swarm.leader, weights[problem.first :])
            design = complete(problem, weights, allocation)
            bound, checked_score = efficiency_bound(problem, design, sensitivities), best_score
            if bound > solver.tolerance:
                break
        move(swarm, settings, iteration, seed)
    return bound


@allocating_kernel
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
