"""Means over replicates, with their Monte Carlo standard errors."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Floats


class RunningMean:
    """Takes the last axis in parts, and joins them as Chan, Golub and LeVeque (1979) do."""

    def __init__(self) -> None:
        self._count = 0
        self._mean: Any = 0.0
        self._squares: Any = 0.0

    def add(self, values: NDArray[Any]) -> None:
        deviations, count = values.astype(float, order="C"), values.shape[-1]
        mean = deviations.mean(axis=-1)
        deviations -= mean[..., None]
        squares = np.square(deviations, out=deviations).sum(axis=-1)
        gap, share = mean - self._mean, count / (self._count + count)
        self._squares = self._squares + squares + gap * gap * self._count * share
        self._mean, self._count = self._mean + gap * share, self._count + count

    def with_error(self) -> Floats:
        """Return the mean and its standard error, along a last axis."""
        variance = self._squares / (self._count * (self._count - 1) or np.nan)
        return np.stack([self._mean, np.sqrt(variance)], axis=-1)


def mean_with_error(values: NDArray[Any]) -> Floats:
    mean = RunningMean()
    mean.add(values)
    return mean.with_error()
