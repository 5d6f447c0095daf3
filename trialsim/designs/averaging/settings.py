"""From a design's keys to its averaged curves."""

from trialsim.designs.averaging.library import make_library
from trialsim.designs.averaging.posterior import make_aim
from trialsim.designs.averaging.selection import Averaging, Doubts, make_averaging
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Utility, points_of
from trialsim.designs.safety import Boundary

TOXIC_CUTOFF, INACTIVE_CUTOFF, WEAK_CUTOFF, ABOVE_CUTOFF = 0.15, 0.8, 0.9, 0.8


def averaging_for(
    context: TrialContext,
    drop: Boundary,
    utility: Utility | None,
    efficacy_floor: float,
    mtd_guess: int | None = None,
    shape_guess: str | None = None,
) -> Averaging:
    neutral = library = make_library(context.scale.standard, context.target)
    if mtd_guess is not None or shape_guess is not None:
        level = None if mtd_guess is None else context.levels.index(mtd_guess)
        library = make_library(context.scale.standard, context.target, level, shape_guess)
    aim = make_aim(points_of(utility), efficacy_floor, context.overdose)
    doubts = Doubts(TOXIC_CUTOFF, INACTIVE_CUTOFF, WEAK_CUTOFF, ABOVE_CUTOFF)
    return make_averaging(library, aim, context.plan, drop, doubts, neutral)
