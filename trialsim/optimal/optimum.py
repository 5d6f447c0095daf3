"""The optimal design on a set of doses, solved to full precision and tidied for use."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.kernels import allocating_kernel
from trialsim.model.curves import Theta
from trialsim.optimal.discrete import Solver, solve
from trialsim.optimal.newton import refine
from trialsim.optimal.problem import Criterion, information_of, make_problem

FULL_PRECISION = 1 - 1e-9
_NEGLIGIBLE_WEIGHTS = (1e-3, 1e-5, 1e-8, 0.0)


class Optimum(NamedTuple):
    """A design on the standard scale, with its certificate.

    The certificate comes from the witness, a regular design next to it. That also certifies a
    singular design, whose own sensitivity function is not defined.
    """

    support: Floats
    weights: Floats
    value: float
    ceiling: float  # no design's value is higher
    witness_support: Floats
    witness_weights: Floats
    witness_value: float

    @property
    def efficiency_bound(self) -> float:
        return min(self.value / self.ceiling, 1.0)


def tidying_allowance(solver: Solver) -> float:
    """Return the share of its value that a design must keep when it is simplified."""
    return 1 - max(1 - solver.tolerance, 1e-8) / 10


@allocating_kernel
def _solve_and_tidy(
    criterion: Criterion,
    theta: Theta,
    doses: Floats,
    solver: Solver,
    seed: int,
    allowance: float,
    witness: Floats,
    weights: Floats,
) -> tuple[float, float, float]:
    """Fill in the solver's weights and the tidied ones; return both values, and their ceiling."""
    problem = make_problem(criterion, theta, doses, np.zeros(len(doses)), 0, len(doses))
    bound = solve(problem, solver, seed, witness)
    if solver.polish:
        bound = refine(problem, witness, 1.0 - bound, FULL_PRECISION)
    full_value = information_of(problem, witness).value
    for least in _NEGLIGIBLE_WEIGHTS:
        kept = 0.0
        for level in range(len(doses)):
            kept += witness[level] if witness[level] >= least else 0.0
        for level in range(len(doses)):
            weights[level] = witness[level] / kept if witness[level] >= least else 0.0
        value = information_of(problem, weights).value
        if value >= allowance * full_value:
            break
    return full_value, value, full_value / max(bound, 1e-300)


_compiled_solve = Compiled(_solve_and_tidy, "the optimizer")


def optimum_on_doses(
    criterion: Criterion, theta: Theta, doses: Floats, solver: Solver, seed: int
) -> Optimum:
    witness, weights = np.empty(len(doses)), np.empty(len(doses))
    allowance = tidying_allowance(solver)
    witness_value, value, ceiling = _compiled_solve(
        criterion, theta, doses, solver, seed, allowance, witness, weights
    )
    used = weights > 0
    return Optimum(doses[used], weights[used], value, ceiling, doses, witness, witness_value)
