"""EffTox's posterior, by importance sampling on a fixed set of Sobol points.

The proposal is a t distribution around the posterior mode of the two marginal curves, with the
association ψ drawn from its prior. The effective sample size checks each result.
"""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, aligned
from trialsim.compiling.kernels import allocating_kernel, inline_kernel, kernel
from trialsim.designs.averaging.vectors import MOST_POWER, greatest_of, mean_of
from trialsim.designs.efftox import points
from trialsim.designs.efftox.pending import weigh_pending
from trialsim.designs.efftox.points import chance_of
from trialsim.engine.history import (
    ASSESSED,
    BOTH,
    SUCCESS,
    TOLERATED,
    TOXIC,
    TOXIC_ONLY,
    History,
    completed,
)
from trialsim.model.links import expit, softplus
from trialsim.optimal.cholesky import back_substitute, cholesky, cholesky_solve

POINTS = 2048
LEAST_EFFECTIVE_POINTS = 200
_DEGREES_OF_FREEDOM = 6
_WIDENING = 1.1

# The coefficients in order: toxicity's intercept and slope; efficacy's, and its quadratic term.
_EFFICACY_START, _COEFFICIENTS = 2, 5
# Columns of an earlier outcome. Its dose's 1, x and x² follow.
_IS_EFFICACY, _EVENTS, _PATIENTS, _POWERS = range(4)
# Rows of the posterior summary.
MEAN_TOXICITY, MEAN_EFFICACY, TOXICITY_ACCEPTABLE, EFFICACY_ACCEPTABLE = range(4)
COUNTS_READ = tuple((row, row) for row in (TOXIC, ASSESSED, TOLERATED, SUCCESS, TOXIC_ONLY, BOTH))


class Sampler(NamedTuple):
    powers: Floats  # each dose's 1, x and x²
    prior_mean: Floats
    prior_precision: Floats
    points: Floats  # standard t points, one column each
    log_density: Floats
    association: Floats  # tanh(ψ/2) at each point
    toxicity_hurdle: float
    efficacy_hurdle: float
    earlier: Floats  # a row for each earlier outcome: its columns are below


def make_sampler(
    doses: Floats, priors: Floats, hurdles: tuple[float, float], earlier: Floats, count: int
) -> Sampler:
    """`doses` are centred, and `priors` holds a mean and an SD for each coefficient and for ψ.

    A row of `earlier` has 1 for efficacy or else 0, the events, the patients and the dose.
    """
    from scipy.special import ndtri, stdtrit
    from scipy.stats.qmc import Sobol

    cube = Sobol(_COEFFICIENTS + 1, scramble=False).random(count).T + 0.5 / count
    standard = stdtrit(_DEGREES_OF_FREEDOM, cube[:_COEFFICIENTS])
    kernels = np.log1p(standard**2 / _DEGREES_OF_FREEDOM).sum(axis=0)
    mean, sd = priors.T
    return Sampler(
        np.vander(doses, 3, increasing=True),
        mean[:_COEFFICIENTS].copy(),
        1 / sd[:_COEFFICIENTS] ** 2,
        aligned(_WIDENING * standard),
        -(_DEGREES_OF_FREEDOM + 1) / 2 * kernels,
        np.tanh((mean[-1] + sd[-1] * ndtri(cube[-1])) / 2),
        *hurdles,
        np.hstack([earlier[:, :_POWERS], np.vander(earlier[:, _POWERS], 3, increasing=True)]),
    )


@inline_kernel
def _log_odds(powers: Floats, coefficients: Floats, is_efficacy: bool) -> float:
    log_odds, first = 0.0, _EFFICACY_START if is_efficacy else 0
    for index in range(first, _COEFFICIENTS if is_efficacy else _EFFICACY_START):
        log_odds += coefficients[index] * powers[index - first]
    return log_odds


@inline_kernel
def _add_outcome(
    powers: Floats,
    seen: tuple[bool, float, float],
    mode: Floats,
    gradient: Floats,
    information: Floats,
) -> float:
    """Add one dose's derivatives for one outcome, and return its log likelihood."""
    is_efficacy, events, patients = seen
    log_odds, first = _log_odds(powers, mode, is_efficacy), _EFFICACY_START if is_efficacy else 0
    rate = expit(log_odds)
    for row in range(first, _COEFFICIENTS if is_efficacy else _EFFICACY_START):
        term = powers[row - first]
        gradient[row] += (events - patients * rate) * term
        for column in range(first, row + 1):
            information[row, column] += (
                patients * rate * (1.0 - rate) * term * powers[column - first]
            )
    return events * log_odds - patients * softplus(log_odds)


@kernel
def _expand(
    sampler: Sampler, history: History, mode: Floats, gradient: Floats, information: Floats
) -> float:
    """Return the log posterior without association, and fill in its two derivatives."""
    value, counts = 0.0, history.counts
    for row in range(_COEFFICIENTS):
        gradient[row] = sampler.prior_precision[row] * (sampler.prior_mean[row] - mode[row])
        value -= 0.5 * gradient[row] * (sampler.prior_mean[row] - mode[row])
        for column in range(row + 1):
            information[row, column] = sampler.prior_precision[row] if column == row else 0.0
    for level in range(len(sampler.powers)):
        responders = counts[SUCCESS, level] + counts[BOTH, level]
        for is_efficacy, events, patients in (
            (False, counts[TOXIC, level], counts[ASSESSED, level]),
            (True, responders, completed(history, level)),
        ):
            seen = is_efficacy, float(events), float(patients)
            value += _add_outcome(sampler.powers[level], seen, mode, gradient, information)
    for own in sampler.earlier:
        seen = own[_IS_EFFICACY] > 0.0, own[_EVENTS], own[_PATIENTS]
        value += _add_outcome(own[_POWERS:], seen, mode, gradient, information)
    return value


@allocating_kernel
def _find_mode(sampler: Sampler, history: History, mode: Floats, factor: Floats) -> None:
    """Fill in the mode, and the Cholesky factor of the information there."""
    step, spare = np.empty(_COEFFICIENTS), np.empty(_COEFFICIENTS)
    for index in range(_COEFFICIENTS):
        mode[index] = sampler.prior_mean[index]
    for _ in range(100):
        before = _expand(sampler, history, mode, step, factor)
        cholesky(factor, 0, _COEFFICIENTS)
        cholesky_solve(factor, step, 0, _COEFFICIENTS)
        length = move = 1.0
        while True:
            for index in range(_COEFFICIENTS):
                mode[index] += move * step[index]
            gain = _expand(sampler, history, mode, spare, factor) - before
            if gain >= 0.0 or length < 1e-9:
                break
            length /= 2.0
            move = -length
        if gain < 1e-6:
            break
    cholesky(factor, 0, _COEFFICIENTS)


@allocating_kernel
def _propose(
    sampler: Sampler, mode: Floats, factor: Floats, draws: Floats, weights: Floats
) -> None:
    """Move the points to the proposal, and weigh each by its prior over its density."""
    loadings, count = np.zeros((_COEFFICIENTS, _COEFFICIENTS)), len(weights)
    for source in range(_COEFFICIENTS):
        loadings[source, source] = 1.0
        back_substitute(factor, loadings[source], 0, _COEFFICIENTS)
    standard = sampler.points
    rows = standard[0], standard[1], standard[2], standard[3], standard[4]
    points.negate(count, (weights, sampler.log_density))
    for row in range(_COEFFICIENTS):
        by, mean = loadings[:, row], sampler.prior_mean[row]
        points.move(count, (draws[row], mode[row], (by[0], by[1], by[2], by[3], by[4]), rows))
        half_precision, miss = 0.5 * sampler.prior_precision[row], mode[row] - mean
        points.add_prior(count, (weights, draws[row], mean, half_precision, miss * miss))
    for own in sampler.earlier:
        at_mode = _log_odds(own[_POWERS:], mode, own[_IS_EFFICACY] > 0.0)
        for point in range(len(weights)):
            log_odds = _log_odds(own[_POWERS:], draws[:, point], own[_IS_EFFICACY] > 0.0)
            weights[point] += own[_EVENTS] * (log_odds - at_mode)
            weights[point] -= own[_PATIENTS] * (softplus(log_odds) - softplus(at_mode))
    points.exponentiate(count, weights)


@kernel
def _fill_curves(sampler: Sampler, draws: Floats, toxicity: Floats, efficacy: Floats) -> None:
    for level in range(len(sampler.powers)):
        dose, count = sampler.powers[level, 1], draws.shape[1]
        for rates, first, bending in ((toxicity[level], 0, 0.0), (efficacy[level], 2, dose)):
            curve = draws[first], draws[first + 1], draws[4], bending
            points.fill_log_odds_against(count, (rates, *curve, dose))
            points.to_rates(count, rates)


@kernel
def _weigh_dose(
    sampler: Sampler,
    history: History,
    level: int,
    mode: Floats,
    toxicity: Floats,
    efficacy: Floats,
    weights: Floats,
) -> None:
    """Multiply in a dose's likelihood, over its value at the mode so that nothing underflows."""
    counts = history.counts
    mode_toxicity = expit(_log_odds(sampler.powers[level], mode, False))
    mode_efficacy = expit(_log_odds(sampler.powers[level], mode, True))
    for toxic, responds, patients in (
        (0.0, 0.0, counts[TOLERATED, level] - counts[SUCCESS, level]),
        (0.0, 1.0, counts[SUCCESS, level]),
        (1.0, 0.0, counts[TOXIC_ONLY, level]),
        (1.0, 1.0, counts[BOTH, level]),
    ):
        at_mode = chance_of(toxic, mode_toxicity) * chance_of(responds, mode_efficacy)
        scale, rates = (
            1.0 / max(at_mode, 1e-100),
            (weights, toxicity, efficacy, sampler.association),
        )
        for left in range(patients, 0, -MOST_POWER):
            points.weigh_both(len(weights), (*rates, toxic, responds, scale), min(left, MOST_POWER))
    # Patients whose efficacy is not known still tell of toxicity.
    for toxic, patients in (
        (1.0, counts[TOXIC, level] - counts[TOXIC_ONLY, level] - counts[BOTH, level]),
        (0.0, counts[ASSESSED, level] - counts[TOXIC, level] - counts[TOLERATED, level]),
    ):
        scale = 1.0 / max(chance_of(toxic, mode_toxicity), 1e-100)
        for left in range(patients, 0, -MOST_POWER):
            seen = weights, toxicity, toxic, scale, min(left, MOST_POWER)
            points.weigh_toxicity(len(weights), seen)


@allocating_kernel
def weighted_curves(
    sampler: Sampler, history: History, pending: Floats
) -> tuple[Floats, Floats, Floats]:
    """Return the two rates over (dose, point), and each point's weight."""
    doses, count = len(sampler.powers), len(sampler.log_density)
    mode, factor = np.empty(_COEFFICIENTS), np.empty((_COEFFICIENTS, _COEFFICIENTS))
    draws, weights = np.empty((_COEFFICIENTS, count)), np.empty(count)
    toxicity, efficacy = np.empty((doses, count)), np.empty((doses, count))
    _find_mode(sampler, history, mode, factor)
    _propose(sampler, mode, factor, draws, weights)
    _fill_curves(sampler, draws, toxicity, efficacy)
    for level in range(doses):
        _weigh_dose(sampler, history, level, mode, toxicity[level], efficacy[level], weights)
    weigh_pending(pending, toxicity, efficacy, sampler.association, weights)
    return toxicity, efficacy, weights


@allocating_kernel
def summarize_posterior(
    sampler: Sampler, history: History, pending: Floats, summary: Floats
) -> float:
    """Fill in each dose's column of `summary`, and return the effective number of points."""
    toxicity, efficacy, weights = weighted_curves(sampler, history, pending)
    count = len(weights)
    points.scale_to_grid(count, (weights, 1.0 / greatest_of(weights)))
    mean = mean_of(weights)
    for level in range(len(toxicity)):
        for of_mean, of_chance, rates, sign, hurdle in (
            (MEAN_TOXICITY, TOXICITY_ACCEPTABLE, toxicity[level], 1.0, sampler.toxicity_hurdle),
            (MEAN_EFFICACY, EFFICACY_ACCEPTABLE, efficacy[level], -1.0, sampler.efficacy_hurdle),
        ):
            summary[of_mean, level] = points.rounded_mean(weights, rates) / mean
            summary[of_chance, level] = points.weight_below(weights, rates, sign, hurdle) / mean
    return count * mean * mean / points.rounded_mean(weights, weights)
