"""Random choices that stay a pure function of the study's seed and the trial's history."""

from trialsim.engine.history import EFFICACY, LEVEL, TOXICITY, TREATED, History, dose_count, total
from trialsim.engine.sheet import ALLOWED, Sheet
from trialsim.jit import kernel
from trialsim.optimal.swarm import scramble


@kernel
def draw_lot(seed: int, history: History, sheet: Sheet, least_score: float) -> int:
    """Draw one of the candidates whose score is not below `least_score`."""
    state, patients = scramble(0, seed), history.patients
    for patient in range(total(history, TREATED)):
        outcome = 8 * patients[TOXICITY, patient] + patients[EFFICACY, patient]
        state = scramble(state, int(64 * patients[LEVEL, patient] + outcome))
    winner, highest = 0, -1
    for level in range(dose_count(history)):
        takes_part = sheet.marks[level] == ALLOWED and not sheet.scores[level] < least_score
        if takes_part and scramble(state, level) > highest:
            winner, highest = level, scramble(state, level)
    return winner
