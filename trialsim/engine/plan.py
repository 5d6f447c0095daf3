"""The trial's size, ladder and calendar, and what they allow at each moment."""

from typing import NamedTuple

from trialsim.arrays import Flags, Ints
from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.history import (
    INCOMPLETE,
    LOST,
    PENDING,
    TOXIC,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    History,
    dose_count,
    escalated,
    is_in_window,
    total,
)

POISSON, FIXED, UNIFORM = range(3)
WAIT_FOR_BOTH, WAIT_FOR_TOXICITY, WAIT_FOR_NOTHING = range(3)
NO_RECRUITING = -1  # as the waiting list's length: nobody is sought during a pause


class Plan(NamedTuple):
    """Times are in days."""

    patients: int
    most_escalated: int  # with the replacements
    capacity: int  # the most who are treated in all stages
    cohort_sizes: Ints  # by dose
    single_patients: int  # so many of the first patients are each a cohort
    own_sizes: bool  # the design sizes its cohorts, so they cannot be counted off from the plan
    whole_cohorts: bool  # the latest cohort counts whole, though it be larger than the plan's
    run_in_size: int  # 0 for no run-in
    run_in_below: int  # the first level that is no part of it
    run_in_expands: bool
    sentinel_days: float
    min_evaluable: Ints  # by dose
    reach: Ints  # the highest next level, over (the trial's DLTs, level); no rows without limits
    max_per_dose: int
    start_level: int
    lowest_given: int  # 1 where the ladder starts with a dose of 0, which nobody gets
    first_regular: int  # the levels below it are fallbacks
    first_preferred: int  # a design goes below it only if it has no other choice
    condemning: Ints  # the fewest toxicities that condemn a dose, by its evaluable patients
    accrual: int
    gap: float
    waiting_list: int
    toxicity_window: float
    efficacy_window: float
    early_responses: bool  # a response is seen when it occurs, not when its window ends
    dropout: float
    replaces_lost: bool
    wait_for: int
    max_pending: int
    dlt_ends_wait: bool  # a patient with a toxicity is not awaited to the window's end
    has_interims: bool
    interim_after: Flags  # by the places filled
    backfill_limit: int  # the patients at a dose that close it to backfill; 0 for no backfill
    has_expansion: bool


@inline_kernel
def places_filled(plan: Plan, history: History) -> int:
    """Count the patients who count toward the sample size."""
    return escalated(history) - (total(history, LOST) if plan.replaces_lost else 0)


@inline_kernel
def cohort_size_at(plan: Plan, filled: int, level: int, most: int) -> int:
    """Cut a cohort short at the next interim analysis, or at the end of the trial."""
    is_stated = plan.own_sizes and most <= plan.patients
    places, wanted = 1, most if is_stated else min(most, plan.cohort_sizes[level])
    while places < wanted and filled + places < plan.patients:
        if plan.interim_after[filled + places]:
            break
        places += 1
    return places


@inline_kernel
def limits_steps(plan: Plan) -> bool:
    return len(plan.reach) > 0


@inline_kernel
def step_up(plan: Plan, history: History, level: int) -> int:
    """Return the highest level that may follow this one: the next, unless the study says."""
    if not limits_steps(plan):
        return min(level + 1, dose_count(history) - 1)
    toxic = total(history, TOXIC) + total(history, TOXIC_EARLY)
    return int(plan.reach[min(toxic, len(plan.reach) - 1), level])


@inline_kernel
def rung_below(plan: Plan, history: History, level: int) -> int:
    """Return the level below; or, where steps may skip doses, the nearest tried one."""
    for below in range(level - 1 if limits_steps(plan) else -1, -1, -1):
        if history.counts[TREATED, below] > 0:
            return below
    return level - 1


@inline_kernel
def awaited_row(plan: Plan) -> int:
    """Return the row of the counts that holds the patients whom an early end waits for."""
    return TOXICITY_PENDING if plan.dlt_ends_wait else INCOMPLETE


@inline_kernel
def is_awaited(plan: Plan, toxicity: int, efficacy: int) -> bool:
    """Tell whether a patient is one whom a wait for toxicity is for."""
    return toxicity == PENDING if plan.dlt_ends_wait else is_in_window(toxicity, efficacy)


def runs_ahead(plan: Plan) -> bool:
    """Tell whether a cohort may start while outcomes that the design uses are pending."""
    enough = WAIT_FOR_TOXICITY if plan.dlt_ends_wait else WAIT_FOR_BOTH
    return plan.max_pending > 0 or plan.wait_for > enough
