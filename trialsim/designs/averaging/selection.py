"""The final choice by the averaged curves."""

from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel
from trialsim.designs.averaging.library import Library
from trialsim.designs.averaging.posterior import (
    ABOVE_MTD,
    BEST,
    PAIRS_TO_SELECT,
    WEAK,
    Aim,
    posterior_of,
)
from trialsim.designs.safety import Boundary, first_dropped, is_doubted
from trialsim.engine.history import ASSESSED, History, empty_history
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE
from trialsim.engine.scores import ALLOWED, DoseScores, best_allowed

_PAIRS_FOR_PRIOR = 2048
LEAST_PRIOR = 0.02


class Doubts(NamedTuple):
    """The chances above which no dose is selected, or a dose is passed over."""

    none_tolerable: float
    none_active: float
    weak: float
    above_mtd: float
    own_overdose: float  # from the dose's own patients alone


class Averaging(NamedTuple):
    library: Library
    aim: Aim
    prior_correction: Floats  # multiplies each dose's chance of being best
    drop: Boundary
    doubts: Doubts
    doubting: Ints  # the fewest DLTs that pass `own_overdose`, by the evaluable patients


def prior_correction(neutral: Library, aim: Aim, plan: Plan, power: float) -> Floats:
    """Keep the doses that the prior most often makes best from being selected too often.

    `neutral` is the library without a user's guesses, which the correction would undo.
    """
    doses = len(neutral.toxicity)
    prior = posterior_of(neutral, aim, empty_history(0, doses), plan, False, _PAIRS_FOR_PRIOR)
    return (prior.doses[BEST] + LEAST_PRIOR / doses) ** -power


@allocating_kernel
def likeliest_best_dose(
    averaging: Averaging, history: History, plan: Plan, scores: DoseScores
) -> int:
    """Select among the tried, undropped doses that are probably neither too weak nor too toxic."""
    posterior = posterior_of(
        averaging.library, averaging.aim, history, plan, False, PAIRS_TO_SELECT
    )
    table, doubts = posterior.doses, averaging.doubts
    if table[ABOVE_MTD, 0] > doubts.none_tolerable or posterior.none_active > doubts.none_active:
        return NO_DOSE
    for level in range(first_dropped(averaging.drop, history, 0)):
        scores.values[level] = table[BEST, level] * averaging.prior_correction[level]
        is_doubtful = table[WEAK, level] > doubts.weak or table[ABOVE_MTD, level] > doubts.above_mtd
        is_doubtful = is_doubtful or is_doubted(averaging.doubting, history, level)
        if history.counts[ASSESSED, level] > 0 and not is_doubtful:
            scores.marks[level] = ALLOWED
    return best_allowed(scores)
