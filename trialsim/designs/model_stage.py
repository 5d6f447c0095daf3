"""What the adaptive optimal designs do before they optimize: start up, fit, restrict, stop."""

import math
from typing import NamedTuple

from trialsim.designs.random_walk import isotonic_cap, walk
from trialsim.designs.safety import Safety, first_dropped, highest_safe, lowest_dose_too_toxic
from trialsim.designs.selection import Selection
from trialsim.designs.stopping import Stopping, early_stop
from trialsim.engine.batch import Model, fit_model
from trialsim.engine.history import ASSESSED, TREATED, History, dose_count, total
from trialsim.engine.protocol import Decision, Plan, Reason, based_on, levels_between, stop, treat
from trialsim.jit import kernel
from trialsim.model.curves import Curve, probability
from trialsim.model.fitting import CurveFit, curve_variance, uses_both_mles
from trialsim.model.targets import nearest_level


class ModelStage(NamedTuple):
    model: Model
    safety: Safety
    selection: Selection
    stopping: Stopping
    startup: int
    waits_for_mle: bool
    up_to_mtd: bool
    caution: float  # standard errors by which toxicity is raised to judge a tried dose


@kernel
def _is_doubtful(stage: ModelStage, toxicity: CurveFit, history: History, level: int) -> bool:
    """Tell whether a dose that has had its trial is above MTD′ on a cautiously raised curve.

    An optimal design presses on its top dose, so an MTD′ estimated a level too high is costly.
    """
    if history.counts[ASSESSED, level] < stage.safety.drop.min_patients:
        return False
    below, dose = stage.model.doses[level - 1], stage.model.doses[level]
    error = math.sqrt(curve_variance(toxicity, Curve(1.0, (below + dose) / 2.0)))
    raised = Curve(toxicity.curve.intercept + stage.caution * error, toxicity.curve.slope)
    mean = (probability(raised, below) + probability(raised, dose)) / 2.0
    return mean >= stage.model.thresholds.toxicity


@kernel
def prepare(stage: ModelStage, history: History, plan: Plan) -> Decision:
    """Decide, or leave the choice to the optimizer.

    In that case the reason is OPTIMAL_WEIGHT, and the level is the highest one allowed.
    """
    model, safety = stage.model, stage.safety
    target = model.thresholds.toxicity
    enrolled = total(history, TREATED)
    starting_up = enrolled < stage.startup
    if (starting_up and not plan.interim_after[enrolled]) or lowest_dose_too_toxic(safety, history):
        return walk(history, plan, safety, target, True)
    fit = fit_model(model, history.counts)
    dropped = first_dropped(safety.drop, history, 1)
    ruled_out = levels_between(dropped, dose_count(history))
    top = min(dropped - 1, nearest_level(fit.toxicity.curve, model.doses, target))
    ending = early_stop(stage.stopping, model, fit, history, plan, top)
    if ending != Reason.COMPLETED:
        return based_on(fit, True, stop(ending, ruled_out))
    if starting_up or (stage.waits_for_mle and not uses_both_mles(fit)):
        return walk(history, plan, safety, target, True)
    highest = highest_safe(safety, history, plan)
    if stage.up_to_mtd:
        highest = min(highest, top, isotonic_cap(history, target) + 1)
        while highest > 0 and _is_doubtful(stage, fit.toxicity, history, highest):
            highest -= 1
    reason = Reason.OPTIMAL_WEIGHT if highest > 0 else Reason.ONE_DOSE_ALLOWED
    allowed = levels_between(0, highest + 1)
    return based_on(fit, True, treat(highest, plan.cohort_size, reason, allowed, ruled_out))
