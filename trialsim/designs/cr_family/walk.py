"""The random walk rule (Ivanova 2003), patient by patient."""

from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import (
    Safety,
    first_dropped,
    highest_safe,
    isotonic_cap,
    lowest_dose_too_toxic,
)
from trialsim.engine.history import (
    EARLY,
    EFFICACY,
    LEVEL,
    NO,
    TOXICITY,
    TREATED,
    YES,
    History,
    dose_count,
    total,
)
from trialsim.engine.protocol import Decision, Plan, Stop, reason_code, stop, treat
from trialsim.engine.sheet import Sheet, allow, rule_out_from
from trialsim.jit import inline_kernel

WALK_UP, WALK_STAY, WALK_DOWN, WALK_CAPPED = (
    reason_code(f"walk {step}") for step in ("up", "stay", "down", "capped")
)


@inline_kernel
def _last_step(history: History, plan: Plan) -> tuple[int, int]:
    """Step from the latest patient whose outcome is known."""
    for patient in range(total(history, TREATED) - 1, -1, -1):
        level, toxicity = history.patients[LEVEL, patient], history.patients[TOXICITY, patient]
        if toxicity == YES or toxicity == EARLY:
            return max(level - 1, 0), WALK_DOWN
        if toxicity == NO and history.patients[EFFICACY, patient] == YES:
            return level, WALK_STAY
        if toxicity == NO and history.patients[EFFICACY, patient] == NO:
            return min(level + 1, dose_count(history) - 1), WALK_UP
    return plan.start_level, FIRST_DOSE


@inline_kernel
def walk(
    history: History, plan: Plan, sheet: Sheet, safety: Safety, target: float, capped: bool
) -> Decision:
    if lowest_dose_too_toxic(safety, history):
        rule_out_from(sheet, 0)
        return stop(Stop.TOO_TOXIC)
    highest = highest_safe(safety, history, plan)
    if capped:
        highest = min(highest, max(isotonic_cap(history, target), 0))
    level, reason = _last_step(history, plan)
    if level > highest:
        level, reason = highest, WALK_CAPPED
    rule_out_from(sheet, first_dropped(safety.drop, history, 1))
    allow(sheet, 0, highest)
    return treat(sheet, level, reason, 1)
