"""One trial's loop over calendar time."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import as_unsigned, inline_kernel
from trialsim.engine.accrual import FIRST_PATIENT, arrive, hold, next_arrival, reopen
from trialsim.engine.course import (
    BEGINNING,
    ENDED,
    NEW_COHORT,
    SAME_COHORT,
    admit,
    after_news,
    conclude,
    is_full,
    must_wait,
)
from trialsim.engine.events import SENTINEL_WAIT_END, Queue, empty_queue, push
from trialsim.engine.follow_up import reveal_next, schedule_follow_up
from trialsim.engine.history import (
    BACKFILL,
    ESCALATION,
    NO_COHORT,
    TREATED,
    History,
    clear,
    empty_history,
    enrol,
    is_condemned,
)
from trialsim.engine.patients import OutcomeProbabilities, fate_of
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import (
    NO_DOSE,
    Decision,
    DoseRule,
    Stop,
    chosen,
    is_breach,
    selects_a_dose,
)
from trialsim.engine.scores import DoseScores, blank_scores


class Workspace(NamedTuple):
    """A trial's memory, which the next replicate uses again."""

    history: History
    queue: Queue
    scores: DoseScores


class Tally(NamedTuple):
    """What a trial's decisions rested on, and how many broke a guard."""

    model_decisions: int
    penalized_decisions: int
    uncertified_solves: int
    guard_breaches: int


class Ending(NamedTuple):
    reason: int  # the value of a `Stop`
    selected: int
    runner_up: int  # for an expansion
    duration: float  # from the first dose to the end of the last follow-up
    turned_away: int
    steep_drops: int  # cohorts two or more levels below the one before
    condemned: int  # patients given a dose that its own patients had condemned
    conditions: int  # as in a `Decision`
    tally: Tally


def empty_workspace(patients: int, doses: int) -> Workspace:
    history = empty_history(patients, doses)
    return Workspace(history, empty_queue(patients), blank_scores(doses))


@inline_kernel
def _counted(tally: Tally, decision: Decision) -> Tally:
    return Tally(
        tally.model_decisions + decision.used_fit,
        tally.penalized_decisions + decision.penalized,
        tally.uncertified_solves + (not decision.certified),
        tally.guard_breaches + is_breach(decision),
    )


@inline_kernel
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
    course, tally, first, end, treated = BEGINNING, Tally(0, 0, 0, 0), 0, 0, 0
    steep_drops = condemned = conditions = 0
    reason, duration, has_stopped = Stop.COMPLETED.value, 0.0, False
    # The next arrival is kept out of the queue, which spares a third of its work.
    arrival, accrual, is_paused = 0.0, FIRST_PATIENT, False
    while first < end or arrival < math.inf:
        if first < end and queue.days[as_unsigned(first)] <= arrival:
            news = reveal_next(plan, history, probabilities, draws, queue, first)
            course = after_news(course, history, plan, news)
            first, day = first + 1, news.day
            duration = day if news.is_of_follow_up else duration
        else:
            day, arrival, history.days[plan.capacity] = arrival, math.inf, arrival
            if is_paused:
                accrual = arrive(accrual, day)
            before = course.cohort.level
            (kind, level, decision), course = admit(rule, course, history, plan, scores, is_paused)
            steep_drops += course.cohort.level < before - 1
            if kind != SAME_COHORT or is_breach(decision):
                tally = _counted(tally, decision)
            waits = kind > NEW_COHORT
            if kind == ENDED:
                reason, conditions, has_stopped = decision.reason, decision.conditions, True
                continue
            if level == NO_DOSE:
                accrual = hold(plan, accrual)
            else:
                patient, at = as_unsigned(treated), as_unsigned(level)
                cohort = NO_COHORT if waits else course.cohort.number
                condemned += is_condemned(history, plan.condemning, level, plan.lowest_given)
                enrol(history, patient, at, BACKFILL if waits else ESCALATION, cohort)
                history.days[patient], fate = day, fate_of(plan, probabilities, at, draws[patient])
                end = schedule_follow_up(plan, queue, first, end, day, treated, fate)
                if plan.sentinel_days > 0.0 and history.counts[TREATED, at] == 1:
                    due = day + plan.sentinel_days
                    end = push(queue, first, end, due, treated, SENTINEL_WAIT_END)
                treated += 1
            if waits:
                if plan.backfill_limit > 0 and first < end:
                    arrival, is_paused = next_arrival(plan, draws, accrual), True
                continue  # only an event can reopen enrolment
        if has_stopped or (arrival < math.inf and not is_paused):
            continue
        if is_full(plan, course.enrolment):
            arrival = math.inf
        elif course.cohort.places > 0 or not must_wait(plan, course.enrolment):
            (arrival, accrual), is_paused = reopen(plan, draws, accrual, day, treated), False
        elif plan.backfill_limit > 0:
            arrival, is_paused = next_arrival(plan, draws, accrual), True
    selection, second = chosen(NO_DOSE), NO_DOSE
    if selects_a_dose(reason):
        selection, second = conclude(rule, history, plan, scores)
    tally = _counted(tally, selection)
    selected, turned_away = selection.level, accrual.turned_away
    conditions = selection.conditions if selection.conditions else conditions
    return Ending(
        reason, selected, second, duration, turned_away, steep_drops, condemned, conditions, tally
    )
