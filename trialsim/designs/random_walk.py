"""The random walk rule (Ivanova 2003), patient by patient."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.designs.safety import (
    Safety,
    first_dropped,
    highest_safe,
    lowest_dose_too_toxic,
    seen_either_way,
    seen_toxic,
)
from trialsim.designs.selection import Selection, best_estimated_dose
from trialsim.engine.batch import Model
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
from trialsim.engine.protocol import Decision, Plan, Reason, levels_between, stop, treat
from trialsim.jit import inline_kernel


@inline_kernel
def isotonic_cap(history: History, target: float) -> int:
    """Return the highest level whose isotonic estimate of toxicity is below Γ, or -1.

    The levels estimated at Γ or more are the widest top stretch that maximizes the sum of
    (toxicities - Γ·patients), so no regression need be run.
    """
    cap, excess, greatest = dose_count(history) - 1, 0.0, 0.0
    for level in range(dose_count(history) - 1, -1, -1):
        patients = seen_either_way(history, level)
        excess += seen_toxic(history, level) - target * patients
        if patients > 0 and excess >= greatest - 1e-9:
            cap, greatest = level - 1, excess
    return cap


@inline_kernel
def _last_step(history: History, plan: Plan) -> tuple[int, Reason]:
    """Step from the latest patient whose outcome is known."""
    for patient in range(total(history, TREATED) - 1, -1, -1):
        level, toxicity = history.patients[LEVEL, patient], history.patients[TOXICITY, patient]
        if toxicity == YES or toxicity == EARLY:
            return max(level - 1, 0), Reason.WALK_DOWN
        if toxicity == NO and history.patients[EFFICACY, patient] == YES:
            return level, Reason.WALK_STAY
        if toxicity == NO and history.patients[EFFICACY, patient] == NO:
            return min(level + 1, dose_count(history) - 1), Reason.WALK_UP
    return plan.start_level, Reason.FIRST_DOSE


@inline_kernel
def walk(history: History, plan: Plan, safety: Safety, target: float, capped: bool) -> Decision:
    doses = dose_count(history)
    if lowest_dose_too_toxic(safety, history):
        return stop(Reason.TOO_TOXIC, levels_between(0, doses))
    highest = highest_safe(safety, history, plan)
    if capped:
        highest = min(highest, max(isotonic_cap(history, target), 0))
    level, reason = _last_step(history, plan)
    if level > highest:
        level, reason = highest, Reason.WALK_CAPPED
    ruled_out = levels_between(first_dropped(safety.drop, history, 1), doses)
    return treat(level, 1, reason, levels_between(0, highest + 1), ruled_out)


class RandomWalk(NamedTuple):
    model: Model
    safety: Safety
    selection: Selection
    capped: bool

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        return walk(history, plan, self.safety, self.model.thresholds.toxicity, self.capped)

    def final_selection(self, history: History, scores: Floats) -> int:
        return best_estimated_dose(self.model, self.selection, history, scores)
