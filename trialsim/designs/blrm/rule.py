"""The BLRM with overdose control (Neuenschwander, Branson and Gsponer 2008)."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.designs.beliefs import (
    ABOVE,
    ESTIMATE,
    LOWER,
    SAMPLE_SIZE,
    TAIL,
    UPPER,
    Beliefs,
    sample_size_of,
)
from trialsim.designs.blrm.posterior import (
    Model,
    Posterior,
    posterior_of,
    probability_below,
    rates_at,
)
from trialsim.designs.memo import Memo, recall, remember
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import seen_either_way
from trialsim.engine.history import (
    ASSESSED,
    TOXIC,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    dose_count,
    highest_with,
    total,
)
from trialsim.engine.plan import Plan, limits_steps, step_up
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    Stop,
    chosen,
    computed,
    reason_code,
    stop,
    treat,
)
from trialsim.engine.scores import ALLOWED, RULED_OUT, DoseScores, best_allowed, shun_fallbacks
from trialsim.model.links import expit, logit

MOST_ON_TARGET, NOTHING_KNOWN = reason_code("most on target"), reason_code("nothing known")
LEAST_LOSS = reason_code("least loss")
UNDER, NOT_OVER = 0, 1


class Blrm(NamedTuple):
    model: Model
    edges: Floats  # the logits of the rates at which one interval ends and the next begins
    gains: Floats  # of each interval: 1 on target and else 0, or minus its loss
    reason: int
    most_overdose: float
    reach: Ints  # the highest level allowed, by the highest given
    memo: Memo

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, FULL_COHORT)
        if total(history, ASSESSED) + total(history, TOXIC_EARLY) == 0:
            return treat(scores, current_level(history), NOTHING_KNOWN, FULL_COHORT)
        highest = self.reach[highest_with(history, TREATED)]
        if limits_steps(plan):
            highest = min(highest, step_up(plan, history, current_level(history)))
        is_sound = _mark(self, history, scores, highest, 0)
        shun_fallbacks(scores, plan.first_preferred)
        level = best_allowed(scores)
        if level == NO_DOSE:
            return computed(stop(Stop.TOO_TOXIC), True, False, is_sound)
        return computed(treat(scores, level, self.reason, FULL_COHORT), True, False, is_sound)

    @allocating_kernel
    def rules_out(self, history: History, level: int) -> bool:
        if total(history, TOXIC) + total(history, TOXIC_EARLY) == 0:
            return False  # a dose that was allowed can only have become safer
        return bool(1.0 - chances_below(self, history)[0][NOT_OVER, level] >= self.most_overdose)

    @allocating_kernel
    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        _mark(self, history, scores, dose_count(history) - 1, 1)
        return chosen(best_allowed(scores))

    @allocating_kernel
    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        posterior, limit = posterior_of(self.model, history), logit(min(beliefs.rate, 1.0 - 1e-12))
        weights = posterior.density.reshape(posterior.density.size)
        for level, row in enumerate(beliefs.toxicity):
            rates = rates_at(posterior, level)
            row[ESTIMATE] = np.cumsum(weights * rates)[-1] / posterior.mass
            row[ABOVE] = 1.0 - probability_below(posterior, level, limit)
            if beliefs.with_intervals:
                row[LOWER], row[UPPER] = (
                    _quantile(posterior, level, TAIL),
                    _quantile(posterior, level, 1.0 - TAIL),
                )
                row[SAMPLE_SIZE] = sample_size_of(rates, weights)
        return True


@kernel
def _quantile(posterior: Posterior, level: int, share: float) -> float:
    log_odds = 0.0
    for halving in range(14):
        is_low = probability_below(posterior, level, log_odds) < share
        log_odds += (8.0 if is_low else -8.0) / 2**halving
    return expit(log_odds)


@allocating_kernel
def _mark(rule: Blrm, history: History, scores: DoseScores, highest: int, least_known: int) -> bool:
    below, is_sound = chances_below(rule, history)
    for level in range(dose_count(history)):
        scores.values[level] = expected_gain(rule, below, level)
        if 1.0 - below[NOT_OVER, level] >= rule.most_overdose:
            scores.marks[level] = RULED_OUT
        elif level <= highest and seen_either_way(history, level) >= least_known:
            scores.marks[level] = ALLOWED
    return is_sound


@inline_kernel
def expected_gain(rule: Blrm, below: Floats, level: int) -> float:
    gain = reached = 0.0
    for edge in range(len(below)):
        gain, reached = gain + rule.gains[edge] * (below[edge, level] - reached), below[edge, level]
    return float(gain + rule.gains[len(below)] * (1.0 - reached))


@allocating_kernel
def chances_below(rule: Blrm, history: History) -> tuple[Floats, bool]:
    """Return each dose's probability of being below each edge, and whether these are accurate."""
    edges = len(rule.edges)
    answer = np.empty((edges + 1, dose_count(history)))  # its last row tells of the accuracy
    is_timed = rule.model.window > 0.0 and total(history, TOXICITY_PENDING) > 0
    if is_timed or not recall(rule.memo, history.counts, answer):
        posterior = posterior_of(rule.model, history)
        for level in range(dose_count(history)):
            for edge in range(edges):
                answer[edge, level] = probability_below(posterior, level, rule.edges[edge])
            answer[edges, level] = posterior.is_sound
        if not is_timed:
            remember(rule.memo, history.counts, answer)
    return answer[:edges], bool(answer[edges, 0] > 0.0)
