"""The posterior, as a weight for each curve of the libraries, and what it says of each dose.

The two outcomes are taken as independent, so that each has its own weights.
"""

from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.designs.averaging.library import Library
from trialsim.designs.weights import efficacy_weight, toxicity_weight
from trialsim.engine.history import (
    EARLY,
    EFFICACY,
    LEVEL,
    TOXICITY,
    TREATED,
    YES,
    History,
    is_in_window,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.jit import allocating_kernel, compiled_form_of, inline_kernel, kernel

PAIRS_TO_DECIDE, PAIRS_TO_SELECT = 256, 2048
# Rows of `Posterior.doses`.
BEST, ABOVE_MTD, OVERDOSE, WEAK, MEAN_TOXICITY, MEAN_EFFICACY, MEAN_WORTH = range(7)
_ROWS = 7
Shares = tuple[float, float, float, float]
_EVENT, _NOBODY = -1.0, (0.0, 0.0, 0.0, 0.0)
_RESCALE_EVERY = 16  # passes, after which the least weight that matters is still above 1e-260
_FEWEST_CURVES = 2.0
_GOLDEN = 0.6180339887498949


class Aim(NamedTuple):
    """What makes a dose the right one. Its worth is linear in e, t and e·t."""

    base: float
    by_efficacy: float
    by_toxicity: float
    by_both: float
    efficacy_floor: float
    overdose: float


class Posterior(NamedTuple):
    doses: Floats
    toxicity: Floats  # the resampled curves, over (dose, pair)
    efficacy: Floats
    none_active: float  # the chance that no dose up to MTD′ reaches the floor
    is_well_resolved: bool  # no one curve holds most of a library's weight


def make_aim(utilities: tuple[int, int, int, int], efficacy_floor: float, overdose: float) -> Aim:
    """The utilities are those of efficacy alone, both, neither, and toxicity alone."""
    alone, both, neither, toxic = (points / 100 for points in utilities)
    by_both = both + neither - alone - toxic
    return Aim(neither, alone - neither, toxic - neither, by_both, efficacy_floor, overdose)


@inline_kernel
def worth_of(aim: Aim, toxicity: float, efficacy: float) -> float:
    by_efficacy = aim.by_efficacy + aim.by_both * toxicity
    return aim.base + by_efficacy * efficacy + aim.by_toxicity * toxicity


def _multiply_at_once(weights: Floats, chances: Floats, shares: Shares) -> None:
    weights *= _likelihood(chances, shares)


@compiled_form_of(_multiply_at_once)
def _multiply(weights: Floats, chances: Floats, shares: Shares) -> None:
    for curve in range(len(weights)):
        weights[curve] *= _likelihood(chances[curve], shares)


@inline_kernel
def _likelihood(chance: Any, shares: Shares) -> Any:
    """Take four patients in one pass. Each is 1 - share·p, or p where the share is `_EVENT`."""
    first, second, third, fourth = shares
    early = ((first >= 0.0) - first * chance) * ((second >= 0.0) - second * chance)
    return early * (((third >= 0.0) - third * chance) * ((fourth >= 0.0) - fourth * chance))


@kernel
def _rescale(weights: Floats) -> None:
    greatest = 0.0
    for weight in weights:
        greatest = max(greatest, weight)
    for curve in range(len(weights)):
        weights[curve] /= greatest


@inline_kernel
def _share_of(history: History, plan: Plan, weighted: bool, patient: int, outcome: int) -> float:
    """Return `_EVENT`, or the share of the window that counts as gone by without the event."""
    state, efficacy = history.patients[outcome, patient], history.patients[EFFICACY, patient]
    if state <= YES:
        return _EVENT if state == YES else 1.0
    if not weighted or not is_in_window(state, efficacy):
        return 0.0
    if state == EARLY:
        return _EVENT
    if outcome == TOXICITY:
        return toxicity_weight(history, plan, patient)
    return efficacy_weight(history, plan, patient)


@kernel
def _weigh(
    curves: Floats, history: History, plan: Plan, weighted: bool, outcome: int, weights: Floats
) -> None:
    """Multiply the prior weights by one outcome's likelihood, up to a factor."""
    passes, treated = 0, total(history, TREATED)
    for level in range(len(curves)):
        shares, held, left = _NOBODY, 0, history.counts[TREATED, level]
        for patient in range(treated if left > 0 else 0):
            if history.patients[LEVEL, patient] != level:
                continue
            share = _share_of(history, plan, weighted, patient, outcome)
            shares, held, left = (share, shares[0], shares[1], shares[2]), held + 1, left - 1
            if held == len(shares) or left == 0:
                _multiply(weights, curves[level], shares)
                shares, held, passes = _NOBODY, 0, passes + 1
                if passes % _RESCALE_EVERY == 0:
                    _rescale(weights)


@kernel
def _resample(weights: Floats, stride: int, firsts: Ints, chosen: Ints) -> float:
    """Resample systematically. A stride deals the draws out, so that two libraries pair evenly.

    Return the whole weight, in units of the heaviest curve's.
    """
    mass, count = mean_of(weights) * len(weights), len(chosen)
    # Each curve writes its number at its first draw, and a later curve overwrites one that has
    # none. That needs no branch, whose misses would take most of the time.
    for draw in range(count):
        firsts[draw] = 0
    reached, greatest = 0.0, 0.0
    for curve in range(len(weights)):
        firsts[int(reached + 0.5)] = curve
        reached += weights[curve] * (count / mass)
        greatest = max(greatest, weights[curve])
    latest = 0
    for draw in range(count):
        latest = max(latest, firsts[draw])
        chosen[draw * stride & (count - 1)] = latest
    return mass / greatest


@inline_kernel
def mean_of(values: Floats) -> float:
    """Sum in four lanes, which is several times quicker. The length is a multiple of four."""
    first = second = third = fourth = 0.0
    for at in range(0, len(values), 4):
        first, second = first + values[at], second + values[at + 1]
        third, fourth = third + values[at + 2], fourth + values[at + 3]
    return (first + second + third + fourth) / len(values)


@kernel
def _gather(values: Floats, chosen: Ints, gathered: Floats) -> None:
    for pair in range(len(chosen)):
        gathered[pair] = values[np.uint64(chosen[pair])]  # unsigned, so with no test for wrapping


@kernel
def _share_below(values: Floats, limit: float) -> float:
    count = 0
    for at in range(len(values)):
        count += values[at] < limit
    return count / len(values)


@kernel
def _keep_leaders(
    level: int, worth: Floats, efficacy: Floats, floor: float, mtds: Floats, leaders: Floats
) -> None:
    """Keep each pair's best worth so far, and its level. Small loops like this are vectorized."""
    best_worth, best = leaders[0], leaders[1]
    for pair in range(len(worth)):
        leads = (worth[pair] > best_worth[pair]) & (level <= mtds[pair]) & (efficacy[pair] >= floor)
        so_far, leader, own = best_worth[pair], best[pair], worth[pair]
        best_worth[pair] = own if leads else so_far
        best[pair] = float(level) if leads else leader


@allocating_kernel
def posterior_of(
    library: Library, aim: Aim, history: History, plan: Plan, weighted: bool, pairs: int
) -> Posterior:
    """Summarize each dose from `pairs` resampled pairs of curves, a power of two."""
    doses = len(library.toxicity)
    toxic, effective = library.toxicity_prior.copy(), library.efficacy_prior.copy()
    _weigh(library.toxicity, history, plan, weighted, TOXICITY, toxic)
    _weigh(library.efficacy, history, plan, weighted, EFFICACY, effective)
    chosen, firsts = np.empty((2, pairs), np.int64), np.empty(pairs + 1, np.int64)
    stride = int(_GOLDEN * pairs) | 1
    curves = min(
        _resample(toxic, 1, firsts, chosen[0]), _resample(effective, stride, firsts, chosen[1])
    )
    toxicity, efficacy = np.empty((doses, pairs)), np.empty((doses, pairs))
    table, worth, mtds, leaders = (
        np.empty((_ROWS, doses)),
        np.empty(pairs),
        np.empty(pairs),
        np.empty((2, pairs)),
    )
    for pair in range(pairs):
        mtds[pair], leaders[0, pair], leaders[1, pair] = library.mtd[chosen[0, pair]], -1.0, -1.0
    for level in range(doses):
        toxic_here, effective_here = toxicity[level], efficacy[level]
        _gather(library.toxicity[level], chosen[0], toxic_here)
        _gather(library.efficacy[level], chosen[1], effective_here)
        for pair in range(pairs):
            worth[pair] = worth_of(aim, toxic_here[pair], effective_here[pair])
        _keep_leaders(level, worth, effective_here, aim.efficacy_floor, mtds, leaders)
        table[BEST, level], table[ABOVE_MTD, level] = 0.0, _share_below(mtds, float(level))
        table[OVERDOSE, level] = 1.0 - _share_below(toxic_here, aim.overdose)
        table[WEAK, level] = _share_below(effective_here, aim.efficacy_floor)
        table[MEAN_TOXICITY, level] = mean_of(toxicity[level])
        table[MEAN_EFFICACY, level] = mean_of(efficacy[level])
        table[MEAN_WORTH, level] = mean_of(worth)
    inactive = 0
    for pair in range(pairs):
        best = int(leaders[1, pair])
        if best >= 0:
            table[BEST, best] += 1.0 / pairs
        # Where every dose is too toxic the lowest is judged, or toxicity would hide futility.
        is_spared = (mtds[pair] < 0) & (efficacy[0, pair] >= aim.efficacy_floor)
        inactive += best < 0 and not is_spared
    return Posterior(table, toxicity, efficacy, inactive / pairs, curves >= _FEWEST_CURVES)
