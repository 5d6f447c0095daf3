"""How many patients the `fixed_lord` benchmark, which is told the truth, gives each dose."""

import numpy as np

from trialsim.arrays import Ints
from trialsim.model.curves import Theta
from trialsim.model.fitting import fit_curve
from trialsim.model.truth import Truth
from trialsim.optimal.optimum import optimum_on_doses
from trialsim.optimal.rounding import round_efficiently
from trialsim.optimal.settings import solver_of
from trialsim.planning.lord import Request
from trialsim.planning.restriction import Curves
from trialsim.study.design_settings import FixedLordSettings
from trialsim.study.schema import Study
from trialsim.study.setting import penalty_of, scale_of, truth_of

_PATIENTS_A_DOSE = 100_000


def benchmark_quota(study: Study, scenario: str, design: FixedLordSettings) -> Ints:
    """Round the true LORD. Where under two doses are allowed, all get MTD′, or the lowest."""
    truth = truth_of(study, scenario)
    highest = max(truth.mtd_level, 0)
    lowest = truth.mined_level if design.restriction == "window" else 0
    weights = np.zeros(len(truth.doses))
    if lowest >= highest:
        weights[highest] = 1
    else:
        theta = truth.theta or _nearest_theta(study, truth)
        curves = Curves(scenario, theta, scale_of(study), truth.thresholds, study.unit)
        criterion, allowed = curves.criterion(design.criterion), truth.doses[lowest : highest + 1]
        optimum = optimum_on_doses(criterion, theta, allowed, solver_of(Request()), 1)
        weights[truth.doses.searchsorted(optimum.support)] = optimum.weights
    return round_efficiently(weights, study.trial.patients)


def _nearest_theta(study: Study, truth: Truth) -> Theta:
    """Fit the model to a table's expected outcomes under equal allocation."""
    toxic, success, neutral = (
        np.rint(_PATIENTS_A_DOSE * chance).astype(np.int64)
        for chance in (truth.toxicity, truth.success, truth.neutral)
    )
    penalty = penalty_of(study.targets)
    return Theta(
        fit_curve(truth.doses, success, success + neutral, penalty.efficacy).curve,
        fit_curve(truth.doses, toxic, toxic + success + neutral, penalty.toxicity).curve,
    )
