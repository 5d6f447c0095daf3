"""What BOIN12 and U-BOIN share: the BOIN interval, admissible doses and summed utilities."""

import math
from typing import NamedTuple

from trialsim.arrays import Ints
from trialsim.designs.safety import Boundary, first_dropped, seen_either_way, seen_toxic
from trialsim.engine.history import (
    BOTH,
    INCOMPLETE,
    LEVEL,
    SUCCESS,
    TOLERATED,
    TOXIC_ONLY,
    TREATED,
    History,
    dose_count,
    total,
)
from trialsim.engine.protocol import Decision, Reason, contains, levels_between, stop
from trialsim.jit import inline_kernel, kernel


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


@inline_kernel
def completed(history: History, level: int) -> int:
    counts = history.counts
    return int(counts[TOLERATED, level] + counts[TOXIC_ONLY, level] + counts[BOTH, level])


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
def toxicity_rate(history: History, level: int) -> float:
    return seen_toxic(history, level) / seen_either_way(history, level)


@inline_kernel
def current_level(history: History) -> int:
    return int(history.patients[LEVEL, total(history, TREATED) - 1])


@kernel
def too_toxic_levels(admission: Admission, history: History) -> int:
    return levels_between(first_dropped(admission.toxic, history, 0), dose_count(history))


@kernel
def inadmissible_levels(admission: Admission, history: History) -> int:
    """Return the bit set of doses that are too toxic, or futile even if all pending respond."""
    levels = too_toxic_levels(admission, history)
    for level in range(dose_count(history)):
        patients = completed(history, level)
        failures = patients - history.counts[SUCCESS, level] - history.counts[BOTH, level]
        boundary = admission.futile[patients + history.counts[INCOMPLETE, level]]
        if failures > 0 and failures >= boundary:
            levels |= 1 << level
    return levels


@kernel
def stop_without_candidate(admission: Admission, history: History, ruled_out: int) -> Decision:
    toxic = contains(too_toxic_levels(admission, history), 0)
    return stop(Reason.TOO_TOXIC if toxic else Reason.NO_ADMISSIBLE_DOSE, ruled_out)
