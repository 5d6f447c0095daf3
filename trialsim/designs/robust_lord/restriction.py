"""The doses that the robust LORD may give next."""

from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.averaging.posterior import ABOVE_MTD, BEST, OVERDOSE
from trialsim.designs.rules.guards.rule import (
    EVALUABLE_TO_SELECT,
    Guards,
    broken_by,
    is_forbidden,
    latest_cohort_had_toxicity,
)
from trialsim.designs.safety import highest_safe, is_doubted, pooled, seen_either_way, seen_toxic
from trialsim.engine.history import TOXICITY_PENDING, TREATED, History, current_level
from trialsim.engine.plan import Plan, places_filled, step_up

MOST_CANDIDATES = 6
EVALUABLE_TO_JUDGE = 3
NEVER = 1 << 30  # as `retry_after`


class Restriction(NamedTuple):
    most_above_mtd: float
    most_overdose: float
    most_down: int
    retry_after: int  # evaluable patients at the dose below
    heeds_own_patients: bool
    doubting: Ints  # the fewest DLTs that make an overdose likelier than not, by the evaluable


@inline_kernel
def deserves_retry(restriction: Restriction, target: float, history: History, level: int) -> bool:
    """Tell whether a dose has had a single DLT and no fair trial, above a well-tolerated one."""
    coming = seen_either_way(history, level) + history.counts[TOXICITY_PENDING, level]
    if seen_toxic(history, level) != 1 or coming >= EVALUABLE_TO_JUDGE:
        return False
    toxic, evaluable = pooled(history, level - 1, level - 1)
    return evaluable >= restriction.retry_after and toxic < target * evaluable


@inline_kernel
def is_too_risky(restriction: Restriction, table: Floats, level: int) -> bool:
    is_above = table[ABOVE_MTD, level] > restriction.most_above_mtd
    return bool(is_above or table[OVERDOSE, level] > restriction.most_overdose)


@inline_kernel
def must_leave(restriction: Restriction, history: History, plan: Plan, level: int) -> bool:
    """Tell whether the latest cohort has left its dose, at or below this one, a likely overdose."""
    if not restriction.heeds_own_patients or level < current_level(history):
        return False
    had_toxicity = latest_cohort_had_toxicity(history, plan)
    return had_toxicity and is_doubted(restriction.doubting, history, current_level(history))


@inline_kernel
def comes_too_late(restriction: Restriction, history: History, plan: Plan, level: int) -> bool:
    """Tell whether a step up could no longer give its dose the patients to be selected."""
    most = history.counts[TREATED, level] + plan.patients - places_filled(plan, history)
    is_up = level > current_level(history)
    return restriction.heeds_own_patients and is_up and bool(most < EVALUABLE_TO_SELECT)


@kernel
def highest_allowed(
    restriction: Restriction, guards: Guards, history: History, plan: Plan, table: Floats
) -> int:
    reach = step_up(plan, history, current_level(history))
    highest = min(highest_safe(guards.safety, history, plan), reach)
    while highest > plan.lowest_given and (
        is_forbidden(guards, broken_by(guards, history, plan, highest))
        or must_leave(restriction, history, plan, highest)
        or comes_too_late(restriction, history, plan, highest)
        or (
            is_too_risky(restriction, table, highest)
            and not deserves_retry(restriction, guards.target, history, highest)
        )
    ):
        highest -= 1
    return highest


@kernel
def candidates(
    restriction: Restriction,
    target: float,
    history: History,
    plan: Plan,
    table: Floats,
    highest: int,
    levels: Ints,
) -> int:
    """Fill in the allowed levels in order, and return their number."""
    current, count = current_level(history), 0
    toxic, evaluable = pooled(history, plan.first_regular, plan.first_regular)
    needs_fallback = toxic > 0 and toxic >= target * evaluable
    lowest = plan.first_preferred if needs_fallback else plan.first_regular
    lowest = max(lowest, current - restriction.most_down)
    for level in range(lowest, highest):
        rivals = 0
        for other in range(lowest, highest):
            rivals += (table[BEST, other], other) > (table[BEST, level], level)
        # The top dose always takes part, since it is the way to those above it.
        if rivals < MOST_CANDIDATES - 1:
            levels[count], count = level, count + 1
    levels[count] = highest
    return count + 1
