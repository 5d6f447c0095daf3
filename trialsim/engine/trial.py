"""One trial's loop over calendar time."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import as_unsigned, spliced_kernel
from trialsim.engine.accrual import FIRST_PATIENT, admit, arrive, hold, next_arrival
from trialsim.engine.events import (
    Queue,
    empty_queue,
)
from trialsim.engine.follow_up import reveal_next, schedule_follow_up
from trialsim.engine.history import (
    BACKFILL,
    ESCALATION,
    History,
    clear,
    empty_history,
    enrol,
)
from trialsim.engine.patients import OutcomeProbabilities, fate_of
from trialsim.engine.plan import Plan, cohort_size_at, is_full, must_wait
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    NO_DOSE,
    DoseRule,
    Stop,
    backfill,
    decide,
    is_breach,
    is_stop,
    places_left,
    review,
    second_choice,
    select,
    selects_a_dose,
)
from trialsim.engine.scores import DoseScores, blank_scores, clear_marks


class Workspace(NamedTuple):
    """A trial's memory, which the next replicate uses again."""

    history: History
    queue: Queue
    scores: DoseScores


class Ending(NamedTuple):
    reason: int  # the value of a `Stop`
    selected: int
    duration: float  # from the first dose to the end of the last follow-up
    model_decisions: int
    penalized_decisions: int
    uncertified_solves: int
    guard_breaches: int
    turned_away: int
    runner_up: int  # for an expansion


def empty_workspace(patients: int, doses: int) -> Workspace:
    history = empty_history(patients, doses)
    return Workspace(history, empty_queue(patients), blank_scores(doses))


@spliced_kernel
def run_trial(
    rule: DoseRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
) -> Ending:
    """Run one trial on the patients in `draws`, leaving its history in the workspace."""
    history, queue, scores = workspace
    clear(history)
    # Those followed, in a window, enrolled and filling a place are the escalation's patients.
    first = end = treated = enrolled = filled = followed = in_window = places = level = 0
    fitted = penalized = uncertified = breaches = 0
    reason, duration, needs_review, has_stopped = Stop.COMPLETED.value, 0.0, False, False
    # The next arrival is kept out of the queue, which spares a third of its work.
    arrival, accrual, comes_in_a_wait = 0.0, FIRST_PATIENT, False
    backfills = plan.backfill_limit > 0
    while first < end or arrival < math.inf:
        if first < end and queue.days[as_unsigned(first)] <= arrival:
            news = reveal_next(plan, history, probabilities, draws, queue, first)
            first, day, duration, needs_review = first + 1, news.day, news.day, True
            if history.stages[as_unsigned(news.patient)] == ESCALATION:
                followed, in_window = followed - news.ends_follow_up, in_window - news.ends_window
                if news.is_lost and plan.replaces_lost:
                    filled, places = filled - 1, min(places_left(rule, history, plan), places + 1)
        else:
            day, arrival, history.days[plan.capacity] = arrival, math.inf, arrival
            if comes_in_a_wait:
                accrual = arrive(accrual, day)
            elif places > 0 and needs_review:
                verdict = review(rule, history, level)
                places, needs_review = 0 if verdict.level == NO_DOSE else places, is_breach(verdict)
                breaches += is_breach(verdict)
            # Where a cohort has just closed, its outcomes may have to be awaited.
            if places == 0 and not (
                comes_in_a_wait or must_wait(plan, filled, followed, in_window)
            ):
                clear_marks(scores)
                decision = decide(rule, history, plan, scores)
                backfills = plan.backfill_limit > 0 and decision.reason != AWAITING_LAST_OUTCOMES
                fitted += decision.used_fit
                penalized += decision.penalized
                uncertified += not decision.certified
                if decision.level != NO_DOSE:
                    level, needs_review = decision.level, is_breach(decision)
                    places = cohort_size_at(plan, filled, level, decision.size)
                    breaches += is_breach(decision)
                elif is_stop(decision.reason):
                    reason, has_stopped = decision.reason, True
                    continue
            given, stage = level, ESCALATION
            if places == 0 or comes_in_a_wait:
                given = backfill(rule, history, plan) if backfills else NO_DOSE
                stage = BACKFILL
            if given != NO_DOSE:
                enrol(history, as_unsigned(treated), as_unsigned(given), stage)
                history.days[as_unsigned(treated)] = day
                fate = fate_of(plan, probabilities, as_unsigned(given), draws[as_unsigned(treated)])
                end = schedule_follow_up(plan, queue, first, end, day, treated, fate)
                treated += 1
            else:
                accrual = hold(plan, accrual)
            if stage == BACKFILL:
                if plan.backfill_limit > 0 and first < end:
                    arrival, comes_in_a_wait = next_arrival(plan, draws, accrual), True
                continue  # only an event can reopen enrolment
            enrolled, filled, places = enrolled + 1, filled + 1, places - 1
            followed, in_window = followed + 1, in_window + 1
        if has_stopped or (arrival < math.inf and not comes_in_a_wait):
            continue
        is_over = is_full(plan, filled, enrolled)
        if not is_over and (places > 0 or not must_wait(plan, filled, followed, in_window)):
            (arrival, accrual), comes_in_a_wait = admit(plan, draws, accrual, day, treated), False
        elif plan.backfill_limit > 0:
            arrival, comes_in_a_wait = (
                math.inf if is_over else next_arrival(plan, draws, accrual),
                True,
            )
    selected = second = NO_DOSE
    if selects_a_dose(reason):
        clear_marks(scores)
        selection = select(rule, history, scores)
        selected, breaches = selection.level, breaches + is_breach(selection)
        if plan.has_expansion and selected != NO_DOSE:
            second = second_choice(rule, history, plan, scores, selected)
    return Ending(
        reason,
        selected,
        duration,
        fitted,
        penalized,
        uncertified,
        breaches,
        accrual.turned_away,
        second,
    )
