"""One trial's loop over calendar time."""

import math
from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.engine.events import (
    BOTH_WINDOWS_END,
    DROPOUT,
    EFFICACY_WINDOW_END,
    RESPONSE,
    TOXICITY_ONSET,
    TOXICITY_WINDOW_END,
    Queue,
    empty_queue,
    pop,
    push,
)
from trialsim.engine.history import (
    EARLY,
    EFFICACY,
    LEVEL,
    MISSING,
    PENDING,
    TOXICITY,
    History,
    clear,
    empty_history,
    enrol,
    is_followed,
    is_in_window,
    observe,
)
from trialsim.engine.patients import Chances, Fate, fate_of, outcome_of
from trialsim.engine.plan import Plan, cohort_seats, is_full, must_wait
from trialsim.engine.protocol import (
    NO_DOSE,
    DoseRule,
    Stop,
    decide,
    is_breach,
    is_stop,
    review,
    seats_left,
    select,
    selects_a_dose,
)
from trialsim.engine.recruiting import FIRST_PATIENT, admit, hold
from trialsim.engine.sheet import Sheet, blank_sheet, clear_marks
from trialsim.jit import inline_kernel, spliced_kernel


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


def empty_workspace(patients: int, doses: int) -> Workspace:
    history = empty_history(patients, doses)
    return Workspace(history, empty_queue(patients), blank_sheet(doses))


@inline_kernel
def schedule_follow_up(
    plan: Plan, queue: Queue, size: int, day: float, patient: int, fate: Fate
) -> int:
    """Queue a newly dosed patient's events, and return the queue's size."""
    if fate.onset < fate.dropout:
        size = push(queue, size, day + fate.onset, patient, TOXICITY_ONSET)
    if fate.response < fate.dropout:
        size = push(queue, size, day + fate.response, patient, RESPONSE)
    together = plan.toxicity_window == plan.efficacy_window
    if plan.toxicity_window < fate.dropout:
        kind = BOTH_WINDOWS_END if together else TOXICITY_WINDOW_END
        size = push(queue, size, day + plan.toxicity_window, patient, kind)
    if plan.efficacy_window < fate.dropout and not together:
        size = push(queue, size, day + plan.efficacy_window, patient, EFFICACY_WINDOW_END)
    if fate.dropout <= max(plan.toxicity_window, plan.efficacy_window):
        size = push(queue, size, day + fate.dropout, patient, DROPOUT)
    return size


@inline_kernel
def _revealed(
    kind: int, toxicity: int, efficacy: int, toxic: bool, responds: bool
) -> tuple[int, int]:
    """Return a patient's two states after an event."""
    if kind == TOXICITY_ONSET:
        return EARLY, efficacy
    if kind == DROPOUT:
        efficacy = MISSING if is_followed(toxicity, efficacy) else efficacy
        return MISSING if toxicity == PENDING else toxicity, efficacy
    return (
        toxicity if kind == EFFICACY_WINDOW_END or kind == RESPONSE else int(toxic),
        efficacy if kind == TOXICITY_WINDOW_END else int(responds),
    )


@spliced_kernel
def run_trial(
    rule: DoseRule, plan: Plan, chances: Chances, draws: Floats, workspace: Workspace
) -> Ending:
    """Run one trial on the patients in `draws`, leaving its history in the workspace."""
    history, queue, sheet = workspace
    clear(history)
    size = treated = filled = followed = in_window = seats = level = 0
    fitted = penalized = uncertified = breaches = 0
    reason, duration, needs_review, has_stopped = Stop.COMPLETED.value, 0.0, False, False
    # The next arrival is kept out of the queue, which spares a third of its work.
    arrival, door = 0.0, FIRST_PATIENT
    while size > 0 or arrival < math.inf:
        if size > 0 and queue.days[0] <= arrival:
            day, patient, kind = pop(queue, size)
            size, duration, needs_review = size - 1, day, True
            toxic, responds = outcome_of(chances, history.patients[LEVEL, patient], draws[patient])
            before = (
                int(history.patients[TOXICITY, patient]),
                int(history.patients[EFFICACY, patient]),
            )
            toxicity, efficacy = _revealed(kind, before[0], before[1], toxic, responds)
            observe(history, patient, toxicity, efficacy)
            followed -= int(is_followed(before[0], before[1])) - int(
                is_followed(toxicity, efficacy)
            )
            in_window -= int(is_in_window(before[0], before[1])) - int(
                is_in_window(toxicity, efficacy)
            )
            if toxicity == MISSING and plan.replaces_lost:
                filled, seats = filled - 1, min(seats_left(rule, history, plan), seats + 1)
        else:
            day, arrival, history.days[plan.capacity] = arrival, math.inf, arrival
            if seats > 0 and needs_review:
                verdict = review(rule, history, level)
                seats, needs_review = 0 if verdict.level == NO_DOSE else seats, is_breach(verdict)
                breaches += is_breach(verdict)
            # Where a cohort has just closed, its outcomes may have to be awaited.
            if seats == 0 and not must_wait(plan, filled, followed, in_window):
                clear_marks(sheet)
                decision = decide(rule, history, plan, sheet)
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
            if seats == 0:
                door = hold(plan, door)
                continue  # only an event can reopen enrolment
            enrol(history, treated, level)
            history.days[treated], fate = day, fate_of(plan, chances, level, draws[treated])
            size = schedule_follow_up(plan, queue, size, day, treated, fate)
            treated, filled, seats = treated + 1, filled + 1, seats - 1
            followed, in_window = followed + 1, in_window + 1
        is_paused = arrival == math.inf and not has_stopped and not is_full(plan, filled, treated)
        if is_paused and (seats > 0 or not must_wait(plan, filled, followed, in_window)):
            arrival, door = admit(plan, draws, door, day, treated)
    selected = NO_DOSE
    if selects_a_dose(reason):
        clear_marks(sheet)
        selection = select(rule, history, sheet)
        selected, breaches = selection.level, breaches + is_breach(selection)
    return Ending(
        reason, selected, duration, fitted, penalized, uncertified, breaches, door.turned_away
    )
