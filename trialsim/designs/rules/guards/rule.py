"""The guards, which stand between every design's rule and its patients.

1. After a cohort with a toxicity, the next dose is no higher than that cohort's.
2. An untried dose opens only when the one below has been shown tolerable.
3. Nobody gets a dose that is ruled out, not even the rest of an enrolling cohort.
4. A selected dose has enough evaluable patients, and is not ruled out.
5. Nobody gets a dose, or any above it, while its own patients condemn it as an overdose.

Guards that are not enforced still judge each decision, so that a breach can be shown and counted.
"""

from typing import NamedTuple

from trialsim.arrays import Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.safety import (
    Safety,
    first_condemned,
    first_dropped,
    isotonic_cap,
    lowest_dose_too_toxic,
    seen_toxic,
)
from trialsim.engine.cohorts import latest_cohort
from trialsim.engine.history import (
    ASSESSED,
    INCOMPLETE,
    LOST,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    dose_count,
    highest_with,
    is_condemned,
    total,
)
from trialsim.engine.plan import Plan, awaited_row, rung_below
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    FULL_COHORT,
    NO_DOSE,
    Decision,
    DoseRule,
    Stop,
    propose,
    reason_code,
    rules_out,
    select,
    selects_a_dose,
    suspend,
)
from trialsim.engine.scores import (
    ALLOWED,
    RULED_OUT,
    UNMARKED,
    DoseScores,
    best_allowed,
    is_open,
    rule_out_from,
)

UP_AFTER_TOXICITY, OPENED_TOO_SOON, TOO_TOXIC_TO_GIVE = 1, 2, 4
TOO_FEW_TO_SELECT, TOO_TOXIC_TO_SELECT, TOO_WEAK_TO_SELECT = 8, 16, 32
BELOW_MIN_EVALUABLE = 64  # the trial's own rule, which binds even where the guards are off
UNTRIED_TO_EXPAND = 128  # which binds even then too
ZERO_DOSE = 256  # and so does this
CONDEMNED = 512
ALWAYS_BINDING = BELOW_MIN_EVALUABLE | UNTRIED_TO_EXPAND | ZERO_DOSE
EVALUABLE_TO_SELECT = 3
LOWERED, HELD_ON_WEAK_DOSE = reason_code("lowered"), reason_code("held on a weak dose")
AWAITING_GUARDS = reason_code("awaiting guards")
AWAITING_LOWEST_DOSE = reason_code("awaiting the lowest dose")
RAISED_FROM_ZERO = reason_code("raised from a dose of 0")
AWAITING_FULL_DOSE = reason_code("awaiting full dose")


class Guards(NamedTuple):
    enforced: bool
    target: float
    safety: Safety
    may_reopen: bool  # the rule's exclusions for want of efficacy can lift
    expands: bool  # the selected dose goes on to many patients at once
    has_fifth: bool
    condemning: Ints
    lowest: int  # that is ever given


class Guarded(NamedTuple):
    inner: DoseRule
    guards: Guards

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        proposal = propose(self.inner, history, plan, scores)
        if proposal.level == NO_DOSE:
            is_early = selects_a_dose(proposal.reason) and _may_yet_go_on(history, plan)
            return suspend(AWAITING_LAST_OUTCOMES) if is_early else proposal
        breached = broken = broken_by(self.guards, history, plan, proposal.level)
        level, size, reason, used_fit, penalized, certified = proposal[:6]
        if is_forbidden(self.guards, broken):
            level, reason = _replacement(self.guards, history, plan, scores, level)
            breached = 0 if level == NO_DOSE else broken_by(self.guards, history, plan, level)
        may_end = level != NO_DOSE and broken & BELOW_MIN_EVALUABLE == 0
        if may_end and _stays_at_full_dose(history, plan, level):
            is_pending = history.counts[awaited_row(plan), level]
            level, breached = NO_DOSE, 0
            reason = AWAITING_FULL_DOSE if is_pending > 0 else Stop.DOSE_FULL.value
            if is_pending == 0 and _may_yet_go_on(history, plan):
                reason = AWAITING_LAST_OUTCOMES
        size = min(size, _most_patients(self.guards, history, level))
        return Decision(
            level,
            size,
            reason,
            used_fit,
            penalized,
            certified,
            proposal.level,
            broken,
            breached,
            0,
            0,
        )

    def review_cohort(self, history: History, level: int) -> Decision:
        broken = CONDEMNED if level >= first_closed_by_fifth(self.guards, history) else 0
        if level >= first_closed(self.guards, history) or rules_out(self.inner, history, level):
            broken |= TOO_TOXIC_TO_GIVE
        given = NO_DOSE if is_forbidden(self.guards, broken) else level
        return _judged(given, level, broken, _most_patients(self.guards, history, level))

    def rules_out(self, history: History, level: int) -> bool:
        is_closed = self.guards.enforced and level >= first_closed_by_fifth(self.guards, history)
        return is_closed or rules_out(self.inner, history, level)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        level = proposed = select(self.inner, history, plan, scores).level
        broken = 0 if level == NO_DOSE else broken_by_selecting(self.guards, history, scores, level)
        if is_forbidden(self.guards, broken):
            for other in range(dose_count(history)):
                if is_forbidden(
                    self.guards, broken_by_selecting(self.guards, history, scores, other)
                ):
                    scores.marks[other] = UNMARKED
            level = best_allowed(scores)
        return _judged(level, proposed, broken, FULL_COHORT)


@inline_kernel
def _judged(level: int, proposed: int, broken: int, size: int) -> Decision:
    reason, breached = Stop.COMPLETED.value, broken if level == proposed else 0
    return Decision(level, size, reason, False, False, True, proposed, broken, breached, 0, 0)


@inline_kernel
def _most_patients(guards: Guards, history: History, level: int) -> int:
    """Guard 5 spares the lowest dose only for the one patient that it lacks to be judged."""
    binds = guards.enforced and guards.has_fifth and level == guards.lowest
    return 1 if binds and is_condemned(history, guards.condemning, level, -1) else FULL_COHORT


@inline_kernel
def first_closed(guards: Guards, history: History) -> int:
    """Return the first level too toxic to give. The lowest stays open until it stops the trial."""
    first = first_dropped(guards.safety.drop, history, 0)
    return 0 if lowest_dose_too_toxic(guards.safety, history) else max(first, 1)


@inline_kernel
def first_closed_by_fifth(guards: Guards, history: History) -> int:
    if not guards.has_fifth:
        return dose_count(history)
    return first_condemned(history, guards.condemning, guards.lowest)


@inline_kernel
def first_unsafe(guards: Guards, history: History) -> int:
    """Return the first level that toxicity closes, whether or not the guards are enforced."""
    return min(first_closed(guards, history), first_closed_by_fifth(guards, history))


@inline_kernel
def latest_cohort_had_toxicity(history: History, plan: Plan) -> bool:
    return latest_cohort(history, plan)[0] > 0


@inline_kernel
def _may_yet_go_on(history: History, plan: Plan) -> bool:
    """With other stages, the escalation ends early only on outcomes that can no longer change."""
    has_stages = plan.backfill_limit > 0 or plan.has_expansion
    return has_stages and total(history, awaited_row(plan)) > 0


@inline_kernel
def _stays_at_full_dose(history: History, plan: Plan, level: int) -> bool:
    patients = history.counts[TREATED, level] - plan.replaces_lost * history.counts[LOST, level]
    return bool(patients >= plan.max_per_dose and level == current_level(history))


@inline_kernel
def _broken_by_opening(guards: Guards, history: History, plan: Plan, level: int) -> int:
    highest_tried = highest_with(history, TREATED)
    is_start_or_way_down = level <= plan.start_level and not 0 <= highest_tried < level
    if level <= guards.lowest or is_start_or_way_down:
        return 0
    below = rung_below(plan, history, level)
    if history.counts[ASSESSED, below] < plan.min_evaluable[below]:
        return OPENED_TOO_SOON | (BELOW_MIN_EVALUABLE if plan.min_evaluable[below] > 1 else 0)
    is_clear = history.counts[TOXIC_EARLY, below] == 0
    return 0 if is_clear and isotonic_cap(history, guards.target) >= below else OPENED_TOO_SOON


@inline_kernel
def is_forbidden(guards: Guards, broken: int) -> bool:
    return (broken if guards.enforced else broken & ALWAYS_BINDING) != 0


@inline_kernel
def broken_by(guards: Guards, history: History, plan: Plan, level: int) -> int:
    """Return the guards that giving the next cohort this level would break."""
    broken, goes_up = 0, total(history, TREATED) > 0 and level > current_level(history)
    if goes_up and latest_cohort_had_toxicity(history, plan):
        broken |= UP_AFTER_TOXICITY
    if history.counts[TREATED, level] == 0:
        broken |= _broken_by_opening(guards, history, plan, level)
    if level >= first_closed(guards, history):
        broken |= TOO_TOXIC_TO_GIVE
    if level >= first_closed_by_fifth(guards, history):
        broken |= CONDEMNED
    return ZERO_DOSE if level < guards.lowest else broken


@kernel
def _replacement(
    guards: Guards, history: History, plan: Plan, scores: DoseScores, proposed: int
) -> tuple[int, int]:
    """Return the highest level below the proposed one that may be given, or a stop; and why."""
    lowest, asks_for_zero = guards.lowest, proposed < guards.lowest
    if asks_for_zero and is_open(scores, lowest) and lowest < first_unsafe(guards, history):
        scores.marks[lowest] = ALLOWED
        return lowest, RAISED_FROM_ZERO
    for level in range(proposed - 1, lowest - 1, -1):
        is_weak = scores.marks[level] == RULED_OUT  # a toxic dose would have taken the proposed one
        if (guards.may_reopen or not is_weak) and not is_forbidden(
            guards, broken_by(guards, history, plan, level)
        ):
            scores.marks[level] = ALLOWED
            return level, HELD_ON_WEAK_DOSE if is_weak else LOWERED
    if (guards.enforced or asks_for_zero) and first_unsafe(guards, history) <= lowest:
        may_lift = first_closed(guards, history) > lowest
        is_pending = may_lift and history.counts[TOXICITY_PENDING, lowest] > 0
        return NO_DOSE, AWAITING_LOWEST_DOSE if is_pending else Stop.TOO_TOXIC.value
    if asks_for_zero and seen_toxic(history, lowest) > 0 and not total(history, TOXICITY_PENDING):
        return NO_DOSE, Stop.TOO_TOXIC.value  # by the design's own rules
    return NO_DOSE, AWAITING_GUARDS if total(history, INCOMPLETE) else Stop.NO_ADMISSIBLE_DOSE.value


@kernel
def broken_by_selecting(guards: Guards, history: History, scores: DoseScores, level: int) -> int:
    broken, most = 0, 0
    for other in range(dose_count(history)):
        most = max(most, history.counts[ASSESSED, other])
    if history.counts[ASSESSED, level] < (
        EVALUABLE_TO_SELECT if most >= EVALUABLE_TO_SELECT else 1
    ):
        broken |= TOO_FEW_TO_SELECT
    if guards.expands and history.counts[ASSESSED, level] == 0:
        broken |= UNTRIED_TO_EXPAND
    if level >= first_dropped(guards.safety.drop, history, 0):
        broken |= TOO_TOXIC_TO_SELECT
    elif scores.marks[level] == RULED_OUT:
        broken |= TOO_WEAK_TO_SELECT
    if level >= first_closed_by_fifth(guards, history):
        broken |= CONDEMNED
    return ZERO_DOSE if level < guards.lowest else broken


def mark_guarded_doses(guards: Guards, history: History, plan: Plan, scores: DoseScores) -> None:
    """Show in a decision's scores what enforced guards forbid. A simulation has no need of it."""
    for level in range(dose_count(history)):
        if scores.marks[level] == ALLOWED and is_forbidden(
            guards, broken_by(guards, history, plan, level)
        ):
            scores.marks[level] = UNMARKED
    if guards.enforced:
        stops = lowest_dose_too_toxic(guards.safety, history)
        rule_out_from(scores, 0 if stops else first_dropped(guards.safety.drop, history, 1))
        rule_out_from(scores, first_closed_by_fifth(guards, history))
