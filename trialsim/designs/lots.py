"""Random choices that stay a pure function of the study's seed and the trial's history."""

from trialsim.engine.history import EFFICACY, LEVEL, TOXICITY, TREATED, History, dose_count, total
from trialsim.engine.protocol import contains
from trialsim.jit import kernel
from trialsim.optimal.swarm import scramble


@kernel
def draw_lot(seed: int, history: History, candidates: int) -> int:
    """Draw one level from a bit set that is not empty."""
    state, patients = scramble(0, seed), history.patients
    for patient in range(total(history, TREATED)):
        outcome = 8 * patients[TOXICITY, patient] + patients[EFFICACY, patient]
        state = scramble(state, int(64 * patients[LEVEL, patient] + outcome))
    winner, highest = 0, -1
    for level in range(dose_count(history)):
        if contains(candidates, level) and scramble(state, level) > highest:
            winner, highest = level, scramble(state, level)
    return winner
