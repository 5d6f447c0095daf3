"""A decision's working: how each dose stood, and what the doses were ranked by."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import inline_kernel

UNMARKED, ALLOWED, RULED_OUT = range(3)


class DoseScores(NamedTuple):
    marks: Ints
    values: Floats  # NaN until scored; a simulation leaves earlier decisions' in place


def blank_scores(doses: int) -> DoseScores:
    return DoseScores(np.full(doses, UNMARKED, np.int64), np.full(doses, np.nan))


@inline_kernel
def clear_marks(scores: DoseScores) -> None:
    for level in range(len(scores.marks)):
        scores.marks[level] = UNMARKED


@inline_kernel
def rule_out_from(scores: DoseScores, lowest: int) -> None:
    for level in range(lowest, len(scores.marks)):
        scores.marks[level] = RULED_OUT


@inline_kernel
def is_open(scores: DoseScores, level: int) -> bool:
    """Tell whether a level exists, and is not ruled out."""
    return 0 <= level < len(scores.marks) and bool(scores.marks[level] != RULED_OUT)


@inline_kernel
def allow(scores: DoseScores, lowest: int, highest: int) -> None:
    """Make candidates of the open levels from `lowest` to `highest`."""
    for level in range(lowest, highest + 1):
        if is_open(scores, level):
            scores.marks[level] = ALLOWED


@inline_kernel
def disallow(scores: DoseScores, lowest: int, highest: int) -> None:
    """Take the levels from `lowest` to `highest` off the candidates, and rule none out."""
    for level in range(lowest, highest + 1):
        if scores.marks[level] == ALLOWED:
            scores.marks[level] = UNMARKED


@inline_kernel
def shun_fallbacks(scores: DoseScores, first_preferred: int) -> None:
    """Take a fallback dose off the candidates wherever a higher dose is one."""
    has_higher = False
    for level in range(len(scores.marks) - 1 if first_preferred > 0 else -1, -1, -1):
        if scores.marks[level] == ALLOWED:
            if has_higher and level < first_preferred:
                scores.marks[level] = UNMARKED
            has_higher = True


@inline_kernel
def best_allowed(scores: DoseScores) -> int:
    """Return the candidate of highest score, the lower on a tie; or -1."""
    best = -1
    for level in range(len(scores.marks)):
        if scores.marks[level] == ALLOWED and (
            best < 0 or scores.values[level] > scores.values[best]
        ):
            best = level
    return best


@inline_kernel
def prefer_the_nearest_below(scores: DoseScores, selected: int) -> int:
    """Give a selection that ranks no other dose its next choices, and return it."""
    allow(scores, 0, selected)
    for level in range(len(scores.values)):
        scores.values[level] = level
    return selected
