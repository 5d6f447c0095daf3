"""What the designs share that seek the highest dose with DLTs in at most one of six patients."""

from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import BACKFILLED, History, dose_count
from trialsim.engine.protocol import NO_DOSE, Decision, chosen
from trialsim.engine.scores import DoseScores, prefer_the_nearest_below, rule_out_from

FEWEST, MOST = 3, 6  # patients who pass a dose: with no DLT, and with one


@inline_kernel
def first_failed(history: History) -> int:
    """Two toxicities fail a dose; or, where it was backfilled, a third of its known outcomes."""
    for level in range(dose_count(history)):
        toxic, is_backfilled = seen_toxic(history, level), history.counts[BACKFILLED, level] > 0
        if toxic >= 2 and (not is_backfilled or 3 * toxic >= seen_either_way(history, level)):
            return level
    return dose_count(history)


@inline_kernel
def select_highest_passed(history: History, scores: DoseScores) -> Decision:
    failed = first_failed(history)
    rule_out_from(scores, failed)
    for level in range(failed - 1, -1, -1):
        if seen_either_way(history, level) >= (MOST if seen_toxic(history, level) > 0 else FEWEST):
            return chosen(prefer_the_nearest_below(scores, level))
    return chosen(NO_DOSE)
