"""The robust LORD: the restricted design that best tells the likely best doses apart, on average
over many shapes of curve."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, kernel
from trialsim.designs.averaging.posterior import (
    ABOVE_MTD,
    BEST,
    MEAN_EFFICACY,
    MEAN_TOXICITY,
    MEAN_UTILITY,
    OVERDOSE,
    PAIRS_TO_DECIDE,
    PAIRS_TO_SELECT,
    Posterior,
    posterior_of,
)
from trialsim.designs.averaging.selection import Averaging, likeliest_best_dose
from trialsim.designs.averaging.vectors import mean_product
from trialsim.designs.beliefs import Beliefs, from_points
from trialsim.designs.cr_family.walk import paced_walk
from trialsim.designs.memo import Memo
from trialsim.designs.randomization import seed_from
from trialsim.designs.robust_lord.restriction import (
    EVALUABLE_TO_JUDGE,
    Restriction,
    candidates,
    highest_allowed,
)
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.safety import first_dropped, lowest_dose_too_toxic, seen_either_way
from trialsim.engine.history import (
    ASSESSED,
    EFFICACY,
    LEVEL,
    PENDING,
    TOXICITY,
    TOXICITY_PENDING,
    TREATED,
    History,
    dose_count,
    escalated,
    total,
)
from trialsim.engine.plan import Plan, places_filled
from trialsim.engine.protocol import (
    FULL_COHORT,
    Decision,
    Stop,
    chosen,
    computed,
    reason_code,
    stop,
    suspend,
    treat,
)
from trialsim.engine.scores import ALLOWED, DoseScores, rule_out_from
from trialsim.optimal.discrete import Solver
from trialsim.optimal.learning import Learning, solve

MOST_INFORMATIVE = reason_code("most informative")
ONLY_CANDIDATE = reason_code("only candidate")
AWAITING_TOXICITY = reason_code("awaiting toxicity")
ALL_TOO_TOXIC = reason_code("all too toxic")
LEAST_VARIANCE = 0.01
_TIE = 0.005  # a lead within the solver's own error, which goes to the lower dose


class Costs(NamedTuple):
    """Information is divided by 1 + caution·(the risk) + regret·(the relative regret)."""

    caution: float
    overdose_weight: float  # the risk is Pr(above MTD′), plus this times Pr(overdose)
    regret: float
    mtd_interest: float  # the value of learning toxicity for its own sake


class RobustLord(NamedTuple):
    averaging: Averaging
    guards: Guards
    startup: int
    weighted: bool
    counts_pending: bool  # as information that is on its way
    restriction: Restriction
    toxicity_cutoff: float
    futility_cutoff: float
    costs: Costs
    solver: Solver
    memo: Memo

    @allocating_kernel
    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        safety, averaging = self.guards.safety, self.averaging
        if escalated(history) < self.startup or lowest_dose_too_toxic(safety, history):
            return paced_walk(history, plan, scores, safety, self.guards.target, self.weighted)
        posterior = posterior_of(
            averaging.library,
            averaging.aim,
            history,
            plan,
            self.weighted,
            PAIRS_TO_DECIDE,
            self.memo,
        )
        rule_out_from(scores, first_dropped(safety.drop, history, 1))
        filled, is_sound = places_filled(plan, history), posterior.is_well_resolved
        is_judged = seen_either_way(history, plan.lowest_given) >= EVALUABLE_TO_JUDGE
        if is_judged and posterior.doses[ABOVE_MTD, 0] > self.toxicity_cutoff:
            ending = stop(Stop.TOO_TOXIC, ALL_TOO_TOXIC)
            ending = suspend(AWAITING_TOXICITY) if total(history, TOXICITY_PENDING) else ending
            return computed(ending, True, False, is_sound)
        is_a_look = plan.interim_after[filled] or not plan.has_interims
        if is_a_look and posterior.none_active > self.futility_cutoff:
            return computed(stop(Stop.FUTILE), True, False, is_sound)
        levels = np.empty(dose_count(history), np.int64)
        highest = highest_allowed(self.restriction, self.guards, history, plan, posterior.doses)
        limits, target = self.restriction, self.guards.target
        count = candidates(limits, target, history, plan, posterior.doses, highest, levels)
        if count == 1:
            decision = treat(scores, highest, ONLY_CANDIDATE, FULL_COHORT)
            return computed(decision, True, False, is_sound)
        problem = learning_problem(self, posterior, history, levels[:count], plan.patients - filled)
        weights = np.empty(count)
        bound = solve(problem, self.solver, seed_from(history), weights)
        best = 0
        for at in range(count):
            scores.marks[levels[at]], scores.values[levels[at]] = ALLOWED, weights[at]
            best = at if weights[at] > weights[best] + _TIE else best
        decision = treat(scores, levels[best], MOST_INFORMATIVE, FULL_COHORT)
        return computed(decision, True, False, is_sound and bound >= self.solver.tolerance)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(likeliest_best_dose(self.averaging, history, plan, scores))

    @allocating_kernel
    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        library, aim = self.averaging.library, self.averaging.aim
        # Unless stratified, a short sample of nearly equal weights is every fourth Sobol point.
        pairs = PAIRS_TO_SELECT if total(history, ASSESSED) < 2 else PAIRS_TO_DECIDE
        found = posterior_of(library, aim, history, plan, self.weighted, pairs)
        for level in range(dose_count(history)):
            beliefs.best[level] = found.doses[BEST, level]
            for rows, rates in (
                (beliefs.toxicity, found.toxicity),
                (beliefs.efficacy, found.efficacy),
            ):
                from_points(beliefs, rows[level], rates[level], np.ones(pairs))
        return True


@allocating_kernel
def learning_problem(
    rule: RobustLord, posterior: Posterior, history: History, levels: Ints, patients: int
) -> Learning:
    """Value the variance of each dose's utility against the others', by Pr(best dose)."""
    table, aim, costs = posterior.doses, rule.averaging.aim, rule.costs
    count, doses = len(levels), table.shape[1]
    squares, rows = np.empty((2, 2, count, count)), np.empty((2 + count, doses))
    problem = Learning(squares[0], squares[1], np.empty((2, count)))
    chance, slope, covariance, mass, top = rows[0], rows[1], rows[2:], 0.0, 1e-9
    for level in range(doses):
        chance[level] = table[BEST, level] * rule.averaging.prior_correction[level] + 1e-9
        mass += chance[level]
    for level in range(doses):
        chance[level] /= mass
    for level in levels:
        top = max(top, table[MEAN_UTILITY, level])
    for block in range(2):
        curves, means = posterior.efficacy, table[MEAN_EFFICACY]
        other, own, interest = table[MEAN_TOXICITY], aim.by_efficacy, 0.0
        if block == 1:
            curves, means = posterior.toxicity, table[MEAN_TOXICITY]
            other, own, interest = table[MEAN_EFFICACY], aim.by_toxicity, costs.mtd_interest
        for level in range(doses):
            slope[level] = own + aim.by_both * other[level]
        for row in range(count):
            mine = levels[row]
            mirror = 0  # the next of the earlier rows, which hold this one's entries already
            for level in range(doses):
                if mirror < row and levels[mirror] == level:
                    covariance[row, level], mirror = covariance[mirror, mine], mirror + 1
                else:
                    product = mean_product(curves[mine], curves[level])
                    covariance[row, level] = product - means[mine] * means[level]
            risk = table[ABOVE_MTD, mine] + costs.overdose_weight * table[OVERDOSE, mine]
            shortfall = 1.0 - table[MEAN_UTILITY, mine] / top
            cost = 1.0 + costs.caution * risk + costs.regret * shortfall
            problem.rate[block, row] = patients / (
                cost * max(means[mine] * (1.0 - means[mine]), LEAST_VARIANCE)
            )
        for row in range(count if rule.counts_pending else 0):
            mean, pending = means[levels[row]], _pending(history, block, levels[row])
            if pending > 0:
                noise = max(mean * (1.0 - mean), LEAST_VARIANCE) / pending
                _learn_of(covariance, levels, row, noise)
        for row in range(count):
            for column in range(count):
                problem.covariance[block, row, column] = covariance[row, levels[column]]
                problem.value[block, row, column] = _value(
                    covariance[row], covariance[column], chance, slope, interest
                )
    return problem


@kernel
def _pending(history: History, block: int, level: int) -> int:
    outcomes, count = history.patients[TOXICITY if block == 1 else EFFICACY], 0
    for patient in range(total(history, TREATED)):
        count += history.patients[LEVEL, patient] == level and outcomes[patient] == PENDING
    return count


@allocating_kernel
def _learn_of(covariance: Floats, levels: Ints, observed: int, noise: float) -> None:
    """Shrink the covariance as an observation of one candidate's rate will, whatever it shows."""
    own, at = covariance[observed].copy(), levels[observed]
    for row in range(len(levels)):
        gain = covariance[row, at] / (own[at] + noise)
        for level in range(len(own)):
            covariance[row, level] -= gain * own[level]


@kernel
def _value(first: Floats, second: Floats, chance: Floats, slope: Floats, interest: float) -> float:
    """Return firstᵀ[J(diag(p) - ppᵀ)J + interest·diag(p)]second, with J the slopes of utility."""
    square = first_mean = second_mean = 0.0
    for level in range(len(chance)):
        square += (
            chance[level] * (slope[level] * slope[level] + interest) * first[level] * second[level]
        )
        first_mean += chance[level] * slope[level] * first[level]
        second_mean += chance[level] * slope[level] * second[level]
    return square - first_mean * second_mean
