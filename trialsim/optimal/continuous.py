"""The optimal design on a continuous range of doses.

The swarm searches doses and weights together. The polish then exchanges points: it solves for the
weights exactly, adds the peaks of the sensitivity function, and repeats.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trialsim.arrays import Floats
from trialsim.model.curves import Theta
from trialsim.optimal.discrete import Solver
from trialsim.optimal.optimum import Optimum, optimum_on_doses, tidying_allowance
from trialsim.optimal.problem import Criterion
from trialsim.optimal.range_search import fly, scan

POINTS = 10  # an optimal design for four parameters needs no more
_CONVERGED = 1 - 3e-8
_MOST_EXCHANGES = 60
_KEPT_POINTS = 12
_EVEN_STEPS = np.linspace(0, 1, 81)
_LOGIT_STEPS = np.arange(-12, 12.1, 0.25)


@dataclass(frozen=True)
class DoseRange:
    """A design problem on the standard doses from `lowest` to `highest`."""

    criterion: Criterion
    theta: Theta
    lowest: float
    highest: float

    @cached_property
    def grid(self) -> Floats:
        """Doses close enough to bracket every peak: even, and denser where a curve is steep."""
        width = self.highest - self.lowest
        parts = [self.lowest + width * _EVEN_STEPS[1:-1], self.landmarks]
        for curve in self.theta:
            if curve.slope * width > 0.25 * len(_EVEN_STEPS):
                for centre in (-curve.intercept / curve.slope, self.lowest, self.highest):
                    parts.append(centre + _LOGIT_STEPS / curve.slope)
        return np.unique(np.concatenate(parts).clip(self.lowest, self.highest))

    @cached_property
    def landmarks(self) -> Floats:
        """The ends, and each dose that alone estimates its block's part of the target."""
        aims = [part.slope / part.intercept for part in self.criterion.gradient if part.intercept]
        inside = [dose for dose in aims if self.lowest < dose < self.highest]
        return np.array([self.lowest, self.highest, *inside])

    @cached_property
    def neighbourhood(self) -> float:
        """The distance within which two support points are taken for one."""
        return 0.05 * min(self.highest - self.lowest, *(1 / curve.slope for curve in self.theta))

    def assess(self, support: Floats, weights: Floats) -> tuple[float, float, Floats]:
        """Return a design's value, the ceiling that it proves, and its sensitivity's high peaks."""
        peaks, heights = np.empty((2, len(self.grid)))
        value, count = scan(self.criterion, self.theta, self.grid, support, weights, peaks, heights)
        if count == 0:
            return value, math.inf, peaks[:0]
        tallest = np.argsort(-heights[:count])[:POINTS]
        return value, value * heights[tallest[0]], peaks[tallest]

    def weigh(self, support: Floats, solver: Solver) -> Optimum:
        exact = solver._replace(use_swarm=False)
        return optimum_on_doses(self.criterion, self.theta, np.unique(support), exact, 0)

    def merge(self, support: Floats, weights: Floats, radius: float) -> tuple[Floats, Floats]:
        """Join sorted neighbours at their weighted mean, or at a landmark right beside it."""
        starts = np.flatnonzero(np.diff(support, prepend=-np.inf) > radius)
        merged = np.add.reduceat(weights, starts)
        centres = np.add.reduceat(weights * support, starts) / merged
        for landmark in self.landmarks:
            centres[np.abs(centres - landmark) <= radius / 100] = landmark
        return centres.clip(self.lowest, self.highest), merged


def optimum_on_range(problem: DoseRange, solver: Solver, seed: int) -> Optimum:
    support, weights = np.empty((2, POINTS))
    if solver.use_swarm:
        fly(problem.criterion, problem.theta, problem.grid, solver, seed, support, weights)
        order = np.argsort(support)
        support, weights = support[order], weights[order]
    else:
        support = problem.grid[np.linspace(0, len(problem.grid) - 1, POINTS).astype(int)]
    if solver.polish:
        found = _exchange(problem, support, solver)
    else:
        value, ceiling, _ = problem.assess(support, weights)
        found = Optimum(support, weights, value, ceiling, support, weights, value)
    return _simplify(problem, found, solver)


def _exchange(problem: DoseRange, support: Floats, solver: Solver) -> Optimum:
    best: Optimum | None = None
    for _ in range(_MOST_EXCHANGES):
        trial = problem.weigh(np.concatenate([support, problem.landmarks]), solver)
        _, ceiling, peaks = problem.assess(trial.witness_support, trial.witness_weights)
        if best is None or ceiling < best.ceiling:
            best = trial._replace(ceiling=ceiling)
        elif trial.value > best.value:
            best = best._replace(support=trial.support, weights=trial.weights, value=trial.value)
        if trial.witness_value >= _CONVERGED * best.ceiling:
            break
        heaviest = trial.witness_support[np.argsort(-trial.witness_weights)[:_KEPT_POINTS]]
        centres, _ = problem.merge(trial.support, trial.weights, 4 * problem.neighbourhood)
        support = np.concatenate([heaviest, centres, peaks])
    assert best is not None
    return best


def _simplify(problem: DoseRange, found: Optimum, solver: Solver) -> Optimum:
    """Merge neighbours and drop empty points, as boldly as the efficiency allows."""
    for caution in (1, 1e-1, 1e-2, 1e-4):
        radius = caution * problem.neighbourhood
        support, weights = problem.merge(found.support, found.weights, radius)
        if solver.polish:
            support, weights, value = problem.weigh(support, solver)[:3]
        else:
            used = weights >= caution * 1e-2
            support, weights = support[used], weights[used] / weights[used].sum()
            value = problem.assess(support, weights)[0]
        if value >= tidying_allowance(solver) * found.value:
            return found._replace(support=support, weights=weights, value=value)
    return found
