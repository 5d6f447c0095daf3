"""Locally optimal restricted designs for a study's scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from trialsim.arrays import Floats, Ints
from trialsim.errors import InputError
from trialsim.fields import AnyCase, Number, Whole
from trialsim.optimal import settings
from trialsim.optimal.continuous import DoseRange, optimum_on_range
from trialsim.optimal.efficiency import criterion_values
from trialsim.optimal.optimum import Optimum, optimum_on_doses
from trialsim.optimal.problem import Criterion, free_problem, information_of
from trialsim.optimal.range_search import sensitivity_at
from trialsim.optimal.rounding import round_efficiently
from trialsim.optimal.settings import solver_of
from trialsim.planning.restriction import Curves
from trialsim.planning.target_table import target_table
from trialsim.study.loading import StudySource, load_study, validate


class Request(settings.SolverChoices):
    criterion: settings.Criterion = "D"
    target: Annotated[Literal["obd", "mtd"], AnyCase] = "obd"
    restriction: Annotated[Literal["none", "mtd", "window"], AnyCase] = "mtd"
    space: Annotated[Literal["discrete", "continuous"], AnyCase] = "discrete"
    tolerance: Annotated[Number, Field(ge=0.5, le=1)] = 0.9999
    seed: Annotated[Whole, Field(ge=0, lt=2**32)] = 1


class RoundedDesign(NamedTuple):
    patients: Ints  # at each support point
    efficiency: float


@dataclass(frozen=True, eq=False)
class OptimalDesign:
    """A design with its certificate. `support` is on the model scale; `doses` are amounts."""

    support: Floats
    weights: Floats
    efficiency_bound: float
    certified: bool  # whether the bound reached the tolerance
    _curves: Curves = field(repr=False)
    _request: Request = field(repr=False)
    _optimum: Optimum = field(repr=False)
    _allowed: Floats = field(repr=False)

    @property
    def doses(self) -> Floats:
        return self._curves.scale.to_amount(self.support)

    @cached_property
    def targets(self) -> dict[str, float]:
        """The MinED, OBD, safe OBD and MTD: on the model scale, as `_dose` and as `_level`."""
        return target_table(self._curves)

    def efficiency_of(self, allocation: ArrayLike, support: ArrayLike | None = None) -> float:
        """Return the efficiency of patients or shares, by this design's criterion and against it.

        They are at the study's doses, or else at `support` on the model scale.
        """
        scale = self._curves.scale
        doses = scale.standard if support is None else scale.to_standard(support)
        problem = free_problem(self._criterion, self._curves.theta, doses)
        shares = checked_shares(allocation, len(doses))
        return float(criterion_values(problem, shares[None])[0] / self._optimum.value)

    def round(self, patients: int) -> RoundedDesign:
        """Round efficiently to whole patients."""
        if patients < len(self.weights):
            cause = f"{patients} patients are too few for a design on {len(self.weights)} doses"
            raise InputError(cause)
        counts = round_efficiently(self.weights, patients)
        return RoundedDesign(counts, self.efficiency_of(counts, self.support))

    def sensitivity(self, support: ArrayLike) -> Floats:
        """Evaluate the sensitivity function on the model scale.

        An optimal design's is 0 on its support and below 0 at every other allowed dose.
        """
        theta, optimum = self._curves.theta, self._optimum
        problem = free_problem(self._criterion, theta, optimum.witness_support)
        design = information_of(problem, optimum.witness_weights)
        doses = np.atleast_1d(self._curves.scale.to_standard(support))
        return np.array([sensitivity_at(self._criterion, theta, design, d) - 1 for d in doses])

    @property
    def _criterion(self) -> Criterion:
        return self._curves.criterion(self._request.criterion, self._request.target)


def checked_shares(allocation: ArrayLike, doses: int) -> Floats:
    try:
        values = np.asarray(allocation, dtype=float)
    except (TypeError, ValueError):
        raise InputError("allocation: must be a list of numbers") from None
    if values.shape != (doses,):
        raise InputError(f"allocation: has {values.size} values, but there are {doses} doses")
    if not np.isfinite(values).all() or values.min() < 0 or values.sum() == 0:
        raise InputError("allocation: no value may be negative, and one must be positive")
    return np.asarray(values / values.sum())


def solve_request(curves: Curves, request: Request, doses: Floats | None = None) -> OptimalDesign:
    """Solve on the study's doses or range, or on other standard `doses`."""
    criterion, scale = curves.criterion(request.criterion, request.target), curves.scale
    if request.space == "discrete":
        offered = scale.standard if doses is None else doses
        allowed = curves.allowed_doses(request.restriction, offered)
        curves.require_information(criterion, allowed)
        solver = solver_of(request)
        optimum = optimum_on_doses(criterion, curves.theta, allowed, solver, request.seed)
    else:
        problem = DoseRange(criterion, curves.theta, *curves.allowed_range(request.restriction))
        allowed = problem.grid
        curves.require_information(criterion, allowed)
        optimum = optimum_on_range(problem, solver_of(request, on_range=True), request.seed)
    if request.space == "discrete" and doses is None:
        support = scale.model[scale.standard.searchsorted(optimum.support)]
    else:
        support = scale.to_model(optimum.support).clip(scale.model[0], scale.model[-1])
    weights, bound = optimum.weights, optimum.efficiency_bound
    certified = bound >= request.tolerance
    return OptimalDesign(support, weights, bound, certified, curves, request, optimum, allowed)


def optimal_design(
    study: StudySource,
    scenario: str,
    *,
    criterion: str = "D",
    restriction: str = "mtd",
    space: str = "discrete",
    target: str = "obd",
    solver: str = "swarm",
    swarm: str | Mapping[str, float | Sequence[float]] | None = None,
    polish: bool = True,
    tolerance: float = 0.9999,
    seed: int = 1,
) -> OptimalDesign:
    """Find a scenario's locally optimal restricted design, and certify it.

    `criterion` is "D", or "c" for the `target` "obd" or "mtd". `restriction` is "none", "mtd" or
    "window". `space` is "discrete" or "continuous". `swarm` takes the study file's swarm
    settings, or "paper".

    >>> design = optimal_design("scenarios/paper.yaml", "A")
    >>> design.support, design.weights.round(2), design.certified
    (array([-1.2 ,  2.02,  4.38]), array([0.28, 0.35, 0.36]), True)
    """
    choices: dict[str, Any] = {
        "criterion": criterion,
        "restriction": restriction,
        "space": space,
        "target": target,
        "solver": solver,
        "polish": polish,
        "tolerance": tolerance,
        "seed": seed,
    }
    if swarm is None or isinstance(swarm, str):
        request = _plain_request(**choices, swarm=swarm)
    else:
        request = validate(Request, {**choices, "swarm": swarm}, "design")
    return solve_request(Curves.of(load_study(study), scenario), request)


@lru_cache(maxsize=256)
def _plain_request(**choices: Any) -> Request:
    """Validating takes as long as solving, so it is done once."""
    return validate(Request, choices, "design")
