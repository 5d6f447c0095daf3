"""EffTox (Thall and Cook 2004)."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.designs.beliefs import Beliefs, from_points
from trialsim.designs.efftox.pending import PENDING_COLUMNS, describe_pending
from trialsim.designs.efftox.posterior import (
    EFFICACY_ACCEPTABLE,
    LEAST_EFFECTIVE_POINTS,
    MEAN_EFFICACY,
    MEAN_TOXICITY,
    TOXICITY_ACCEPTABLE,
    Sampler,
    summarize_posterior,
    weighted_curves,
)
from trialsim.designs.memo import Memo, recall, remember
from trialsim.designs.reasons import BEST_UTILITY, FIRST_DOSE
from trialsim.designs.safety import highest_without_skipping
from trialsim.engine.history import (
    ASSESSED,
    COUNT_ROWS,
    INCOMPLETE,
    TOXIC,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    History,
    dose_count,
    highest_with,
    total,
)
from trialsim.engine.plan import Plan, limits_steps
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    Stop,
    chosen,
    computed,
    stop,
    treat,
)
from trialsim.engine.scores import (
    RULED_OUT,
    UNMARKED,
    DoseScores,
    allow,
    best_allowed,
    rule_out_from,
    shun_fallbacks,
)

_EFFECTIVE_POINTS, SUMMARY_ROWS = 4, 5  # a row under those of the posterior


class Contour(NamedTuple):
    """The pairs of probabilities whose utility is 0."""

    efficacy_without_toxicity: float
    toxicity_with_full_efficacy: float
    power: float


def make_contour(efficacy: float, toxicity: float, through: tuple[float, float]) -> Contour:
    """Find the power that takes the contour through a third (efficacy, toxicity) point."""
    from scipy.optimize import brentq

    shortfall, excess = (1 - through[0]) / (1 - efficacy), through[1] / toxicity
    power = brentq(lambda power: shortfall**power + excess**power - 1, 1e-6, 1e9)
    return Contour(efficacy, toxicity, float(power))


@kernel
def utility(contour: Contour, efficacy: float, toxicity: float) -> float:
    shortfall = max(1.0 - efficacy, 1e-12) / (1.0 - contour.efficacy_without_toxicity)
    excess = toxicity / contour.toxicity_with_full_efficacy
    larger, smaller = max(shortfall, excess), min(shortfall, excess)
    return 1.0 - larger * math.pow(
        1.0 + math.pow(smaller / larger, contour.power), 1 / contour.power
    )


class Efftox(NamedTuple):
    sampler: Sampler
    contour: Contour
    toxicity_certainty: float
    efficacy_certainty: float
    weighted: bool
    memo: Memo

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        first = plan.start_level
        if total(history, TREATED) == 0:
            return treat(scores, first, FIRST_DOSE, FULL_COHORT)
        first_toxic, accurate = _judge(self, history, _pending(self, history, plan), scores)
        # A dose is not given up for want of efficacy while it is the next one to try.
        next_untried, lowest_tried = first, 0
        if limits_steps(plan):  # doses may have been skipped
            next_untried = max(first, highest_with(history, ASSESSED))
        while next_untried < dose_count(history) and history.counts[ASSESSED, next_untried] > 0:
            next_untried += 1
        while lowest_tried < first and history.counts[TREATED, lowest_tried] == 0:
            lowest_tried += 1
        if next_untried < first_toxic:
            scores.marks[next_untried] = UNMARKED
        highest = highest_without_skipping(history, plan)
        for level in range(highest - 1, -1, -1):  # never go past a toxicity that the fit lacks
            if history.counts[TOXIC_EARLY, level] > 0 and history.counts[INCOMPLETE, level] > 0:
                highest = level
        allow(scores, lowest_tried - 1, highest)
        shun_fallbacks(scores, plan.first_preferred)
        level = best_allowed(scores)
        if level == NO_DOSE:
            decision = stop(Stop.TOO_TOXIC if first_toxic == 0 else Stop.NO_ADMISSIBLE_DOSE)
        else:
            decision = treat(scores, level, BEST_UTILITY, FULL_COHORT)
        return computed(decision, False, False, accurate)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        _judge(self, history, self.sampler.points[:0], scores)
        for level in range(dose_count(history)):
            if history.counts[ASSESSED, level] > 0:
                allow(scores, level, level)
        return chosen(best_allowed(scores))

    @allocating_kernel
    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        toxicity, efficacy, weights = weighted_curves(
            self.sampler, history, _pending(self, history, plan)
        )
        for level in range(dose_count(history)):
            from_points(beliefs, beliefs.toxicity[level], toxicity[level], weights)
            from_points(beliefs, beliefs.efficacy[level], efficacy[level], weights)
        return True


@allocating_kernel
def _pending(rule: Efftox, history: History, plan: Plan) -> Floats:
    pending = np.empty((total(history, INCOMPLETE) if rule.weighted else 0, PENDING_COLUMNS))
    describe_pending(history, plan, pending)
    return pending


@allocating_kernel
def _summarize(rule: Efftox, history: History, pending: Floats, summary: Floats) -> float:
    if len(pending) > 0 or not recall(rule.memo, history.counts, summary):
        summary[_EFFECTIVE_POINTS, 0] = summarize_posterior(rule.sampler, history, pending, summary)
        if len(pending) == 0:
            remember(rule.memo, history.counts, summary)
    return float(summary[_EFFECTIVE_POINTS, 0])


@allocating_kernel
def _judge(rule: Efftox, history: History, pending: Floats, scores: DoseScores) -> tuple[int, bool]:
    """Score the doses by utility, and rule out the toxic and the ineffective.

    Return the first toxic level, and whether the sampling sufficed.
    """
    doses = dose_count(history)
    summary = np.empty((SUMMARY_ROWS, doses))
    effective_points = _summarize(rule, history, pending, summary)
    first_toxic = _first_too_toxic(rule, summary)
    for level in range(doses):
        efficacy, toxicity = summary[MEAN_EFFICACY, level], summary[MEAN_TOXICITY, level]
        scores.values[level] = utility(rule.contour, efficacy, toxicity)
        if not summary[EFFICACY_ACCEPTABLE, level] > rule.efficacy_certainty:
            scores.marks[level] = RULED_OUT
    if total(history, TOXIC_EARLY) > 0:
        # For safety, judge again with those toxicities, and every pending patient free of it.
        at_best = np.empty((COUNT_ROWS, doses), np.int64)
        for level in range(doses):
            for row in range(COUNT_ROWS):
                at_best[row, level] = history.counts[row, level]
            at_best[TOXIC, level] += at_best[TOXIC_EARLY, level]
            at_best[ASSESSED, level] += (
                at_best[TOXIC_EARLY, level] + at_best[TOXICITY_PENDING, level]
            )
        _summarize(
            rule,
            History(history.patients, at_best, history.days, history.stages, history.cohorts),
            pending[:0],
            summary,
        )
        first_toxic = min(first_toxic, _first_too_toxic(rule, summary))
    rule_out_from(scores, first_toxic)
    return first_toxic, effective_points >= LEAST_EFFECTIVE_POINTS


@kernel
def _first_too_toxic(rule: Efftox, summary: Floats) -> int:
    """The prior lets toxicity fall with the dose, which must never excuse a higher one."""
    for level in range(summary.shape[1]):
        if not summary[TOXICITY_ACCEPTABLE, level] > rule.toxicity_certainty:
            return level
    return int(summary.shape[1])
