"""BOIN12 (Lin et al. 2020)."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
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
from trialsim.designs.lots import draw_lot
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import highest_without_skipping, seen_either_way
from trialsim.engine.history import TREATED, History, current_level, dose_count, total
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    Plan,
    reason_code,
    treat,
)
from trialsim.engine.sheet import (
    ALLOWED,
    Sheet,
    allow,
    best_allowed,
    is_open,
)
from trialsim.jit import inline_kernel, kernel

MOST_DESIRABLE = reason_code("most desirable")
ENOUGH_TO_JUDGE = 6  # N* of the paper
ENOUGH_TO_EXPLORE = 9


def utility_step(utilities: Utilities) -> int:
    """Return the step in which a dose's summed utility moves."""
    return math.gcd(100, *utilities)


def desirability_table(utilities: Utilities, limit: float, floor: float, patients: int) -> Floats:
    """Tabulate Pr(utility > benchmark) by patients, and by summed utility in steps."""
    from scipy.special import betainc

    outcome_chances = (
        floor * (1 - limit),
        floor * limit,
        (1 - floor) * (1 - limit),
        (1 - floor) * limit,
    )
    benchmark = (float(np.dot(outcome_chances, utilities)) + 100) / 200
    step = utility_step(utilities)
    sizes = np.arange(patients + 1)[:, None]
    sums = np.minimum(np.arange(0, 100 * patients + 1, step) / 100, sizes)
    return np.asarray(betainc(1 + sizes - sums, 1 + sums, 1 - benchmark))


class Boin12(NamedTuple):
    toxicity_limit: float
    interval: Interval
    admission: Admission
    utilities: Utilities
    step: int
    desirability: Floats
    random_ties: bool
    seed: int

    def propose(self, history: History, plan: Plan, sheet: Sheet) -> Decision:
        if total(history, TREATED) == 0:
            return treat(sheet, plan.start_level, FIRST_DOSE, FULL_COHORT)
        first_toxic = rule_out_inadmissible(self.admission, history, sheet)
        lowest, highest, reason = _reach(self, history, plan, sheet, first_toxic)
        allow(sheet, lowest, highest)
        level = _most_desirable(self, history, sheet)
        if level == NO_DOSE:
            return stop_without_candidate(first_toxic)
        return treat(sheet, level, reason, FULL_COHORT)

    def rules_out(self, history: History, level: int) -> bool:
        return is_inadmissible(self.admission, history, level)

    def select(self, history: History, sheet: Sheet) -> int:
        rule_out_inadmissible(self.admission, history, sheet)
        for level in range(isotonic_mtd(history, self.toxicity_limit) + 1):
            patients, summed = (
                scored(history, level),
                summed_utility(self.utilities, history, level),
            )
            sheet.scores[level] = (summed + 100) / (patients + 2)
            if patients > 0:
                allow(sheet, level, level)
        return best_allowed(sheet)


@inline_kernel
def _reach(
    rule: Boin12, history: History, plan: Plan, sheet: Sheet, first_toxic: int
) -> tuple[int, int, int]:
    """Return the lowest and highest level to choose from, by the first rule that fits, and why."""
    level = current_level(history)
    patients = seen_either_way(history, level)
    if patients == 0 and is_open(sheet, level):
        return level, level, AWAITING_OUTCOMES
    rate = toxicity_rate(history, level) if patients > 0 else 1.0
    if rate >= rule.interval.deescalate or level >= first_toxic:
        lower = min(max(level - 1, 0), highest_without_skipping(history, plan))
        while lower > 0 and not is_open(sheet, lower):
            lower -= 1
        return lower, lower, DEESCALATE
    may_explore = patients >= ENOUGH_TO_EXPLORE and is_open(sheet, level)
    if may_explore and is_open(sheet, level + 1) and history.counts[TREATED, level + 1] == 0:
        return level + 1, level + 1, EXPLORE_HIGHER
    highest = level if rate > rule.interval.escalate and patients >= ENOUGH_TO_JUDGE else level + 1
    return level - 1, highest, MOST_DESIRABLE


@inline_kernel
def _most_desirable(rule: Boin12, history: History, sheet: Sheet) -> int:
    best, is_tied, scores = NO_DOSE, False, sheet.scores
    for level in range(dose_count(history)):
        if sheet.marks[level] == ALLOWED:
            steps = summed_utility(rule.utilities, history, level) // rule.step
            scores[level] = rule.desirability[scored(history, level), steps]
            if best == NO_DOSE or scores[level] >= scores[best]:
                best, is_tied = level, best != NO_DOSE and scores[level] == scores[best]
    if rule.random_ties and is_tied:
        return draw_lot(rule.seed, history, sheet, scores[best])
    return best


@kernel
def isotonic_mtd(history: History, limit: float) -> int:
    """Return the tried level whose plain isotonic estimate is nearest the limit; ties go up."""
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
        if abs(least_mean - limit) <= least_distance + 1e-12:
            mtd, least_distance = end, abs(least_mean - limit)
        start = end + 1
