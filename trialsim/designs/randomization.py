"""Random choices that stay a pure function of the study's seed and the trial's history."""

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.engine.history import (
    EFFICACY,
    LEVEL,
    SUCCESS,
    TOXIC,
    TOXICITY,
    TREATED,
    History,
    dose_count,
    total,
)
from trialsim.engine.scores import ALLOWED, DoseScores
from trialsim.optimal.swarm import scramble


@inline_kernel
def draw_candidate(seed: int, history: History, scores: DoseScores, least_score: float) -> int:
    """Draw one of the candidates whose score is not below `least_score`."""
    state, patients = scramble(0, seed), history.patients
    for patient in range(total(history, TREATED)):
        outcome = 8 * patients[TOXICITY, patient] + patients[EFFICACY, patient]
        state = scramble(state, int(64 * patients[LEVEL, patient] + outcome))
    winner, highest = 0, -1
    for level in range(dose_count(history)):
        takes_part = scores.marks[level] == ALLOWED and not scores.values[level] < least_score
        if takes_part and scramble(state, level) > highest:
            winner, highest = level, scramble(state, level)
    return winner


@kernel
def seed_from(history: History) -> int:
    seed = 0
    for level in range(dose_count(history)):
        for row in (TREATED, TOXIC, SUCCESS):
            seed = scramble(seed, int(history.counts[row, level]))
    return seed
