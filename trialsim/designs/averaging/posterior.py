"""The posterior, as a weight for each curve of the libraries, and what it says of each dose.

The two outcomes are taken as independent, so that each has its own weights.
"""

from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, compiled_form_of, inline_kernel, kernel
from trialsim.designs.averaging.library import Library
from trialsim.designs.averaging.vectors import (
    MOST_POWER,
    gather,
    mean_of,
    mean_product,
    resample,
    rescale,
    share_below,
    weigh_known,
    weigh_pending,
)
from trialsim.designs.memo import Memo, recall, remember
from trialsim.designs.weights import efficacy_weight, toxicity_weight
from trialsim.engine.history import (
    ASSESSED,
    EARLY,
    EFFICACY,
    LEVEL,
    TOXIC,
    TOXICITY,
    TREATED,
    YES,
    History,
    is_in_window,
    total,
)
from trialsim.engine.plan import Plan

PAIRS_TO_DECIDE, PAIRS_TO_SELECT = 256, 2048
# Rows of `Posterior.doses`.
BEST, ABOVE_MTD, OVERDOSE, WEAK, MEAN_TOXICITY, MEAN_EFFICACY, MEAN_UTILITY = range(7)
_ROWS = 7
TOXICITY_COUNTS = ((TOXIC, TOXIC), (ASSESSED, ASSESSED))  # all that its unweighted posterior reads
_EVENT = -1.0
_RESCALE_EVERY = 50  # patients, after whom the least weight that matters is still above 1e-260
_FEWEST_CURVES = 2.0
_GOLDEN = 0.6180339887498949


class Aim(NamedTuple):
    """What makes a dose the right one. Its utility is linear in e, t and e·t."""

    base: float
    by_efficacy: float
    by_toxicity: float
    by_both: float
    efficacy_floor: float
    overdose: float
    margin: float  # by which a dose's utility must pass that of the best one below it


class Posterior(NamedTuple):
    doses: Floats
    toxicity: Floats  # the resampled curves, over (dose, pair)
    efficacy: Floats
    none_active: float  # the chance that no dose up to MTD′ reaches the floor
    is_well_resolved: bool  # no one curve holds most of a library's weight


def make_aim(
    utilities: tuple[int, int, int, int], efficacy_floor: float, overdose: float, margin: float = 0
) -> Aim:
    """The utilities are those of efficacy alone, both, neither, and toxicity alone.

    The margin is a difference in the response rate.
    """
    alone, both, neither, toxic = (points / 100 for points in utilities)
    slopes = alone - neither, toxic - neither, both + neither - alone - toxic
    return Aim(neither, *slopes, efficacy_floor, overdose, margin * slopes[0])


@inline_kernel
def utility_of(aim: Aim, toxicity: Any, efficacy: Any) -> Any:
    by_efficacy = aim.by_efficacy + aim.by_both * toxicity
    return aim.base + by_efficacy * efficacy + aim.by_toxicity * toxicity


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
    unscaled, treated = 0, total(history, TREATED)
    for level in range(len(curves)):
        events = others = 0
        for patient in range(treated if history.counts[TREATED, level] > 0 else 0):
            if history.patients[LEVEL, patient] == level:
                share = _share_of(history, plan, weighted, patient, outcome)
                events, others = events + (share == _EVENT), others + (share == 1.0)
                if 0.0 < share < 1.0:
                    weigh_pending(weights, curves[level], share)
                    unscaled = _rescaled(weights, unscaled + 1)
        for patients, start, sign in ((events, 0.0, 1.0), (others, 1.0, -1.0)):
            for left in range(patients, 0, -MOST_POWER):
                some = min(left, MOST_POWER)
                weigh_known(len(weights), (weights, curves[level], start, sign), some)
                unscaled = _rescaled(weights, unscaled + some)


@inline_kernel
def _rescaled(weights: Floats, unscaled: int) -> int:
    if unscaled <= _RESCALE_EVERY - MOST_POWER:
        return unscaled
    rescale(weights)
    return 0


@allocating_kernel
def _draw(
    curves: Floats,
    prior: Floats,
    history: History,
    plan: Plan,
    weighted: bool,
    outcome: int,
    drawn: Ints,
) -> None:
    """Draw curves from one outcome's posterior. The last place says if it is well resolved."""
    weights, pairs = prior.copy(), len(drawn) - 1
    _weigh(curves, history, plan, weighted, outcome, weights)
    stride = 1 if outcome == TOXICITY else int(_GOLDEN * pairs) | 1
    spare = np.empty(len(weights) + pairs + 1, np.int64)
    drawn[pairs] = resample(weights, stride, spare, drawn[:pairs]) >= _FEWEST_CURVES


def _keep_leaders(
    level: int, aim: Aim, toxicity: Floats, efficacy: Floats, mtds: Floats, leaders: Floats
) -> None:
    """Keep the utility that each pair's next dose must pass, and its best level so far."""
    utility = utility_of(aim, toxicity, efficacy)
    leads = (utility > leaders[0]) & (level <= mtds) & (efficacy >= aim.efficacy_floor)
    leaders[0, leads], leaders[1, leads] = utility[leads] + aim.margin, level


@compiled_form_of(_keep_leaders)
def _keep_each_leader(
    level: int, aim: Aim, toxicity: Floats, efficacy: Floats, mtds: Floats, leaders: Floats
) -> None:
    best_utility, best, floor = leaders[0], leaders[1], aim.efficacy_floor
    for pair in range(len(mtds)):
        so_far, leader = best_utility[pair], best[pair]
        own = utility_of(aim, toxicity[pair], efficacy[pair])
        leads = (own > so_far) & (level <= mtds[pair]) & (efficacy[pair] >= floor)
        # Adding 0 keeps the compiler from storing only on the condition, which is far slower.
        best_utility[pair] = own + aim.margin if leads else so_far + 0.0
        best[pair] = float(level) if leads else leader + 0.0


@allocating_kernel
def posterior_of(
    library: Library,
    aim: Aim,
    history: History,
    plan: Plan,
    weighted: bool,
    pairs: int,
    memo: Memo | None = None,
) -> Posterior:
    """Summarize each dose from `pairs` resampled pairs of curves, a power of two.

    `memo` keeps the toxicity curves that were drawn, since counts of DLTs often recur.
    """
    doses, drawn = len(library.toxicity), np.empty((2, pairs + 1), np.int64)
    is_kept = False
    if memo is not None:
        is_kept = not weighted and recall(memo, history.counts, drawn[:1])
    if not is_kept:
        _draw(library.toxicity, library.toxicity_prior, history, plan, weighted, TOXICITY, drawn[0])
    if memo is not None:  # noqa: SIM102  (the compiler drops only a plain test for None)
        if not (is_kept or weighted):
            remember(memo, history.counts, drawn[:1])
    _draw(library.efficacy, library.efficacy_prior, history, plan, weighted, EFFICACY, drawn[1])
    table, rows = np.empty((_ROWS, doses)), np.empty((3 + 2 * doses, pairs))
    mtds, leaders, toxicity, efficacy = rows[0], rows[1:3], rows[3 : 3 + doses], rows[3 + doses :]
    leaders.fill(-1.0)
    gather(library.mtd, drawn[0], mtds)
    for level in range(doses):
        toxic_here, effective_here = toxicity[level], efficacy[level]
        gather(library.toxicity[level], drawn[0], toxic_here)
        gather(library.efficacy[level], drawn[1], effective_here)
        if level >= plan.lowest_given:
            _keep_leaders(level, aim, toxic_here, effective_here, mtds, leaders)
        table[ABOVE_MTD, level] = share_below(mtds, float(level))
        table[OVERDOSE, level] = 1.0 - share_below(toxic_here, aim.overdose)
        table[WEAK, level] = share_below(effective_here, aim.efficacy_floor)
        table[MEAN_TOXICITY, level] = toxic_mean = mean_of(toxic_here)
        table[MEAN_EFFICACY, level] = effective_mean = mean_of(effective_here)
        covariance = mean_product(toxic_here, effective_here) - toxic_mean * effective_mean
        table[MEAN_UTILITY, level] = (
            utility_of(aim, toxic_mean, effective_mean) + aim.by_both * covariance
        )
    below = inactive = share_below(leaders[1], 0.0)
    for level in range(doses):
        table[BEST, level] = share_below(leaders[1], level + 1.0) - below
        below += table[BEST, level]
    # Where every dose is too toxic the lowest is judged, or toxicity would hide futility.
    inactive -= _share_spared(mtds, efficacy[plan.lowest_given], aim.efficacy_floor)
    return Posterior(table, toxicity, efficacy, inactive, bool(drawn[0, pairs] & drawn[1, pairs]))


@kernel
def _share_spared(mtds: Floats, lowest_efficacy: Floats, floor: float) -> float:
    count = 0
    for pair in range(len(mtds)):
        count += (mtds[pair] < 0) & (lowest_efficacy[pair] >= floor)
    return count / len(mtds)
