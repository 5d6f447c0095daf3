"""A design's decision in users' terms, with reasons that a safety committee can read."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import dose_or_level, outcomes_at
from trialsim.designs.reasons import BEST_UTILITY, FIRST_DOSE
from trialsim.designs.rules.guards.description import condemnation, overruling
from trialsim.designs.rules.guards.rule import first_closed, first_closed_by_fifth
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.cohorts import places_due
from trialsim.engine.history import TREATED, History, current_level, total
from trialsim.engine.plan import places_filled
from trialsim.engine.protocol import (
    AWAITING_LAST_OUTCOMES,
    NO_DOSE,
    STOP_REASONS,
    Decision,
    Stop,
    is_stop,
)
from trialsim.engine.scores import ALLOWED, RULED_OUT, DoseScores
from trialsim.model.fitting import CurveFit, Mle, theta_of

_REASONS: dict[int, str] = {
    Stop.COMPLETED: "The trial has enrolled all its patients.",
    Stop.TOO_TOXIC: "The lowest dose is too toxic, so the trial stops with no dose selected.",
    Stop.FUTILE: "Efficacy is probably below the floor at every acceptable dose, so "
    "the trial stops with no dose selected.",
    Stop.PRECISE: "The optimal biological dose is estimated as precisely as planned.",
    Stop.NO_ADMISSIBLE_DOSE: "No dose within reach is both safe and active enough, so the trial "
    "stops with no dose selected.",
    Stop.STOPPED_BY_DESIGN: "The design stopped the trial.",
    Stop.SETTLED: "The design needs no more patients to select a dose.",
    Stop.DOSE_FULL: "The design would stay at a dose that has all the patients that the plan "
    "allows.",
    AWAITING_LAST_OUTCOMES: "The escalation would end here, so enrolment waits for the pending "
    "outcomes.",
    FIRST_DOSE: "No outcome is complete yet, so the starting dose is given.",
    BEST_UTILITY: "Of the allowed doses, this one has the best estimated utility.",
}
_SCORE_NAMES = {BEST_UTILITY: "Estimated utility"}


@dataclass(frozen=True)
class DoseDecision:
    """Levels are the protocol's. `theta` (on the model scale) and `method` need a fit."""

    level: float | None  # None on a stop, and while the design suspends enrolment
    cohort_size: int
    stop_reason: str | None
    allowed_levels: tuple[float, ...]
    ruled_out_levels: tuple[float, ...]
    theta: tuple[float, ...] | None
    method: dict[str, str] | None
    scores: dict[float, float]  # what the allowed doses were ranked by, such as optimal weights
    reasons: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class NextStep(DoseDecision):
    """A decision in a real trial, which may have to wait or may end it."""

    selected_level: float | None = None  # once the trial has ended and no outcome is pending
    wait: bool = False  # the plan holds enrolment, or the selection, until more outcomes are in
    warnings: tuple[str, ...] = ()
    stage: str = "escalation"  # or expansion
    backfill_level: float | None = None  # for a patient who arrives during the wait
    arms: tuple[float, ...] = ()  # of the expansion

    def with_reasons(self, *reasons: str, **changes: Any) -> "NextStep":
        return replace(self, reasons=(*self.reasons, *reasons), **changes)


class Working(NamedTuple):
    """A decision as a rule made it, with what the rule saw."""

    history: History
    decision: Decision
    scores: DoseScores


def method_name(fit: CurveFit) -> str:
    return "mle" if fit.mle == Mle.USED else "penalized"


def _lead(description: Description[Any], history: History, decision: Decision) -> str:
    """Say what the current dose has shown, and which way the next one goes."""
    context, with_responses = description.context, not description.design.aims_at_mtd
    if decision.reason == Stop.TOO_TOXIC and seen_toxic(history, context.plan.lowest_given):
        return f"{outcomes_at(context, history, context.plan.lowest_given, False)}."
    if decision.level == NO_DOSE or not total(history, TREATED):
        return ""
    current = current_level(history)
    seen, rise = outcomes_at(context, history, current, with_responses), decision.level - current
    if rise == 0:
        return f"{seen}. The dose stays."
    size = "one level" if abs(rise) == 1 else f"{abs(rise)} levels"
    move = f"{'up' if rise > 0 else 'down'} {size}, to {dose_or_level(context, decision.level)}."
    toxic = seen_toxic(history, current)
    if rise < 0 and toxic > context.target * seen_either_way(history, current):
        return f"{outcomes_at(context, history, current, False)}, so {move}"
    return f"{seen}. The dose goes {move}"


def _closures(description: Description[Any], history: History, ruled_out: list[int]) -> list[str]:
    """Tell what guard 5 alone has closed, which can lift, from what the design has excluded."""
    guards, context = description.guards, description.context
    fifth, third = first_closed_by_fifth(guards, history), first_closed(guards, history)
    condemned = [k for k in ruled_out if guards.enforced and fifth <= k and fifth < third]
    excluded = [k for k in ruled_out if k not in condemned]
    found = [description.exclusions(history, excluded)] if excluded else []
    if condemned:
        first = description.with_outcomes(history, condemned[:1])
        why = condemnation(context, history, condemned[0])
        found.append(f"Guard 5 closes every dose from {first}, which {why}.")
    return found


def describe_decision(
    description: Description[Any], history: History, decision: Decision, scores: DoseScores
) -> DoseDecision:
    context, rules = description.context, description.rules
    plan, labels = context.plan, context.levels
    allowed, ruled_out = (
        np.flatnonzero(scores.marks == mark).tolist() for mark in (ALLOWED, RULED_OUT)
    )
    ranked = {
        labels[k]: float(scores.values[k]) for k in allowed if not math.isnan(scores.values[k])
    }
    of_rules = {code: text for rule in rules for code, text in rule.reasons.items()}
    stock = {**_REASONS, **of_rules, **description.reasons}.get(decision.cause or decision.reason)
    why = description.explain(history, decision, scores) or stock
    assert why, f"{type(description).__name__} or a rule lacks a sentence for one of its reasons"
    if decision.level != decision.proposed and decision.reason == Stop.NO_ADMISSIBLE_DOSE:
        why = (
            "The design has ruled out, for lack of efficacy, every dose that the guards allow. So "
            "the trial stops with no dose selected, although a higher dose may be tolerable."
        )
    reasons = [
        *overruling(context, description.guards.enforced, history, decision),
        why,
        *description.facts(history, decision),
    ]
    reasons[0] = f"{_lead(description, history, decision)} {reasons[0]}".lstrip()
    reasons += description.facts_of_rules(history, decision)
    theta = method = None
    if (fit := description.fit(history, decision)) is not None:
        theta = tuple(description.context.scale.model_theta(theta_of(fit)).tolist())
        method = {name: method_name(curve) for name, curve in fit._asdict().items()}
    reasons += _closures(description, history, ruled_out)
    if len(allowed) > 1:
        reasons.append(f"Allowed now: levels {', '.join(str(labels[k]) for k in allowed)}.")
    if ranked and (name := {**_SCORE_NAMES, **description.score_names}.get(decision.reason)):
        listed = ", ".join(f"level {level}: {score:.2f}" for level, score in ranked.items())
        reasons.append(f"{name}: {listed}.")
    if not decision.certified:
        reasons.append("Warning: the computation behind this decision missed its tolerance.")
    level, places = None, 0
    if decision.level != NO_DOSE:
        level = labels[decision.level]
        first, filled = total(history, TREATED), places_filled(plan, history)
        places = int(places_due(history, plan, first, filled, decision.level, decision.size))
    return DoseDecision(
        level=level,
        cohort_size=places,
        stop_reason=STOP_REASONS[decision.reason] if is_stop(decision.reason) else None,
        allowed_levels=tuple(labels[k] for k in allowed),
        ruled_out_levels=tuple(labels[k] for k in ruled_out),
        theta=theta,
        method=method,
        scores=ranked,
        reasons=tuple(reasons),
    )
