"""The same data under every link, to show how much the target doses owe to the one chosen."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.model import targets
from trialsim.model.curves import Curve, Theta, predictor_at
from trialsim.model.fitting import Prior, fit_curve, term_under
from trialsim.model.links import LINKS
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds

_FAR_OUTSIDE = 5  # on the standard scale: twice the range's width beyond either end


class LinkFit(NamedTuple):
    aic: dict[str, float]  # for each curve that has a maximum-likelihood estimate
    doses: dict[str, float | None]  # the targets that those curves give; None if far outside


def compare_links(
    scale: DoseScale, thresholds: Thresholds, observed: Mapping[str, tuple[Ints, Ints]]
) -> dict[str, LinkFit]:
    """`observed` holds the events and the patients of each curve that has an MLE."""
    compared, doses = {}, scale.standard
    for link, name in enumerate(LINKS if observed else ()):
        flat = Prior(0.0, 0.0, 0.0, 0.0, link)
        curves = {key: fit_curve(doses, *own, flat).curve for key, own in observed.items()}
        amounts = {
            key: float(scale.to_amount(scale.to_model(dose))) if abs(dose) < _FAR_OUTSIDE else None
            for key, dose in _targets(curves, thresholds).items()
        }
        aic = {key: _aic(curves[key], doses, *own) for key, own in observed.items()}
        compared[name] = LinkFit(aic, amounts)
    return compared


def _aic(curve: Curve, doses: Floats, events: Ints, patients: Ints) -> float:
    terms = (
        term_under(curve.link, predictor_at(curve, dose), seen, size)[0]
        + math.lgamma(size + 1)
        - math.lgamma(seen + 1)
        - math.lgamma(size - seen + 1)
        for dose, seen, size in zip(doses.tolist(), events.tolist(), patients.tolist(), strict=True)
    )
    return 4 - 2 * sum(terms)


def _targets(curves: Mapping[str, Curve], thresholds: Thresholds) -> dict[str, float]:
    found = {}
    if len(curves) == 2:
        theta = Theta(**curves)
        found = {"mined": targets.mined(theta, thresholds), "obd": targets.obd(theta)}
    elif "efficacy" in curves and thresholds.mined_by_efficacy:
        found["mined"] = targets.dose_at(curves["efficacy"], thresholds.mined)
    if "toxicity" in curves:
        found["mtd"] = targets.dose_at(curves["toxicity"], thresholds.toxicity)
    return found
