"""The equivalence theorem for the mean or the least of several criteria.

Take any weights μ over the criteria. No design's least log efficiency passes their μ-mean at one
design, plus the log of the peak of their μ-mean sensitivity there. The μ that makes this ceiling
lowest is the least favourable prior, and a linear program finds it.
"""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.optimal.combined.criteria import Aim

_ZOOM, _ZOOMS, _MOST_PEAKS, _MOST_ROWS = np.linspace(-1, 1, 17), 4, 12, 60
_BESIDE = np.array([-0.1, -0.003, 0.0, 0.003, 0.1])[:, None]  # in steps of the grid


class Space(NamedTuple):
    """Doses; or, for a range, an even grid that brackets every peak."""

    doses: Floats
    is_range: bool

    @property
    def step(self) -> float:
        return float(self.doses[1] - self.doses[0])

    def inside(self, doses: Floats) -> Floats:
        return doses.clip(self.doses[0], self.doses[-1])


class Certificate(NamedTuple):
    ceiling: float  # no design's value, a log efficiency, is higher
    support: Floats  # of the design that proves it
    weights: Floats
    least_favourable: Floats  # over the aim's rows
    peaks: Floats  # the doses of greatest sensitivity, the highest first

    def sensitivity(self, aim: Aim, doses: Floats) -> Floats:
        return self.least_favourable @ aim.toward(self.support, self.weights, doses)[1]


def certify(aim: Aim, space: Space, support: Floats, weights: Floats) -> Certificate:
    doses = space.doses
    if space.is_range:  # μ must make the sensitivity level at the support
        doses = np.unique(space.inside(np.append(doses, support + space.step * _BESIDE)))
    rows, slopes = aim.toward(support, weights, doses)
    found = Certificate(np.inf, support, weights, _least_favourable(rows, slopes), doses)
    heights = found.least_favourable @ slopes
    if space.is_range:
        padded = np.pad(heights, 1)
        tops = np.flatnonzero((padded[:-2] < heights) & (heights >= padded[2:]))
        doses = doses[tops[np.argsort(-heights[tops])[:_MOST_PEAKS]]]
        for zoom in range(_ZOOMS):
            near = space.inside(doses[:, None] + _ZOOM * space.step / 8**zoom)
            around = found.sensitivity(aim, near.ravel()).reshape(near.shape)
            doses, heights = near[np.arange(len(near)), around.argmax(axis=1)], around.max(axis=1)
    # The sensitivity's mean is 1, so a lower peak tells of a design that estimates nothing.
    peak = heights.max(initial=0.0)
    ceiling = found.least_favourable @ rows + np.log(max(peak, 1)) if peak > 0.999 else np.inf
    return found._replace(ceiling=float(ceiling), peaks=doses[np.argsort(-heights)[:_MOST_PEAKS]])


def _least_favourable(rows: Floats, slopes: Floats) -> Floats:
    from scipy.optimize import linprog

    prior, worst = np.zeros(len(rows)), np.argsort(rows)[:_MOST_ROWS]
    prior[worst[0]] = 1
    if len(rows) > 1:
        # The unknowns are μ and the peak, whose log is taken as the peak less 1.
        heights = np.column_stack([slopes[worst].T.clip(max=1e6), -np.ones(slopes.shape[1])])
        costs, whole = np.append(rows[worst] - rows.min(), 1), [[1] * len(worst) + [0]]
        found = linprog(costs, heights, np.zeros(len(heights)), whole, [1])
        prior[worst] = found.x[:-1].clip(0) if found.success else prior[worst]
    return np.asarray(prior / prior.sum())
