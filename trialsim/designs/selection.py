"""The final choice that the designs built on the CR model share."""

import math

from trialsim.arrays import Floats
from trialsim.designs.safety import Safety, first_dropped
from trialsim.engine.batch import Model, fit_model
from trialsim.engine.history import ASSESSED, History, dose_count
from trialsim.engine.protocol import NO_DOSE
from trialsim.jit import kernel
from trialsim.model.curves import success_probability
from trialsim.model.fitting import theta_of
from trialsim.model.targets import nearest_level


@kernel
def best_estimated_dose(model: Model, safety: Safety, history: History, scores: Floats) -> int:
    """Select the tried, undropped dose of best estimated success, up to the estimated MTD′.

    At this one look the lowest dose is held to the same cut-off as the others.
    """
    theta = theta_of(fit_model(model, history.counts))
    mtd = nearest_level(theta.toxicity, model.doses, model.thresholds.toxicity)
    stop = min(mtd + 1, first_dropped(safety.drop, history, 0))
    best, best_success = NO_DOSE, -math.inf
    for level in range(dose_count(history)):
        scores[level] = success_probability(theta, model.doses[level])
        if level < stop and history.counts[ASSESSED, level] > 0 and scores[level] > best_success:
            best, best_success = level, scores[level]
    return best
