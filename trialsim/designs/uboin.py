"""U-BOIN (Zhou, Lee and Yuan 2019)."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.designs.interval import (
    Admission,
    Interval,
    Utilities,
    current_level,
    inadmissible_levels,
    scored,
    stop_without_candidate,
    summed_utility,
    too_toxic_levels,
    toxicity_rate,
)
from trialsim.designs.safety import first_dropped, highest_without_skipping, seen_either_way
from trialsim.engine.history import INCOMPLETE, TREATED, History, dose_count, highest_with, total
from trialsim.engine.protocol import NO_DOSE, Decision, Plan, Reason, contains, stop, treat
from trialsim.jit import kernel

STAGE_ONE_MARGIN = 0.05  # stage I aims this far below the toxicity limit


class Uboin(NamedTuple):
    interval: Interval
    admission: Admission
    utilities: Utilities
    stage_one_patients: int

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        if total(history, TREATED) == 0:
            first = plan.start_level
            return treat(first, plan.cohort_size, Reason.FIRST_DOSE, 1 << first, 0)
        for level in range(dose_count(history)):
            if history.counts[TREATED, level] >= self.stage_one_patients:
                return _stage_two(self, history, plan.cohort_size, scores)
        return _stage_one(self, history, plan)

    def final_selection(self, history: History, scores: Floats) -> int:
        return _best(self.utilities, history, _eligible(self.admission, history), scores)


@kernel
def _stage_one(rule: Uboin, history: History, plan: Plan) -> Decision:
    ruled_out = too_toxic_levels(rule.admission, history)
    if contains(ruled_out, 0):
        return stop(Reason.TOO_TOXIC, ruled_out)
    level, reason = current_level(history), Reason.INTERVAL_STAY
    highest = first_dropped(rule.admission.toxic, history, 0) - 1
    if level > highest:
        level, reason = highest, Reason.INTERVAL_DEESCALATE
    elif seen_either_way(history, level) == 0:
        reason = Reason.AWAITING_OUTCOMES
    elif toxicity_rate(history, level) >= rule.interval.deescalate:
        level, reason = max(level - 1, 0), Reason.INTERVAL_DEESCALATE
    elif toxicity_rate(history, level) <= rule.interval.escalate and level < highest:
        level, reason = level + 1, Reason.INTERVAL_ESCALATE
    level = min(level, highest_without_skipping(history, plan))
    return treat(level, plan.cohort_size, reason, 1 << level, ruled_out)


@kernel
def _stage_two(rule: Uboin, history: History, size: int, scores: Floats) -> Decision:
    ruled_out = inadmissible_levels(rule.admission, history)
    top = highest_with(history, TREATED)
    looks_safe = seen_either_way(history, top) > 0 and (
        toxicity_rate(history, top) <= rule.interval.escalate
    )
    if looks_safe and top + 1 < dose_count(history) and not contains(ruled_out, top + 1):
        return treat(top + 1, size, Reason.EXPLORE_HIGHER, 1 << (top + 1), ruled_out)
    eligible = _eligible(rule.admission, history)
    if eligible == 0:
        return stop_without_candidate(rule.admission, history, ruled_out)
    level = _best(rule.utilities, history, eligible, scores)
    return treat(level, size, Reason.BEST_UTILITY, eligible, ruled_out)


@kernel
def _eligible(admission: Admission, history: History) -> int:
    tried = 0
    for level in range(dose_count(history)):
        if scored(history, level) + history.counts[INCOMPLETE, level] > 0:
            tried |= 1 << level
    return tried & ~inadmissible_levels(admission, history)


@kernel
def _best(utilities: Utilities, history: History, eligible: int, scores: Floats) -> int:
    """Return the level of best posterior mean utility, under a Dirichlet(¼, ¼, ¼, ¼) prior."""
    prior = sum(utilities) / 4
    best = NO_DOSE
    for level in range(dose_count(history)):
        if contains(eligible, level):
            summed = summed_utility(utilities, history, level) + prior
            scores[level] = summed / (scored(history, level) + 1)
            if best == NO_DOSE or scores[level] > scores[best]:
                best = level
    return best
