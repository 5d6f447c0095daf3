"""The steps that EffTox takes at each of its sampled points."""

import math
from typing import Any

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import compiled_form_of, inline_kernel, over_points
from trialsim.designs.averaging.vectors import by_exponent, power

# Adding the first rounds to a whole number, and leaves it in the last bits as an exponent.
_TO_EXPONENT, _LOG_2, _MOST_LOG = 1.5 * 2.0**52 + 1023, math.log(2), 996.0
_PADE = tuple(term * _LOG_2 ** (k - 4) for k, term in enumerate((1680, 840, 180, 20)))
# Adding this rounds a term up to 1 so far that 2,048 of them have an exact sum, in any order.
_TO_GRID, _STEPS = 2.0**11, 2.0**41


def _bounded(log: Floats) -> Any:
    return log.clip(-_MOST_LOG, _MOST_LOG)


@compiled_form_of(_bounded)
def _one_bounded(log: Any) -> Any:
    log = log if log > -_MOST_LOG else -_MOST_LOG
    return log if log < _MOST_LOG else _MOST_LOG


def _as_exponent(shifted: Floats) -> Any:
    return (shifted.view(np.int64) << 52).view(np.float64)


@compiled_form_of(_as_exponent)
def _as_exponent_of_one(shifted: Any) -> Any:
    return np.int64(np.float64(shifted).view(np.int64) << 52).view(np.float64)


@inline_kernel
def exponential(log: Any) -> tuple[Any, Any]:
    """Return 2 to this power as a Padé ratio, to 1e-11 of itself. The library's is no vector."""
    shifted = log + _TO_EXPONENT
    x = log - (shifted - _TO_EXPONENT)
    square = x * x
    even, odd = _PADE[0] + square * (_PADE[2] + square), x * (_PADE[1] + _PADE[3] * square)
    return (even + odd) * _as_exponent(shifted), even - odd


@over_points
def move(at: Any, own: Any) -> None:
    draws, centre, by, points = own
    first = centre + by[0] * points[0][at] + by[1] * points[1][at] + by[2] * points[2][at]
    draws[at] = first + by[3] * points[3][at] + by[4] * points[4][at]


@over_points
def add_prior(at: Any, own: Any) -> None:
    logs, draws, mean, half_precision, at_mode = own
    miss = draws[at] - mean
    logs[at] -= half_precision * (miss * miss - at_mode)


@over_points
def negate(at: Any, own: Any) -> None:
    own[0][at] = -own[1][at]


@over_points
def exponentiate(at: Any, logs: Any) -> None:
    above, below = exponential(_bounded(logs[at] * (1 / _LOG_2)))
    logs[at] = above / below


@over_points
def fill_log_odds_against(at: Any, own: Any) -> None:
    logs, intercept, slope, bend, bending, dose = own
    logs[at] = _bounded((intercept[at] + (slope[at] + bend[at] * bending) * dose) * (-1 / _LOG_2))


@over_points
def to_rates(at: Any, logs: Any) -> None:
    """As a step of its own this is twice as fast, since more points are then under way at once."""
    above, below = exponential(logs[at])
    logs[at] = below / (below + above)


@inline_kernel
def chance_of(happened: float, chance: Any) -> Any:
    """`happened` is 0 or 1. As a number, it puts no branch into a loop over the points."""
    return (1.0 - happened) + (2.0 * happened - 1.0) * chance


@by_exponent
def weigh_both(at: Any, own: Any) -> None:
    (weights, toxicity, efficacy, association, toxic, responds, scale), patients = own
    first, second = chance_of(toxic, toxicity[at]), chance_of(responds, efficacy[at])
    sign = (2.0 * toxic - 1.0) * (2.0 * responds - 1.0)
    link = 1.0 + sign * association[at] * (1.0 - first) * (1.0 - second)
    weights[at] *= power(first * second * link * scale, patients)


@over_points
def weigh_toxicity(at: Any, own: Any) -> None:
    weights, toxicity, toxic, scale, patients = own
    weights[at] *= power(chance_of(toxic, toxicity[at]) * scale, patients)


def rounded_mean(weights: Floats, values: Floats) -> float:
    """Average the products, each rounded to the grid."""
    return float(np.rint(weights * values * _STEPS).mean() / _STEPS)


@compiled_form_of(rounded_mean, exact=True)
def _rounded_mean(weights: Floats, values: Floats) -> float:
    whole = 0.0
    for at in range(len(weights)):
        whole += np.rint(weights[at] * values[at] * _STEPS)
    return whole / len(weights) / _STEPS


def weight_below(weights: Floats, values: Floats, sign: float, limit: float) -> float:
    """Average the weights, which lie on the grid, as 0 where a value is not below the limit."""
    return float((weights * (sign * values < sign * limit)).mean())


@compiled_form_of(weight_below, exact=True)
def _weight_below(weights: Floats, values: Floats, sign: float, limit: float) -> float:
    whole = 0.0
    for at in range(len(weights)):
        whole += weights[at] * (sign * values[at] < sign * limit)
    return whole / len(weights)


@over_points
def scale_to_grid(at: Any, own: Any) -> None:
    weights, scale = own
    weights[at] = (weights[at] * scale + _TO_GRID) - _TO_GRID
