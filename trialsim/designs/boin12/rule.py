"""BOIN12 (Lin et al. 2020), and with weights TITE-BOIN12 (Zhou et al. 2022)."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import Switch, inline_kernel, kernel
from trialsim.designs.boin12.pending import Estimate, Outcome, estimate, is_mostly_known, rate_of
from trialsim.designs.boin_family.interval import (
    AWAITING_OUTCOMES,
    DEESCALATE,
    EXPLORE_HIGHER,
    Admission,
    Interval,
    Utilities,
    is_inadmissible,
    rule_out_inadmissible,
    scored,
    stop_without_candidate,
    summed_utility,
    toxicity_rate,
)
from trialsim.designs.randomization import draw_candidate
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import highest_without_skipping, seen_either_way, surely_crosses
from trialsim.engine.history import (
    INCOMPLETE,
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
    chosen,
    reason_code,
    suspend,
    treat,
)
from trialsim.engine.scores import (
    ALLOWED,
    RULED_OUT,
    DoseScores,
    allow,
    best_allowed,
    is_open,
    rule_out_from,
    shun_fallbacks,
)
from trialsim.model.beta import beta_tail

MOST_DESIRABLE = reason_code("most desirable")
MOSTLY_PENDING = reason_code("mostly pending")
ENOUGH_TO_JUDGE = 6  # N* of the paper
ENOUGH_TO_EXPLORE = 9


def utility_step(utilities: Utilities) -> int:
    """Return the step in which a dose's summed utility moves."""
    return math.gcd(100, *utilities)


def utility_benchmark(utilities: Utilities, limit: float, floor: float) -> float:
    """Return the utility, from 0 to 1, halfway from a barely admissible dose's to the best."""
    outcome_chances = np.outer([floor, 1 - floor], [1 - limit, limit]).ravel()
    return (float(np.dot(outcome_chances, utilities)) + 100) / 200


def desirability_table(utilities: Utilities, benchmark: float, patients: int) -> Floats:
    """Tabulate Pr(utility > benchmark) by patients, and by summed utility in steps."""
    from scipy.special import betainc

    step = utility_step(utilities)
    sizes = np.arange(patients + 1)[:, None]
    sums = np.minimum(np.arange(0, 100 * patients + 1, step) / 100, sizes)
    return np.asarray(betainc(1 + sizes - sums, 1 + sums, 1 - benchmark))


class Cutoffs(NamedTuple):
    """What the tables hold for whole patients, for the fractions that weights make."""

    toxicity: float
    efficacy_floor: float
    efficacy: float
    benchmark: float


class Boin12(NamedTuple):
    toxicity_limit: float
    interval: Interval
    admission: Admission
    utilities: Utilities
    step: int
    desirability: Floats
    random_ties: bool
    mtd_as_boin: bool
    seed: int
    weighted: Switch
    cutoffs: Cutoffs

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, FULL_COHORT)
        current = current_level(history)
        is_unsure = _is_weighed(self, history, current) and not is_mostly_known(history, current)
        if is_unsure and not surely_crosses(self.admission.toxic, history, 0):
            return suspend(MOSTLY_PENDING)
        first_toxic = rule_out_inadmissible(self.admission, history, scores)
        patients = seen_either_way(history, current)
        rate = toxicity_rate(history, current) if patients > 0 else 1.0
        if self.weighted is not None:
            patients += history.counts[TOXICITY_PENDING, current]
        first_toxic, rate = _weigh_pending(
            self, self.weighted, history, plan, scores, first_toxic, rate
        )
        lowest, highest, reason = _reach(self, history, plan, scores, first_toxic, patients, rate)
        allow(scores, lowest, highest)
        if not (current < plan.first_preferred and _looks_toxic(self, history, current + 1)):
            shun_fallbacks(scores, plan.first_preferred)
        level = _most_desirable(self, history, scores)
        if level == NO_DOSE:
            return stop_without_candidate(first_toxic)
        return treat(scores, level, reason, FULL_COHORT)

    def rules_out(self, history: History, level: int) -> bool:
        return is_inadmissible(self.admission, history, level)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        rule_out_inadmissible(self.admission, history, scores)
        for level in range(isotonic_mtd(history, self.toxicity_limit, self.mtd_as_boin) + 1):
            patients = scored(history, level)
            summed = summed_utility(self.utilities, history, level)
            scores.values[level] = (summed + 100) / (patients + 2)
            if patients > 0:
                allow(scores, level, level)
        return chosen(best_allowed(scores))


@inline_kernel
def _looks_toxic(rule: Boin12, history: History, level: int) -> bool:
    is_tried = seen_either_way(history, level) > 0
    return is_tried and toxicity_rate(history, level) >= rule.interval.deescalate


@inline_kernel
def _is_weighed(rule: Boin12, history: History, level: int) -> bool:
    return rule.weighted is not None and bool(history.counts[INCOMPLETE, level] > 0)


@inline_kernel
def weighted_desirability(rule: Boin12, dose: Estimate) -> float:
    utility = dose.utility / 100.0
    return beta_tail(1.0 + utility, 1.0 + dose.patients - utility, rule.cutoffs.benchmark)


@inline_kernel
def _is_too_toxic(rule: Boin12, toxicity: Outcome) -> bool:
    """The table for whole patients, on the harsher side, spares most doses the tail."""
    events, patients = toxicity.events, toxicity.effective
    if events < rule.admission.toxic.toxicities[int(patients)]:
        return False
    tail = beta_tail(1.0 + events, 1.0 + patients - events, rule.toxicity_limit)
    return tail > rule.cutoffs.toxicity


@inline_kernel
def _is_futile(rule: Boin12, efficacy: Outcome) -> bool:
    events, failures = efficacy.events, efficacy.effective - efficacy.events
    if failures <= 0.0 or math.ceil(failures) < rule.admission.futile[events + math.ceil(failures)]:
        return False
    tail = beta_tail(1.0 + failures, 1.0 + events, 1.0 - rule.cutoffs.efficacy_floor)
    return tail > rule.cutoffs.efficacy


@inline_kernel
def _weigh_pending(
    rule: Boin12,
    weighted: Switch,
    history: History,
    plan: Plan,
    scores: DoseScores,
    first_toxic: int,
    rate: float,
) -> tuple[int, float]:
    """Judge and score the doses with pending patients.

    Return the first that is too toxic, and the current dose's rate of toxicity.
    """
    if weighted is None:
        return first_toxic, rate
    current = current_level(history)
    for level in range(first_toxic):
        if history.counts[INCOMPLETE, level] == 0:
            continue
        dose = estimate(rule.utilities, history, plan, level)
        rate = rate_of(dose.toxicity) if level == current else rate
        if _is_too_toxic(rule, dose.toxicity):
            rule_out_from(scores, level)
            return level, rate
        if _is_futile(rule, dose.efficacy):
            scores.marks[level] = RULED_OUT
        elif abs(level - current) <= 1:
            scores.values[level] = weighted_desirability(rule, dose)
    return first_toxic, rate


@inline_kernel
def _reach(
    rule: Boin12,
    history: History,
    plan: Plan,
    scores: DoseScores,
    first_toxic: int,
    patients: int,
    rate: float,
) -> tuple[int, int, int]:
    """Return the lowest and highest level to choose from, by the first rule that fits, and why."""
    level = current_level(history)
    if patients == 0 and is_open(scores, level):
        return level, level, AWAITING_OUTCOMES
    if rate >= rule.interval.deescalate or level >= first_toxic:
        lower = min(max(level - 1, 0), highest_without_skipping(history, plan))
        floor = plan.first_preferred if plan.first_preferred < min(level, first_toxic) else 0
        while lower > floor and not is_open(scores, lower):
            lower -= 1
        return lower, lower, DEESCALATE
    may_explore = patients >= ENOUGH_TO_EXPLORE and is_open(scores, level)
    if may_explore and is_open(scores, level + 1) and history.counts[TREATED, level + 1] == 0:
        return level + 1, level + 1, EXPLORE_HIGHER
    highest = level if rate > rule.interval.escalate and patients >= ENOUGH_TO_JUDGE else level + 1
    return max(level - 1, min(level, plan.first_preferred)), highest, MOST_DESIRABLE


@inline_kernel
def _desirability(rule: Boin12, history: History, level: int) -> float:
    patients, summed = scored(history, level), summed_utility(rule.utilities, history, level)
    if patients < len(rule.desirability):
        return float(rule.desirability[patients, summed // rule.step])
    return beta_tail(1.0 + summed / 100.0, 1.0 + patients - summed / 100.0, rule.cutoffs.benchmark)


@inline_kernel
def _most_desirable(rule: Boin12, history: History, scores: DoseScores) -> int:
    best, is_tied, values = NO_DOSE, False, scores.values
    for level in range(dose_count(history)):
        if scores.marks[level] == ALLOWED:
            if not _is_weighed(rule, history, level):
                values[level] = _desirability(rule, history, level)
            if best == NO_DOSE or values[level] >= values[best]:
                best, is_tied = level, best != NO_DOSE and values[level] == values[best]
    if rule.random_ties and is_tied:
        return draw_candidate(rule.seed, history, scores, values[best])
    return best


@kernel
def isotonic_mtd(history: History, limit: float, as_boin: bool) -> int:
    """Return the tried level whose plain isotonic estimate is nearest the limit.

    Ties go up; or, as in BOIN, down where the estimate is not below the limit.
    """
    mtd, least_distance, start = NO_DOSE, math.inf, 0
    while True:
        # The regression's next flat stretch is the longest one of least mean.
        end, least_mean, rates, doses = NO_DOSE, math.inf, 0.0, 0
        for level in range(start, dose_count(history)):
            if seen_either_way(history, level) > 0:
                rates, doses = rates + toxicity_rate(history, level), doses + 1
                if rates / doses <= least_mean + 1e-12:
                    end, least_mean = level, rates / doses
        if end == NO_DOSE:
            return mtd
        if as_boin and least_mean >= limit - 1e-12:
            while seen_either_way(history, start) == 0:
                start += 1
            return start if least_mean - limit < least_distance - 1e-12 else mtd
        if abs(least_mean - limit) <= least_distance + 1e-12:
            mtd, least_distance = end, abs(least_mean - limit)
        start = end + 1
