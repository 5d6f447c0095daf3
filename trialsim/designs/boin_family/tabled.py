"""The rule of every design that steps by a table of the current dose's patients and DLTs.

Its weights are TITE-BOIN's (Yuan et al. 2018), and its pooling BF-BOIN's (Zhao et al. 2024).
"""

import math
from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.boin_family.interval import (
    AWAITING_OUTCOMES,
    DEESCALATE,
    ESCALATE,
    STAY,
    Counts,
    Interval,
)
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import Boundary, pooled, seen_either_way, seen_toxic
from trialsim.designs.weights import toxicity_weight
from trialsim.engine.history import (
    BACKFILLED,
    LEVEL,
    PENDING,
    TOXICITY,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    dose_count,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    Stop,
    chosen,
    reason_code,
    stop,
    suspend,
    treat,
)
from trialsim.engine.scores import DoseScores, prefer_the_nearest_below, rule_out_from

DOWN, HOLD, UP, SUSPEND = -1, 0, 1, 2
TOO_MANY_PENDING = reason_code("too many pending")
ELIMINATED = reason_code("eliminated")
POOLED = reason_code("pooled with backfill")
_ROUNDING = 1e-9


class Tabled(NamedTuple):
    target: float
    interval: Interval
    counts: Counts
    elimination: Boundary
    weighted: bool
    most_pending: float  # the share of the current dose's patients

    def compiled_as(self) -> str:
        return "the table designs"

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, FULL_COHORT)
        eliminated, current = first_eliminated(self, history), current_level(history)
        rule_out_from(scores, eliminated)
        if eliminated == 0:
            return stop(Stop.TOO_TOXIC)
        toxic, known = seen_toxic(history, current), seen_either_way(history, current)
        pending = int(history.counts[TOXICITY_PENDING, current]) if self.weighted else 0
        if current >= eliminated:
            level, reason = eliminated - 1, ELIMINATED
        elif known + pending == 0:
            level, reason = current, AWAITING_OUTCOMES
        else:
            weight = followed_share(history, plan, current) if pending > 0 else 0.0
            step = verdict(self, toxic, known, pending, weight)
            if step == SUSPEND:
                return suspend(TOO_MANY_PENDING)
            level = min(max(current + step, 0), eliminated - 1)
            reason = DEESCALATE if step == DOWN else ESCALATE if level > current else STAY
        lowest = conflicting_dose(self, history, level) if plan.backfill_limit > 0 else NO_DOSE
        # Clean doses in between must not dilute the current dose's own toxicities.
        if lowest != NO_DOSE and _by_pooling(self, history, lowest) < level:
            level, reason = _by_pooling(self, history, lowest), POOLED
        return treat(scores, level, reason, FULL_COHORT)

    def rules_out(self, history: History, level: int) -> bool:
        return level >= first_eliminated(self, history)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        eliminated = first_eliminated(self, history)
        rule_out_from(scores, eliminated)
        return chosen(
            prefer_the_nearest_below(scores, _isotonic_mtd(history, self.target, eliminated))
        )


@inline_kernel
def first_eliminated(rule: Tabled, history: History) -> int:
    """Pending patients count as free of toxicity, so that no later outcome can undo it."""
    for level in range(dose_count(history)):
        patients = seen_either_way(history, level) + history.counts[TOXICITY_PENDING, level]
        is_over = seen_toxic(history, level) >= rule.elimination.toxicities[patients]
        if is_over and patients >= rule.elimination.min_patients:
            return level
    return dose_count(history)


@kernel
def followed_share(history: History, plan: Plan, level: int) -> float:
    """Sum the pending patients' weights: the standardized total follow-up time."""
    weight = 0.0
    for patient in range(total(history, TREATED)):
        is_pending = history.patients[TOXICITY, patient] == PENDING
        if is_pending and history.patients[LEVEL, patient] == level:
            weight += toxicity_weight(history, plan, patient)
    return weight


@inline_kernel
def pending_odds(rule: Tabled, toxic: int, known: int) -> float:
    chance = (toxic + rule.target / 2.0) / (known + 1.0)
    return chance / (1.0 - chance)


@inline_kernel
def verdict(rule: Tabled, toxic: int, known: int, pending: int, weight: float) -> int:
    patients = known + pending
    if pending == 0:
        return int(toxic <= rule.counts.escalate[known]) - int(
            toxic >= rule.counts.deescalate[known]
        )
    if toxic >= rule.counts.deescalate[patients]:
        return DOWN
    is_excused = toxic >= rule.interval.deescalate * patients  # by `stay_on_1_of_3`
    if is_excused or pending > rule.most_pending * patients + _ROUNDING:
        return SUSPEND
    rate = (toxic + (pending - weight) * pending_odds(rule, toxic, known)) / patients
    if rate <= rule.interval.escalate and toxic <= rule.counts.escalate[patients]:
        return UP
    is_high = rate >= rule.interval.deescalate and toxic >= rule.target * patients - _ROUNDING
    return DOWN if is_high else HOLD


@inline_kernel
def _pooled_verdict(rule: Tabled, history: History, lowest: int, highest: int) -> int:
    toxic, known = pooled(history, lowest, highest)
    return verdict(rule, toxic, known, 0, 0.0) if known > 0 else HOLD


@kernel
def conflicting_dose(rule: Tabled, history: History, proposed: int) -> int:
    """Return the highest backfilled dose whose own data are worse than the current's, or -1."""
    current = current_level(history)
    for level in range(current - 1, -1, -1):
        if history.counts[BACKFILLED, level] > 0:
            step = _pooled_verdict(rule, history, level, level)
            if step == DOWN or (step == HOLD and proposed > current):
                return level
    return NO_DOSE


@kernel
def _by_pooling(rule: Tabled, history: History, lowest: int) -> int:
    current = current_level(history)
    step = _pooled_verdict(rule, history, lowest, current)
    if step != DOWN:
        return current + step
    for level in range(current - 1, lowest - 1, -1):
        if _pooled_verdict(rule, history, lowest, level) != DOWN:
            return level
    return max(lowest - 1, 0)


@inline_kernel
def _isotonic_mtd(history: History, target: float, eliminated: int) -> int:
    """Of doses with one estimate take the highest if it is below the target, or else the lowest."""
    mtd, least_distance, start = NO_DOSE, math.inf, 0
    while start < eliminated:
        if seen_either_way(history, start) == 0:
            start += 1
            continue
        # The regression's next flat stretch is the longest one of least mean.
        end, least_mean, weighted, mass = start, math.inf, 0.0, 0.0
        for level in range(start, eliminated):
            toxic, known = seen_toxic(history, level), seen_either_way(history, level)
            if known > 0:
                share = (known + 0.1) * (known + 1.1) / (known - toxic + 0.05)
                weighted, mass = weighted + share, mass + share * (known + 0.1) / (toxic + 0.05)
                if weighted / mass <= least_mean + 1e-12:
                    end, least_mean = level, weighted / mass
        if least_mean >= target:
            return start if least_mean - target < least_distance else mtd
        mtd, least_distance, start = end, target - least_mean, end + 1
    return mtd
