"""What a design believes of each dose, in the one shape that rules and reports read."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import allocating_kernel, kernel, question
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import (
    EFFICACY,
    LEVEL,
    NO,
    RESPONDED,
    TREATED,
    History,
    dose_count,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import DoseRule
from trialsim.model.beta import beta_tail

ESTIMATE, LOWER, UPPER, ABOVE, SAMPLE_SIZE = range(5)
TAIL = 0.025  # on each side of an interval


class Beliefs(NamedTuple):
    """A row for each dose: a rate's ESTIMATE, the LOWER and UPPER ends of its 95% interval, its
    probability of being ABOVE `rate`, and a model's effective SAMPLE_SIZE, which comes with the
    intervals. What a design has no view of is NaN."""

    toxicity: Floats
    efficacy: Floats
    best: Floats  # each dose's probability of being the best one
    rate: float
    with_intervals: bool  # which take far longer than the rest


@allocating_kernel
def blank_beliefs(doses: int, rate: float, with_intervals: bool) -> Beliefs:
    toxicity, efficacy = np.full((doses, 5), np.nan), np.full((doses, 5), np.nan)
    # A design is called by address, so the types must be the same whoever asks.
    return Beliefs(
        toxicity, efficacy, np.full(doses, np.nan), np.float64(rate), bool(with_intervals)
    )


@question
def believe(rule: DoseRule, history: History, plan: Plan, beliefs: Beliefs) -> bool:
    """Fill in blank beliefs, and tell whether they come from a model.

    A design with none answers from each dose's own patients, under a uniform prior.
    """
    for level in range(dose_count(history)):
        toxic, responded, failed = seen_toxic(history, level), history.counts[RESPONDED, level], 0
        for patient in range(total(history, TREATED)):
            is_here = history.patients[LEVEL, patient] == level
            failed += is_here and history.patients[EFFICACY, patient] == NO
        _from_counts(
            beliefs, beliefs.toxicity[level], toxic, seen_either_way(history, level) - toxic
        )
        _from_counts(beliefs, beliefs.efficacy[level], responded, failed)
    return False


@kernel
def _from_counts(beliefs: Beliefs, row: Floats, events: int, others: int) -> None:
    if events + others == 0:
        return
    row[ESTIMATE] = events / (events + others)
    row[ABOVE] = beta_tail(1.0 + events, 1.0 + others, beliefs.rate)
    for end, tail in ((LOWER, 1.0 - TAIL), (UPPER, TAIL)):
        if beliefs.with_intervals:
            row[end], step = 0.5, 0.25
            while step > 1e-6:
                row[end] += (
                    step if beta_tail(1.0 + events, 1.0 + others, row[end]) > tail else -step
                )
                step /= 2.0


@kernel
def sample_size_of(rates: Floats, weights: Floats) -> float:
    """Return a + b of the beta distribution that has these values' mean and variance."""
    mass = first = second = 0.0
    for point in range(len(rates)):
        weighted = weights[point] * rates[point]
        mass, first, second = (
            mass + weights[point],
            first + weighted,
            second + weighted * rates[point],
        )
    mean = first / mass
    return mean * (1.0 - mean) / max(second / mass - mean * mean, 1e-300) - 1.0


@allocating_kernel
def from_points(beliefs: Beliefs, row: Floats, rates: Floats, weights: Floats) -> None:
    """Fill a row from a rate's weighted values. Running sums give the same bits uncompiled."""
    mass = np.cumsum(weights)[-1]
    row[ESTIMATE] = np.cumsum(weights * rates)[-1] / mass
    row[ABOVE] = np.cumsum(weights * (rates > beliefs.rate))[-1] / mass
    if beliefs.with_intervals:
        row[SAMPLE_SIZE] = sample_size_of(rates, weights)
        order = np.argsort(rates, kind="mergesort")
        below = (np.cumsum(weights[order]) - weights[order] / 2.0) / mass
        for end, share in ((LOWER, TAIL), (UPPER, 1.0 - TAIL)):
            after = min(max(int(np.searchsorted(below, share)), 1), len(below) - 1)
            way = (share - below[after - 1]) / max(below[after] - below[after - 1], 1e-300)
            low, high = rates[order[after - 1]], rates[order[after]]
            row[end] = low + min(max(way, 0.0), 1.0) * (high - low)
