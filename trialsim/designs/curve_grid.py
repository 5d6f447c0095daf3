"""The posterior of a toxicity curve with one or two parameters, on a fixed grid of them."""

from typing import Any, NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import compiled_form_of, inline_kernel, kernel
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import History, dose_count

_NEGLIGIBLE = -30.0  # against the greatest log weight


class Grid(NamedTuple):
    log_prior: Floats
    log_toxic: Floats  # over (dose, node)
    log_clear: Floats


def _add(logs: Floats, first: Floats, times: float, second: Floats, second_times: float) -> None:
    logs += times * first + second_times * second


@compiled_form_of(_add)
def _add_each(
    logs: Floats, first: Floats, times: float, second: Floats, second_times: float
) -> None:
    for node in range(len(logs)):
        logs[node] += times * first[node] + second_times * second[node]


def _copy(source: Floats, into: Floats) -> None:
    into[:] = source


@compiled_form_of(_copy)
def _copy_each(source: Floats, into: Floats) -> None:
    for node in range(len(into)):
        into[node] = source[node]


@kernel
def log_posterior(grid: Grid, history: History, logs: Floats) -> None:
    """Count each toxicity as soon as it is seen, and leave pending patients out."""
    _copy(grid.log_prior, logs)
    for level in range(dose_count(history)):
        toxic, known = float(seen_toxic(history, level)), seen_either_way(history, level)
        if known > 0:
            _add(logs, grid.log_toxic[level], toxic, grid.log_clear[level], known - toxic)


def _greatest(logs: Floats) -> float:
    return float(logs.max())


@compiled_form_of(_greatest, exact=True)
def _greatest_of_each(logs: Floats) -> float:
    greatest = logs[0]
    for node in range(len(logs)):
        greatest = max(greatest, logs[node])
    return float(greatest)


@inline_kernel
def _weight(log: Any) -> Any:
    """Return exp(log) as the 64th power of a series, to a millionth of itself at worst.

    Unlike the library's exponential, this is vectorized, and gives the same bits in NumPy.
    """
    x = log * (log > _NEGLIGIBLE) * (1 / 64)
    tail = 1 / 120 + x * (1 / 720 + x * (1 / 5040 + x * (1 / 40320)))
    value = 1.0 + x * (1.0 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * tail))))
    for _ in range(6):
        value = value * value
    return value * (log > _NEGLIGIBLE)


def to_weights(logs: Floats) -> None:
    """Turn log weights into weights, of which the greatest is 1."""
    logs[:] = _weight(logs - _greatest(logs))


@compiled_form_of(to_weights)
def _to_weights(logs: Floats) -> None:
    greatest = _greatest(logs)
    for node in range(len(logs)):
        logs[node] = _weight(logs[node] - greatest)
