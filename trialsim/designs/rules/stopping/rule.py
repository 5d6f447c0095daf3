"""The conditions that end a trial, judged at the dose that would be given next."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.designs.beliefs import ABOVE, Beliefs, believe, blank_beliefs
from trialsim.designs.rules.guards.rule import Guards, broken_by_selecting, is_forbidden
from trialsim.designs.safety import seen_either_way
from trialsim.engine.history import NO_COHORT, TOXICITY_PENDING, TREATED, History, dose_count, total
from trialsim.engine.pacing import holds_a_place
from trialsim.engine.plan import Plan, awaited_row, places_filled
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    NO_DOSE,
    Decision,
    DoseRule,
    Stop,
    chosen,
    propose,
    reason_code,
    select,
)
from trialsim.engine.scores import DoseScores, clear_marks, disallow, prefer_the_nearest_below

# The kinds of condition. Those from ON_TARGET on read the design's beliefs.
ALL, ANY, PATIENTS, COHORTS, NEAR, ON_TARGET, LOWEST_ABOVE, IS_BEST, IS_MTD, PRECISE = range(10)
STOP_WHEN, SELECT_WHEN = reason_code("stop when"), reason_code("select when")


class Conditions(NamedTuple):
    """A row for each condition. A group comes before its members."""

    kinds: Ints
    members: Ints  # of a group, as bits
    needed: Floats
    patients: Ints  # whom the lowest dose needs to be judged
    rates: Floats  # the one or two DLT rates that it asks the design about
    spans: Ints  # over (condition, level): the lowest and highest levels that go with that one
    to_stop: int  # the first rows are those of `stop_when`, and the others of `select_when`


class Stopping(NamedTuple):
    inner: DoseRule
    conditions: Conditions
    guards: Guards
    selects_next: bool  # the design gives its best guess, and does not explore

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        proposal, own = propose(self.inner, history, plan, scores), self.conditions
        if proposal.level == NO_DOSE or total(history, TREATED) == 0:
            return proposal
        reason, cause = Stop.STOPPED_BY_DESIGN.value, STOP_WHEN
        met = _met(self, history, plan, proposal.level, 0, own.to_stop)
        for row in range(own.to_stop):
            if own.kinds[row] == LOWEST_ABOVE and met >> row & 1:
                reason = Stop.TOO_TOXIC.value
        if met == 0:
            reason, cause = Stop.SETTLED.value, SELECT_WHEN
            met = _met(self, history, plan, proposal.level, own.to_stop, len(own.kinds))
        if met == 0:
            return proposal
        # DLTs are seen sooner than their absence, so an end is not decided on them alone.
        if total(history, awaited_row(plan)) > 0:
            reason, cause = AWAITING_LAST_OUTCOMES, 0
        return _in_place_of(proposal, scores, reason, cause, met)

    @allocating_kernel
    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        own = self.conditions
        level = _next_if_settled(self, history, plan, scores)
        if level == NO_DOSE:
            clear_marks(scores)
            selection = select(self.inner, history, plan, scores)
        else:
            selection = chosen(prefer_the_nearest_below(scores, level))
        if selection.level == NO_DOSE:
            return selection
        met = _met(self, history, plan, selection.level, 0, own.to_stop)
        if met != 0:
            return _in_place_of(selection, scores, Stop.COMPLETED.value, 0, met)
        if places_filled(plan, history) >= plan.patients:  # where no cohort was due to judge it
            met = _met(self, history, plan, selection.level, own.to_stop, len(own.kinds))
        level, size, reason, fit, penalized, certified, proposed, broken, breached = selection[:9]
        return Decision(
            level, size, reason, fit, penalized, certified, proposed, broken, breached, 0, met
        )


@allocating_kernel
def _next_if_settled(rule: Stopping, history: History, plan: Plan, scores: DoseScores) -> int:
    """Return the dose that `select_when` selects, unless guard 4 forbids that; or NO_DOSE."""
    first, end = rule.conditions.to_stop, len(rule.conditions.kinds)
    if not rule.selects_next or first == end:
        return NO_DOSE
    level = propose(rule.inner, history, plan, scores).level
    if level == NO_DOSE or _met(rule, history, plan, level, first, end) == 0:
        return NO_DOSE
    broken = broken_by_selecting(rule.guards, history, scores, level)
    return NO_DOSE if is_forbidden(rule.guards, broken) else level


@inline_kernel
def _in_place_of(made: Decision, scores: DoseScores, reason: int, cause: int, met: int) -> Decision:
    """Give no dose, and keep as `proposed` the one that the conditions were judged at."""
    disallow(scores, 0, len(scores.marks) - 1)
    level, _, _, used_fit, penalized, certified = made[:6]
    return Decision(NO_DOSE, 0, reason, used_fit, penalized, certified, level, 0, 0, cause, met)


@allocating_kernel
def _met(rule: Stopping, history: History, plan: Plan, level: int, first: int, end: int) -> int:
    own, holding, doses = rule.conditions, 0, dose_count(history)
    for row in range(end - 1, first - 1, -1):
        lower = blank_beliefs(doses, own.rates[row, 0], False)
        upper = blank_beliefs(doses, own.rates[row, 1], False)
        if own.kinds[row] >= ON_TARGET:
            believe(rule.inner, history, plan, lower)
        if own.kinds[row] == ON_TARGET:
            believe(rule.inner, history, plan, upper)
        value = standing(own, row, history, plan, level, lower, upper)
        holding |= int(holds(own, row, value, holding)) << row
    counted = holding & 1 << first  # a condition counts only if the groups around it hold too
    for row in range(first, end):
        if counted >> row & 1:
            counted |= holding & int(own.members[row])
    return counted


@inline_kernel
def holds(conditions: Conditions, row: int, value: float, holding: int) -> bool:
    """Judge a condition by its value, or a group by its members among the bits `holding`."""
    kind, members = conditions.kinds[row], conditions.members[row]
    if kind <= ANY:
        return bool(holding & members == members if kind == ALL else holding & members != 0)
    needed = conditions.needed[row]
    return bool(value > needed if kind == LOWEST_ABOVE else value >= needed)


@kernel
def standing(
    conditions: Conditions,
    row: int,
    history: History,
    plan: Plan,
    level: int,
    lower: Beliefs,
    upper: Beliefs,
) -> float:
    """Return a condition's count or probability, or NaN where the design has no view yet."""
    kind, spans, above = conditions.kinds[row], conditions.spans[row], lower.toxicity[:, ABOVE]
    value = 0.0
    if kind == PATIENTS:
        value = places_filled(plan, history)
    elif kind == COHORTS:
        latest = NO_COHORT
        for patient in range(total(history, TREATED)):
            if history.cohorts[patient] > latest and holds_a_place(history, plan, patient):
                value, latest = value + 1.0, history.cohorts[patient]
    elif kind == NEAR:
        for own in range(spans[level, 0], spans[level, 1] + 1):
            value += seen_either_way(history, own) + history.counts[TOXICITY_PENDING, own]
    elif kind == ON_TARGET:
        value = above[level] - upper.toxicity[level, ABOVE]
    elif kind == LOWEST_ABOVE:
        is_judged = seen_either_way(history, plan.lowest_given) >= conditions.patients[row]
        value = above[plan.lowest_given] if is_judged else math.nan
    elif kind == IS_BEST:
        value = lower.best[level]
    elif kind == IS_MTD:  # it is the highest dose that is not above the target
        value = (above[level + 1] if level + 1 < len(above) else 1.0) - above[level]
    elif kind == PRECISE:
        for own in range(len(above)):
            value = max(value, above[spans[own, 1]] - above[own])
    else:
        value = math.nan
    return float(value)
