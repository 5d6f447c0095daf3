"""Particle swarm optimization (Kennedy and Eberhart 1995), as in section 2.3 of the LORD paper.

Arrays hold one row for each coordinate and one column for each particle, so that every inner loop
runs over the particles and is vectorized.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.model.curves import Gradient
from trialsim.optimal.problem import Criterion

MOST_PARTICLES = 2000
_VECTOR = 8

# Each row of random coefficients is a stretch of this table, at a random offset. That is several
# times faster than a draw for each, and gives the same numbers compiled and uncompiled.
_OFFSETS = 4096
_UNIFORM = np.random.Generator(np.random.PCG64DXSM(0)).random(_OFFSETS + MOST_PARTICLES)

# Where each row starts in `Swarm.moments`. With a constant distance between the rows, the compiler
# can see that they never overlap, and vectorizes their loops without checking.
_ROW = MOST_PARTICLES + _VECTOR
_MASS, _EFFICACY, _TOXICITY, _MOMENTS_SIZE = 0, _ROW, 4 * _ROW, 7 * _ROW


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
    moments: Floats  # each particle's sum of weights, and its moments in the two blocks


class Moments(NamedTuple):
    """A block's information, about that block's pivot dose."""

    total: float
    first: float
    second: float


@inline_kernel
def scramble(state: int, value: int) -> int:
    """Mix a value into a 32-bit state. No product passes 63 bits, so Python agrees."""
    state = (state + value + 0x61C88647) & 0xFFFFFFFF
    state = ((state ^ (state >> 16)) * 0x21F0AAAD) & 0xFFFFFFFF
    state = ((state ^ (state >> 15)) * 0x735A2D97) & 0xFFFFFFFF
    return state ^ (state >> 15)


@allocating_kernel
def _aligned(size: int) -> Floats:
    """Make an array whose vectors do not straddle cache lines, which would halve their speed."""
    spare = np.empty(size + _VECTOR)
    start = (_VECTOR - np.int64(spare.ctypes.data) // 8 % _VECTOR) % _VECTOR
    return spare[start : start + size]


@allocating_kernel
def launch(coordinates: int, particles: int, seed: int, has_moments: bool) -> Swarm:
    """Scatter the particles over the unit cube."""
    # Spare lanes round the loops up to whole vectors. They fly along, and are never listened to.
    lanes = -(-particles // _VECTOR) * _VECTOR
    states = _aligned(3 * coordinates * lanes).reshape((3, coordinates, lanes))
    score, best_score = _aligned(lanes), np.empty(particles)
    position, velocity, best_position = states[0], states[1], states[2]
    for coordinate in range(coordinates):
        start = scramble(seed, -1 - coordinate) % _OFFSETS
        for particle in range(lanes):
            position[coordinate, particle] = _UNIFORM[start + particle]
            best_position[coordinate, particle] = _UNIFORM[start + particle]
            velocity[coordinate, particle] = 0.0
    for particle in range(particles):
        best_score[particle] = -1.0
    leader, moments = np.empty(coordinates), _aligned(_MOMENTS_SIZE if has_moments else 0)
    return Swarm(position, velocity, best_position, best_score, score, leader, moments)


@inline_kernel
def moments_of(information: float, distance: float) -> Moments:
    return Moments(information, information * distance, information * distance * distance)


@inline_kernel
def clear_moments(swarm: Swarm) -> None:
    for particle in range(len(swarm.score)):
        for start in range(0, _MOMENTS_SIZE, _ROW):
            swarm.moments[start + particle] = 0.0


@inline_kernel
def _add_to_block(moments: Floats, start: int, weight: float, added: Moments) -> None:
    moments[start] += weight * added.total
    moments[start + _ROW] += weight * added.first
    moments[start + 2 * _ROW] += weight * added.second


@inline_kernel
def add_moments(
    moments: Floats, particle: int, weight: float, efficacy: Moments, toxicity: Moments
) -> None:
    moments[_MASS + particle] += weight
    _add_to_block(moments, _EFFICACY + particle, weight, efficacy)
    _add_to_block(moments, _TOXICITY + particle, weight, toxicity)


@inline_kernel
def _block_at(moments: Floats, start: int) -> Moments:
    return Moments(moments[start], moments[start + _ROW], moments[start + 2 * _ROW])


@inline_kernel
def _block_variance(block: Moments, gradient: Gradient) -> float:
    total, first, second = block
    # The floor stands in for the digits that the subtraction loses.
    determinant = max(total * second - first * first, 1e-14 * total * second, 1e-300)
    arm = gradient.slope * total - gradient.intercept * first
    return (gradient.intercept * gradient.intercept + arm * arm / determinant) / total


@inline_kernel
def _determinant(block: Moments) -> float:
    return max(block.total * block.second - block.first * block.first, 0.0)


@inline_kernel
def _about(gradient: Gradient, pivot: float) -> Gradient:
    return Gradient(gradient.intercept, gradient.slope - gradient.intercept * pivot)


@kernel
def score_moments(
    swarm: Swarm, criterion: Criterion, efficacy_pivot: float, toxicity_pivot: float
) -> None:
    """Score every particle from its moments, in closed form. Higher is better."""
    moments, score = swarm.moments, swarm.score
    if criterion.is_d:
        for particle in range(len(score)):
            squared = moments[_MASS + particle] * moments[_MASS + particle]
            product = _determinant(_block_at(moments, _EFFICACY + particle))
            product *= _determinant(_block_at(moments, _TOXICITY + particle))
            score[particle] = product / (squared * squared)
        return
    for_efficacy = _about(criterion.gradient.efficacy, efficacy_pivot)
    for_toxicity = _about(criterion.gradient.toxicity, toxicity_pivot)
    for particle in range(len(score)):
        variance = _block_variance(_block_at(moments, _EFFICACY + particle), for_efficacy)
        variance += _block_variance(_block_at(moments, _TOXICITY + particle), for_toxicity)
        score[particle] = 1.0 / (variance * moments[_MASS + particle])


@kernel
def remember(swarm: Swarm) -> float:
    """Update each particle's best position, and the leader; return the leader's score."""
    position, best_position = swarm.position, swarm.best_position
    score, best_score = swarm.score, swarm.best_score
    best, top = 0, -math.inf
    # Whether a particle gained cannot be predicted, so nothing branches on it. Adding 0 keeps the
    # compiler from storing only on the condition.
    for coordinate in range(len(position)):
        for particle in range(len(best_score)):
            here, before = position[coordinate, particle], best_position[coordinate, particle] + 0.0
            has_gained = score[particle] > best_score[particle]
            best_position[coordinate, particle] = here if has_gained else before
    for particle in range(len(best_score)):
        own, before = score[particle], best_score[particle] + 0.0
        best_score[particle] = own if own > before else before
        if best_score[particle] > top:
            best, top = particle, best_score[particle]
    for coordinate in range(len(position)):
        swarm.leader[coordinate] = best_position[coordinate, best]
    return top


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
            speed = inertia * velocity[coordinate, particle]
            speed += cognitive * own_luck[particle] * (best_position[coordinate, particle] - here)
            speed += social * shared_luck[particle] * (leader - here)
            speed = min(max(speed, -1.0), 1.0)
            velocity[coordinate, particle] = speed
            position[coordinate, particle] = here + speed
