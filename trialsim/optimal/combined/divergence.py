"""The KL criterion of López-Fidalgo, Tommasi and Trandafir (2007): how far a truth is from a rival.

It is the least Kullback-Leibler divergence of any member of the rival, at a design's doses. The
divergence is a sum over the two curves, so the nearest member comes from two weighted fits.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.kernels import kernel
from trialsim.model.fitting import term_under

LEAST_DIVERGENCE = 1e-14  # below which it is lost to rounding
# Rows of a block: the true rate, the share of patients who count, the log-likelihood of the truth
# itself, and the two terms of the rival's predictor.
_RATE, _REACH, _OWN, _FIRST, _SECOND = range(5)


def straight_line(doses: Floats) -> tuple[Floats, Floats]:
    return np.ones(len(doses)), doses


class Rivalry(NamedTuple):
    truth: Callable[[Floats], tuple[Floats, Floats]]  # efficacy given no toxicity, and toxicity
    links: tuple[int, int]  # the rival's; one that is negative leaves its curve out
    terms: Callable[[Floats], tuple[Floats, Floats]] = straight_line


@kernel
def _expansion(
    link: int, block: Floats, places: Ints, weights: Floats, first: float, second: float
) -> tuple[float, float, float, float]:
    """Return the divergence of one rival curve, Newton's step from it, and the fall it promises."""
    value = by_first = by_second = own = cross = other = 0.0
    for point in range(len(places)):
        at = places[point]
        weight = weights[point] * block[_REACH, at]
        if weight > 0.0:
            u, v = block[_FIRST, at], block[_SECOND, at]
            term, pull, bend = term_under(link, first * u + second * v, block[_RATE, at], 1.0)
            value += weight * (block[_OWN, at] - term)
            by_first, by_second = by_first + weight * pull * u, by_second + weight * pull * v
            own, other = own + weight * bend * u * u, other + weight * bend * v * v
            cross += weight * bend * u * v
    ridge = 1e-12 * (own + other) + 1e-100
    scale = 1.0 / ((own + ridge) * (other + ridge) - cross * cross)
    step = scale * ((other + ridge) * by_first - cross * by_second)
    turn = scale * ((own + ridge) * by_second - cross * by_first)
    return value, step, turn, step * by_first + turn * by_second


@kernel
def _nearest(link: int, block: Floats, places: Ints, weights: Floats) -> tuple[float, float, float]:
    """Return the nearest rival curve's two parameters, and its divergence."""
    first, second, length = 0.0, 0.0, 1.0
    value, step, turn, promised = _expansion(link, block, places, weights, first, second)
    for _ in range(300):
        tried = first + length * step, second + length * turn
        found = _expansion(link, block, places, weights, tried[0], tried[1])
        if found[0] > value - 0.1 * length * promised + 1e-16:
            length /= 3.0
            continue
        is_last = promised < 1e-15
        (first, second), (value, step, turn, promised), length = tried, found, 1.0
        if is_last:
            break
    return first, second, value


def _diverge(
    links: Ints, blocks: Floats, places: Ints, weights: Floats, least: Floats, at_doses: Floats
) -> None:
    """Add up each design's divergences, and the last design's at each dose."""
    for design in range(len(places)):
        for rivalry in range(len(links)):
            for curve in range(2):
                link, block = links[rivalry, curve], blocks[rivalry, curve]
                if link < 0:
                    continue
                first, second, value = _nearest(link, block, places[design], weights[design])
                least[design, rivalry] += value
                for at in range(block.shape[1] if design == len(places) - 1 else 0):
                    predictor = first * block[_FIRST, at] + second * block[_SECOND, at]
                    term = term_under(link, predictor, block[_RATE, at], 1.0)[0]
                    at_doses[rivalry, at] += block[_REACH, at] * (block[_OWN, at] - term)


_compiled_divergences = Compiled(_diverge, "the distance from a rival model")


@dataclass(frozen=True)
class Divergence:
    rivalries: Sequence[Rivalry]
    best: Floats  # the log of the divergence against which each efficiency is taken

    def on(self, doses: Floats) -> "_OnDoses":
        from scipy.special import xlogy

        blocks = np.ones((len(self.rivalries), 2, 5, len(doses)))
        for own, rivalry in zip(blocks, self.rivalries, strict=True):
            own[:, _RATE], own[:, _FIRST:] = rivalry.truth(doses), rivalry.terms(doses)
        rates = blocks[:, :, _RATE]
        blocks[:, 0, _REACH] = 1 - rates[:, 1]
        blocks[:, :, _OWN] = xlogy(rates, rates) + xlogy(1 - rates, 1 - rates)
        return _OnDoses(
            np.array([own.links for own in self.rivalries], np.int64), blocks, self.best
        )


class _OnDoses(NamedTuple):
    links: Ints
    blocks: Floats  # over (rivalry, curve, row, dose)
    best: Floats

    def _divergences(self, places: Ints, weights: Floats) -> tuple[Floats, Floats]:
        least = np.zeros((len(places), len(self.links)))
        at_doses = np.zeros((len(self.links), self.blocks.shape[-1]))
        designs = np.array(places, np.int64, order="C"), np.array(weights, float, order="C")
        _compiled_divergences(self.links, self.blocks, *designs, least, at_doses)
        return least.clip(LEAST_DIVERGENCE), at_doses

    def logs(self, places: Ints, weights: Floats) -> Floats:
        return np.asarray(np.log(self._divergences(places, weights)[0]) - self.best)

    def sensitivities(self, weights: Floats) -> tuple[Floats, Floats]:
        used = np.flatnonzero(weights)
        (least,), at_doses = self._divergences(used[None], weights[used][None])
        return np.log(least) - self.best, (at_doses / least[:, None]).clip(0, 1e30)
