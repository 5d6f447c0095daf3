"""How many patients the benchmark, which is told the truth, gives each dose."""

import numpy as np

from trialsim.arrays import Ints
from trialsim.designs.keys import PenaltySettings
from trialsim.model import targets
from trialsim.model.curves import Theta
from trialsim.model.fitting import fit_curve
from trialsim.model.truth import Truth
from trialsim.optimal.optimum import optimum_on_doses
from trialsim.optimal.problem import D_OPTIMAL, Criterion
from trialsim.optimal.rounding import round_efficiently
from trialsim.optimal.settings import SolverChoices, solver_of

_PATIENTS_A_DOSE = 100_000
_TOLERANCE = 0.9999


def benchmark_quota(
    truth: Truth, is_d: bool, in_window: bool, patients: int, first_regular: int
) -> Ints:
    """Round the true LORD. Where under two doses are allowed, all get MTD′, or the lowest."""
    highest = max(truth.mtd_level, 0)
    lowest = max(truth.mined_level if in_window else 0, first_regular)
    weights = np.zeros(len(truth.doses))
    if lowest >= highest:
        weights[highest] = 1
    else:
        theta = truth.theta or _nearest_theta(truth)
        criterion = D_OPTIMAL
        if not is_d:
            criterion = Criterion(False, targets.obd_gradient(theta, targets.obd(theta)))
        solver = solver_of(SolverChoices(tolerance=_TOLERANCE))
        optimum = optimum_on_doses(criterion, theta, truth.doses[lowest : highest + 1], solver, 1)
        weights[truth.doses.searchsorted(optimum.support)] = optimum.weights
    return round_efficiently(weights, patients)


def _nearest_theta(truth: Truth) -> Theta:
    """Fit the model to a table's expected outcomes under equal allocation."""
    toxic, success, neutral = (
        np.rint(_PATIENTS_A_DOSE * chance).astype(np.int64)
        for chance in (truth.toxicity, truth.success, truth.neutral)
    )
    penalty = PenaltySettings().for_target(truth.thresholds.toxicity)
    return Theta(
        fit_curve(truth.doses, success, success + neutral, penalty.efficacy).curve,
        fit_curve(truth.doses, toxic, toxic + success + neutral, penalty.toxicity).curve,
    )
