"""One trial's loop over calendar time."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.engine.events import (
    ARRIVAL,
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
    size = push(queue, 0, 0.0, 0, ARRIVAL)
    enrolled = pending = seats = level = fitted = penalized = uncertified = 0
    recruiting, reason, duration = True, Stop.COMPLETED.value, 0.0
    while size > 0:
        day, patient, kind = pop(queue, size)
        size -= 1
        if kind != ARRIVAL:
            fate = fate_of(plan, chances, history.patients[LEVEL, patient], draws[patient])
            pending -= reveal(history, patient, kind, fate)
            duration = day
        else:
            dosing_days[patient] = day
            if seats == 0:
                clear_marks(sheet)
                decision = decide(rule, history, plan, sheet)
                fitted += decision.used_fit
                penalized += decision.penalized
                uncertified += not decision.certified
                if decision.level == NO_DOSE:
                    reason = decision.reason
                    continue  # `recruiting` stays set, so no arrival is ever queued again
                level, seats = decision.level, cohort_seats(plan, enrolled, decision)
            enrol(history, patient, level)
            fate = fate_of(plan, chances, level, draws[patient])
            size = schedule_follow_up(plan, queue, size, day, patient, fate)
            enrolled, pending, seats, recruiting = enrolled + 1, pending + 1, seats - 1, False
        if not recruiting and enrolled < plan.patients:
            most_pending = 0 if plan.interim_after[enrolled] else plan.max_pending
            if seats > 0 or pending <= most_pending:
                arrival = day + recruiting_days(plan, draws[enrolled])
                size, recruiting = push(queue, size, arrival, enrolled, ARRIVAL), True
    clear_marks(sheet)
    selected = select(rule, history, sheet) if selects_a_dose(reason) else NO_DOSE
    return Ending(reason, selected, duration, fitted, penalized, uncertified)
