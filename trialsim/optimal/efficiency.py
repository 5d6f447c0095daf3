"""Criterion values of many allocations at once."""

import numpy as np

from trialsim.arrays import Floats
from trialsim.model.curves import Gradient
from trialsim.model.information import SAME_DOSE
from trialsim.optimal.problem import Problem


def criterion_values(problem: Problem, allocations: Floats) -> Floats:
    """Value each row of shares; 0 where a row cannot estimate the target.

    Determinants are summed over pairs of doses, which loses no digits to cancellation.
    """
    distances = np.subtract.outer(problem.doses, problem.doses) ** 2
    blocks = [allocations * weight for weight in (problem.efficacy, problem.toxicity)]
    determinants = [(np.einsum("ni,ij->nj", b, distances) * b).sum(axis=1) / 2 for b in blocks]
    if problem.criterion.is_d:
        return np.asarray((determinants[0] * determinants[1]) ** 0.25)
    parts = zip(blocks, determinants, problem.criterion.gradient, strict=True)
    return np.asarray(1 / sum(_variances(problem.doses, *part) for part in parts))


def _variances(doses: Floats, block: Floats, determinants: Floats, gradient: Gradient) -> Floats:
    if gradient == (0, 0):
        return np.zeros(len(block))
    arms = gradient.slope - gradient.intercept * doses
    arms[np.abs(arms) <= SAME_DOSE * abs(gradient.intercept)] = 0
    numerators, totals = (block * arms**2).sum(axis=1), block.sum(axis=1)
    # One dose alone serves only if the gradient points at it.
    aimed = (numerators == 0) & (totals > 0)
    variances = np.divide(gradient.intercept**2, totals, np.full(len(block), np.inf), where=aimed)
    return np.asarray(np.divide(numerators, determinants, variances, where=determinants > 0))
