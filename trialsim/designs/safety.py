"""The safety rules that the designs share.

A dose is dropped only if it would be too toxic even should all its pending patients prove free of
toxicity. No later outcome can undo that, so a drop is for good although no rule keeps any state.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Flags, Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.engine.history import (
    ASSESSED,
    TOXIC,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    dose_count,
    is_condemned,
    total,
)
from trialsim.engine.plan import Plan, limits_steps, step_up

DROP_CUTOFF, STOP_CUTOFF, DROP_MIN_PATIENTS = 0.95, 0.99, 3
CONDEMN_CUTOFF, CONDEMN_MIN_TOXICITIES = 0.9, 2


class Boundary(NamedTuple):
    """The fewest toxicities that cross a cut-off, by the number of patients."""

    toxicities: Ints
    min_patients: int


class Safety(NamedTuple):
    drop: Boundary
    stop: Boundary  # the lowest dose's own, stricter boundary


def fewest_where(holds: Callable[[Ints, Ints], Flags], patients: int) -> Ints:
    """For n = 0 to `patients`, bisect for the fewest events from which `holds(events, n)`.

    The answer is n + 1 where no count is enough.
    """
    sizes = np.arange(patients + 1)
    low, high = np.zeros_like(sizes), sizes + 1
    while (low < high).any():
        middle = np.minimum((low + high) // 2, sizes)
        found = holds(middle, sizes)
        low, high = np.where(found, low, middle + 1), np.where(found, middle, high)
    return high.astype(np.int64)


def fewest_events(limit: float, cutoff: float, patients: int, prior: float = 1.0) -> Ints:
    """Find the fewest events with Pr(rate > limit) > cutoff, under Beta(prior, prior)."""
    from scipy.special import betainc

    return fewest_where(
        lambda events, n: betainc(prior + n - events, prior + events, 1 - limit) > cutoff, patients
    )


def make_boundary(
    limit: float, cutoff: float, min_patients: int, patients: int, prior: float = 1.0
) -> Boundary:
    # Without a toxicity, nothing is too toxic, whatever the prior says.
    return Boundary(np.maximum(fewest_events(limit, cutoff, patients, prior), 1), min_patients)


@lru_cache(maxsize=16)
def doubting_counts(overdose: float, cutoff: float, patients: int) -> Ints:
    """Find the fewest toxicities by which a dose's own patients make an overdose that likely."""
    return np.maximum(fewest_events(overdose, cutoff, patients), CONDEMN_MIN_TOXICITIES)


def condemning_counts(overdose: float, patients: int) -> Ints:
    return doubting_counts(overdose, CONDEMN_CUTOFF, patients)


def make_safety(
    limit: float, drop_cutoff: float, stop_cutoff: float, min_patients: int, patients: int
) -> Safety:
    cutoffs = (drop_cutoff, stop_cutoff)
    return Safety(*(make_boundary(limit, cutoff, min_patients, patients) for cutoff in cutoffs))


@inline_kernel
def seen_toxic(history: History, level: int) -> int:
    return int(history.counts[TOXIC, level] + history.counts[TOXIC_EARLY, level])


@inline_kernel
def seen_either_way(history: History, level: int) -> int:
    return int(history.counts[ASSESSED, level] + history.counts[TOXIC_EARLY, level])


@inline_kernel
def is_doubted(doubting: Ints, history: History, level: int) -> bool:
    return bool(seen_toxic(history, level) >= doubting[seen_either_way(history, level)])


@inline_kernel
def pooled(history: History, lowest: int, highest: int) -> tuple[int, int]:
    """Sum the toxicities, and the patients whose toxicity is known, over some levels."""
    toxic = known = 0
    for level in range(lowest, highest + 1):
        toxic, known = toxic + seen_toxic(history, level), known + seen_either_way(history, level)
    return toxic, known


@inline_kernel
def surely_crosses(boundary: Boundary, history: History, level: int) -> bool:
    known = seen_either_way(history, level)
    at_risk = known + history.counts[TOXICITY_PENDING, level]
    return known >= boundary.min_patients and (
        seen_toxic(history, level) >= boundary.toxicities[at_risk]
    )


@inline_kernel
def crosses_so_far(boundary: Boundary, history: History, level: int) -> bool:
    known = seen_either_way(history, level)
    at_risk = known + history.counts[TOXICITY_PENDING, level]
    return at_risk >= boundary.min_patients and (
        seen_toxic(history, level) >= boundary.toxicities[known]
    )


@inline_kernel
def first_dropped(boundary: Boundary, history: History, lowest: int) -> int:
    """Return the first level from `lowest` that is dropped, with all above it."""
    for level in range(lowest, dose_count(history)):
        if surely_crosses(boundary, history, level):
            return level
    return dose_count(history)


@inline_kernel
def first_condemned(history: History, condemning: Ints, lowest: int) -> int:
    """Return the first level that guard 5 closes, with all above it. Later outcomes can lift it."""
    for level in range(lowest, dose_count(history)):
        if is_condemned(history, condemning, level, -1):
            return level if is_condemned(history, condemning, level, lowest) else level + 1
    return dose_count(history)


@inline_kernel
def lowest_dose_too_toxic(safety: Safety, history: History) -> bool:
    return surely_crosses(safety.stop, history, 0)


@inline_kernel
def highest_without_skipping(history: History, plan: Plan) -> int:
    """Return one step above the highest dose that a patient has tolerated, or the start."""
    level = dose_count(history) - 1
    while (
        level >= plan.start_level
        and history.counts[ASSESSED, level] == history.counts[TOXIC, level]
    ):
        level -= 1
    if not limits_steps(plan) or total(history, TREATED) == 0:
        return min(level + 1, dose_count(history) - 1)
    highest = step_up(plan, history, level) if level >= plan.start_level else plan.start_level
    return min(highest, step_up(plan, history, current_level(history)))


@kernel
def highest_safe(safety: Safety, history: History, plan: Plan) -> int:
    """Return the highest level that skips no dose, and is below every dose that looks too toxic.

    It is the lowest level when that one looks too toxic but has not stopped the trial.
    """
    highest = highest_without_skipping(history, plan)
    for level in range(highest + 1):
        if crosses_so_far(safety.drop, history, level):
            return max(level - 1, 0)
    return highest


@inline_kernel
def isotonic_cap(history: History, target: float) -> int:
    """Return the highest level whose isotonic estimate of toxicity is below Γ, or -1.

    The levels estimated at Γ or more are the widest top stretch that maximizes the sum of
    (toxicities - Γ·patients), so no regression need be run.
    """
    cap, excess, greatest = dose_count(history) - 1, 0.0, 0.0
    for level in range(dose_count(history) - 1, -1, -1):
        patients = seen_either_way(history, level)
        excess += seen_toxic(history, level) - target * patients
        if patients > 0 and excess >= greatest - 1e-9:
            cap, greatest = level - 1, excess
    return cap
