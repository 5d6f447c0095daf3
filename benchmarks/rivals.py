"""The same work as a statistician would script it, with statsmodels, pyswarms and cvxpy."""

import logging
import warnings
from collections.abc import Callable

import cvxpy
import numpy as np
import statsmodels.api as sm
from pyswarms.single import GlobalBestPSO
from scipy.optimize import isotonic_regression
from scipy.special import expit
from scipy.stats import beta

Array = np.ndarray
TARGET = 0.2


def block_weights(theta: Array, doses: Array) -> tuple[Array, Array]:
    efficacy, toxicity = expit(theta[0] + theta[1] * doses), expit(theta[2] + theta[3] * doses)
    return efficacy * (1 - efficacy) * (1 - toxicity), toxicity * (1 - toxicity)


def minus_log_det(blocks: tuple[Array, Array], doses: Array, weights: Array) -> Array:
    """Score all particles at once, in closed form: the fastest fair way in NumPy."""
    loss = 0
    for block in blocks:
        mass = weights * block
        determinant = mass.sum(1) * (mass * doses**2).sum(1) - (mass * doses).sum(1) ** 2
        loss = loss - np.log(np.maximum(determinant, 1e-300))
    return loss


def shares(roots: Array) -> Array:
    squares = roots**2 + 1e-12
    return squares / squares.sum(axis=-1, keepdims=True)


def paper_swarm(loss: Callable[[Array], Array], dimensions: int) -> Array:
    """Run 50 particles for 1,500 iterations, with the inertia falling from 0.9 to 0.4."""
    options = {"c1": 2.5, "c2": 0.5, "w": 0.9}
    swarm = GlobalBestPSO(50, dimensions, options, oh_strategy={"w": "nonlin_mod"})
    logging.getLogger().handlers.clear()  # pyswarms takes the root logger over
    return swarm.optimize(loss, iters=1500, verbose=False)[1]


def swarm_on_doses(theta: Array, doses: Array, given: Array, allowed: int) -> Array:
    blocks, padding = block_weights(theta, doses), np.eye(allowed, len(doses))

    def loss(roots: Array) -> Array:
        return minus_log_det(blocks, doses, given + (1 - given.sum()) * shares(roots) @ padding)

    return shares(paper_swarm(loss, allowed))


def swarm_on_range(theta: Array, lowest: float, highest: float) -> tuple[Array, Array]:
    def unpack(positions: Array) -> tuple[Array, Array]:
        doses = lowest + (highest - lowest) * positions[..., :10].clip(0, 1)
        return doses, shares(positions[..., 10:])

    def loss(positions: Array) -> Array:
        doses, weights = unpack(positions)
        return minus_log_det(block_weights(theta, doses), doses, weights)

    return unpack(paper_swarm(loss, 20))


def convex_design(theta: Array, doses: Array) -> Array:
    weights, rows = cvxpy.Variable(len(doses), nonneg=True), sm.add_constant(doses)
    log_dets = [
        cvxpy.log_det(rows.T @ cvxpy.diag(cvxpy.multiply(block, weights)) @ rows)
        for block in block_weights(theta, doses)
    ]
    cvxpy.Problem(cvxpy.Maximize(sum(log_dets)), [cvxpy.sum(weights) == 1]).solve(cvxpy.CLARABEL)
    return weights.value.clip(0)


def _fit(doses: Array, events: Array, others: Array) -> Array:
    """Fit by maximum likelihood, with half a pseudo-patient at each end where that fails."""
    outcomes = np.column_stack([events, others]).astype(float)
    with_event, without = doses[events > 0], doses[others > 0]
    overlap = (
        with_event.min(initial=9e9) < without.max(initial=-9e9) and without.min() < with_event.max()
    )
    if not overlap or np.average(doses, weights=events) <= np.average(doses, weights=others):
        outcomes[[0, -1]] += [[0.05, 0.45], [0.4, 0.1]]
    seen = outcomes.sum(axis=1) > 0
    with warnings.catch_warnings(action="ignore"):
        return (
            sm.GLM(outcomes[seen], sm.add_constant(doses[seen]), sm.families.Binomial())
            .fit()
            .params
        )


def plain_trial(truth: Array, doses: Array, random: np.random.Generator) -> Array:
    """Run adaptive I′ on 60 patients, 15 in the start-up; return the outcomes at each dose."""
    counts, level = np.zeros((3, len(doses)), int), 0
    neutral, success, toxic = counts

    def treat(level: int) -> int:
        efficacy, toxicity = expit(truth[::2] + truth[1::2] * doses[level])
        outcome = 2 if random.random() < toxicity else int(random.random() < efficacy)
        counts[outcome, level] += 1
        return outcome

    for _ in range(15):
        step, treated = 1 - treat(level), counts.sum(axis=0)
        tried = np.flatnonzero(treated)
        rates = isotonic_regression(toxic[tried] / treated[tried], weights=treated[tried]).x
        level = max(min(level + step, *tried[rates >= TARGET] - 1, len(doses) - 1), 0)
    for _ in range(15):
        treated = counts.sum(axis=0)
        theta = np.concatenate([_fit(doses, success, neutral), _fit(doses, toxic, treated - toxic)])
        mtd = np.abs(expit(theta[2] + theta[3] * doses) - TARGET).argmin()
        dropped = np.flatnonzero(
            (treated >= 3) & (beta.sf(TARGET, 1 + toxic, 1 + treated - toxic) > 0.95)
        )
        top = max(min(mtd, np.flatnonzero(treated)[-1] + 1, *dropped - 1), 0)
        level = int(swarm_on_doses(theta, doses, treated / 60, top + 1).argmax()) if top else 0
        for _ in range(3):
            treat(level)
    return counts
