"""An adaptive penalized optimal design, after Dragalin and Fedorov (2006).

It seeks the greatest log det[M(ξ)/Φ(ξ)], where Φ is the mean over patients of the cost
success^(-efficacy_cost) · (1 - toxicity)^(-toxicity_cost).
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.designs.beliefs import Beliefs
from trialsim.designs.cr_family.fit import believe_fit
from trialsim.designs.cr_family.selection import best_estimated_dose
from trialsim.designs.cr_family.stage import LEFT_TO_OPTIMIZER, ModelStage, fit_so_far, prepare
from trialsim.engine.history import ASSESSED, TOXICITY_PENDING, History, dose_count
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import FULL_COHORT, Decision, chosen, computed, reason_code, treat
from trialsim.engine.scores import DoseScores, allow
from trialsim.model.curves import Theta, complement, success_probability
from trialsim.optimal.problem import D_OPTIMAL, Problem, information_of, make_problem

INFORMATION_PER_COST = reason_code("information per cost")
_LEAST_CHANCE = 1e-12
# A trace of a patient at every dose keeps the information regular when few doses are tried.
_TRACE = 1e-6


class Penalized(NamedTuple):
    stage: ModelStage
    efficacy_cost: float
    toxicity_cost: float

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        draft, theta = prepare(self.stage, history, plan, scores)
        if draft.reason != LEFT_TO_OPTIMIZER:
            return draft
        doses = self.stage.model.doses
        patients, costs = np.zeros(len(doses)), np.empty(len(doses))
        problem = make_problem(
            D_OPTIMAL, theta, doses, patients, plan.first_regular, draft.level + 1
        )
        for level in range(dose_count(history)):
            informative = history.counts[ASSESSED, level] + history.counts[TOXICITY_PENDING, level]
            patients[level] = informative + _TRACE
            costs[level] = _cost(theta, doses[level], self.efficacy_cost, self.toxicity_cost)
        level = _best_step(problem, patients, costs, plan.cohort_sizes, scores.values)
        allow(scores, plan.first_regular, draft.level)
        decision = treat(scores, level, INFORMATION_PER_COST, FULL_COHORT)
        return computed(decision, True, draft.penalized, True)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(best_estimated_dose(self.stage.model, self.stage.selection, history, scores))

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        model, weighted = self.stage.model, self.stage.weighted
        return believe_fit(model, fit_so_far(model, weighted, history, plan), beliefs)


@kernel
def _cost(theta: Theta, dose: float, efficacy_cost: float, toxicity_cost: float) -> float:
    success = max(success_probability(theta, dose), _LEAST_CHANCE)
    tolerated = max(complement(theta.toxicity, dose), _LEAST_CHANCE)
    return math.pow(success, -efficacy_cost) * math.pow(tolerated, -toxicity_cost)


@kernel
def _best_step(
    problem: Problem, patients: Floats, costs: Floats, sizes: Ints, scores: Floats
) -> int:
    """Score each dose by the information per cost once the cohort has had it, against the best."""
    spent = 0.0
    for level in range(len(costs)):
        spent += patients[level] * costs[level] if patients[level] >= 1.0 else 0.0
    best = problem.first
    for level in range(problem.first, problem.stop):
        before, size = patients[level], sizes[level]
        patients[level] += size
        scores[level] = information_of(problem, patients).value / (spent + size * costs[level])
        patients[level] = before
        if scores[level] > scores[best]:
            best = level
    greatest = scores[best]
    for level in range(problem.first, problem.stop):
        scores[level] /= greatest
    return best
