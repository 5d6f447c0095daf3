"""The CRM (O'Quigley et al. 1990) and TITE-CRM (Cheung and Chappell 2000), as in dfcrm."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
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
from trialsim.designs.curve_grid import Grid, log_posterior, to_weights
from trialsim.designs.memo import Memo, recall, remember
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import pooled, seen_either_way
from trialsim.designs.weights import toxicity_weight
from trialsim.engine.cohorts import latest_cohort
from trialsim.engine.history import (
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
from trialsim.engine.plan import Plan, step_up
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
from trialsim.engine.scores import DoseScores, allow, prefer_the_nearest_below
from trialsim.model.links import expit, logit

NEAREST_TARGET = reason_code("nearest the target")
ONE_STEP = reason_code("one step")
COHERENT = reason_code("coherent")
ABOVE_FALLBACK = reason_code("above the fallback")
INTERCEPT = 3.0  # of the logistic model
PATIENTS_TO_STOP = 3  # at the lowest dose


class Estimate(NamedTuple):
    beta: float  # the posterior mean
    too_toxic: float  # the chance that the lowest dose is above the target


class Crm(NamedTuple):
    target: float
    is_logistic: bool
    labels: Floats  # the skeleton, on the scale on which exp(β) multiplies it
    betas: Floats
    grid: Grid
    chances: Floats  # over (dose, node)
    too_toxic: Floats  # the share of each node's cell in which the lowest dose is above the target
    stop_cutoff: float
    weighted: bool
    judges_dose: bool  # all its patients can forbid a step up, and not its latest cohort
    memo: Memo

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, FULL_COHORT)
        found, current = estimate(self, history, plan), current_level(history)
        if _must_stop(self, history, found):
            return computed(stop(Stop.TOO_TOXIC), True, False, True)
        level, reason = _nearest(self, found.beta, scores), NEAREST_TARGET
        toxic, known = latest_cohort(history, plan)
        highest, lowest = step_up(plan, history, current), min(current - 1, plan.first_preferred)
        limit = ONE_STEP
        holds = not self.weighted and toxic >= self.target * known - 1e-9
        if self.judges_dose:
            toxic, known = pooled(history, current, current)
            holds = known == 0 or toxic > self.target * known + 1e-9
        if holds:
            highest, limit = current, COHERENT
        if level > highest:
            level, reason = highest, limit
        elif level < lowest:
            level, reason = lowest, ABOVE_FALLBACK
        allow(scores, max(lowest, 0), highest)
        return computed(treat(scores, level, reason, FULL_COHORT), True, False, True)

    @allocating_kernel
    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        found = estimate(self, history, plan)
        if _must_stop(self, history, found):
            return chosen(NO_DOSE)
        return chosen(prefer_the_nearest_below(scores, _nearest(self, found.beta, scores)))

    @allocating_kernel
    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        weights, beta = _posterior(self, history, plan), estimate(self, history, plan).beta
        below = np.cumsum(weights)  # the mass up to each node's upper edge
        below, edges = below / below[-1], self.betas + (self.betas[1] - self.betas[0]) / 2.0
        rate = min(beliefs.rate, 1.0 - 1e-12)
        limit = logit(rate) - INTERCEPT if self.is_logistic else math.log(rate)
        # A rate falls as β rises.
        low, high = np.interp(1.0 - TAIL, below, edges), np.interp(TAIL, below, edges)
        for level, label in enumerate(self.labels):
            row = beliefs.toxicity[level]
            row[ABOVE] = np.interp(math.log(limit / label), edges, below) if limit < 0.0 else 0.0
            for column, at in ((ESTIMATE, beta), (LOWER, low), (UPPER, high)):
                row[column] = toxicity_at(self.is_logistic, label, float(at))
            if beliefs.with_intervals:
                row[SAMPLE_SIZE] = sample_size_of(self.chances[level], weights)
        return True


@inline_kernel
def toxicity_at(is_logistic: bool, label: float, beta: float) -> float:
    scaled = math.exp(beta) * label
    return expit(INTERCEPT + scaled) if is_logistic else math.exp(scaled)


@inline_kernel
def _must_stop(rule: Crm, history: History, found: Estimate) -> bool:
    return seen_either_way(history, 0) >= PATIENTS_TO_STOP and found.too_toxic > rule.stop_cutoff


@kernel
def _nearest(rule: Crm, beta: float, scores: DoseScores) -> int:
    """Score each dose by its estimated toxicity, and return the one nearest the target."""
    best, rates = 0, scores.values
    for level in range(len(rates)):
        rates[level] = toxicity_at(rule.is_logistic, rule.labels[level], beta)
        is_nearer = abs(rates[level] - rule.target) < abs(rates[best] - rule.target)
        if is_nearer or rates[level] < rule.target:  # far below, the distances can round to a tie
            best = level
    return best


@allocating_kernel
def _posterior(rule: Crm, history: History, plan: Plan) -> Floats:
    weights = np.empty(len(rule.betas))
    log_posterior(rule.grid, history, weights)
    for patient in range(total(history, TREATED) if rule.weighted else 0):
        if history.patients[TOXICITY, patient] == PENDING:
            share = toxicity_weight(history, plan, patient)
            chances = rule.chances[history.patients[LEVEL, patient]]
            for node in range(len(weights)):
                weights[node] += math.log(max(1.0 - share * chances[node], 1e-300))
    to_weights(weights)
    return weights


@allocating_kernel
def estimate(rule: Crm, history: History, plan: Plan) -> Estimate:
    answer = np.empty((1, dose_count(history)))  # of which two places are used
    is_timed = rule.weighted and total(history, TOXICITY_PENDING) > 0
    if is_timed or not recall(rule.memo, history.counts, answer):
        weights = _posterior(rule, history, plan)
        mass = moment = tail = 0.0
        for node in range(len(weights)):
            mass, moment = mass + weights[node], moment + weights[node] * rule.betas[node]
            tail += weights[node] * rule.too_toxic[node]
        answer[0, 0], answer[0, 1] = moment / mass, tail / mass
        if not is_timed:
            remember(rule.memo, history.counts, answer)
    return Estimate(answer[0, 0], answer[0, 1])
