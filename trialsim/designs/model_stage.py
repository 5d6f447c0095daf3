"""What the adaptive optimal designs do before they optimize: start up, fit, restrict, stop."""

from typing import NamedTuple

from trialsim.designs.random_walk import walk
from trialsim.designs.safety import Safety, first_dropped, highest_safe, lowest_dose_too_toxic
from trialsim.designs.stopping import Stopping, early_stop
from trialsim.engine.batch import Model, fit_model
from trialsim.engine.history import TREATED, History, dose_count, total
from trialsim.engine.protocol import Decision, Plan, Reason, based_on, levels_between, stop, treat
from trialsim.jit import kernel
from trialsim.model.fitting import uses_both_mles
from trialsim.model.targets import nearest_level


class ModelStage(NamedTuple):
    model: Model
    safety: Safety
    stopping: Stopping
    startup: int
    waits_for_mle: bool


@kernel
def prepare(stage: ModelStage, history: History, plan: Plan, up_to_mtd: bool) -> Decision:
    """Decide, or leave the choice to the optimizer.

    In that case the reason is OPTIMAL_WEIGHT, and the level is the highest one allowed.
    """
    model, safety = stage.model, stage.safety
    target = model.thresholds.toxicity
    if total(history, TREATED) < stage.startup or lowest_dose_too_toxic(safety, history):
        return walk(history, plan, safety, target, True)
    fit = fit_model(model, history.counts)
    if stage.waits_for_mle and not uses_both_mles(fit):
        return walk(history, plan, safety, target, True)
    dropped = first_dropped(safety.drop, history, 1)
    ruled_out = levels_between(dropped, dose_count(history))
    top = min(dropped - 1, nearest_level(fit.toxicity.curve, model.doses, target))
    ending = early_stop(stage.stopping, model, fit, history, plan, top)
    if ending != Reason.COMPLETED:
        return based_on(fit, True, stop(ending, ruled_out))
    highest = highest_safe(safety, history, plan)
    if up_to_mtd:
        highest = min(highest, top)
    reason = Reason.OPTIMAL_WEIGHT if highest > 0 else Reason.ONE_DOSE_ALLOWED
    allowed = levels_between(0, highest + 1)
    return based_on(fit, True, treat(highest, plan.cohort_size, reason, allowed, ruled_out))
