"""The posterior of a toxicity curve with one or two parameters, on a fixed grid of them."""

from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import compiled_form_of, inline_kernel, kernel, over_points
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import ASSESSED, TOXIC, TOXIC_EARLY, History, dose_count

COUNTS_READ = (TOXIC, TOXIC_EARLY), (ASSESSED, TOXIC_EARLY)  # as a memo names them
_ALL_BUT_THE_SIGN = 2**63 - 1
_NEGLIGIBLE = -30.0  # against the greatest log weight


class Grid(NamedTuple):
    log_prior: Floats
    log_toxic: Floats  # over (dose, node)
    log_clear: Floats


@over_points
def _begin(node: Any, own: Any) -> None:
    logs, prior, (first, times, second, second_times) = own
    logs[node] = prior[node] + (times * first[node] + second_times * second[node])


@over_points
def _add(node: Any, own: Any) -> None:
    logs, (first, times, second, second_times) = own
    logs[node] += times * first[node] + second_times * second[node]


@kernel
def log_posterior(grid: Grid, history: History, logs: Floats) -> None:
    """Count each toxicity as soon as it is seen, and leave pending patients out."""
    for level in range(dose_count(history)):
        toxic, known = float(seen_toxic(history, level)), seen_either_way(history, level)
        terms = grid.log_toxic[level], toxic, grid.log_clear[level], known - toxic
        if level == 0:
            _begin(len(logs), (logs, grid.log_prior, terms))
        elif known > 0:
            _add(len(logs), (logs, terms))


def _greatest(logs: Floats) -> float:
    return float(logs.max())


@inline_kernel
def _in_order(bits: Any) -> Any:
    """Turn a number's bits into an integer that sorts as it does, or back."""
    return bits ^ ((bits >> 63) & _ALL_BUT_THE_SIGN)


@compiled_form_of(_greatest)
def _greatest_of_each(logs: Floats) -> float:
    bits, greatest = logs.view(np.int64), -_ALL_BUT_THE_SIGN
    for node in range(len(bits)):  # only a maximum of integers is vectorized
        greatest = max(greatest, _in_order(bits[node]))
    return float(np.int64(_in_order(greatest)).view(np.float64))


@inline_kernel
def _weight(log: Any) -> Any:
    """Return exp(log) as the 64th power of a series, to a millionth of itself from -30 to 0.

    Unlike the library's exponential, this is vectorized, and gives the same bits in NumPy.
    """
    x = log * (1 / 64)
    square = x * x  # by Estrin's scheme, whose steps do not wait for one another
    low = (1.0 + x) + square * (1 / 2 + x * (1 / 6))
    high = (1 / 24 + x * (1 / 120)) + square * (1 / 720 + x * (1 / 5040) + square * (1 / 40320))
    value = low + square * square * high
    for _ in range(6):
        value = value * value
    return value


def to_weights(logs: Floats) -> None:
    """Turn log weights into weights, of which the greatest is 1."""
    logs -= _greatest(logs)
    logs[:] = _weight(logs.clip(_NEGLIGIBLE)) * (logs > _NEGLIGIBLE)


@compiled_form_of(to_weights)
def _to_weights(logs: Floats) -> None:
    greatest = _greatest(logs)
    for node in range(len(logs)):
        log = logs[node] - greatest
        weight = _weight(log)
        logs[node] = weight if log > _NEGLIGIBLE else 0.0
