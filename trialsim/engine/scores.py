"""A decision's working: how each dose stood, and what the doses were ranked by."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import inline_kernel

UNMARKED, ALLOWED, RULED_OUT = range(3)


class Sheet(NamedTuple):
    marks: Ints
    scores: Floats  # NaN on a blank sheet; a simulation leaves earlier decisions' in place


def blank_sheet(doses: int) -> Sheet:
    return Sheet(np.full(doses, UNMARKED, np.int64), np.full(doses, np.nan))


@inline_kernel
def clear_marks(sheet: Sheet) -> None:
    for level in range(len(sheet.marks)):
        sheet.marks[level] = UNMARKED


@inline_kernel
def rule_out_from(sheet: Sheet, lowest: int) -> None:
    for level in range(lowest, len(sheet.marks)):
        sheet.marks[level] = RULED_OUT


@inline_kernel
def is_open(sheet: Sheet, level: int) -> bool:
    """Tell whether a level exists, and is not ruled out."""
    return 0 <= level < len(sheet.marks) and bool(sheet.marks[level] != RULED_OUT)


@inline_kernel
def allow(sheet: Sheet, lowest: int, highest: int) -> None:
    """Make candidates of the open levels from `lowest` to `highest`."""
    for level in range(lowest, highest + 1):
        if is_open(sheet, level):
            sheet.marks[level] = ALLOWED


@inline_kernel
def shun_fallbacks(sheet: Sheet, first_regular: int) -> None:
    """Take a fallback dose off the candidates wherever a higher dose is one."""
    has_higher = False
    for level in range(len(sheet.marks) - 1 if first_regular > 0 else -1, -1, -1):
        if sheet.marks[level] == ALLOWED:
            if has_higher and level < first_regular:
                sheet.marks[level] = UNMARKED
            has_higher = True


@inline_kernel
def best_allowed(sheet: Sheet) -> int:
    """Return the candidate of highest score, the lower on a tie; or -1."""
    best = -1
    for level in range(len(sheet.marks)):
        if sheet.marks[level] == ALLOWED and (best < 0 or sheet.scores[level] > sheet.scores[best]):
            best = level
    return best


@inline_kernel
def prefer_the_nearest_below(sheet: Sheet, selected: int) -> int:
    """Give a selection that ranks no other dose its next choices, and return it."""
    allow(sheet, 0, selected)
    for level in range(len(sheet.scores)):
        sheet.scores[level] = level
    return selected
