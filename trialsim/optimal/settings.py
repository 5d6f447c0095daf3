"""The solver's settings as users give them, and the `Solver` that they make."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from trialsim.fields import AnyCase, Number, OneOrTwo, Section, Whole, plain_key
from trialsim.optimal.discrete import Solver
from trialsim.optimal.swarm import MOST_PARTICLES, SwarmSettings

Coefficient = Annotated[Number, Field(ge=0, le=4)]
Schedule = Annotated[tuple[Coefficient, Coefficient], OneOrTwo]
Criterion = Annotated[Literal["D", "c"], AnyCase]
Restriction = Annotated[Literal["mtd", "window"], AnyCase]


class SwarmChoices(Section):
    """What is left out keeps the solver's own default.

    Keys:
        particles: The size of the swarm.
        iterations: The most moves that it makes.
        inertia: How much of its velocity a particle keeps, at the first move and at the last.
        relaxation: The power by which the inertia falls from its first value to its last.
        cognitive: The pull toward a particle's own best position: one value, or the first and the
            last.
        social: The pull toward the swarm's best position, in the same form.
    """

    particles: Annotated[Whole, Field(ge=2, le=MOST_PARTICLES)] | None = None
    iterations: Annotated[Whole, Field(ge=1, le=100_000)] | None = None
    inertia: Schedule | None = None
    relaxation: Annotated[Number, Field(gt=0, le=10)] | None = None
    cognitive: Schedule | None = None
    social: Schedule | None = None


DOSE_SET_SWARM = {
    "particles": 16,
    "iterations": 60,
    "inertia": (0.6, 0.4),
    "relaxation": 1.0,
    "cognitive": (1.2, 1.2),
    "social": (1.8, 1.8),
}
DOSE_RANGE_SWARM = {
    "particles": 24,
    "iterations": 100,
    "inertia": (0.7, 0.4),
    "relaxation": 1.0,
    "cognitive": (1.4, 1.4),
    "social": (1.6, 1.6),
}
PAPER_SWARM = {
    "particles": 50,
    "iterations": 1500,
    "inertia": (0.9, 0.4),
    "relaxation": 1.25,
    "cognitive": 2.5,
    "social": 0.5,
}


def _swarm_preset(value: Any) -> Any:
    return PAPER_SWARM if isinstance(value, str) and plain_key(value) == "paper" else value


class SolverChoices(Section):
    """
    Keys:
        solver: Find the optimal weights by the particle `swarm`, or by the `exact` solver alone.
        swarm: The swarm's settings, or `paper` for those of the LORD paper.
        polish: Whether the exact solver finishes where the swarm falls short of the tolerance.
        tolerance: The efficiency to certify.
    """

    solver: Annotated[Literal["swarm", "exact"], AnyCase] = "swarm"
    swarm: Annotated[SwarmChoices, BeforeValidator(_swarm_preset)] = Field(
        default_factory=SwarmChoices
    )
    polish: bool = True
    tolerance: Annotated[Number, Field(ge=0.5, le=1)] = 0.999


def solver_of(choices: SolverChoices, on_range: bool = False) -> Solver:
    default = DOSE_RANGE_SWARM if on_range else DOSE_SET_SWARM
    swarm: dict[str, Any] = {key: getattr(choices.swarm, key) for key in default}
    swarm = {key: default[key] if value is None else value for key, value in swarm.items()}
    for key in ("inertia", "cognitive", "social"):
        swarm[f"first_{key}"], swarm[f"last_{key}"] = swarm.pop(key)
    use_swarm = choices.solver == "swarm"
    polish = choices.polish or not use_swarm
    return Solver(use_swarm, SwarmSettings(**swarm), polish, choices.tolerance)
