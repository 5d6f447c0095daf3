"""Particle swarm optimization (Kennedy and Eberhart 1995), as in section 2.3 of the LORD paper.

Arrays hold one row for each coordinate and one column for each particle, so that every inner loop
runs over the particles and is vectorized.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.jit import allocating_kernel, inline_kernel, kernel
from trialsim.model.curves import Curve
from trialsim.optimal.problem import Criterion

MOST_PARTICLES = 2000

# Each row of random coefficients is a stretch of this table, at a random offset. That is several
# times faster than a draw for each, and gives the same numbers compiled and uncompiled.
_OFFSETS = 4096
_UNIFORM = np.random.Generator(np.random.PCG64DXSM(0)).random(_OFFSETS + MOST_PARTICLES)

# Rows of a block's moments, about that block's pivot dose.
TOTAL, FIRST, SECOND = 0, 1, 2


class SwarmSettings(NamedTuple):
    """Each coefficient moves from its first value to its last over the iterations."""

    particles: int
    iterations: int
    first_inertia: float
    last_inertia: float
    relaxation: float
    first_cognitive: float
    last_cognitive: float
    first_social: float
    last_social: float


class Swarm(NamedTuple):
    position: Floats
    velocity: Floats
    best_position: Floats
    best_score: Floats
    score: Floats
    leader: Floats  # the best position of all
    efficacy: Floats  # each particle's moments in the two blocks
    toxicity: Floats
    mass: Floats  # each particle's sum of unnormalized weights


@inline_kernel
def scramble(state: int, value: int) -> int:
    """Mix a value into a 32-bit state. No product passes 63 bits, so Python agrees."""
    state = (state + value + 0x61C88647) & 0xFFFFFFFF
    state = ((state ^ (state >> 16)) * 0x21F0AAAD) & 0xFFFFFFFF
    state = ((state ^ (state >> 15)) * 0x735A2D97) & 0xFFFFFFFF
    return state ^ (state >> 15)


@allocating_kernel
def launch(coordinates: int, particles: int, seed: int) -> Swarm:
    """Scatter the particles over the unit cube."""
    states, rows = np.empty((3, coordinates, particles)), np.empty((9, particles))
    position, velocity, best_position = states[0], states[1], states[2]
    for coordinate in range(coordinates):
        start = scramble(seed, -1 - coordinate) % _OFFSETS
        for particle in range(particles):
            position[coordinate, particle] = _UNIFORM[start + particle]
            best_position[coordinate, particle] = _UNIFORM[start + particle]
            velocity[coordinate, particle] = 0.0
    for particle in range(particles):
        rows[0, particle] = -1.0
    leader = np.empty(coordinates)
    return Swarm(
        position, velocity, best_position, rows[0], rows[1], leader, rows[2:5], rows[5:8], rows[8]
    )


@inline_kernel
def _block_variance(moments: Floats, particle: int, gradient: Curve) -> float:
    total, first = moments[TOTAL, particle], moments[FIRST, particle]
    second = moments[SECOND, particle]
    # The floor stands in for the digits that the subtraction loses.
    determinant = max(total * second - first * first, 1e-14 * total * second, 1e-300)
    arm = gradient.slope * total - gradient.intercept * first
    return (gradient.intercept * gradient.intercept + arm * arm / determinant) / total


@inline_kernel
def _determinant(moments: Floats, particle: int) -> float:
    first = moments[FIRST, particle]
    return max(moments[TOTAL, particle] * moments[SECOND, particle] - first * first, 0.0)


@inline_kernel
def _about(gradient: Curve, pivot: float) -> Curve:
    return Curve(gradient.intercept, gradient.slope - gradient.intercept * pivot)


@kernel
def score_moments(
    swarm: Swarm, criterion: Criterion, efficacy_pivot: float, toxicity_pivot: float
) -> None:
    """Score every particle from its moments, in closed form. Higher is better."""
    efficacy, toxicity, score, mass = swarm.efficacy, swarm.toxicity, swarm.score, swarm.mass
    if criterion.is_d:
        for particle in range(len(score)):
            squared = mass[particle] * mass[particle]
            product = _determinant(efficacy, particle) * _determinant(toxicity, particle)
            score[particle] = product / (squared * squared)
        return
    for_efficacy = _about(criterion.gradient.efficacy, efficacy_pivot)
    for_toxicity = _about(criterion.gradient.toxicity, toxicity_pivot)
    for particle in range(len(score)):
        variance = _block_variance(efficacy, particle, for_efficacy)
        variance += _block_variance(toxicity, particle, for_toxicity)
        score[particle] = 1.0 / (variance * mass[particle])


@kernel
def remember(swarm: Swarm) -> None:
    """Update each particle's best position, and the leader."""
    position, best_position = swarm.position, swarm.best_position
    score, best_score = swarm.score, swarm.best_score
    for coordinate in range(len(position)):
        for particle in range(len(score)):
            new, old = position[coordinate, particle], best_position[coordinate, particle]
            best_position[coordinate, particle] = (
                new if score[particle] > best_score[particle] else old
            )
    best, top = 0, -math.inf
    for particle in range(len(score)):
        best_score[particle] = max(best_score[particle], score[particle])
        if best_score[particle] > top:
            best, top = particle, best_score[particle]
    for coordinate in range(len(position)):
        swarm.leader[coordinate] = best_position[coordinate, best]


@kernel
def move(swarm: Swarm, settings: SwarmSettings, iteration: int, seed: int) -> None:
    """Pull each particle toward its own best position and toward the leader."""
    left = (settings.iterations - 1 - iteration) / max(settings.iterations - 1, 1)
    relaxed = left if settings.relaxation == 1.0 else math.pow(left, settings.relaxation)
    inertia = settings.last_inertia + (settings.first_inertia - settings.last_inertia) * relaxed
    cognitive = settings.last_cognitive * (1.0 - left) + settings.first_cognitive * left
    social = settings.last_social * (1.0 - left) + settings.first_social * left
    position, velocity, best_position = swarm.position, swarm.velocity, swarm.best_position
    for coordinate in range(len(position)):
        draw = scramble(seed, iteration * len(position) + coordinate)
        own_luck, shared_luck = _UNIFORM[draw % _OFFSETS :], _UNIFORM[(draw >> 16) % _OFFSETS :]
        leader = swarm.leader[coordinate]
        for particle in range(position.shape[1]):
            here = position[coordinate, particle]
            speed = (
                inertia * velocity[coordinate, particle]
                + cognitive * own_luck[particle] * (best_position[coordinate, particle] - here)
                + social * shared_luck[particle] * (leader - here)
            )
            speed = min(max(speed, -1.0), 1.0)
            velocity[coordinate, particle] = speed
            position[coordinate, particle] = here + speed
