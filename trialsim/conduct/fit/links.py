"""The same curves under other links, to show how much the target doses owe to the logit."""

import warnings
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds

_LINKS = {"logit": "Logit", "probit": "Probit", "cloglog": "CLogLog", "loglog": "LogLog"}
# On the standard scale: the dose range, and twice its width on either side.
_GRID = np.linspace(-5, 5, 2001)
Rate = Callable[[Floats], Floats]


class LinkFit(NamedTuple):
    aic: dict[str, float]  # for each curve that has a maximum-likelihood estimate
    doses: dict[str, float | None]  # the targets that those curves give; None if far outside


def compare_links(
    scale: DoseScale, thresholds: Thresholds, observed: Mapping[str, tuple[Ints, Ints]]
) -> dict[str, LinkFit]:
    compared = {}
    for link in _LINKS if observed else ():
        fits = {name: _fit(link, scale.standard, *counts) for name, counts in observed.items()}
        found = _targets({name: rate for name, (_, rate) in fits.items()}, thresholds)
        doses = {
            name: None if dose is None else float(scale.to_amount(scale.to_model(dose)))
            for name, dose in found.items()
        }
        compared[link] = LinkFit({name: aic for name, (aic, _) in fits.items()}, doses)
    return compared


def _fit(link: str, doses: Floats, events: Ints, patients: Ints) -> tuple[float, Rate]:
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    tried, family = patients > 0, families.Binomial(getattr(families.links, _LINKS[link])())
    outcomes = np.column_stack([events, patients - events])[tried]
    # It warns of two doses, which any link fits exactly, and of a tail that underflows.
    with warnings.catch_warnings(action="ignore"):
        fitted = GLM(outcomes, np.vander(doses[tried], 2), family).fit(tol=1e-12, maxiter=500)
        aic = float(fitted.aic)

    def rate(at: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return family.link.inverse(np.polyval(fitted.params, at))

    return aic, rate


def _targets(rates: dict[str, Rate], thresholds: Thresholds) -> dict[str, float | None]:
    from scipy.optimize import minimize_scalar

    found: dict[str, float | None] = {}
    efficacy, toxicity = rates.get("efficacy"), rates.get("toxicity")
    if efficacy and thresholds.mined_by_efficacy:
        found["mined"] = _crossing(efficacy, thresholds.mined)
    elif efficacy and toxicity:
        target = 1 - thresholds.mined
        found["mined"] = _crossing(lambda x: 1 - (1 - efficacy(x)) * (1 - toxicity(x)), target)
    if efficacy and toxicity:

        def loss(dose: Floats) -> Floats:
            return efficacy(dose) * (toxicity(dose) - 1)

        best, found["obd"] = int(loss(_GRID).argmin()), None
        if 0 < best < len(_GRID) - 1:
            bounds = _GRID[best - 1], _GRID[best + 1]
            found["obd"] = minimize_scalar(loss, bounds=bounds, options={"xatol": 1e-9}).x
    if toxicity:
        found["mtd"] = _crossing(toxicity, thresholds.toxicity)
    return found


def _crossing(rate: Rate, level: float) -> float | None:
    from scipy.optimize import brentq

    lowest, highest = rate(_GRID[[0, -1]])
    return brentq(lambda x: rate(x) - level, *_GRID[[0, -1]]) if lowest < level < highest else None
