"""The final choice that the designs built on the CR model share."""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import kernel
from trialsim.designs.averaging.posterior import Aim, utility_of
from trialsim.designs.cr_family.fit import Model, fit_model
from trialsim.designs.cr_family.stopping import Futility, is_futile, rate_is_futile
from trialsim.designs.safety import Boundary, first_dropped
from trialsim.engine.history import ASSESSED, SUCCESS, TOLERATED, History
from trialsim.engine.scores import ALLOWED, RULED_OUT, DoseScores, best_allowed
from trialsim.model.curves import Curve, complement, probability
from trialsim.model.fitting import theta_of
from trialsim.model.targets import nearest_level

# A curve that misfits still counts for this many patients at each dose.
CURVE_PATIENTS = 3


class Selection(NamedTuple):
    drop: Boundary
    misfit: Floats  # the deviance at which the efficacy curve misfits, by the doses with data
    futility: Futility
    by_utility: bool
    aim: Aim


def misfit_deviances(significance: float, doses: int) -> Floats:
    from scipy.special import chdtri

    freedom = np.arange(doses + 1) - 2
    return np.where(freedom > 0, chdtri(np.maximum(freedom, 1), significance), np.inf)


@kernel
def _misfits(selection: Selection, curve: Curve, doses: Floats, history: History) -> bool:
    deviance, with_data = 0.0, 0
    for level in range(len(doses)):
        patients, successes = history.counts[TOLERATED, level], history.counts[SUCCESS, level]
        if patients == 0:
            continue
        with_data += 1
        expected = patients * probability(curve, doses[level])
        for seen, fitted in ((successes, expected), (patients - successes, patients - expected)):
            if seen > 0:
                deviance += 2.0 * seen * math.log(seen / max(fitted, 1e-300))
    return deviance > selection.misfit[with_data]


@kernel
def best_estimated_dose(
    model: Model, selection: Selection, history: History, scores: DoseScores
) -> int:
    """Select the tried, undropped dose of best estimated success, up to the estimated MTD′.

    At this one look the lowest dose is held to the same cut-off as the others. A rising curve
    cannot level off or fall, so where the data reject it, each dose's own efficacy takes over.
    Futile doses are only marked, since it is the guards that keep them from being selected.
    """
    fit, counts = fit_model(model, history.counts), history.counts
    theta = theta_of(fit)
    mtd = nearest_level(theta.toxicity, model.doses, model.thresholds.toxicity)
    stop = min(mtd + 1, first_dropped(selection.drop, history, 0))
    misfits = _misfits(selection, theta.efficacy, model.doses, history)
    for level in range(stop):
        efficacy = probability(theta.efficacy, model.doses[level])
        if misfits:
            successes = counts[SUCCESS, level] + CURVE_PATIENTS * efficacy
            efficacy = successes / (counts[TOLERATED, level] + CURVE_PATIENTS)
        scores.values[level] = efficacy * complement(theta.toxicity, model.doses[level])
        if selection.by_utility:  # as if a toxicity left the chance of efficacy as it is
            toxicity = probability(theta.toxicity, model.doses[level])
            scores.values[level] = utility_of(selection.aim, toxicity, efficacy)
        if counts[ASSESSED, level] > 0:
            scores.marks[level] = ALLOWED
    best = best_allowed(scores)
    futility, is_weak = selection.futility, False
    for level in range(stop - 1 if futility.floor > -math.inf else -1, -1, -1):
        if misfits:
            is_weak = rate_is_futile(
                futility, theta.efficacy.link, counts[SUCCESS, level], counts[TOLERATED, level]
            )
        elif not is_weak:  # on a rising curve, every dose below a futile one is futile
            is_weak = is_futile(futility, fit.efficacy, model.doses[level])
        if is_weak:
            scores.marks[level] = RULED_OUT
    return best
