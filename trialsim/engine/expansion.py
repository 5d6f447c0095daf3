"""The randomized stage, which starts once the escalation has selected a dose."""

import math

from trialsim.arrays import Floats
from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.kernels import as_unsigned, inline_kernel, question
from trialsim.engine.batch import Batch
from trialsim.engine.follow_up import reveal_next, schedule_follow_up
from trialsim.engine.history import (
    COUNT_ROWS,
    EXPANSION,
    NO_COHORT,
    TREATED,
    History,
    dose_count,
    enrol,
    is_condemned,
    total,
)
from trialsim.engine.patients import OutcomeProbabilities, fate_of, recruiting_days
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE, DoseRule
from trialsim.engine.trial import Workspace

Arms = tuple[int, int]  # the selected level, and the runner-up or NO_DOSE


@question
def next_arm(rule: DoseRule, history: History, arms: Arms) -> int:
    """Return the next patient's level, or NO_DOSE once no arm has room, from the counts alone."""
    return NO_DOSE


@question
def best_arm(rule: DoseRule, history: History, arms: Arms) -> int:
    """Select a level, or NO_DOSE, once follow-up is over."""
    return arms[0]


@inline_kernel
def _expand(
    rule: DoseRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    arms: Arms,
    day: float,
) -> tuple[float, int]:
    """Enrol from `day`. Return the last follow-up's end, and the patients at condemned doses."""
    history, queue, _ = workspace
    first, end, treated, condemned = 0, 0, total(history, TREATED), 0
    arrival = day + recruiting_days(plan, draws, treated)
    while first < end or arrival < math.inf:
        if first < end and queue.days[as_unsigned(first)] <= arrival:
            day = reveal_next(plan, history, probabilities, draws, queue, first).day
            first += 1
            if arrival == math.inf and next_arm(rule, history, arms) != NO_DOSE:
                arrival = day + recruiting_days(plan, draws, treated)  # an arm has opened again
            continue
        level = next_arm(rule, history, arms)
        if level == NO_DOSE:
            arrival = math.inf
        else:
            condemned += is_condemned(history, plan.condemning, level, plan.lowest_given)
            enrol(history, treated, level, EXPANSION, NO_COHORT)
            history.days[treated] = arrival
            fate = fate_of(plan, probabilities, level, draws[treated])
            end = schedule_follow_up(plan, queue, first, end, arrival, treated, fate)
            treated += 1
            arrival += recruiting_days(plan, draws, treated)
    return day, condemned


def _expand_trials(
    rule: DoseRule,
    plan: Plan,
    probabilities: OutcomeProbabilities,
    draws: Floats,
    workspace: Workspace,
    batch: Batch,
) -> None:
    history = workspace.history
    for trial in range(draws.shape[1]):
        ending, counts = batch.endings[trial], batch.counts[trial]
        arms = int(ending["selected"]), int(ending["runner_up"])
        if arms[0] == NO_DOSE:
            continue
        for row in range(COUNT_ROWS):
            for level in range(dose_count(history)):
                history.counts[row, level] = counts[row, level]
        ending["duration"], condemned = _expand(
            rule, plan, probabilities, draws[:, trial], workspace, arms, ending["duration"]
        )
        ending["condemned"] += condemned
        ending["selected"] = best_arm(rule, history, arms)
        for row in range(COUNT_ROWS):
            for level in range(dose_count(history)):
                counts[row, level] = history.counts[row, level]


compiled_expansions = Compiled(_expand_trials, "the randomized stage")


def expanded(
    rule: DoseRule,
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
    run = compiled_expansions if compiled else _expand_trials
    run(rule, plan, probabilities, draws, workspace, batch)
    return batch
