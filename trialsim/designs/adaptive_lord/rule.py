"""The adaptive LORD: each cohort follows the restricted optimal design at the current estimate."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.designs.averaging.selection import Averaging, likeliest_best_dose
from trialsim.designs.beliefs import Beliefs
from trialsim.designs.cr_family.fit import believe_fit
from trialsim.designs.cr_family.selection import best_estimated_dose
from trialsim.designs.cr_family.stage import (
    LEFT_TO_OPTIMIZER,
    ONE_DOSE_ALLOWED,
    ModelStage,
    fit_so_far,
    prepare,
)
from trialsim.designs.randomization import seed_from
from trialsim.engine.history import ASSESSED, TOXICITY_PENDING, TREATED, History, dose_count, total
from trialsim.engine.plan import Plan, places_filled
from trialsim.engine.protocol import FULL_COHORT, Decision, chosen, computed, reason_code, treat
from trialsim.engine.scores import DoseScores, allow
from trialsim.model import targets
from trialsim.model.curves import Theta
from trialsim.optimal.discrete import Solver, solve
from trialsim.optimal.problem import D_OPTIMAL, Criterion, Problem, make_problem

OPTIMAL_WEIGHT = reason_code("optimal weight")
EMPTY_WINDOW = reason_code("empty window")


class AdaptiveLord(NamedTuple):
    stage: ModelStage
    is_d: bool
    in_window: bool
    plans_remaining: bool  # optimize the patients to come given those treated, or chase the LORD
    solver: Solver

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        draft, theta = prepare(self.stage, history, plan, scores)
        if draft.reason != LEFT_TO_OPTIMIZER:
            return draft
        model, highest = self.stage.model, draft.level
        lowest = targets.mined_level(theta, model.doses, model.thresholds) if self.in_window else 0
        lowest = max(lowest, plan.first_regular)
        level, reason, certified = highest, OPTIMAL_WEIGHT, True
        if lowest >= highest:
            reason = EMPTY_WINDOW if lowest > highest else ONE_DOSE_ALLOWED
        else:
            level, certified = _optimize(self, theta, history, plan, lowest, highest, scores.values)
        allow(scores, lowest, highest)
        return computed(treat(scores, level, reason, FULL_COHORT), True, draft.penalized, certified)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(best_estimated_dose(self.stage.model, self.stage.selection, history, scores))

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        model, weighted = self.stage.model, self.stage.weighted
        return believe_fit(model, fit_so_far(model, weighted, history, plan), beliefs)


class AveragingLord(NamedTuple):
    """Allocates as the adaptive LORD does, and selects by the averaged curves."""

    inner: AdaptiveLord
    averaging: Averaging

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(likeliest_best_dose(self.averaging, history, plan, scores))


@allocating_kernel
def _optimize(
    rule: AdaptiveLord,
    theta: Theta,
    history: History,
    plan: Plan,
    lowest: int,
    highest: int,
    weights: Floats,
) -> tuple[int, bool]:
    """Return the level that the optimal weights call for, and whether they are certified."""
    given = np.zeros(dose_count(history))
    if rule.plans_remaining:
        remaining = plan.patients - places_filled(plan, history)
        patients = remaining + total(history, ASSESSED) + total(history, TOXICITY_PENDING)
        for level in range(len(given)):
            informative = history.counts[ASSESSED, level] + history.counts[TOXICITY_PENDING, level]
            given[level] = informative / patients
    criterion = D_OPTIMAL
    if not rule.is_d:
        criterion = Criterion(False, targets.obd_gradient(theta, targets.obd(theta)))
    problem = make_problem(criterion, theta, rule.stage.model.doses, given, lowest, highest + 1)
    bound = solve(problem, rule.solver, seed_from(history), weights)
    level = _most_needed(
        problem, history, plan.cohort_sizes[highest], weights, rule.plans_remaining
    )
    return level, bound >= rule.solver.tolerance


@kernel
def _most_needed(
    problem: Problem, history: History, cohort: int, weights: Floats, plans_remaining: bool
) -> int:
    """Return the level with the most weight, or the one furthest behind its weight."""
    after_cohort = total(history, TREATED) + cohort
    best, greatest = problem.first, -np.inf
    for level in range(problem.first, problem.stop):
        need = weights[level]
        if not plans_remaining:
            need -= history.counts[TREATED, level] / after_cohort
        # A lead within the solver's own error is a tie, and a tie goes to the lower dose.
        if need > greatest + 0.005:
            best, greatest = level, need
    return best
