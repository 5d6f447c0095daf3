"""What the adaptive optimal designs do before they optimize: start up, fit, restrict, stop."""

import math
from typing import NamedTuple

from trialsim.compiling.kernels import Switch, inline_kernel, kernel
from trialsim.designs.cr_family.fit import Model, fit_model, fit_weighted_model
from trialsim.designs.cr_family.selection import Selection
from trialsim.designs.cr_family.stopping import Stopping, early_stop
from trialsim.designs.cr_family.walk import paced_walk
from trialsim.designs.safety import (
    Safety,
    first_dropped,
    highest_safe,
    isotonic_cap,
    lowest_dose_too_toxic,
)
from trialsim.engine.history import ASSESSED, History, escalated
from trialsim.engine.plan import Plan, places_filled
from trialsim.engine.protocol import FULL_COHORT, Decision, Stop, computed, reason_code, stop, treat
from trialsim.engine.scores import DoseScores, rule_out_from
from trialsim.model.curves import Curve, Gradient, Theta, probability
from trialsim.model.fitting import CurveFit, ModelFit, curve_variance, theta_of, uses_both_mles
from trialsim.model.targets import nearest_level

LEFT_TO_OPTIMIZER = reason_code("left to the optimizer")
ONE_DOSE_ALLOWED = reason_code("one dose allowed")
_NO_THETA = Theta(Curve(0.0, 1.0), Curve(0.0, 1.0))


class ModelStage(NamedTuple):
    model: Model
    safety: Safety
    selection: Selection
    stopping: Stopping
    startup: int
    waits_for_mle: bool
    up_to_mtd: bool
    caution: float  # standard errors by which toxicity is raised to judge a tried dose
    weighted: Switch


@inline_kernel
def fit_so_far(model: Model, weighted: Switch, history: History, plan: Plan) -> ModelFit:
    if weighted is None:
        return fit_model(model, history.counts)
    return fit_weighted_model(model, history, plan)


@kernel
def _is_doubtful(stage: ModelStage, toxicity: CurveFit, history: History, level: int) -> bool:
    """Tell whether a dose that has had its trial is above MTD′ on a cautiously raised curve.

    An optimal design presses on its top dose, so an MTD′ estimated a level too high is costly.
    """
    if history.counts[ASSESSED, level] < stage.safety.drop.min_patients:
        return False
    below, dose = stage.model.doses[level - 1], stage.model.doses[level]
    error = math.sqrt(curve_variance(toxicity, Gradient(1.0, (below + dose) / 2.0)))
    intercept, slope, link = toxicity.curve
    raised = Curve(intercept + stage.caution * error, slope, link)
    mean = (probability(raised, below) + probability(raised, dose)) / 2.0
    return mean >= stage.model.thresholds.toxicity


@kernel
def prepare(
    stage: ModelStage, history: History, plan: Plan, scores: DoseScores
) -> tuple[Decision, Theta]:
    """Decide, or leave the choice to the optimizer; and return the estimate too.

    In that case the reason is LEFT_TO_OPTIMIZER, and the level is the highest one allowed.
    """
    model, safety = stage.model, stage.safety
    target, weighted = model.thresholds.toxicity, stage.weighted is not None
    starting_up = escalated(history) < stage.startup
    is_a_look = plan.interim_after[places_filled(plan, history)]
    if (starting_up and not is_a_look) or lowest_dose_too_toxic(safety, history):
        return paced_walk(history, plan, scores, safety, target, weighted), _NO_THETA
    fit = fit_so_far(model, stage.weighted, history, plan)
    dropped = first_dropped(safety.drop, history, 1)
    rule_out_from(scores, dropped)
    penalized = not uses_both_mles(fit)
    top = min(dropped - 1, nearest_level(fit.toxicity.curve, model.doses, target))
    ending = early_stop(stage.stopping, model, fit, history, plan, top)
    if ending != Stop.COMPLETED:
        return computed(stop(ending), True, penalized, True), _NO_THETA
    if starting_up or (stage.waits_for_mle and penalized):
        return paced_walk(history, plan, scores, safety, target, weighted), _NO_THETA
    highest = highest_safe(safety, history, plan)
    if stage.up_to_mtd:
        highest = min(highest, top, isotonic_cap(history, target) + 1)
        while highest > 0 and _is_doubtful(stage, fit.toxicity, history, highest):
            highest -= 1
    decision = treat(
        scores,
        highest,
        LEFT_TO_OPTIMIZER if highest > plan.first_regular else ONE_DOSE_ALLOWED,
        FULL_COHORT,
    )
    return computed(decision, True, penalized, True), theta_of(fit)
