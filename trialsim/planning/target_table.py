"""Target doses in the form that users see."""

import numpy as np

from trialsim.model import targets
from trialsim.model.curves import log_odds_at, softplus
from trialsim.planning.restriction import Curves


def target_table(curves: Curves) -> dict[str, float]:
    """Give each target on the model scale, as an amount (`_dose`) and as a level (`_level`)."""
    theta, doses = curves.theta, curves.scale.standard
    log_success = [
        -softplus(-log_odds_at(theta.efficacy, dose)) - softplus(log_odds_at(theta.toxicity, dose))
        for dose in doses
    ]
    obd_level = int(np.argmax(log_success))
    mtd_level = targets.nearest_level(theta.toxicity, doses, curves.thresholds.toxicity)
    table: dict[str, float] = {}
    for name, dose, level in (
        ("mined", curves.mined, targets.mined_level(theta, doses, curves.thresholds)),
        ("obd", curves.obd, obd_level),
        ("safe_obd", min(curves.obd, curves.mtd), min(obd_level, mtd_level)),
        ("mtd", curves.mtd, mtd_level),
    ):
        table[name] = float(curves.scale.to_model(dose))
        table[f"{name}_dose"] = float(curves.scale.to_amount(table[name]))
        table[f"{name}_level"] = curves.levels[level]
    return table
