"""Virtual patients, as common random numbers.

Patient i of replicate r has the same draws under every scenario, design, sample size and chunking.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.engine.protocol import Plan
from trialsim.jit import inline_kernel

_GAP, _TOXICITY, _EFFICACY, _ONSET, _DROPOUT = range(5)
_DRAWS = 5
# The distance between two patients' stretches of the stream: NumPy's own jump, 2¹²⁸ over the
# golden ratio.
_PATIENT_STRIDE = 0x9E3779B97F4A7C15F39CC0605CEDC835


class Chances(NamedTuple):
    """The true probabilities at each dose."""

    toxicity: Floats
    efficacy_if_tolerated: Floats
    efficacy_if_toxic: Floats


class Fate(NamedTuple):
    """What a dose does to one patient. Days count from the dose, and are infinite for never."""

    toxic: bool
    responds: bool
    onset: float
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


@inline_kernel
def recruiting_days(plan: Plan, draws: Floats) -> float:
    return -plan.gap * math.log(1.0 - draws[_GAP]) if plan.poisson else plan.gap


@inline_kernel
def fate_of(plan: Plan, chances: Chances, level: int, draws: Floats) -> Fate:
    toxic = draws[_TOXICITY] < chances.toxicity[level]
    efficacy = chances.efficacy_if_toxic[level] if toxic else chances.efficacy_if_tolerated[level]
    onset = draws[_ONSET] * plan.toxicity_window if toxic else math.inf
    dropout = math.inf
    if draws[_DROPOUT] < plan.dropout:
        dropout = draws[_DROPOUT] / plan.dropout * max(plan.toxicity_window, plan.efficacy_window)
    return Fate(toxic, draws[_EFFICACY] < efficacy, onset, dropout)
