"""One trial's loop over calendar time."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import place, spliced_kernel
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
from trialsim.engine.patients import Chances, fate_of
from trialsim.engine.plan import Plan, cohort_seats, is_full, must_wait
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    NO_DOSE,
    DoseRule,
    Stop,
    backfill,
    decide,
    is_breach,
    is_stop,
    review,
    seats_left,
    second_choice,
    select,
    selects_a_dose,
)
from trialsim.engine.scores import Sheet, blank_sheet, clear_marks


class Workspace(NamedTuple):
    """A trial's memory, which the next replicate uses again."""

    history: History
    queue: Queue
    sheet: Sheet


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
    return Workspace(history, empty_queue(patients), blank_sheet(doses))


@spliced_kernel
def run_trial(
    rule: DoseRule, plan: Plan, chances: Chances, draws: Floats, workspace: Workspace
) -> Ending:
    """Run one trial on the patients in `draws`, leaving its history in the workspace."""
    history, queue, sheet = workspace
    clear(history)
    # Those followed, in a window, enrolled and filling a place are the escalation's patients.
    first = end = treated = enrolled = filled = followed = in_window = seats = level = 0
    fitted = penalized = uncertified = breaches = 0
    reason, duration, needs_review, has_stopped = Stop.COMPLETED.value, 0.0, False, False
    # The next arrival is kept out of the queue, which spares a third of its work.
    arrival, door, comes_in_a_wait = 0.0, FIRST_PATIENT, False
    backfills = plan.backfill_limit > 0
    while first < end or arrival < math.inf:
        if first < end and queue.days[place(first)] <= arrival:
            news = reveal_next(plan, history, chances, draws, queue, first)
            first, day, duration, needs_review = first + 1, news.day, news.day, True
            if history.stages[place(news.patient)] == ESCALATION:
                followed, in_window = followed - news.ends_follow_up, in_window - news.ends_window
                if news.is_lost and plan.replaces_lost:
                    filled, seats = filled - 1, min(seats_left(rule, history, plan), seats + 1)
        else:
            day, arrival, history.days[plan.capacity] = arrival, math.inf, arrival
            if comes_in_a_wait:
                door = arrive(door, day)
            elif seats > 0 and needs_review:
                verdict = review(rule, history, level)
                seats, needs_review = 0 if verdict.level == NO_DOSE else seats, is_breach(verdict)
                breaches += is_breach(verdict)
            # Where a cohort has just closed, its outcomes may have to be awaited.
            if seats == 0 and not (comes_in_a_wait or must_wait(plan, filled, followed, in_window)):
                clear_marks(sheet)
                decision = decide(rule, history, plan, sheet)
                backfills = plan.backfill_limit > 0 and decision.reason != AWAITING_LAST_OUTCOMES
                fitted += decision.used_fit
                penalized += decision.penalized
                uncertified += not decision.certified
                if decision.level != NO_DOSE:
                    level, needs_review = decision.level, is_breach(decision)
                    seats = cohort_seats(plan, filled, level, decision.size)
                    breaches += is_breach(decision)
                elif is_stop(decision.reason):
                    reason, has_stopped = decision.reason, True
                    continue
            given, stage = level, ESCALATION
            if seats == 0 or comes_in_a_wait:
                given = backfill(rule, history, plan) if backfills else NO_DOSE
                stage = BACKFILL
            if given != NO_DOSE:
                enrol(history, place(treated), place(given), stage)
                history.days[place(treated)] = day
                fate = fate_of(plan, chances, place(given), draws[place(treated)])
                end = schedule_follow_up(plan, queue, first, end, day, treated, fate)
                treated += 1
            else:
                door = hold(plan, door)
            if stage == BACKFILL:
                if plan.backfill_limit > 0 and first < end:
                    arrival, comes_in_a_wait = next_arrival(plan, draws, door), True
                continue  # only an event can reopen enrolment
            enrolled, filled, seats = enrolled + 1, filled + 1, seats - 1
            followed, in_window = followed + 1, in_window + 1
        if has_stopped or (arrival < math.inf and not comes_in_a_wait):
            continue
        is_over = is_full(plan, filled, enrolled)
        if not is_over and (seats > 0 or not must_wait(plan, filled, followed, in_window)):
            (arrival, door), comes_in_a_wait = admit(plan, draws, door, day, treated), False
        elif plan.backfill_limit > 0:
            arrival, comes_in_a_wait = (
                math.inf if is_over else next_arrival(plan, draws, door),
                True,
            )
    selected = second = NO_DOSE
    if selects_a_dose(reason):
        clear_marks(sheet)
        selection = select(rule, history, sheet)
        selected, breaches = selection.level, breaches + is_breach(selection)
        if plan.has_expansion and selected != NO_DOSE:
            second = second_choice(rule, history, plan, sheet, selected)
    return Ending(
        reason,
        selected,
        duration,
        fitted,
        penalized,
        uncertified,
        breaches,
        door.turned_away,
        second,
    )
