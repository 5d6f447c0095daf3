"""Virtual patients, as common random numbers.

Patient i of replicate r has the same draws under every scenario, design, sample size and chunking.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.plan import FIXED, POISSON, Plan

_GAP, TOXICITY_DRAW, EFFICACY_DRAW, _ONSET, _DROPOUT = range(5)
_DRAWS = 5
# The distance between two patients' stretches of the stream: NumPy's own jump, 2¹²⁸ over the
# golden ratio.
_PATIENT_STRIDE = 0x9E3779B97F4A7C15F39CC0605CEDC835
_BLOCK = 64  # patients to a stream, so that none depends on the sample size
_LAP_MULTIPLIER = 1_048_582
_LEAST_CHANCE = 1e-9


class OutcomeProbabilities(NamedTuple):
    """The true probabilities at each dose."""

    toxicity: Floats
    efficacy_if_tolerated: Floats
    efficacy_if_toxic: Floats
    onset_power: Floats  # see `onset_powers`; 0 for a uniform time


class Fate(NamedTuple):
    """What a dose does to one patient. Days count from the dose, and are infinite for never."""

    toxic: bool
    responds: bool
    onset: float
    response: float  # infinite too where it is seen only at the window's end
    dropout: float


def draw_patients(seed: int, first: int, replicates: int, patients: int) -> Floats:
    """Return uniform draws over (patient, replicate, purpose), from replicate `first` on."""
    stream = np.random.PCG64DXSM(seed)
    generator = np.random.Generator(stream)
    draws = np.empty((patients, replicates, _DRAWS))
    stream.advance(first * _DRAWS)
    for patient in range(patients):
        generator.random(out=draws[patient])
        stream.advance(_PATIENT_STRIDE - replicates * _DRAWS)
    return draws


def draw_own_patients(seed: tuple[int, int], first: int, replicates: int, patients: int) -> Floats:
    """Draw as `draw_patients` does, from a stream that is quicker to start."""
    draws = np.empty((patients, replicates, _DRAWS))
    for start in range(0, patients, _BLOCK):
        stream = np.random.PCG64DXSM((*seed, start)).advance(first * _BLOCK * _DRAWS)
        block = np.random.Generator(stream).random((replicates, _BLOCK, _DRAWS))
        draws[start : start + _BLOCK] = block[:, : patients - start].swapaxes(0, 1)
    return draws


def onset_powers(toxicity: Floats, late_share: float | None) -> Floats:
    """Return 1/k for the Weibull times that put `late_share` of toxicities in the second half."""
    if late_share is None:
        return np.zeros(len(toxicity))
    chance = toxicity.clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)
    return 1 / np.log2(np.log1p(-chance) / np.log1p(-(1 - late_share) * chance))


@inline_kernel
def recruiting_days(plan: Plan, draws: Floats, arrival: int) -> float:
    """Return the gap before a trial's arrival number `arrival`."""
    if plan.accrual == FIXED:
        return plan.gap
    if arrival < plan.patients:
        draw = draws[arrival, _GAP]
    else:  # more may come than are treated: a draw's later digits serve again
        laps = arrival // plan.patients
        draw = draws[arrival % plan.patients, _GAP] * (1 + _LAP_MULTIPLIER * laps) % 1.0
    return -plan.gap * math.log(1.0 - draw) if plan.accrual == POISSON else 2.0 * plan.gap * draw


@inline_kernel
def outcome_of(probabilities: OutcomeProbabilities, level: int, draws: Floats) -> tuple[bool, bool]:
    """Return whether a patient has a toxicity, and whether a response."""
    toxic = draws[TOXICITY_DRAW] < probabilities.toxicity[level]
    return toxic, draws[EFFICACY_DRAW] < _response_chance(probabilities, level, toxic)


@inline_kernel
def _response_chance(probabilities: OutcomeProbabilities, level: int, toxic: bool) -> float:
    return (
        probabilities.efficacy_if_toxic[level]
        if toxic
        else probabilities.efficacy_if_tolerated[level]
    )


@inline_kernel
def fate_of(plan: Plan, probabilities: OutcomeProbabilities, level: int, draws: Floats) -> Fate:
    toxic, responds = outcome_of(probabilities, level, draws)
    onset = response = dropout = math.inf
    if toxic:
        share = draws[_ONSET]
        if probabilities.onset_power[level] > 0.0:
            chance = min(max(probabilities.toxicity[level], _LEAST_CHANCE), 1.0 - _LEAST_CHANCE)
            hazard = math.log1p(-share * chance) / math.log1p(-chance)
            share = math.pow(hazard, probabilities.onset_power[level])
        onset = share * plan.toxicity_window
    if responds and plan.early_responses:
        response = (
            draws[EFFICACY_DRAW]
            / _response_chance(probabilities, level, toxic)
            * plan.efficacy_window
        )
    if draws[_DROPOUT] < plan.dropout:
        dropout = draws[_DROPOUT] / plan.dropout * max(plan.toxicity_window, plan.efficacy_window)
    return Fate(toxic, responds, onset, response, dropout)
