"""The random walk rule (Ivanova 2003), patient by patient."""

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import (
    Safety,
    first_dropped,
    highest_safe,
    isotonic_cap,
    lowest_dose_too_toxic,
)
from trialsim.engine.history import (
    ASSESSED,
    EARLY,
    EFFICACY,
    ESCALATION,
    LEVEL,
    NO,
    PENDING,
    TOXICITY,
    TOXICITY_PENDING,
    TREATED,
    YES,
    History,
    current_level,
    total,
)
from trialsim.engine.plan import WAIT_FOR_BOTH, Plan, rung_below, step_up
from trialsim.engine.protocol import Decision, Stop, reason_code, stop, suspend, treat
from trialsim.engine.scores import DoseScores, allow, rule_out_from

WALK_UP, WALK_STAY, WALK_DOWN, WALK_CAPPED, WALK_UP_CLEARED, WALK_BACK, WALK_WAITS = (
    reason_code(f"walk {step}")
    for step in ("up", "stay", "down", "capped", "cleared", "back", "waits")
)


@kernel
def _latest_response_was_success(history: History, level: int) -> bool:
    for patient in range(total(history, TREATED) - 1, -1, -1):
        is_here = history.patients[LEVEL, patient] == level
        efficacy = history.patients[EFFICACY, patient]
        if is_here and history.patients[TOXICITY, patient] == NO and efficacy <= YES:
            return bool(efficacy == YES)
    return False


@inline_kernel
def _last_step(history: History, plan: Plan, is_brisk: bool) -> tuple[int, int]:
    """Step from the latest patient whose outcome is known; or, if brisk, whose toxicity is."""
    for patient in range(total(history, TREATED) - 1, -1, -1):
        if history.stages[patient] != ESCALATION:
            continue
        level, toxicity = history.patients[LEVEL, patient], history.patients[TOXICITY, patient]
        efficacy = history.patients[EFFICACY, patient]
        above = step_up(plan, history, level)
        if toxicity == YES or toxicity == EARLY:
            return max(rung_below(plan, history, level), 0), WALK_DOWN
        if toxicity != NO or (efficacy > YES and not (efficacy == PENDING and is_brisk)):
            continue
        if level < plan.first_preferred:
            return above, WALK_BACK
        if efficacy == YES or (
            efficacy == PENDING and _latest_response_was_success(history, level)
        ):
            return level, WALK_STAY
        return above, WALK_UP if efficacy == NO else WALK_UP_CLEARED
    return plan.start_level, FIRST_DOSE


@inline_kernel
def walk(
    history: History,
    plan: Plan,
    scores: DoseScores,
    safety: Safety,
    target: float,
    capped: bool,
    weighted: bool,
) -> Decision:
    if lowest_dose_too_toxic(safety, history):
        rule_out_from(scores, 0)
        return stop(Stop.TOO_TOXIC)
    highest = highest_safe(safety, history, plan)
    if capped:
        highest = min(highest, max(isotonic_cap(history, target), plan.first_preferred))
    level, reason = _last_step(history, plan, weighted or plan.wait_for != WAIT_FOR_BOTH)
    if level > highest:
        level, reason = highest, WALK_CAPPED
    rule_out_from(scores, first_dropped(safety.drop, history, 1))
    allow(scores, min(plan.first_preferred, level), highest)
    return treat(scores, level, reason, 1)


@inline_kernel
def start_up_waits(history: History, plan: Plan) -> bool:
    """A weighted start-up waits for toxicity, lest it heap patients on a dose."""
    if total(history, TREATED) == 0:
        return False
    level = current_level(history)
    pending, needed = history.counts[TOXICITY_PENDING, level], plan.min_evaluable[level]
    return bool(pending > 0 and pending + history.counts[ASSESSED, level] >= needed)


@inline_kernel
def paced_walk(
    history: History, plan: Plan, scores: DoseScores, safety: Safety, target: float, weighted: bool
) -> Decision:
    """Walk as a start-up."""
    if weighted and start_up_waits(history, plan) and not lowest_dose_too_toxic(safety, history):
        return suspend(WALK_WAITS)
    return walk(history, plan, scores, safety, target, True, weighted)
