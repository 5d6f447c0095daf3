"""BOIN12 (Lin et al. 2020)."""

import math
from typing import NamedTuple

import numpy as np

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
from trialsim.designs.lots import draw_lot
from trialsim.designs.safety import highest_without_skipping, seen_either_way
from trialsim.engine.history import TREATED, History, dose_count, total
from trialsim.engine.protocol import (
    NO_DOSE,
    Decision,
    Plan,
    Reason,
    contains,
    levels_between,
    treat,
)
from trialsim.jit import inline_kernel, kernel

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

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        if total(history, TREATED) == 0:
            first = plan.start_level
            return treat(first, plan.cohort_size, Reason.FIRST_DOSE, 1 << first, 0)
        ruled_out = inadmissible_levels(self.admission, history)
        candidates, reason = _candidates(self, history, plan, ruled_out)
        if candidates == 0:
            return stop_without_candidate(self.admission, history, ruled_out)
        level = _most_desirable(self, history, candidates, scores)
        return treat(level, plan.cohort_size, reason, candidates, ruled_out)

    def final_selection(self, history: History, scores: Floats) -> int:
        ruled_out = inadmissible_levels(self.admission, history)
        mtd = isotonic_mtd(history, self.toxicity_limit)
        best, best_mean = NO_DOSE, -1.0
        for level in range(dose_count(history)):
            patients = scored(history, level)
            scores[level] = (summed_utility(self.utilities, history, level) + 100) / (patients + 2)
            eligible = level <= mtd and patients > 0 and not contains(ruled_out, level)
            if eligible and scores[level] > best_mean:
                best, best_mean = level, scores[level]
        return best


@inline_kernel
def _candidates(rule: Boin12, history: History, plan: Plan, ruled_out: int) -> tuple[int, Reason]:
    """Apply the first rule that fits the current dose."""
    level = current_level(history)
    admissible = levels_between(0, dose_count(history)) & ~ruled_out
    patients = seen_either_way(history, level)
    if patients == 0 and contains(admissible, level):
        return 1 << level, Reason.AWAITING_OUTCOMES
    rate = toxicity_rate(history, level) if patients > 0 else 1.0
    if rate >= rule.interval.deescalate or contains(
        too_toxic_levels(rule.admission, history), level
    ):
        lower = min(max(level - 1, 0), highest_without_skipping(history, plan))
        while lower >= 0 and not contains(admissible, lower):
            lower -= 1
        return (1 << lower if lower >= 0 else 0), Reason.INTERVAL_DEESCALATE
    may_explore = patients >= ENOUGH_TO_EXPLORE and contains(admissible, level)
    if may_explore and contains(admissible, level + 1) and history.counts[TREATED, level + 1] == 0:
        return 1 << (level + 1), Reason.EXPLORE_HIGHER
    highest = level if rate > rule.interval.escalate and patients >= ENOUGH_TO_JUDGE else level + 1
    return admissible & levels_between(max(level - 1, 0), highest + 1), Reason.MOST_DESIRABLE


@inline_kernel
def _most_desirable(rule: Boin12, history: History, candidates: int, scores: Floats) -> int:
    best, tied = NO_DOSE, 0
    for level in range(dose_count(history)):
        if contains(candidates, level):
            steps = summed_utility(rule.utilities, history, level) // rule.step
            scores[level] = rule.desirability[scored(history, level), steps]
            if best == NO_DOSE or scores[level] > scores[best]:
                best, tied = level, 1 << level
            elif scores[level] == scores[best]:
                best, tied = level, tied | 1 << level
    if rule.random_ties and tied != 1 << best:
        return draw_lot(rule.seed, history, tied)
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
