"""The BOIN interval, admissible doses and summed utilities."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Ints
from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.safety import Boundary, first_dropped, seen_either_way, seen_toxic
from trialsim.engine.history import BOTH, INCOMPLETE, SUCCESS, TOLERATED, History, completed
from trialsim.engine.protocol import Decision, Stop, reason_code, stop
from trialsim.engine.scores import RULED_OUT, DoseScores, rule_out_from

# The interval needs 1.4 times its target to be a probability, and a design may aim 0.05 lower.
LOWEST_LIMIT, HIGHEST_LIMIT = 0.06, 0.7
ESCALATE, STAY = reason_code("escalate"), reason_code("stay")
AWAITING_OUTCOMES = reason_code("awaiting outcomes")
EXPLORE_HIGHER = reason_code("explore higher")
DEESCALATE = reason_code("de-escalate")


class Interval(NamedTuple):
    escalate: float  # λe
    deescalate: float  # λd


class Utilities(NamedTuple):
    efficacy_only: int
    both: int
    neither: int
    toxicity_only: int


class Admission(NamedTuple):
    toxic: Boundary
    futile: Ints  # the fewest patients without efficacy that rule a dose out, by patients


def boin_interval(target: float) -> Interval:
    """Return the boundaries of Liu and Yuan (2015), for rates of 0.6 and 1.4 times the target."""

    def boundary(lower: float, upper: float) -> float:
        odds_ratio = upper * (1 - lower) / (lower * (1 - upper))
        return math.log((1 - lower) / (1 - upper)) / math.log(odds_ratio)

    return Interval(boundary(0.6 * target, target), boundary(target, 1.4 * target))


class Counts(NamedTuple):
    """The interval in whole toxicities, by patients."""

    escalate: Ints  # the most
    deescalate: Ints  # the fewest


def boundary_counts(interval: Interval, patients: int, stay_on_1_of_3: bool = False) -> Counts:
    sizes = np.arange(max(patients, 3) + 1)
    up, down = np.floor(sizes * interval.escalate), np.ceil(sizes * interval.deescalate).clip(1)
    if stay_on_1_of_3:
        up[3], down[3] = 0, max(down[3], 2)
    return Counts(up.astype(np.int64), down.astype(np.int64))


@inline_kernel
def scored(history: History, level: int) -> int:
    """Count the patients with a utility. A toxicity has one at once, as toxicity alone."""
    return int(history.counts[TOLERATED, level]) + seen_toxic(history, level)


@inline_kernel
def summed_utility(utilities: Utilities, history: History, level: int) -> int:
    counts = history.counts
    return int(
        utilities.efficacy_only * counts[SUCCESS, level]
        + utilities.both * counts[BOTH, level]
        + utilities.neither * (counts[TOLERATED, level] - counts[SUCCESS, level])
        + utilities.toxicity_only * (seen_toxic(history, level) - counts[BOTH, level])
    )


@inline_kernel
def mean_utility(utilities: Utilities, history: History, level: int) -> float:
    """Return the posterior mean, under a Dirichlet prior with a quarter for each outcome."""
    prior = sum(utilities) / 4
    return (summed_utility(utilities, history, level) + prior) / (scored(history, level) + 1)


@inline_kernel
def toxicity_rate(history: History, level: int) -> float:
    return seen_toxic(history, level) / seen_either_way(history, level)


@inline_kernel
def is_futile(admission: Admission, history: History, level: int) -> bool:
    """Tell whether a dose lacks efficacy even if all its pending patients respond."""
    patients = completed(history, level)
    failures = patients - history.counts[SUCCESS, level] - history.counts[BOTH, level]
    boundary = admission.futile[patients + history.counts[INCOMPLETE, level]]
    return bool(failures > 0 and failures >= boundary)


@inline_kernel
def is_inadmissible(admission: Admission, history: History, level: int) -> bool:
    return first_dropped(admission.toxic, history, 0) <= level or is_futile(
        admission, history, level
    )


@inline_kernel
def rule_out_inadmissible(admission: Admission, history: History, scores: DoseScores) -> int:
    """Mark the doses that are too toxic or futile, and return the first that is too toxic."""
    first_toxic = first_dropped(admission.toxic, history, 0)
    rule_out_from(scores, first_toxic)
    for level in range(first_toxic):
        if is_futile(admission, history, level):
            scores.marks[level] = RULED_OUT
    return first_toxic


@inline_kernel
def stop_without_candidate(first_toxic: int) -> Decision:
    return stop(Stop.TOO_TOXIC if first_toxic == 0 else Stop.NO_ADMISSIBLE_DOSE)
