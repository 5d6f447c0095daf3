"""A design's decision in users' terms, with reasons that a safety committee can read."""

import math
from dataclasses import dataclass

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.interval import boin_interval, completed
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.designs.uboin import STAGE_ONE_MARGIN
from trialsim.engine.history import BOTH, LEVEL, SUCCESS, TREATED, History, dose_count, total
from trialsim.engine.protocol import NO_DOSE, Decision, Reason, cohort_seats, contains
from trialsim.model import targets
from trialsim.model.fitting import CurveFit, Mle, theta_of
from trialsim.study import design_settings as settings
from trialsim.study.schema import Study
from trialsim.study.setting import dose_labels, plan_of, scale_of, thresholds_of

WHY_NO_MLE = {
    Mle.NOT_RISING: "the maximum-likelihood slope is not positive",
    Mle.SEPARATED: "the doses separate the patients with {0} from those without",
    Mle.ONE_DOSE: "all its patients had the same dose",
    Mle.NO_EVENTS: "no patient had {0}",
    Mle.ONLY_EVENTS: "every patient that it counts had {0}",
    Mle.NO_PATIENTS: "it has no patient with a known outcome",
}
_WHY = {
    Reason.COMPLETED: "The trial has enrolled all its patients.",
    Reason.TOO_TOXIC: "The lowest dose is too toxic, so the trial stops with no dose selected.",
    Reason.FUTILE: "Efficacy is probably below the floor at every acceptable dose, so the trial "
    "stops with no dose selected.",
    Reason.PRECISE: "The optimal biological dose is estimated as precisely as planned.",
    Reason.NO_ADMISSIBLE_DOSE: "No dose within reach is both safe and active enough, so the trial "
    "stops with no dose selected.",
    Reason.STOPPED_BY_DESIGN: "The design stopped the trial.",
    Reason.FIRST_DOSE: "No outcome is complete yet, so the starting dose is given.",
    Reason.WALK_UP: "The latest outcome was neither efficacy nor toxicity, so the random walk goes "
    "up one level, if there is one.",
    Reason.WALK_STAY: "The latest outcome was efficacy without toxicity, so the random walk stays.",
    Reason.WALK_DOWN: "The latest outcome was a toxicity, so the random walk goes down one level, "
    "if there is one.",
    Reason.WALK_CAPPED: "The random walk is held at the highest dose that the toxicity data allow.",
    Reason.OPTIMAL_WEIGHT: "Of the allowed doses, the optimal design most needs this one.",
    Reason.ONE_DOSE_ALLOWED: "Only this dose is allowed.",
    Reason.EMPTY_WINDOW: "No allowed dose reaches the estimated minimum effective dose, so the "
    "highest allowed dose is given.",
    Reason.INFORMATION_PER_COST: "Of the allowed doses, this one gives the most information for "
    "its cost to patients.",
    Reason.BENCHMARK_QUOTA: "The benchmark, which is told the truth, is filling this dose's quota.",
    Reason.FIRST_BLOCK: "The first block of cohorts rises through the doses in order.",
    Reason.RANDOMIZED: "This dose was drawn from those with the fewest patients.",
    Reason.AWAITING_OUTCOMES: "No outcome at the current dose is known yet, so the dose stays.",
    Reason.EXPLORE_HIGHER: "The dose below looks safe enough to try this untried one.",
    Reason.INTERVAL_ESCALATE: "The toxicity rate is at or below the escalation boundary.",
    Reason.INTERVAL_STAY: "The toxicity rate is between the boundaries, or no higher dose is open.",
    Reason.INTERVAL_DEESCALATE: "Toxicity at the current dose calls for a lower one, if any.",
    Reason.MOST_DESIRABLE: "Of the allowed neighbouring doses, this one is the most desirable.",
    Reason.BEST_UTILITY: "Of the allowed doses, this one has the best estimated utility.",
    Reason.CHOSEN_BY_DESIGN: "The design chose this dose.",
}
_SCORE_NAMES = {
    Reason.OPTIMAL_WEIGHT: "Optimal weights",
    Reason.INFORMATION_PER_COST: "Information per cost, against the best",
    Reason.MOST_DESIRABLE: "Desirability",
    Reason.BEST_UTILITY: "Estimated utility",
}


@dataclass(frozen=True)
class DoseDecision:
    """Levels count from 1. `theta` (on the model scale) and `method` are None without a fit."""

    level: int | None  # None on a stop
    cohort_size: int
    stop_reason: str | None
    allowed_levels: tuple[int, ...]
    ruled_out_levels: tuple[int, ...]
    theta: tuple[float, ...] | None
    method: dict[str, str] | None
    scores: dict[int, float]  # what the allowed doses were ranked by, such as optimal weights
    reasons: tuple[str, ...]


def method_name(fit: CurveFit) -> str:
    return "mle" if fit.mle == Mle.USED else "penalized"


def describe_decision(
    study: Study, design: settings.Design, history: History, decision: Decision, scores: Floats
) -> DoseDecision:
    allowed, ruled_out = (
        tuple(level + 1 for level in range(dose_count(history)) if contains(levels, level))
        for levels in (decision.allowed, decision.ruled_out)
    )
    ranked = {k: float(scores[k - 1]) for k in allowed if not math.isnan(scores[k - 1])}
    reasons = [_WHY[decision.reason], *_interval_facts(design, history, decision)]
    theta = method = None
    if decision.used_fit:
        theta = tuple(scale_of(study).model_theta(theta_of(decision.fit)).tolist())
        method = {name: method_name(fit) for name, fit in decision.fit._asdict().items()}
        reasons += _fit_facts(study, decision)
    if ruled_out:
        reasons.append(_exclusions(design, ruled_out, history))
    if len(allowed) > 1:
        reasons.append(f"Allowed now: levels {', '.join(map(str, allowed))}.")
    if ranked and decision.reason in _SCORE_NAMES:
        listed = ", ".join(f"level {level}: {score:.2f}" for level, score in ranked.items())
        reasons.append(f"{_SCORE_NAMES[decision.reason]}: {listed}.")
    if not decision.certified:
        reasons.append("Warning: the computation behind this decision missed its tolerance.")
    stops = decision.level == NO_DOSE
    return DoseDecision(
        level=None if stops else int(decision.level) + 1,
        cohort_size=0
        if stops
        else cohort_seats(plan_of(study), total(history, TREATED), decision.size),
        stop_reason=decision.reason.name.lower() if stops else None,
        allowed_levels=allowed,
        ruled_out_levels=ruled_out,
        theta=theta,
        method=method,
        scores=ranked,
        reasons=tuple(reasons),
    )


def blank_scores(history: History) -> Floats:
    return np.full(dose_count(history), np.nan)


def _with_outcomes(levels: tuple[int, ...], history: History, efficacy_too: bool = False) -> str:
    def one(level: int) -> str:
        if not (patients := seen_either_way(history, level)):
            return f"level {level + 1}"
        seen = f"toxicity in {seen_toxic(history, level)} of {patients}"
        if efficacy_too:
            responders = history.counts[SUCCESS, level] + history.counts[BOTH, level]
            seen += f", efficacy in {responders} of {completed(history, level)}"
        return f"level {level + 1} ({seen})"

    return ", ".join(one(level - 1) for level in levels)


def _exclusions(design: settings.Design, levels: tuple[int, ...], history: History) -> str:
    if isinstance(design, settings.CrDesign):
        return f"Ruled out for toxicity: {_with_outcomes(levels, history)}."
    return (
        f"Ruled out for toxicity or for lack of efficacy: {_with_outcomes(levels, history, True)}."
    )


def _interval_facts(design: settings.Design, history: History, decision: Decision) -> list[str]:
    treated = total(history, TREATED)
    if not isinstance(design, settings.IntervalDesign) or not treated or decision.level == NO_DOSE:
        return []
    margin = STAGE_ONE_MARGIN if isinstance(design, settings.UboinSettings) else 0
    interval = boin_interval((design.toxicity_limit or 0) - margin)
    current = _with_outcomes((int(history.patients[LEVEL, treated - 1]) + 1,), history)
    return [
        f"The current dose is {current}. The boundaries are {interval.escalate:.3f} to escalate "
        f"and {interval.deescalate:.3f} to de-escalate."
    ]


def _fit_facts(study: Study, decision: Decision) -> list[str]:
    facts = [
        f"The {name} curve is a maximum-likelihood estimate."
        if fit.mle == Mle.USED
        else f"The {name} curve is a penalized estimate, as {WHY_NO_MLE[fit.mle].format(name)}."
        for name, fit in decision.fit._asdict().items()
    ]
    theta, doses = theta_of(decision.fit), scale_of(study).standard
    thresholds, labels = thresholds_of(study.targets), dose_labels(study)
    mined = targets.mined_level(theta, doses, thresholds)
    mtd = targets.nearest_level(theta.toxicity, doses, thresholds.toxicity)
    facts.append(
        f"The estimated minimum effective dose is level {mined + 1} ({labels[mined]}), and the "
        f"estimated maximum tolerated dose is level {mtd + 1} ({labels[mtd]})."
    )
    return facts
