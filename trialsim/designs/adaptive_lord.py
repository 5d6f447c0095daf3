"""The adaptive LORD: each cohort follows the restricted optimal design at the current estimate."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.model_stage import ModelStage, prepare
from trialsim.designs.selection import best_estimated_dose
from trialsim.engine.history import (
    ASSESSED,
    SUCCESS,
    TOXIC,
    TOXICITY_PENDING,
    TREATED,
    History,
    dose_count,
    total,
)
from trialsim.engine.protocol import Decision, Plan, Reason, based_on, levels_between, treat
from trialsim.jit import allocating_kernel, kernel, spliced_kernel
from trialsim.model import targets
from trialsim.model.curves import Theta
from trialsim.model.fitting import theta_of
from trialsim.optimal.discrete import Solver, solve
from trialsim.optimal.problem import D_OPTIMAL, Criterion, Problem, make_problem
from trialsim.optimal.swarm import scramble


class AdaptiveLord(NamedTuple):
    stage: ModelStage
    is_d: bool
    in_window: bool
    plans_remaining: bool  # optimize the patients to come given those treated, or chase the LORD
    solver: Solver

    @allocating_kernel
    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        draft = prepare(self.stage, history, plan)
        if draft.reason != Reason.OPTIMAL_WEIGHT:
            return draft
        model, theta, highest = self.stage.model, theta_of(draft.fit), draft.level
        lowest = targets.mined_level(theta, model.doses, model.thresholds) if self.in_window else 0
        level, reason, certified = highest, Reason.OPTIMAL_WEIGHT, True
        if lowest >= highest:
            reason = Reason.EMPTY_WINDOW if lowest > highest else Reason.ONE_DOSE_ALLOWED
            lowest = highest
        else:
            level, certified = _optimize(self, theta, history, plan, lowest, highest, scores)
        allowed = levels_between(lowest, highest + 1)
        decision = treat(level, draft.size, reason, allowed, draft.ruled_out)
        return based_on(draft.fit, certified, decision)

    def final_selection(self, history: History, scores: Floats) -> int:
        return best_estimated_dose(self.stage.model, self.stage.selection, history, scores)


@spliced_kernel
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
        remaining = plan.patients - total(history, TREATED)
        patients = remaining + total(history, ASSESSED) + total(history, TOXICITY_PENDING)
        for level in range(len(given)):
            informative = history.counts[ASSESSED, level] + history.counts[TOXICITY_PENDING, level]
            given[level] = informative / patients
    criterion = D_OPTIMAL
    if not rule.is_d:
        criterion = Criterion(False, targets.obd_gradient(theta, targets.obd(theta)))
    problem = make_problem(criterion, theta, rule.stage.model.doses, given, lowest, highest + 1)
    bound = solve(problem, rule.solver, _seed_from(history), weights)
    level = _most_needed(problem, history, plan.cohort_size, weights, rule.plans_remaining)
    return level, bound >= rule.solver.tolerance


@kernel
def _seed_from(history: History) -> int:
    seed = 0
    for level in range(dose_count(history)):
        for row in (TREATED, TOXIC, SUCCESS):
            seed = scramble(seed, int(history.counts[row, level]))
    return seed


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
