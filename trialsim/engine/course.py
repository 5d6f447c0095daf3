"""The course of a trial's escalation, which the simulator and the advice both follow."""

from functools import partial
from typing import NamedTuple

from trialsim.compiling.kernels import as_unsigned, inline_kernel
from trialsim.engine.cohorts import open_places, places_due
from trialsim.engine.follow_up import News
from trialsim.engine.history import ESCALATION, TREATED, History, is_followed, total
from trialsim.engine.pacing import sentinel_of
from trialsim.engine.plan import WAIT_FOR_BOTH, WAIT_FOR_TOXICITY, Plan, is_awaited, places_filled
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    NO_DOSE,
    Decision,
    DoseRule,
    backfill_level,
    chosen,
    is_breach,
    is_stop,
    propose,
    review_cohort,
    runner_up,
    select,
)
from trialsim.engine.scores import DoseScores, clear_marks

# What a patient meets who comes now.
SAME_COHORT, NEW_COHORT, PLAN_WAITS, DESIGN_WAITS, SENTINEL_WAITS, ENDED = range(6)


class Enrolment(NamedTuple):
    """The patients of the escalation."""

    enrolled: int
    filled: int  # those who count toward the sample size
    followed: int
    in_window: int


class Cohort(NamedTuple):
    number: int
    level: int
    places: int  # still empty
    needs_review: bool  # since there is news, or its dose breaks a guard that is off


class Course(NamedTuple):
    enrolment: Enrolment
    cohort: Cohort  # the latest
    awaits_the_end: bool  # the design would stop, so nobody is backfilled


class Admission(NamedTuple):
    kind: int
    level: int  # the patient's, which is backfill in a wait; or NO_DOSE
    decision: Decision


BEGINNING = Course(Enrolment(0, 0, 0, 0), Cohort(0, NO_DOSE, 0, False), False)


@inline_kernel
def is_full(plan: Plan, enrolment: Enrolment) -> bool:
    return enrolment.filled >= plan.patients or enrolment.enrolled >= plan.most_escalated


@inline_kernel
def must_wait(plan: Plan, enrolment: Enrolment) -> bool:
    """Tell whether the plan holds back a new cohort."""
    if plan.interim_after[enrolment.filled]:
        return enrolment.followed > 0
    if plan.wait_for == WAIT_FOR_BOTH:
        return enrolment.followed > plan.max_pending
    return plan.wait_for == WAIT_FOR_TOXICITY and enrolment.in_window > plan.max_pending


@inline_kernel
def admit(
    rule: DoseRule,
    course: Course,
    history: History,
    plan: Plan,
    scores: DoseScores,
    is_paused: bool,
) -> tuple[Admission, Course]:
    """Say what happens to a patient who comes now, and how the course stands after that.

    While enrolment `is_paused`, nothing has happened since it was told to wait.
    """
    enrolment, (number, level, places, needs_review), awaits_the_end = course
    kind, decision = SAME_COHORT, chosen(NO_DOSE)
    if is_full(plan, enrolment):
        return Admission(ENDED, NO_DOSE, decision), course
    if places > 0 and needs_review and not is_paused:
        decision = review_cohort(rule, history, level)
        places = 0 if decision.level == NO_DOSE else min(places, decision.size)
        needs_review = is_breach(decision)
    # Where a cohort has just closed, its outcomes may have to be awaited.
    if is_paused or (places == 0 and must_wait(plan, enrolment)):
        kind = PLAN_WAITS
    elif places == 0:
        clear_marks(scores)
        decision = propose(rule, history, plan, scores)
        awaits_the_end = decision.reason == AWAITING_LAST_OUTCOMES
        kind = ENDED if is_stop(decision.reason) else DESIGN_WAITS
        if decision.level != NO_DOSE and sentinel_of(history, plan, decision.level) >= 0:
            kind, decision = SENTINEL_WAITS, chosen(decision.level)
        elif decision.level != NO_DOSE:
            kind, number, level = NEW_COHORT, number + 1, decision.level
            first, filled = total(history, TREATED), enrolment.filled
            places = places_due(history, plan, first, filled, level, decision.size)
            needs_review = is_breach(decision)
    elif sentinel_of(history, plan, level) >= 0:
        kind, decision = SENTINEL_WAITS, chosen(level)
    given = NO_DOSE
    if kind <= NEW_COHORT:
        given, places, (enrolled, filled, followed, in_window) = level, places - 1, enrolment
        enrolment = Enrolment(enrolled + 1, filled + 1, followed + 1, in_window + 1)
    elif kind != ENDED and not awaits_the_end:
        given = backfill_level(rule, history, plan)
    cohort = Cohort(number, level, places, needs_review)
    return Admission(kind, given, decision), Course(enrolment, cohort, awaits_the_end)


@inline_kernel
def after_news(course: Course, history: History, plan: Plan, news: News) -> Course:
    (enrolled, filled, followed, in_window), (number, level, places, _), awaits_the_end = course
    if history.stages[as_unsigned(news.patient)] == ESCALATION:
        followed, in_window = followed - news.ends_follow_up, in_window - news.ends_window
        if news.is_lost and plan.replaces_lost and plan.own_sizes:
            filled, places = filled - 1, places + (history.cohorts[news.patient] == number)
        elif news.is_lost and plan.replaces_lost:
            filled, places = filled - 1, min(open_places(history, plan), places + 1)
    enrolment = Enrolment(enrolled, filled, followed, in_window)
    return Course(enrolment, Cohort(number, level, places, True), awaits_the_end)


@inline_kernel
def conclude(
    rule: DoseRule, history: History, plan: Plan, scores: DoseScores
) -> tuple[Decision, int]:
    """Return the escalation's selection, and the runner-up for an expansion."""
    clear_marks(scores)
    selection = select(rule, history, plan, scores)
    if selection.level == NO_DOSE:
        return selection, NO_DOSE
    return selection, runner_up(rule, history, plan, scores, selection.level)


def enrolment_of(history: History, plan: Plan) -> Enrolment:
    """Count from a whole history what a simulation counts as it goes."""
    _, *states = history.patients[:, history.stages == ESCALATION].tolist()
    followed = sum(map(is_followed, *states))
    in_window = sum(map(partial(is_awaited, plan), *states))
    return Enrolment(len(states[0]), int(places_filled(plan, history)), followed, in_window)
