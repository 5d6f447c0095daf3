"""Means over replicates with their Monte Carlo standard errors, from sums that round nothing.

A value is cut into its whole part and two further parts of 26 bits, whose sums are exact. So a
total is the same in whatever pieces and order its replicates come.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Floats

SUMS_SHAPE = (2, 3)  # the values and their squares, each in three parts
_PART = 2.0**26
_ROUNDING = 1e-14  # of a variance, against the mean square


def _add_parts(rest: Floats, parts: Floats) -> None:
    for part in range(SUMS_SHAPE[1]):
        whole = np.rint(rest)
        parts[..., part] = whole.sum(axis=-1)
        if part == SUMS_SHAPE[1] - 1 or not np.subtract(rest, whole, out=rest).any():
            return
        rest *= _PART


def sums_of(values: NDArray[Any]) -> Floats:
    """Sum along the last axis, and put `SUMS_SHAPE` in its place."""
    sums = np.zeros((*values.shape[:-1], *SUMS_SHAPE))
    if values.dtype == bool:
        sums[..., 0] = values.sum(axis=-1, keepdims=True, dtype=np.int32)
    elif values.dtype.kind == "i":
        own = values.astype(float, order="C")
        sums[..., 0, 0], sums[..., 1, 0] = own.sum(axis=-1), np.einsum("...r,...r", own, own)
    elif np.isnan(values[..., :1]).all():
        sums[:] = np.nan
    else:
        own = values.astype(float, order="C")
        _add_parts(np.square(own), sums[..., 1, :])
        _add_parts(own, sums[..., 0, :])
    return sums


def added(sums: Floats, others: Floats | float) -> Floats:
    """Add, and carry from each part to the one before, so that a total has one form alone."""
    total = sums + others
    for part in (2, 1):
        carried = np.floor(total[..., part] / _PART)
        total[..., part] -= carried * _PART
        total[..., part - 1] += carried
    return total


def mean_with_error(sums: Floats, count: int) -> Floats:
    """Return the mean and its standard error, along a last axis."""
    parts = added(sums, 0.0)
    means = (parts[..., 0] + (parts[..., 1] + parts[..., 2] / _PART) / _PART) / count
    mean, square = means[..., 0], means[..., 1]
    variance = square - mean * mean
    variance = np.where(variance < _ROUNDING * (square + 0.1), 0.0, variance)
    return np.stack([mean, np.sqrt(variance / (count - 1 or np.nan))], axis=-1)
