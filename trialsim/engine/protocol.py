"""The protocol that a dose rule meets, and the decisions that it returns."""

import zlib
from enum import IntEnum
from typing import NamedTuple, Protocol

from trialsim.compiling.kernels import inline_kernel, question
from trialsim.engine.history import History
from trialsim.engine.plan import Plan
from trialsim.engine.scores import ALLOWED, DoseScores

NO_DOSE = -1
FULL_COHORT = 1 << 30  # as a decision's size: as many patients as the plan allows


class Stop(IntEnum):
    """Why a trial ended. The values are stored."""

    COMPLETED = 0
    TOO_TOXIC = 1
    FUTILE = 2
    PRECISE = 3
    NO_ADMISSIBLE_DOSE = 4
    STOPPED_BY_DESIGN = 5
    DOSE_FULL = 6
    SETTLED = 7  # the design has its answer


STOP_REASONS = tuple(reason.name.lower() for reason in Stop)
_STOPS = len(Stop)


def reason_code(name: str) -> int:
    """Number a rule's reason for a dose by its name, so that no list of all reasons is needed."""
    return _STOPS + zlib.crc32(name.encode())


# A suspension before a selecting stop, during which nobody is backfilled.
AWAITING_LAST_OUTCOMES = reason_code("awaiting the last outcomes")


class Decision(NamedTuple):
    level: int  # NO_DOSE on a stop, or while enrolment is suspended
    size: int  # the most patients to treat before the next decision
    reason: int  # the value of a `Stop`, or a `reason_code`
    used_fit: bool
    penalized: bool  # the fit leaned on a penalty
    certified: bool  # false only where a solver ended short of its tolerance
    proposed: int  # the design's own level, which the guards may have lowered
    broken: int  # the guards that the proposed level breaks, as bits
    breached: int  # those that the level given breaks
    cause: int  # a `reason_code` that explains a stop better than its `Stop` does; or 0
    conditions: int  # those of the protocol's that end the trial, as bits


class DoseRule(Protocol):
    """A design, or a rule around one: a NamedTuple whose methods answer the questions below.

    Each is a pure function of the history. A design must answer `propose` and `select`. A rule
    answers those that it would change, and the others go on to its field `inner`.
    """


@inline_kernel
def treat(scores: DoseScores, level: int, reason: int, size: int) -> Decision:
    scores.marks[level] = ALLOWED
    return Decision(level, size, reason, False, False, True, level, 0, 0, 0, 0)


@inline_kernel
def chosen(level: int) -> Decision:
    """Return a selection, or the verdict on an enrolling cohort."""
    reason = Stop.COMPLETED.value
    return Decision(level, FULL_COHORT, reason, False, False, True, level, 0, 0, 0, 0)


@inline_kernel
def stop(reason: Stop, cause: int = 0) -> Decision:
    return Decision(NO_DOSE, 0, reason.value, False, False, True, NO_DOSE, 0, 0, cause, 0)


@inline_kernel
def suspend(reason: int) -> Decision:
    """Enrol nobody until another outcome is known. One must be pending."""
    return Decision(NO_DOSE, 0, reason, False, False, True, NO_DOSE, 0, 0, 0, 0)


@inline_kernel
def is_stop(reason: int) -> bool:
    return reason < _STOPS


@inline_kernel
def computed(decision: Decision, used_fit: bool, penalized: bool, certified: bool) -> Decision:
    """Note what a decision rested on."""
    level, size, reason = decision[:3]
    return Decision(
        level, size, reason, used_fit, penalized, certified, level, 0, 0, decision.cause, 0
    )


@inline_kernel
def is_breach(decision: Decision) -> bool:
    return decision.breached != 0


@inline_kernel
def selects_a_dose(reason: int) -> bool:
    return (
        reason == Stop.COMPLETED.value
        or reason == Stop.PRECISE.value
        or reason == Stop.DOSE_FULL.value
        or reason == Stop.SETTLED.value
    )


@question
def propose(rule: DoseRule, history: History, plan: Plan, scores: DoseScores) -> Decision:
    """Choose the next dose or a stop, and note in the scores how each dose stood."""
    raise NotImplementedError


@question
def select(rule: DoseRule, history: History, plan: Plan, scores: DoseScores) -> Decision:
    """Select a level or NO_DOSE once follow-up is over, and allow every dose that would do."""
    raise NotImplementedError


@question
def rules_out(rule: DoseRule, history: History, level: int) -> bool:
    """Tell whether a dose must not be given now, for a cause that the guards do not share."""
    return False


@question
def review_cohort(rule: DoseRule, history: History, level: int) -> Decision:
    """Let an enrolling cohort go on at its level, or close it with NO_DOSE."""
    return chosen(level)


@question
def own_cohort_size(rule: DoseRule, history: History, level: int) -> int:
    """Return the size that a design written in Python gives a cohort at this level."""
    return FULL_COHORT


@question
def backfill_level(rule: DoseRule, history: History, plan: Plan) -> int:
    """Return the level for a patient who arrives during a wait, or NO_DOSE."""
    return NO_DOSE


@question
def runner_up(
    rule: DoseRule, history: History, plan: Plan, scores: DoseScores, selected: int
) -> int:
    """Return the level to compare with the selected one, whose scores these are, or NO_DOSE."""
    return NO_DOSE
