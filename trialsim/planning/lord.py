"""A scenario's locally optimal restricted design."""

from functools import partial

import numpy as np

from trialsim.arrays import Floats
from trialsim.model.curves import Theta, has_efficacy
from trialsim.optimal.continuous import DoseRange, optimum_on_range
from trialsim.optimal.efficiency import criterion_values
from trialsim.optimal.optimum import Optimum, optimum_on_doses
from trialsim.optimal.problem import Criterion, free_problem, information_of
from trialsim.optimal.range_search import sensitivity_at
from trialsim.optimal.settings import solver_of
from trialsim.planning.design import OptimalDesign, Request, Workings, on_model_scale
from trialsim.planning.restriction import Curves
from trialsim.planning.target_table import target_table


def solve_request(curves: Curves, request: Request, doses: Floats | None = None) -> OptimalDesign:
    """Solve on the study's doses or range, or on other standard `doses`."""
    criterion, scale = curves.criterion(request.criterion, request.target), curves.scale
    if is_range := request.space == "continuous":
        problem = DoseRange(criterion, curves.theta, *curves.allowed_range(request.restriction))
        allowed = problem.grid
        curves.require_information(criterion, allowed)
        optimum = optimum_on_range(problem, solver_of(request, on_range=True), request.seed)
    else:
        offered = scale.standard if doses is None else doses
        allowed = curves.allowed_doses(request.restriction, offered)
        curves.require_information(criterion, allowed)
        solver = solver_of(request)
        optimum = optimum_on_doses(criterion, curves.theta, allowed, solver, request.seed)
    kind, found = request.kind(has_efficacy(curves.theta)), (criterion, curves.theta, optimum)
    workings = Workings(
        f"Scenario {curves.name}: {kind} design, restriction {request.restriction}",
        *(scale, curves.unit, allowed, is_range),
        efficiency=partial(_efficiency, *found),
        sensitivity=partial(_sensitivity, *found),
        targets=partial(target_table, curves),
    )
    support, bound = on_model_scale(scale, optimum.support), optimum.efficiency_bound
    return OptimalDesign(support, optimum.weights, bound, bound >= request.tolerance, workings)


def _efficiency(
    criterion: Criterion, theta: Theta, optimum: Optimum, doses: Floats, shares: Floats
) -> float:
    problem = free_problem(criterion, theta, doses)
    return float(criterion_values(problem, shares[None])[0] / optimum.value)


def _sensitivity(criterion: Criterion, theta: Theta, optimum: Optimum, doses: Floats) -> Floats:
    problem = free_problem(criterion, theta, optimum.witness_support)
    design = information_of(problem, optimum.witness_weights)
    return np.array([sensitivity_at(criterion, theta, design, dose) for dose in doses])
