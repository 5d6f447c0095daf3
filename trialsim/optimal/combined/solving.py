"""The design that is best for the mean or the least of several criteria.

The swarm searches doses and weights together. The polish is sequential quadratic programming on
its support, to which the peaks of the sensitivity are added until the design is certified.
"""

import math
import warnings
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.optimal.combined.certificate import Certificate, Space, certify
from trialsim.optimal.combined.criteria import Aim
from trialsim.optimal.combined.flight import fly
from trialsim.optimal.continuous import POINTS
from trialsim.optimal.discrete import LEAST_WEIGHT, Solver

_GAP, _SPOILT, _MOST_EXCHANGES, _PATIENCE = 1e-7, 1e-5, 30, 4
_ROWS_ADDED, _NEGLIGIBLE, _NEW_WEIGHT, _NUDGE = 12, 1e-5, 1e-3, 1e-4


class Found(NamedTuple):
    support: Floats
    weights: Floats
    value: float  # the mean or the least log efficiency
    certificate: Certificate

    @property
    def efficiency_bound(self) -> float:
        return math.exp(min(self.value - self.certificate.ceiling, 0.0))


def solve(aim: Aim, space: Space, solver: Solver, seed: int, ceiling: float = math.inf) -> Found:
    """`ceiling` is one that is known already, such as 0 where no efficiency can pass 1."""
    even = np.unique(np.linspace(0, len(space.doses) - 1, POINTS).round().astype(int))
    support, weights = space.doses[even], np.full(len(even), 1 / len(even))
    if solver.use_swarm:
        support, weights = _by_swarm(aim, space, solver, seed)
    best, hardest, idle = _assessed(aim, space, support, weights), np.arange(0), 0
    proof = best.certificate
    for _ in range(_MOST_EXCHANGES if solver.polish else 0):
        gap = min(proof.ceiling, ceiling) - best.value
        if gap < _GAP or (idle >= _PATIENCE and math.exp(-gap) >= solver.tolerance):
            break
        rows = aim.rows(aim.logs_of(support, weights))
        hardest = np.union1d(hardest, np.argsort(rows)[:_ROWS_ADDED])
        found = _assessed(aim, space, *_polished(aim, space, hardest, support, weights))
        best = found if found.value > best.value - _GAP / 10 else best
        proof = min(found.certificate, proof, key=lambda own: own.ceiling)
        idle += min(proof.ceiling, ceiling) - best.value > gap / 2
        peaks = found.certificate.peaks
        is_new = np.abs(peaks[:, None] - found.support).min(axis=1) > space.is_range * space.step
        support = np.append(found.support, peaks[is_new])
        weights = np.append(found.weights, np.full(is_new.sum(), _NEW_WEIGHT))
        weights /= weights.sum()
    # A ceiling that the design itself passes has been spoilt by rounding, and proves nothing.
    sound = (own for own in (proof.ceiling, ceiling) if own > best.value - _SPOILT)
    return best._replace(certificate=proof._replace(ceiling=min(sound, default=math.inf)))


def _by_swarm(aim: Aim, space: Space, solver: Solver, seed: int) -> tuple[Floats, Floats]:
    """A particle holds the roots of its weights; and before those, of many doses, their places."""
    table, count = aim.criteria.on(space.doses), len(space.doses)
    points = min(count, POINTS)

    def designs(positions: Floats) -> tuple[Ints, Floats]:
        squares = positions[:, -points:] ** 2 + LEAST_WEIGHT
        places = np.broadcast_to(np.arange(points), squares.shape)
        if count > points:
            places = np.rint(positions[:, :points].clip(0, 1) * (count - 1)).astype(np.int64)
        return places, squares / squares.sum(axis=1, keepdims=True)

    def score(positions: Floats) -> Floats:
        return np.asarray(np.exp(aim.rows(table.logs(*designs(positions)).T).min(axis=0)))

    leader = fly(score, points if count == points else 2 * points, solver.swarm, seed)
    (places,), (weights,) = designs(leader[None])
    return _merged(space.doses[places], weights, 0.0)


def _merged(support: Floats, weights: Floats, radius: float) -> tuple[Floats, Floats]:
    """Sort the doses, and join neighbours at their weighted mean."""
    order = np.argsort(support)
    support, weights = support[order], weights[order]
    starts = np.flatnonzero(np.diff(support, prepend=-np.inf) > radius)
    masses = np.add.reduceat(weights, starts)
    centres = np.add.reduceat(weights * support, starts) / masses if radius else support[starts]
    return centres.clip(support[0], support[-1]), masses / masses.sum()


def _assessed(aim: Aim, space: Space, support: Floats, weights: Floats) -> Found:
    """Certify a design, and tidy it as far as that costs next to nothing."""
    whole, proof = aim.value_of(support, weights), certify(aim, space, support, weights)
    for least, radius in ((_NEGLIGIBLE, 0.5), (_NEGLIGIBLE, 0.01), (10 * LEAST_WEIGHT, 0.0)):
        used = weights > least
        tidy = _merged(support[used], weights[used], space.is_range * space.step * radius)
        if (value := aim.value_of(*tidy)) > whole - 10 * _GAP:
            return Found(*tidy, value, proof)
    return Found(*_merged(support, weights, 0.0), whole, proof)


def _polished(
    aim: Aim, space: Space, hardest: Ints, support: Floats, weights: Floats
) -> tuple[Floats, Floats]:
    """Maximize t - Σw where no row is below t, which also brings Σw to 1.

    The unknowns are t, the weights, and on a range the doses, in units of many grid steps.
    """
    from scipy.optimize import minimize

    count, unit = len(support), 20 * space.step
    fixed = None if space.is_range else aim.criteria.on(support)

    @lru_cache(maxsize=1)
    def slack(*unknowns: float) -> tuple[Floats, Floats]:
        own = np.array(unknowns[1 : count + 1]).clip(LEAST_WEIGHT)
        if fixed is not None:
            rows, slopes = map(aim.rows, fixed.sensitivities(own))
        else:
            doses = unit * np.array(unknowns[count + 1 :])
            beside = doses + _NUDGE * unit * np.array([[0], [-1], [1]])
            rows, slopes = aim.toward(doses, own, beside.ravel())
            here, below, above = np.split(slopes, 3, axis=1)
            slopes = np.hstack([here, own * (above - below) / (2 * _NUDGE)])
        by_least = -np.ones((len(hardest), 1))
        return rows[hardest] - unknowns[0], np.hstack([by_least, slopes[hardest].clip(-1e6, 1e6)])

    moving = support / unit if space.is_range else support[:0]
    start = np.concatenate([[aim.value_of(support, weights)], weights, moving])
    costs = np.concatenate([[-1.0], np.ones(count), np.zeros(len(moving))])
    ends = [(space.doses[0] / unit, space.doses[-1] / unit)] * len(moving)
    with warnings.catch_warnings(action="ignore"):  # of a step that rounding takes past a bound
        found = minimize(
            lambda own: (costs @ own, costs),
            start,
            jac=True,
            method="SLSQP",
            bounds=[(None, None), *[(LEAST_WEIGHT, 2)] * count, *ends],
            constraints={
                "type": "ineq",
                "fun": lambda x: slack(*x)[0],
                "jac": lambda x: slack(*x)[1],
            },
            options={"ftol": 1e-15, "maxiter": 150},
        ).x
    moved = space.inside(unit * found[count + 1 :]) if space.is_range else support
    shares = found[1 : count + 1].clip(LEAST_WEIGHT)
    designs = (moved, shares / shares.sum()), (support, weights)
    return max(designs, key=lambda own: aim.rows(aim.logs_of(*own))[hardest].min())
