"""Target doses in the form that users see."""

import numpy as np

from trialsim.model import targets
from trialsim.model.curves import Theta, has_efficacy, predictor_at
from trialsim.model.links import lower_tail, upper_tail
from trialsim.planning.restriction import Curves


def target_table(curves: Curves) -> dict[str, float]:
    """Give each target on the model scale, as an amount (`_dose`) and as a level (`_level`)."""
    theta, doses = curves.theta, curves.scale.standard
    mtd_level = targets.nearest_level(theta.toxicity, doses, curves.thresholds.toxicity)
    found = []
    if has_efficacy(theta):
        obd_level = int(np.argmax([_log_success(theta, dose) for dose in doses]))
        found = [
            ("mined", curves.mined, targets.mined_level(theta, doses, curves.thresholds)),
            ("obd", curves.obd, obd_level),
            ("safe_obd", min(curves.obd, curves.mtd), min(obd_level, mtd_level)),
        ]
    table: dict[str, float] = {}
    for name, dose, level in (*found, ("mtd", curves.mtd, mtd_level)):
        table[name] = float(curves.scale.to_model(dose))
        table[f"{name}_dose"] = float(curves.scale.to_amount(table[name]))
        table[f"{name}_level"] = curves.levels[level]
    return table


def _log_success(theta: Theta, dose: float) -> float:
    efficacy, toxicity = theta
    responds = lower_tail(efficacy.link, predictor_at(efficacy, dose))[0]
    return responds + upper_tail(toxicity.link, predictor_at(toxicity, dose))[0]
