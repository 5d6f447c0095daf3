"""The D and c criteria under many curves at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.entry_points import Compiled
from trialsim.model.curves import Curve, Theta
from trialsim.model.information import SAME_DOSE, dose_information
from trialsim.optimal.problem import Criterion

_LEAST_SPREAD = 1e-100  # far below that of any two doses, so it stands for a singular block


def _tabulate(thetas: Floats, doses: Floats, table: Floats) -> None:
    for row in range(len(thetas)):
        own = thetas[row]
        efficacy = Curve(own[0, 0], own[0, 1], int(own[0, 2]))
        theta = Theta(efficacy, Curve(own[1, 0], own[1, 1], int(own[1, 2])))
        for at in range(len(doses)):
            table[row, 0, at], table[row, 1, at] = dose_information(theta, doses[at])


_compiled_table = Compiled(_tabulate, "the information of many curves")


@dataclass(frozen=True)
class Precision:
    """Each array's first axis is over the criteria."""

    thetas: Floats
    is_d: Floats
    gradients: Floats
    best: Floats  # the log of the value against which each efficiency is taken

    @classmethod
    def of(cls, parts: Sequence[tuple[Criterion, Theta, float]]) -> "Precision":
        """Each part ends in the value of its own best design."""
        criteria, thetas, values = zip(*parts, strict=True)
        is_d, gradients = (np.array(own, float) for own in zip(*criteria, strict=True))
        return cls(np.array(thetas, float), is_d, gradients, np.log(values))

    def on(self, doses: Floats) -> "_OnDoses":
        information = np.empty((len(self.thetas), 2, len(doses)))
        _compiled_table(self.thetas, np.ascontiguousarray(doses, float), information)
        return _OnDoses(self, doses, information)

    def levers(self, pivots: Floats, offsets: Floats) -> Floats:
        """Return the part of each gradient that only the spread of the doses can estimate."""
        level, slope = self.gradients[..., 0], self.gradients[..., 1]
        rest = slope - level * pivots
        return np.asarray(rest * (np.abs(rest) > SAME_DOSE * np.abs(level)) - level * offsets)

    def logs(self, total: Floats, arm: Floats, spread: Floats) -> Floats:
        """Value blocks, which are given over (..., criterion, block)."""
        variance = (self.gradients[..., 0] ** 2 / total + arm * arm / spread).sum(axis=-1)
        by_d = np.log(total * spread).sum(axis=-1) / 4
        return np.asarray(np.where(self.is_d, by_d, -np.log(variance + self.is_d)) - self.best)


@dataclass(frozen=True)
class _OnDoses:
    criteria: Precision
    doses: Floats
    information: Floats  # over (criterion, block, dose)

    @cached_property
    def _moments(self) -> tuple[Floats, Floats]:
        """Return each block's most informative dose, and each dose's moments about it."""
        pivots = self.doses[self.information.argmax(axis=-1)]
        distances = self.doses - pivots[..., None]
        moments = np.array([self.information * distances**power for power in range(3)])
        return pivots, moments.reshape(-1, len(self.doses)).T

    def logs(self, places: Ints, weights: Floats) -> Floats:
        (pivots, moments), shares = self._moments, np.zeros((len(weights), len(self.doses)))
        np.add.at(shares, (np.arange(len(weights))[:, None], places), weights)
        total, first, second = (shares @ moments).reshape(len(weights), 3, -1, 2).swapaxes(0, 1)
        spread = np.maximum(second - first * first / total, 1e-14 * second + _LEAST_SPREAD)
        return self.criteria.logs(total, self.criteria.levers(pivots, first / total), spread)

    def sensitivities(self, weights: Floats) -> tuple[Floats, Floats]:
        own, masses = self.criteria, self.information * weights
        total, pivots = masses.sum(axis=-1, keepdims=True), self.doses[masses.argmax(axis=-1), None]
        offset = (masses * (self.doses - pivots)).sum(axis=-1, keepdims=True) / total
        distances = self.doses - pivots - offset
        spread = (masses * distances**2).sum(axis=-1, keepdims=True) + _LEAST_SPREAD
        arm = own.levers(pivots[..., 0], offset[..., 0])
        logs = own.logs(total[..., 0], arm, spread[..., 0])
        influence = own.gradients[..., :1] / total + arm[..., None] * distances / spread
        for_c = influence**2 * np.exp(logs + own.best)[:, None, None]
        for_d = (1 / total + distances**2 / spread) / 4
        each = np.where(own.is_d[:, None, None], for_d, for_c)
        return logs, (self.information * each).sum(axis=1)
