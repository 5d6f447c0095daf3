"""The BLRM with overdose control (Neuenschwander, Branson and Gsponer 2008)."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import allocating_kernel, compiled_form_of, inline_kernel
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, TAIL, UPPER, Beliefs
from trialsim.designs.curve_grid import Grid, log_posterior, to_weights
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import seen_either_way
from trialsim.engine.history import (
    ASSESSED,
    TOXIC,
    TOXIC_EARLY,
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
from trialsim.model.curves import logit

MOST_ON_TARGET, NOTHING_KNOWN = reason_code("most on target"), reason_code("nothing known")
UNDER, NOT_OVER = 0, 1
_MOST_IN_A_NODE = 0.15  # of the posterior, beyond which the grid is too coarse for it


class Blrm(NamedTuple):
    """The nodes run over the log slopes, and for each of those over the intercepts."""

    grid: Grid
    edges: Floats  # over (slope, edge, dose): where along the intercepts a dose reaches an edge
    limits: tuple[float, float]  # the logits of the rates at the edges
    most_overdose: float
    reach: Ints  # the highest level allowed, by the highest given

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
        return computed(treat(scores, level, MOST_ON_TARGET, FULL_COHORT), True, False, is_sound)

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
        rows, under, over = beliefs.toxicity, self.edges[:, :1], self.edges[:, 1:]
        lower, width = self.limits[0], self.limits[1] - self.limits[0]
        way = (logit(min(beliefs.rate, 1.0 - 1e-12)) - lower) / width
        below, _, weights = _below_edges(self, under + way * (over - under), history)
        for level in range(len(rows)):
            mean = np.cumsum(weights * np.exp(self.grid.log_toxic[level]))[-1]
            rows[level, ESTIMATE] = mean / np.cumsum(weights)[-1]
            rows[level, ABOVE] = 1.0 - below[0, level]
        if beliefs.with_intervals:  # bisect for the logits of both ends at every dose
            ends, shares = np.zeros((2, len(rows))), np.array([[TAIL], [1.0 - TAIL]])
            for halving in range(14):
                places = under + (ends - lower) / width * (over - under)
                ends += np.sign(shares - _below_edges(self, places, history)[0]) * 8.0 / 2**halving
            rows[:, LOWER : UPPER + 1] = (1.0 / (1.0 + np.exp(-ends))).T
        return True


@allocating_kernel
def _mark(rule: Blrm, history: History, scores: DoseScores, highest: int, least_known: int) -> bool:
    below, is_sound = chances_below(rule, history)
    for level in range(dose_count(history)):
        scores.values[level] = below[NOT_OVER, level] - below[UNDER, level]
        if 1.0 - below[NOT_OVER, level] >= rule.most_overdose:
            scores.marks[level] = RULED_OUT
        elif level <= highest and seen_either_way(history, level) >= least_known:
            scores.marks[level] = ALLOWED
    return is_sound


def _accumulate(density: Floats, sums: Floats) -> None:
    sums[:] = np.cumsum(density)


@compiled_form_of(_accumulate)
def _accumulate_each(density: Floats, sums: Floats) -> None:
    running = 0.0
    for node in range(len(density)):
        running += density[node]
        sums[node] = running


@inline_kernel
def _integral_to(density: Floats, sums: Floats, place: float) -> float:
    """Integrate up to a place between nodes: the corrected trapezoid rule, joined by cubics."""
    if place < 1.0 or place >= len(density) - 2.0:
        return 0.0 if place < 1.0 else float(sums[len(sums) - 1])
    node = int(place)
    share, left, right = place - node, density[node], density[node + 1]
    start = sums[node] - left / 2.0 - (right - density[node - 1]) / 24.0
    rise = sums[node + 1] - right / 2.0 - (density[node + 2] - left) / 24.0 - start
    bend = 3.0 * rise - 2.0 * left - right + share * (left + right - 2.0 * rise)
    return float(start + share * (left + share * bend))


@allocating_kernel
def chances_below(rule: Blrm, history: History) -> tuple[Floats, bool]:
    """Return each dose's chance of being below each edge, and whether the grid was fine enough."""
    return _below_edges(rule, rule.edges, history)[:2]


@allocating_kernel
def _below_edges(rule: Blrm, places: Floats, history: History) -> tuple[Floats, bool, Floats]:
    slopes, edges, doses = places.shape
    weights, below, mass = np.empty(len(rule.grid.log_prior)), np.zeros((edges, doses)), 0.0
    log_posterior(rule.grid, history, weights)
    to_weights(weights)
    sums = np.empty(len(weights) // slopes)
    for slope in range(slopes):
        density = weights[slope * len(sums) : (slope + 1) * len(sums)]
        _accumulate(density, sums)
        mass += sums[len(sums) - 1]
        for edge in range(edges if sums[len(sums) - 1] > 0.0 else 0):
            for level in range(doses):
                below[edge, level] += _integral_to(density, sums, places[slope, edge, level])
    for edge in range(edges):
        for level in range(doses):
            below[edge, level] = min(max(below[edge, level] / mass, 0.0), 1.0)
    return below, mass * _MOST_IN_A_NODE >= 1.0, weights
