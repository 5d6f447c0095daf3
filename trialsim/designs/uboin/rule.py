"""U-BOIN (Zhou, Lee and Yuan 2019)."""

from typing import NamedTuple

from trialsim.compiling.kernels import kernel
from trialsim.designs.boin_family.interval import (
    AWAITING_OUTCOMES,
    DEESCALATE,
    ESCALATE,
    EXPLORE_HIGHER,
    STAY,
    Admission,
    Interval,
    Utilities,
    is_inadmissible,
    mean_utility,
    rule_out_inadmissible,
    scored,
    stop_without_candidate,
    toxicity_rate,
)
from trialsim.designs.reasons import BEST_UTILITY, FIRST_DOSE
from trialsim.designs.safety import first_dropped, highest_without_skipping, seen_either_way
from trialsim.engine.history import (
    INCOMPLETE,
    TREATED,
    History,
    current_level,
    dose_count,
    highest_with,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import FULL_COHORT, NO_DOSE, Decision, Stop, chosen, stop, treat
from trialsim.engine.scores import (
    DoseScores,
    allow,
    best_allowed,
    is_open,
    rule_out_from,
    shun_fallbacks,
)

MIN_PATIENTS = 3  # before a dose can be ruled out for toxicity
STAGE_ONE_MARGIN = 0.05  # stage I aims this far below the toxicity limit


class Uboin(NamedTuple):
    interval: Interval
    admission: Admission
    utilities: Utilities
    stage_one_patients: int

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, FULL_COHORT)
        if _is_in_stage_two(self, history):
            return _stage_two(self, history, plan, scores)
        return _stage_one(self, history, plan, scores)

    def rules_out(self, history: History, level: int) -> bool:
        if _is_in_stage_two(self, history):
            return is_inadmissible(self.admission, history, level)
        return first_dropped(self.admission.toxic, history, 0) <= level

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        rule_out_inadmissible(self.admission, history, scores)
        _score_tried(self.utilities, history, scores)
        return chosen(best_allowed(scores))


@kernel
def _is_in_stage_two(rule: Uboin, history: History) -> bool:
    most = 0
    for level in range(dose_count(history)):
        most = max(most, history.counts[TREATED, level])
    return most >= rule.stage_one_patients


@kernel
def _stage_one(rule: Uboin, history: History, plan: Plan, scores: DoseScores) -> Decision:
    highest = first_dropped(rule.admission.toxic, history, 0) - 1
    rule_out_from(scores, highest + 1)
    if highest < 0:
        return stop(Stop.TOO_TOXIC)
    level, reason = current_level(history), STAY
    if level > highest:
        level, reason = highest, DEESCALATE
    elif seen_either_way(history, level) == 0:
        reason = AWAITING_OUTCOMES
    elif toxicity_rate(history, level) >= rule.interval.deescalate:
        level, reason = max(level - 1, 0), DEESCALATE
    elif toxicity_rate(history, level) <= rule.interval.escalate and level < highest:
        level, reason = level + 1, ESCALATE
    return treat(scores, min(level, highest_without_skipping(history, plan)), reason, FULL_COHORT)


@kernel
def _stage_two(rule: Uboin, history: History, plan: Plan, scores: DoseScores) -> Decision:
    first_toxic = rule_out_inadmissible(rule.admission, history, scores)
    top = highest_with(history, TREATED)
    looks_safe = seen_either_way(history, top) > 0 and (
        toxicity_rate(history, top) <= rule.interval.escalate
    )
    if looks_safe and is_open(scores, top + 1):
        return treat(scores, top + 1, EXPLORE_HIGHER, FULL_COHORT)
    _score_tried(rule.utilities, history, scores)
    shun_fallbacks(scores, plan.first_preferred)
    level = best_allowed(scores)
    if level == NO_DOSE:
        return stop_without_candidate(first_toxic)
    return treat(scores, level, BEST_UTILITY, FULL_COHORT)


@kernel
def _score_tried(utilities: Utilities, history: History, scores: DoseScores) -> None:
    for level in range(dose_count(history)):
        if scored(history, level) + history.counts[INCOMPLETE, level] > 0:
            allow(scores, level, level)
            scores.values[level] = mean_utility(utilities, history, level)
