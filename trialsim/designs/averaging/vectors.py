"""Loops over a library's curves, each with a NumPy equal that gives the same bits.

A library's probabilities lie on a grid so coarse that their sums and products are exact.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import compiled_form_of, inline_kernel, kernel, over_points

GRID = 2.0**20
MOST_POWER = 7
_WEIGHT_GRID, _STEP_BITS = 2.0**24, 48
_AS_LAST_BITS, _LAST_BITS = 2.0**52, 2**52 - 1


def mean_of(values: Floats) -> float:
    return float(values.mean())


@compiled_form_of(mean_of, exact=True)
def _mean_of(values: Floats) -> float:
    whole = 0.0
    for at in range(len(values)):
        whole += values[at]
    return whole / len(values)


def mean_product(first: Floats, second: Floats) -> float:
    return float((first * second).mean())


@compiled_form_of(mean_product, exact=True)
def _mean_product(first: Floats, second: Floats) -> float:
    whole = 0.0
    for at in range(len(first)):
        whole += first[at] * second[at]
    return whole / len(first)


def share_below(values: Floats, limit: float) -> float:
    return float((values < limit).mean())


@compiled_form_of(share_below)
def _share_below(values: Floats, limit: float) -> float:
    count = 0
    for at in range(len(values)):
        count += values[at] < limit
    return count / len(values)


def greatest_of(weights: Floats) -> float:
    return float(weights.max())


@compiled_form_of(greatest_of, exact=True)
def _greatest_of(weights: Floats) -> float:
    # Numbers that are not negative are in the order of their bits, whose maximum is vectorized.
    bits, greatest = weights.view(np.int64), 0
    for at in range(len(bits)):
        greatest = max(greatest, bits[at])
    return float(np.int64(greatest).view(np.float64))


def gather(values: Floats, chosen: Ints, gathered: Floats) -> None:
    gathered[:] = values[chosen[: len(gathered)]]


@compiled_form_of(gather)
def _gather(values: Floats, chosen: Ints, gathered: Floats) -> None:
    for pair in range(len(gathered)):
        gathered[pair] = values[np.uint64(chosen[pair])]  # unsigned, so with no test for wrapping


@inline_kernel
def power(base: Any, exponent: int) -> Any:
    square = base * base
    fourth = square * square if exponent & 4 else 1.0
    return (base if exponent & 1 else 1.0) * (square if exponent & 2 else 1.0) * fourth


def by_exponent(step: Callable[[Any, Any], None]) -> Callable[[int, Any, int], None]:
    """Turn `step(point, (arguments, exponent))` into a loop for each exponent up to `MOST_POWER`.

    One loop for all would test the exponent at every point, and take three times as long.
    """
    each = over_points(step)

    @kernel
    def chosen(count: int, arguments: Any, exponent: int) -> None:
        if exponent == 1:
            each(count, (arguments, 1))
        elif exponent == 2:
            each(count, (arguments, 2))
        elif exponent == 3:
            each(count, (arguments, 3))
        elif exponent == 4:
            each(count, (arguments, 4))
        elif exponent == 5:
            each(count, (arguments, 5))
        elif exponent == 6:
            each(count, (arguments, 6))
        elif exponent == 7:
            each(count, (arguments, 7))

    return chosen


@by_exponent
def weigh_known(at: Any, own: Any) -> None:
    """Multiply by the likelihood of so many events, or with the signs 1 and -1 of their absence."""
    (weights, chances, start, sign), patients = own
    weights[at] *= power(start + sign * np.float64(chances[at]), patients)


def weigh_pending(weights: Floats, chances: Floats, share: float) -> None:
    weights *= 1.0 - share * chances.astype(float)


@compiled_form_of(weigh_pending)
def _weigh_pending(weights: Floats, chances: Floats, share: float) -> None:
    for curve in range(len(weights)):
        weights[curve] *= 1.0 - share * chances[curve]


def rescale(weights: Floats) -> None:
    weights *= 1.0 / greatest_of(weights)


@compiled_form_of(rescale)
def _rescale(weights: Floats) -> None:
    scale = 1.0 / greatest_of(weights)
    for curve in range(len(weights)):
        weights[curve] *= scale


def resample(weights: Floats, stride: int, spare: Ints, chosen: Ints) -> float:
    """Resample systematically. A stride deals the draws out, so that two libraries pair evenly.

    Return the whole weight, in units of the heaviest curve's. `spare` has room for a number for
    each curve and each draw, and one more.
    """
    whole = (weights * (_WEIGHT_GRID / greatest_of(weights))).astype(np.int64)
    count, mass = len(chosen), int(whole.sum())
    reached = (np.cumsum(whole) - whole) * ((count << _STEP_BITS) // mass)
    firsts, draws = (reached + (1 << _STEP_BITS - 1)) >> _STEP_BITS, np.arange(count)
    chosen[draws * stride & (count - 1)] = np.searchsorted(firsts, draws, side="right") - 1
    return mass / _WEIGHT_GRID


@compiled_form_of(resample)
def _resample(weights: Floats, stride: int, spare: Ints, chosen: Ints) -> float:
    scale, count, mass = _WEIGHT_GRID / greatest_of(weights), len(chosen), 0
    whole, firsts = spare[: len(weights)], spare[len(weights) :]
    for curve in range(len(weights)):
        # Only the newest processors convert many numbers at once, so the bits are read instead.
        shifted = np.float64(np.floor(weights[curve] * scale) + _AS_LAST_BITS)
        whole[curve] = shifted.view(np.int64) & _LAST_BITS
        mass += whole[curve]
    for draw in range(count):
        firsts[draw] = 0
    # Each curve writes its number at its first draw, and a later curve overwrites one that has
    # none. That needs no branch, whose misses would take most of the time.
    step, reached = (count << _STEP_BITS) // mass, 1 << _STEP_BITS - 1
    for curve in range(len(weights)):
        firsts[np.uint64(reached >> _STEP_BITS)] = curve
        reached += whole[curve] * step
    latest = 0.0  # a maximum of integers would compile to a branch
    for draw in range(count):
        latest = max(latest, float(firsts[draw]))
        chosen[np.uint64(draw * stride & (count - 1))] = int(latest)
    return mass / _WEIGHT_GRID
