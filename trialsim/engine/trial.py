"""One trial's loop over calendar time."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.engine.events import (
    BOTH_WINDOWS_END,
    DROPOUT,
    EFFICACY_WINDOW_END,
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
    YES,
    History,
    clear,
    empty_history,
    enrol,
    observe,
)
from trialsim.engine.patients import Chances, Fate, fate_of, recruiting_days
from trialsim.engine.protocol import (
    NO_DOSE,
    DoseRule,
    Plan,
    Stop,
    cohort_seats,
    decide,
    is_breach,
    most_pending,
    review,
    select,
    selects_a_dose,
)
from trialsim.engine.sheet import Sheet, blank_sheet, clear_marks
from trialsim.jit import inline_kernel, spliced_kernel


class Workspace(NamedTuple):
    """A trial's memory, which the next replicate uses again."""

    history: History
    queue: Queue
    dosing_days: Floats
    sheet: Sheet


class Ending(NamedTuple):
    reason: int  # the value of a `Stop`
    selected: int
    duration: float  # from the first dose to the end of the last follow-up
    model_decisions: int
    penalized_decisions: int
    uncertified_solves: int
    guard_breaches: int


def empty_workspace(patients: int, doses: int) -> Workspace:
    history = empty_history(patients, doses)
    return Workspace(history, empty_queue(patients), np.empty(patients), blank_sheet(doses))


@inline_kernel
def schedule_follow_up(
    plan: Plan, queue: Queue, size: int, day: float, patient: int, fate: Fate
) -> int:
    """Queue a newly dosed patient's events, and return the queue's size."""
    if fate.onset < fate.dropout:
        size = push(queue, size, day + fate.onset, patient, TOXICITY_ONSET)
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
def reveal(history: History, patient: int, kind: int, fate: Fate) -> bool:
    """Record what an event shows, and return whether it ends the patient's follow-up."""
    toxicity, efficacy = history.patients[TOXICITY, patient], history.patients[EFFICACY, patient]
    if kind == TOXICITY_ONSET:
        toxicity = EARLY
    elif kind == DROPOUT:
        toxicity, efficacy = MISSING if toxicity == PENDING else toxicity, MISSING
    else:
        toxicity = toxicity if kind == EFFICACY_WINDOW_END else int(fate.toxic)
        efficacy = efficacy if kind == TOXICITY_WINDOW_END else int(fate.responds)
    observe(history, patient, toxicity, efficacy)
    return bool(kind == DROPOUT or (toxicity <= YES and efficacy <= YES))


@spliced_kernel
def run_trial(
    rule: DoseRule, plan: Plan, chances: Chances, draws: Floats, workspace: Workspace
) -> Ending:
    """Run one trial on the patients in `draws`, leaving its history in the workspace."""
    history, queue, dosing_days, sheet = workspace
    clear(history)
    size = enrolled = pending = seats = level = fitted = penalized = uncertified = breaches = 0
    reason, duration, needs_review = Stop.COMPLETED.value, 0.0, False
    # The next arrival is kept out of the queue, which spares a third of its work.
    arrival, is_over = 0.0, False
    while size > 0 or arrival < math.inf:
        if size > 0 and queue.days[0] <= arrival:
            day, patient, kind = pop(queue, size)
            fate = fate_of(plan, chances, history.patients[LEVEL, patient], draws[patient])
            pending -= reveal(history, patient, kind, fate)
            size, duration, needs_review = size - 1, day, True
        else:
            day, arrival, dosing_days[enrolled] = arrival, math.inf, arrival
            if seats > 0 and needs_review:
                verdict = review(rule, history, level)
                seats, needs_review = 0 if verdict.level == NO_DOSE else seats, is_breach(verdict)
                breaches += is_breach(verdict)
            # Where a cohort has just closed, its outcomes may have to be awaited.
            if seats == 0 and pending <= most_pending(plan, enrolled):
                clear_marks(sheet)
                decision = decide(rule, history, plan, sheet)
                fitted += decision.used_fit
                penalized += decision.penalized
                uncertified += not decision.certified
                if decision.level == NO_DOSE:
                    reason, is_over = decision.reason, True
                    continue
                level, seats = decision.level, cohort_seats(plan, enrolled, decision)
                breaches += is_breach(decision)
                needs_review = is_breach(decision)
            if seats > 0:
                enrol(history, enrolled, level)
                fate = fate_of(plan, chances, level, draws[enrolled])
                size = schedule_follow_up(plan, queue, size, day, enrolled, fate)
                enrolled, pending, seats = enrolled + 1, pending + 1, seats - 1
                is_over = enrolled == plan.patients
        is_paused = arrival == math.inf and not is_over
        if is_paused and (seats > 0 or pending <= most_pending(plan, enrolled)):
            arrival = day + recruiting_days(plan, draws[enrolled])
    selected = NO_DOSE
    if selects_a_dose(reason):
        clear_marks(sheet)
        selection = select(rule, history, sheet)
        selected, breaches = selection.level, breaches + is_breach(selection)
    return Ending(reason, selected, duration, fitted, penalized, uncertified, breaches)
