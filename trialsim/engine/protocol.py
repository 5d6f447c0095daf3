"""The protocol that a dose rule meets, and the trial plan that it runs under."""

from enum import IntEnum
from typing import NamedTuple, Protocol

from trialsim.arrays import Flags, Floats
from trialsim.engine.history import History
from trialsim.jit import Compiled, inline_kernel, stands_for_method
from trialsim.model.curves import Curve
from trialsim.model.fitting import CurveFit, Mle, ModelFit, Symmetric

NO_DOSE = -1


class Reason(IntEnum):
    """Why a decision fell as it did. The first six end a trial; their values are stored."""

    COMPLETED = 0
    TOO_TOXIC = 1
    FUTILE = 2
    PRECISE = 3
    NO_ADMISSIBLE_DOSE = 4
    STOPPED_BY_DESIGN = 5

    FIRST_DOSE = 10
    WALK_UP = 11
    WALK_STAY = 12
    WALK_DOWN = 13
    WALK_CAPPED = 14
    OPTIMAL_WEIGHT = 15
    ONE_DOSE_ALLOWED = 16
    EMPTY_WINDOW = 17
    INFORMATION_PER_COST = 18
    BENCHMARK_QUOTA = 19
    RANDOMIZED = 20
    AWAITING_OUTCOMES = 21
    EXPLORE_HIGHER = 22
    INTERVAL_ESCALATE = 23
    INTERVAL_STAY = 24
    INTERVAL_DEESCALATE = 25
    MOST_DESIRABLE = 26
    BEST_UTILITY = 27
    CHOSEN_BY_DESIGN = 28
    FIRST_BLOCK = 29


STOP_REASONS = tuple(reason.name.lower() for reason in Reason if reason < Reason.FIRST_DOSE)


class Plan(NamedTuple):
    """The trial's size and calendar, in days."""

    patients: int
    cohort_size: int
    start_level: int
    poisson: bool
    gap: float
    toxicity_window: float
    efficacy_window: float
    dropout: float
    max_pending: int
    has_interims: bool
    interim_after: Flags  # by the number enrolled


class Decision(NamedTuple):
    level: int  # NO_DOSE on a stop
    size: int  # patients to treat before the next decision
    reason: Reason
    allowed: int  # bit k is set if level k was a candidate
    ruled_out: int  # bit k is set if the rule has excluded level k
    used_fit: bool
    fit: ModelFit
    certified: bool  # false only where a solver ended short of its tolerance


_NO_CURVE = CurveFit(Curve(0.0, 1.0), Mle.NO_PATIENTS, Symmetric(0.0, 0.0, 0.0))
NO_FIT = ModelFit(_NO_CURVE, _NO_CURVE)


class DoseRule(Protocol):
    """A design: a NamedTuple of settings whose two methods are pure functions of the history."""

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        """Choose the next dose or a stop. `scores` may take what the doses were ranked by."""

    def final_selection(self, history: History, scores: Floats) -> int:
        """Select a level, or NO_DOSE, once follow-up is over."""


@inline_kernel
def levels_between(first: int, stop: int) -> int:
    """Return the bit set of the levels `first` to `stop - 1`."""
    return (1 << int(stop)) - (1 << int(first)) if first < stop else 0


@inline_kernel
def contains(levels: int, level: int) -> bool:
    return level >= 0 and (levels >> int(level)) & 1 == 1


@inline_kernel
def treat(level: int, size: int, reason: Reason, allowed: int, ruled_out: int) -> Decision:
    return Decision(level, size, reason, allowed, ruled_out, False, NO_FIT, True)


@inline_kernel
def stop(reason: Reason, ruled_out: int) -> Decision:
    return Decision(NO_DOSE, 0, reason, 0, ruled_out, False, NO_FIT, True)


@inline_kernel
def based_on(fit: ModelFit, certified: bool, decision: Decision) -> Decision:
    level, size, reason, allowed, ruled_out = decision[:5]
    return Decision(level, size, reason, allowed, ruled_out, True, fit, certified)


@inline_kernel
def cohort_seats(plan: Plan, enrolled: int, wanted: int) -> int:
    """Cut a cohort short at the next interim analysis, or at the end of the trial."""
    seats = 1
    while seats < wanted and enrolled + seats < plan.patients:
        if plan.interim_after[enrolled + seats]:
            break
        seats += 1
    return seats


@inline_kernel
def selects_a_dose(reason: Reason) -> bool:
    return reason == Reason.COMPLETED or reason == Reason.PRECISE


@stands_for_method("next_decision")
def decide(rule: DoseRule, history: History, plan: Plan, scores: Floats) -> Decision:
    return rule.next_decision(history, plan, scores)


@stands_for_method("final_selection")
def select(rule: DoseRule, history: History, scores: Floats) -> int:
    return rule.final_selection(history, scores)


def _decide(rule: DoseRule, history: History, plan: Plan, scores: Floats) -> Decision:
    return decide(rule, history, plan, scores)


def _select(rule: DoseRule, history: History, scores: Floats) -> int:
    return select(rule, history, scores)


compiled_decide, compiled_select = Compiled(_decide), Compiled(_select)
