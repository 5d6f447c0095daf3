"""What a dose set loses against the continuous range, and which added dose would gain most."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trialsim.errors import InputError
from trialsim.planning.design import Request
from trialsim.planning.lord import solve_request
from trialsim.planning.restriction import Curves
from trialsim.study.loading import StudySource, load_study, validate

_GRID_POINTS = 101


class DoseSetReview(NamedTuple):
    """Efficiencies are against the optimal design on the continuous range.

    One can pass 1, because MTD′ and MinED′ are the nearest doses, and may lie outside that range.
    """

    efficiency: float  # 0 where the set allows too few doses
    added_dose: float | None  # an amount; None where no dose gains 0.1%
    efficiency_with_added: float


def review_dose_set(
    study: StudySource,
    scenario: str,
    *,
    criterion: str = "D",
    restriction: str = "mtd",
    target: str = "obd",
) -> DoseSetReview:
    """Compare a scenario's optimal designs on the study's doses and on their whole range.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        scenario: The name of one of the study's scenarios.
        criterion: "D" or "c".
        restriction: As for `optimal_design`.
        target: As for `optimal_design`.

    Returns:
        The doses' `efficiency` against the range, the `added_dose` that gains most, and the
        `efficiency_with_added`.

    >>> review = review_dose_set("scenarios/paper.yaml", "D")
    >>> round(review.efficiency, 2), round(review.added_dose, 2)
    (0.71, 1.12)
    """
    from scipy.optimize import minimize_scalar

    if criterion.lower() in ("compound", "kl"):
        raise InputError("criterion: a dose set is reviewed by D or c")
    curves = Curves.of(load_study(study), scenario)
    choices = {"criterion": criterion, "restriction": restriction, "target": target}
    continuous = validate(Request, {**choices, "space": "continuous"}, "design")
    on_range = solve_request(curves, continuous)
    request, scale = validate(Request, {**choices, "solver": "exact"}, "design"), curves.scale

    def efficiency(*added: float) -> float:
        with suppress(InputError):
            design = solve_request(curves, request, np.union1d(scale.standard, added))
            return on_range.efficiency_of(design.weights, design.support)
        return 0.0

    lowest, highest = curves.allowed_range(request.restriction)
    grid, step = np.linspace(lowest, highest, _GRID_POINTS, retstep=True)
    best = max([*scale.to_standard(on_range.support), *grid], key=efficiency)
    bounds = (max(best - step, lowest), min(best + step, highest))
    nearby = minimize_scalar(lambda dose: -efficiency(dose), bounds=bounds, method="bounded").x
    best = max(best, nearby, key=efficiency)
    before, after = efficiency(), efficiency(best)
    if after <= before or math.isclose(after, before, rel_tol=1e-3):
        return DoseSetReview(before, None, before)
    return DoseSetReview(before, float(scale.to_amount(scale.to_model(best))), after)
