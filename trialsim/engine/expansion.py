"""The randomized stage, which starts once the escalation has selected a dose."""

import math
from typing import Protocol

from trialsim.arrays import Floats
from trialsim.compiling.kernels import Compiled, as_unsigned, inline_kernel, stands_for_method
from trialsim.engine.batch import DURATION, RUNNER_UP, SELECTED, Batch
from trialsim.engine.follow_up import reveal_next, schedule_follow_up
from trialsim.engine.history import (
    COUNT_ROWS,
    EXPANSION,
    TREATED,
    History,
    dose_count,
    enrol,
    total,
)
from trialsim.engine.patients import OutcomeProbabilities, fate_of, recruiting_days
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE
from trialsim.engine.trial import Workspace

Arms = tuple[int, int]  # the selected level, and the runner-up or NO_DOSE


class ArmRule(Protocol):
    """It sees the history's counts alone, so one compiled loop can follow any design's."""

    def next_arm(self, history: History, arms: Arms) -> int:
        """Return the next patient's level, or NO_DOSE once no arm has room."""

    def best_arm(self, history: History, arms: Arms) -> int:
        """Select a level, or NO_DOSE, once follow-up is over."""


@stands_for_method("next_arm")
def _next_arm(rule: ArmRule, history: History, arms: Arms) -> int:
    return rule.next_arm(history, arms)


@stands_for_method("best_arm")
def _best_arm(rule: ArmRule, history: History, arms: Arms) -> int:
    return rule.best_arm(history, arms)


@inline_kernel
def _expand(
    rule: ArmRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    arms: Arms,
    day: float,
) -> float:
    """Enrol without waiting from `day`, and return the end of the last follow-up."""
    history, queue, _ = workspace
    first, end, treated = 0, 0, total(history, TREATED)
    arrival = day + recruiting_days(plan, draws, treated)
    while first < end or arrival < math.inf:
        if first < end and queue.days[as_unsigned(first)] <= arrival:
            day, first = (
                reveal_next(plan, history, probabilities, draws, queue, first).day,
                first + 1,
            )
            continue
        level = _next_arm(rule, history, arms)
        if level == NO_DOSE:
            arrival = math.inf
        else:
            enrol(history, treated, level, EXPANSION)
            history.days[treated], fate = (
                arrival,
                fate_of(plan, probabilities, level, draws[treated]),
            )
            end = schedule_follow_up(plan, queue, first, end, arrival, treated, fate)
            treated += 1
            arrival += recruiting_days(plan, draws, treated)
    return day


def _expand_trials(
    rule: ArmRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    batch: Batch,
) -> None:
    history = workspace.history
    for trial in range(draws.shape[1]):
        ending, counts = batch.endings[trial], batch.counts[trial]
        arms = int(ending[SELECTED]), int(ending[RUNNER_UP])
        if arms[0] == NO_DOSE:
            continue
        for row in range(COUNT_ROWS):
            for level in range(dose_count(history)):
                history.counts[row, level] = counts[row, level]
        ending[DURATION] = _expand(
            rule, plan, probabilities, draws[:, trial], workspace, arms, ending[DURATION]
        )
        ending[SELECTED] = _best_arm(rule, history, arms)
        for row in range(COUNT_ROWS):
            for level in range(dose_count(history)):
                counts[row, level] = history.counts[row, level]


_compiled_expansions = Compiled(_expand_trials, "the randomized stage")


def expanded(
    rule: ArmRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    escalated: Batch,
    *,
    compiled: bool,
) -> Batch:
    """Go on with each trial. After a batch of one, the workspace holds all its patients."""
    batch = Batch(escalated.counts.copy(), escalated.endings.copy())
    run = _compiled_expansions if compiled else _expand_trials
    run(rule, plan, probabilities, draws, workspace, batch)
    return batch
