"""The BLRM's posterior, as a slice along the intercept for each of many slopes.

A fixed grid serves while it is fine and wide enough. Otherwise each slice is laid anew around its
own peak, which is far slower but suits any prior.
"""

import math
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats
from trialsim.compiling.kernels import (
    allocating_kernel,
    as_unsigned,
    compiled_form_of,
    inline_kernel,
    kernel,
)
from trialsim.designs.averaging.vectors import weigh_pending
from trialsim.designs.curve_grid import Grid, log_posterior, to_weights
from trialsim.designs.safety import pooled, seen_either_way, seen_toxic
from trialsim.engine.history import (
    LEVEL,
    PENDING,
    TOXICITY,
    TOXICITY_PENDING,
    TREATED,
    History,
    dose_count,
    follow_up,
    total,
)
from trialsim.model.links import expit, softplus

# Columns of a slope's prior: the intercept's mean and SD there, and the log of its density's peak.
SLOPE, MEAN, SPREAD, LOG_WEIGHT = range(4)
# Columns of a term. Its log likelihood at the logit L is events·L − patients·softplus(L + shift).
DOSE, EVENTS, PATIENTS, SHIFT = range(4)
_MOST_AT_THE_BORDER, _MOST_IN_A_NODE, _MOST_UNEVEN = 1e-4, 0.15, 0.3  # shares of the posterior
_HALF_NODES, _NEGLIGIBLE = 128, 30.0


class Model(NamedTuple):
    doses: Floats  # the logarithm of each over the reference dose
    window: float  # 0 where pending patients are left out
    grid: Grid  # its nodes run over the slopes, and for each of those over the intercepts
    rates: Floats  # over (dose, node), if pending patients are weighted
    origins: Floats  # over (slope, dose): the logit at a slice's middle node
    step: float
    most_patients: float  # whose posterior the grid resolves
    slopes: Floats  # a row for each slice that is laid anew
    earlier: Floats  # a term for each cohort of an earlier trial


class Posterior(NamedTuple):
    """Node j from the middle is at the logit origin + step·j; if warped, step·sinh(warp·j)."""

    density: Floats  # over (slope, node)
    sums: Floats  # running along each slice
    origins: Floats
    step: float
    warp: float
    mass: float
    is_sound: bool


@allocating_kernel
def posterior_of(model: Model, history: History) -> Posterior:
    pending = total(history, TOXICITY_PENDING) if model.window > 0.0 else 0
    if pooled(history, 0, dose_count(history) - 1)[1] + pending <= model.most_patients:
        weights = np.empty(len(model.grid.log_prior))
        log_posterior(model.grid, history, weights)
        to_weights(weights)
        for patient in range(total(history, TREATED) if pending else 0):
            if history.patients[TOXICITY, patient] == PENDING:
                rates = model.rates[history.patients[LEVEL, patient]]
                weigh_pending(weights, rates, _share(model, history, patient))
        found = _summed(weights.reshape((len(model.origins), -1)), model.origins, model.step, 0.0)
        if found.is_sound:
            return found
    return _around_the_peaks(model, _terms(model, history, pending))


@inline_kernel
def _share(model: Model, history: History, patient: int) -> float:
    return min(follow_up(history, patient) / model.window, 1.0 - 1e-12)


@allocating_kernel
def _terms(model: Model, history: History, pending: int) -> Floats:
    terms, count = np.zeros((len(model.earlier) + len(model.doses) + 2 * pending, 4)), 0
    for own in model.earlier:
        count = _put(terms, count, own[DOSE], own[EVENTS], own[PATIENTS])
    for level, dose in enumerate(model.doses):
        toxic, known = seen_toxic(history, level), seen_either_way(history, level)
        count = _put(terms, count, dose, float(toxic), float(known))
    for patient in range(total(history, TREATED) if pending else 0):
        if history.patients[TOXICITY, patient] == PENDING:  # 1 − w·p is a ratio of two terms
            dose = model.doses[history.patients[LEVEL, patient]]
            terms[count, SHIFT] = math.log(1.0 - _share(model, history, patient))
            count = _put(terms, _put(terms, count, dose, 0.0, -1.0), dose, 0.0, 1.0)
    return terms[:count]


@inline_kernel
def _put(terms: Floats, count: int, dose: float, events: float, patients: float) -> int:
    terms[count, DOSE], terms[count, EVENTS], terms[count, PATIENTS] = dose, events, patients
    return count + int(patients != 0.0)


@kernel
def _peak(prior: Floats, terms: Floats, patients: float, tolerance: float) -> tuple[float, float]:
    """Bisect for a slice's likeliest intercept, and return its log density too."""
    intercept, move = prior[MEAN], prior[SPREAD] ** 2 * patients
    while move > tolerance:
        move, rise = move / 2.0, (prior[MEAN] - intercept) / prior[SPREAD] ** 2
        for term in terms:
            rate = expit(intercept + prior[SLOPE] * term[DOSE] + term[SHIFT])
            rise += term[EVENTS] - term[PATIENTS] * rate
        intercept += move if rise > 0.0 else -move
    value = prior[LOG_WEIGHT] - 0.5 * ((intercept - prior[MEAN]) / prior[SPREAD]) ** 2
    for term in terms:
        at = intercept + prior[SLOPE] * term[DOSE]
        value += term[EVENTS] * at - term[PATIENTS] * softplus(at + term[SHIFT])
    return intercept, value


def _add_term(logs: Floats, offsets: Floats, at: float, term: Floats) -> None:
    logits = offsets + at
    logs += term[EVENTS] * logits - term[PATIENTS] * np.logaddexp(0.0, logits + term[SHIFT])


@compiled_form_of(_add_term)
def _add_term_to_each(logs: Floats, offsets: Floats, at: float, term: Floats) -> None:
    for node in range(len(logs)):
        own = offsets[node] + at
        logs[node] += term[EVENTS] * own - term[PATIENTS] * np.logaddexp(0.0, own + term[SHIFT])


@allocating_kernel
def _around_the_peaks(model: Model, terms: Floats) -> Posterior:
    patients, least, most, rows = 0.0, math.inf, 0.0, len(model.slopes)
    for term in terms:
        patients += max(term[PATIENTS], 0.0)
    for prior in model.slopes:
        least, most = min(least, prior[SPREAD]), max(most, prior[SPREAD])
    step = 2.0 / math.sqrt(patients / 4.0 + 1.0 / least**2 + 1.0)
    warp, nodes = math.asinh(7.0 * most / step) / _HALF_NODES, 2 * _HALF_NODES + 1
    offsets, widths, peaks, greatest = (
        np.empty(nodes),
        np.empty(nodes),
        np.empty((rows, 2)),
        -math.inf,
    )
    for node in range(nodes):
        offsets[node] = step * math.sinh(warp * (node - _HALF_NODES))
        widths[node] = math.log(math.cosh(warp * (node - _HALF_NODES)))
    for row in range(rows):
        peaks[row, 0], peaks[row, 1] = _peak(model.slopes[row], terms, patients, step / 8.0)
        greatest = max(greatest, peaks[row, 1])
    logs, origins = (
        np.full((rows, nodes), greatest - 2.0 * _NEGLIGIBLE),
        np.empty((rows, len(model.doses))),
    )
    for row, prior in enumerate(model.slopes):
        for level, dose in enumerate(model.doses):
            origins[row, level] = peaks[row, 0] + prior[SLOPE] * dose
        if peaks[row, 1] > greatest - _NEGLIGIBLE:
            own, centre = logs[row], peaks[row, 0] - prior[MEAN]
            for node in range(nodes):
                miss = (centre + offsets[node]) / prior[SPREAD]
                own[node] = prior[LOG_WEIGHT] + widths[node] - 0.5 * miss * miss
            for term in terms:
                _add_term(own, offsets, peaks[row, 0] + prior[SLOPE] * term[DOSE], term)
    to_weights(logs.reshape(rows * nodes))
    return _summed(logs, origins, step, warp)


def _accumulate(density: Floats, sums: Floats) -> None:
    sums[:] = np.cumsum(density, axis=1)


@compiled_form_of(_accumulate)
def _accumulate_each(density: Floats, sums: Floats) -> None:
    # Three slices at once, since each sum waits for the one before it.
    for row in range(0, len(density), 3):
        second, third = min(row + 1, len(density) - 1), min(row + 2, len(density) - 1)
        one = two = three = 0.0
        for node in range(density.shape[1]):
            one, two = one + density[row, node], two + density[second, node]
            three += density[third, node]
            sums[row, node], sums[second, node], sums[third, node] = one, two, three


@allocating_kernel
def _summed(density: Floats, origins: Floats, step: float, warp: float) -> Posterior:
    """Sum each slice, and judge whether the nodes were close enough and reached far enough."""
    sums, mass, uneven, border = np.empty(density.shape), 0.0, 0.0, 0.0
    _accumulate(density, sums)
    for row in range(len(sums)):
        mass, uneven = mass + sums[row, -1], sums[row, -1] - uneven
        border += density[row, 0] + density[row, 1] + density[row, -2] + density[row, -1]
    is_wide = border + sums[0, -1] + sums[-1, -1] <= _MOST_AT_THE_BORDER * mass
    is_fine = mass * _MOST_IN_A_NODE >= 1.0 and abs(uneven) <= _MOST_UNEVEN * mass
    return Posterior(density, sums, origins, step, warp, mass, is_wide and is_fine)


@inline_kernel
def _integral_to(density: Floats, sums: Floats, place: float) -> float:
    """Integrate up to a place between nodes: the corrected trapezoid rule, joined by cubics."""
    if place < 1.0 or place >= len(density) - 2.0:
        return 0.0 if place < 1.0 else float(sums[len(sums) - 1])
    whole = int(place)
    before, node = as_unsigned(whole - 1), as_unsigned(whole)
    after, beyond = as_unsigned(whole + 1), as_unsigned(whole + 2)
    share, left, right = place - whole, density[node], density[after]
    start = sums[node] - left / 2.0 - (right - density[before]) * (1 / 24)
    rise = sums[after] - right / 2.0 - (density[beyond] - left) * (1 / 24) - start
    bend = 3.0 * rise - 2.0 * left - right + share * (left + right - 2.0 * rise)
    return float(start + share * (left + share * bend))


@kernel
def probability_below(posterior: Posterior, level: int, log_odds: float) -> float:
    below, scale, middle = 0.0, 1.0 / posterior.step, posterior.density.shape[1] // 2
    for row in range(len(posterior.sums)):
        if posterior.sums[row, -1] > 0.0:
            place = (log_odds - posterior.origins[row, level]) * scale
            if posterior.warp > 0.0:
                place = math.asinh(place) / posterior.warp
            below += _integral_to(posterior.density[row], posterior.sums[row], middle + place)
    return min(max(below / posterior.mass, 0.0), 1.0)


@allocating_kernel
def rates_at(posterior: Posterior, level: int) -> Floats:
    """Return a dose's DLT rate at each node."""
    rows, nodes = posterior.density.shape
    places = np.arange(nodes) - float(nodes // 2)
    offsets = posterior.step * (np.sinh(posterior.warp * places) if posterior.warp else places)
    rates = np.empty(rows * nodes)
    for row in range(rows):
        logits = np.maximum(posterior.origins[row, level] + offsets, -700.0)
        rates[row * nodes : (row + 1) * nodes] = 1.0 / (1.0 + np.exp(-logits))
    return rates
