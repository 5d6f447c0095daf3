"""A dose with pending patients, as TITE-BOIN12 (Zhou et al. 2022) estimates it."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.boin_family.interval import Utilities, scored, summed_utility
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.designs.weights import efficacy_weight, toxicity_weight
from trialsim.engine.history import (
    BOTH,
    EARLY,
    EFFICACY,
    INCOMPLETE,
    LEVEL,
    PENDING,
    SUCCESS,
    TOXICITY,
    TOXICITY_PENDING,
    TREATED,
    YES,
    History,
    completed,
    is_followed,
    total,
)
from trialsim.engine.plan import Plan


class Outcome(NamedTuple):
    events: int
    known: int
    pending: int
    effective: float  # the patients known, and the pending ones' weights


class Estimate(NamedTuple):
    toxicity: Outcome
    efficacy: Outcome
    patients: int
    utility: float  # summed over the patients


@inline_kernel
def rate_of(outcome: Outcome) -> float:
    return outcome.events / outcome.effective if outcome.effective > 0.0 else 0.0


@inline_kernel
def chance_still_to_come(rate: float, weight: float) -> float:
    return rate * (1.0 - weight) / max(1.0 - rate * weight, 1e-300)


@inline_kernel
def _with(outcome: Outcome, state: int, weight: float) -> Outcome:
    events, known, pending, effective = outcome
    if state == PENDING:
        return Outcome(events, known, pending + 1, effective + weight)
    return Outcome(events + int(state == YES), known + 1, pending, effective + 1.0)


@inline_kernel
def _score(outcome: Outcome, state: int, weight: float) -> float:
    if state == PENDING:
        return chance_still_to_come(rate_of(outcome), weight)
    return 1.0 if state == YES or state == EARLY else 0.0


@inline_kernel
def _is_followed_at(history: History, patient: int, level: int) -> bool:
    toxicity, efficacy = history.patients[TOXICITY, patient], history.patients[EFFICACY, patient]
    return bool(history.patients[LEVEL, patient] == level) and is_followed(toxicity, efficacy)


@inline_kernel
def is_mostly_known(history: History, level: int) -> bool:
    """Tell whether more than half of a dose's patients have each outcome known."""
    unclear, followed = history.counts[TOXICITY_PENDING, level], history.counts[INCOMPLETE, level]
    if unclear > 0 and unclear >= seen_either_way(history, level):
        return False
    patient, unanswered, left = total(history, TREATED), 0, followed
    while left > 0:
        patient -= 1
        if _is_followed_at(history, patient, level):
            left, unanswered = (
                left - 1,
                unanswered + (history.patients[EFFICACY, patient] == PENDING),
            )
    return bool(unanswered == 0 or completed(history, level) + followed - unanswered > unanswered)


@inline_kernel
def estimate(utilities: Utilities, history: History, plan: Plan, level: int) -> Estimate:
    counts, patients, treated = history.counts, history.patients, total(history, TREATED)
    known, done = seen_either_way(history, level), completed(history, level)
    toxicity = Outcome(seen_toxic(history, level), known, 0, float(known))
    efficacy = Outcome(int(counts[SUCCESS, level] + counts[BOTH, level]), done, 0, float(done))
    first, left = treated, counts[INCOMPLETE, level]
    while left > 0:  # backward, since those still followed are among the latest
        first -= 1
        if _is_followed_at(history, first, level):
            left -= 1
            if patients[TOXICITY, first] == PENDING:
                toxicity = _with(toxicity, PENDING, toxicity_weight(history, plan, first))
            efficacy = _with(
                efficacy, patients[EFFICACY, first], efficacy_weight(history, plan, first)
            )
    size, utility = scored(history, level), float(summed_utility(utilities, history, level))
    for patient in range(first, treated):
        if not _is_followed_at(history, patient, level):
            continue
        state = patients[TOXICITY, patient]
        toxic = _score(toxicity, state, toxicity_weight(history, plan, patient))
        responds = _score(
            efficacy, patients[EFFICACY, patient], efficacy_weight(history, plan, patient)
        )
        if_toxic = responds * utilities.both + (1.0 - responds) * utilities.toxicity_only
        if_not = responds * utilities.efficacy_only + (1.0 - responds) * utilities.neither
        utility += toxic * if_toxic + (1.0 - toxic) * if_not
        if state == YES or state == EARLY:  # already counted, as toxicity alone
            utility -= utilities.toxicity_only
        else:
            size += 1
    return Estimate(toxicity, efficacy, size, utility)
