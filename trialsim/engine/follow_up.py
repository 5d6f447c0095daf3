"""A patient from the dose to the last outcome."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import as_unsigned, inline_kernel
from trialsim.engine.events import (
    BOTH_WINDOWS_END,
    DROPOUT,
    EFFICACY_WINDOW_END,
    RESPONSE,
    SENTINEL_WAIT_END,
    TOXICITY_ONSET,
    TOXICITY_WINDOW_END,
    Queue,
    event_at,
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
    is_followed,
    observe,
)
from trialsim.engine.patients import Fate, OutcomeProbabilities, outcome_of
from trialsim.engine.plan import Plan, is_awaited


class News(NamedTuple):
    """What an event changed."""

    day: float
    patient: int
    ends_follow_up: bool
    ends_window: bool
    is_lost: bool
    is_of_follow_up: bool  # and no mere date in the calendar


@inline_kernel
def schedule_follow_up(
    plan: Plan, queue: Queue, first: int, end: int, day: float, patient: int, fate: Fate
) -> int:
    """Queue a newly dosed patient's events, and return the queue's new end."""
    if fate.onset < fate.dropout:
        end = push(queue, first, end, day + fate.onset, patient, TOXICITY_ONSET)
    if fate.response < fate.dropout:
        end = push(queue, first, end, day + fate.response, patient, RESPONSE)
    together = plan.toxicity_window == plan.efficacy_window
    if plan.toxicity_window < fate.dropout:
        kind = BOTH_WINDOWS_END if together else TOXICITY_WINDOW_END
        end = push(queue, first, end, day + plan.toxicity_window, patient, kind)
    if plan.efficacy_window < fate.dropout and not together:
        end = push(queue, first, end, day + plan.efficacy_window, patient, EFFICACY_WINDOW_END)
    if fate.dropout <= max(plan.toxicity_window, plan.efficacy_window):
        end = push(queue, first, end, day + fate.dropout, patient, DROPOUT)
    return end


@inline_kernel
def _revealed(
    kind: int, toxicity: int, efficacy: int, toxic: bool, responds: bool
) -> tuple[int, int]:
    """Return a patient's two states after an event."""
    if kind == TOXICITY_ONSET:
        return EARLY, efficacy
    if kind == SENTINEL_WAIT_END:
        return toxicity, efficacy
    if kind == DROPOUT:
        efficacy = MISSING if is_followed(toxicity, efficacy) else efficacy
        return MISSING if toxicity == PENDING else toxicity, efficacy
    return (
        toxicity if kind == EFFICACY_WINDOW_END or kind == RESPONSE else int(toxic),
        efficacy if kind == TOXICITY_WINDOW_END else int(responds),
    )


@inline_kernel
def reveal_next(
    plan: Plan,
    history: History,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    queue: Queue,
    first: int,
) -> News:
    """Take the queue's first event into the history."""
    day, patient, kind = event_at(queue, first)
    at = as_unsigned(patient)
    toxic, responds = outcome_of(probabilities, as_unsigned(history.patients[LEVEL, at]), draws[at])
    before = int(history.patients[TOXICITY, at]), int(history.patients[EFFICACY, at])
    toxicity, efficacy = _revealed(kind, before[0], before[1], toxic, responds)
    observe(history, at, toxicity, efficacy)
    return News(
        day,
        patient,
        is_followed(before[0], before[1]) and not is_followed(toxicity, efficacy),
        is_awaited(plan, before[0], before[1]) and not is_awaited(plan, toxicity, efficacy),
        toxicity == MISSING and kind == DROPOUT,
        kind != SENTINEL_WAIT_END,
    )
