"""What a design has worked out from a trial's counts, kept for later trials that reach them.

An answer is used again only for the very same counts, so no result depends on what is kept.
"""

import threading
from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import as_unsigned, inline_kernel, kernel
from trialsim.engine.protocol import DoseRule

MOST_BYTES = 8_000_000  # for each thread
_BITS = 32
_MULTIPLIER, _MASK = 1_640_531_527, 2**_BITS - 1  # their product fits a machine word
_MOST_TRIED = 4
_of_this_thread = threading.local()


class Memo(NamedTuple):
    """A set of counts may take a few slots, and drives out the first's if all are taken."""

    rows: Ints  # pairs of rows of `History.counts`, on whose sums alone the answer depends
    keys: Ints  # over (slot, pair, dose): each sum plus 1, so that an empty slot holds 0
    answers: Floats  # a table for each slot


def without_slots(rows: tuple[tuple[int, int], ...], answer: tuple[int, int], doses: int) -> Memo:
    """`answer` is the shape of each."""
    keys = np.empty((0, len(rows), doses), np.int64)
    return Memo(np.array(rows, np.int64), keys, np.empty((0, *answer)))


def with_memory(rule: DoseRule) -> DoseRule:
    """Give slots to a rule that has a `memo`. A thread keeps those of its latest rule."""
    own: Any = rule
    if not hasattr(own, "memo"):
        return rule
    if getattr(_of_this_thread, "rule", None) is not rule:
        shapes = own.memo.keys.shape[1:], own.memo.answers.shape[1:]
        slots = MOST_BYTES // (8 * sum(rows * doses for rows, doses in shapes))
        keys, answers = np.zeros((slots, *shapes[0]), np.int64), np.empty((slots, *shapes[1]))
        _of_this_thread.rule, _of_this_thread.memo = rule, Memo(own.memo.rows, keys, answers)
    remembering: DoseRule = own._replace(memo=_of_this_thread.memo)
    return remembering


@inline_kernel
def _key(memo: Memo, counts: Ints, pair: int, level: int) -> int:
    first, second = as_unsigned(memo.rows[pair, 0]), as_unsigned(memo.rows[pair, 1])
    return int(counts[first, level] + counts[second, level] + 1)


@inline_kernel
def _find(memo: Memo, counts: Ints) -> tuple[int, bool]:
    """Return the slot for these counts, and whether it holds them."""
    (slots, pairs, doses), mixed = memo.keys.shape, 0
    for pair in range(pairs):
        for level in range(doses):
            mixed = (mixed + _key(memo, counts, pair, level)) * _MULTIPLIER & _MASK
    first = (mixed * _MULTIPLIER & _MASK) * slots >> _BITS  # with no division, which is slow
    for tried in range(first, first + _MOST_TRIED):
        slot, differs = as_unsigned(min(tried, slots - 1)), False
        for pair in range(pairs):
            for level in range(doses):
                differs |= memo.keys[slot, pair, level] != _key(memo, counts, pair, level)
        if not differs or memo.keys[slot, 0, 0] == 0:
            return min(tried, slots - 1), not differs
    return first, False


@kernel
def recall(memo: Memo, counts: Ints, answer: Floats | Ints) -> bool:
    """Fill in the answer, if it is kept."""
    slot, is_kept = _find(memo, counts) if len(memo.keys) > 0 else (0, False)
    if is_kept:
        _copy(memo.answers[slot], answer)
    return is_kept


@kernel
def remember(memo: Memo, counts: Ints, answer: Floats | Ints) -> None:
    if len(memo.keys) > 0:
        slot = _find(memo, counts)[0]
        _copy(answer, memo.answers[slot])
        for pair in range(len(memo.rows)):
            for level in range(counts.shape[1]):
                memo.keys[slot, pair, level] = _key(memo, counts, pair, level)


@inline_kernel
def _copy(source: Floats | Ints, into: Floats | Ints) -> None:
    for row in range(len(source)):
        for level in range(source.shape[1]):
            into[row, level] = source[row, level]
