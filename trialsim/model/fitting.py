"""The model's fit: two binomial regressions, each by maximum likelihood where that exists.

Toxicity is fitted to all assessed patients, and efficacy to those without toxicity.
"""

import math
from enum import IntEnum
from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.model.curves import Curve, Gradient, Gradients, Theta, predictor_at, probability
from trialsim.model.links import LOGIT, LOGIT_UNITS, lower_tail, predictor_for, upper_tail

WALD_Z = 1.959963984540054  # for 95% intervals
_LEAST_SLOPE = 1e-6  # below it, the optimizer's own error could have made a flat curve rise


class Mle(IntEnum):
    """Whether a block's maximum-likelihood estimate can be used, or why not."""

    USED = 0
    NOT_RISING = 1  # it exists, but its slope is not positive
    SEPARATED = 2
    ONE_DOSE = 3
    NO_EVENTS = 4
    ONLY_EVENTS = 5
    NO_PATIENTS = 6


class Prior(NamedTuple):
    """Normal penalties on the standard scale, on the predictor at mid-range and the log slope."""

    middle_mean: float
    middle_precision: float
    log_slope_mean: float
    log_slope_precision: float
    link: int  # of the curve that is fitted


class Penalty(NamedTuple):
    efficacy: Prior
    toxicity: Prior


class Symmetric(NamedTuple):
    """A symmetric 2×2 matrix over (intercept, slope)."""

    intercept: float
    cross: float
    slope: float


class CurveFit(NamedTuple):
    curve: Curve
    mle: Mle
    covariance: Symmetric


class ModelFit(NamedTuple):
    efficacy: CurveFit
    toxicity: CurveFit


class Partial(NamedTuple):
    """Patients with no event so far, each with the likelihood 1 - weight·p."""

    doses: Floats
    weights: Floats


class Local(NamedTuple):
    """The penalized log-likelihood around one curve."""

    value: float
    gradient: Gradient
    information: Symmetric


def make_penalty(
    toxicity_target: float,
    logit_sd: float,
    rise: float,
    rise_sd: float,
    links: tuple[int, int] = (LOGIT, LOGIT),
) -> Penalty:
    """Centre efficacy on 50% and toxicity on Γ at mid-range, rising `rise` logits in all."""

    def prior(rate: float, link: int) -> Prior:
        unit, middle = LOGIT_UNITS[link], predictor_for(link, rate)
        return Prior(
            middle, 1 / (unit * logit_sd) ** 2, math.log(unit * rise / 2), 1 / rise_sd**2, link
        )

    return Penalty(prior(0.5, links[0]), prior(toxicity_target, links[1]))


@inline_kernel
def theta_of(fit: ModelFit) -> Theta:
    return Theta(fit.efficacy.curve, fit.toxicity.curve)


@inline_kernel
def uses_both_mles(fit: ModelFit) -> bool:
    return fit.efficacy.mle == Mle.USED and fit.toxicity.mle == Mle.USED


@kernel
def curve_variance(fit: CurveFit, gradient: Gradient) -> float:
    matrix = fit.covariance
    variance = matrix.intercept * gradient.intercept * gradient.intercept
    variance += 2.0 * matrix.cross * gradient.intercept * gradient.slope
    return max(variance + matrix.slope * gradient.slope * gradient.slope, 0.0)


@kernel
def standard_error(fit: ModelFit, gradient: Gradients) -> float:
    """Apply the delta method."""
    variance = curve_variance(fit.efficacy, gradient.efficacy)
    return math.sqrt(variance + curve_variance(fit.toxicity, gradient.toxicity))


@kernel
def mle_status(doses: Floats, events: Ints, totals: Ints) -> Mle:
    """Test existence exactly, by the overlap of outcomes (Silvapulle 1981)."""
    lowest_event = lowest_other = len(doses)
    highest_event = highest_other = -1
    patients, all_events, dose_sum, event_dose_sum = 0, 0, 0.0, 0.0
    for level in range(len(doses)):
        if events[level] > 0:
            lowest_event, highest_event = min(lowest_event, level), level
        if totals[level] > events[level]:
            lowest_other, highest_other = min(lowest_other, level), level
        patients += totals[level]
        all_events += events[level]
        dose_sum += totals[level] * doses[level]
        event_dose_sum += events[level] * doses[level]
    if patients == 0:
        return Mle.NO_PATIENTS
    if all_events == 0:
        return Mle.NO_EVENTS
    if all_events == patients:
        return Mle.ONLY_EVENTS
    if min(lowest_event, lowest_other) == max(highest_event, highest_other):
        return Mle.ONE_DOSE
    if highest_other <= lowest_event or highest_event <= lowest_other:
        return Mle.SEPARATED
    # The slope is positive exactly when the events' mean dose is above everyone's.
    rising = event_dose_sum / all_events - dose_sum / patients > 1e-10
    return Mle.USED if rising else Mle.NOT_RISING


@inline_kernel
def _term(curve: Curve, dose: float, events: float, patients: float) -> tuple[float, float, float]:
    """Return a dose's log-likelihood, its derivative by the predictor, and its information."""
    predictor = predictor_at(curve, dose)
    if curve.link != LOGIT:
        return term_under(curve.link, predictor, float(events), float(patients))
    odds = math.exp(-abs(predictor))  # the logit needs just this one exponential
    likelier = 1.0 / (1.0 + odds)
    residual = events - patients * likelier * (1.0 if predictor >= 0.0 else odds)
    normalizer = max(predictor, 0.0) - math.log(likelier)
    value = events * predictor - patients * normalizer
    return value, residual, patients * odds * likelier * likelier


@kernel
def term_under(
    link: int, predictor: float, events: float, patients: float
) -> tuple[float, float, float]:
    """Do the same under any link. The information is the observed one."""
    log_rate, up, up_bend = lower_tail(link, predictor)
    log_rest, down, down_bend = upper_tail(link, predictor)
    up, down = events * math.exp(up), (patients - events) * math.exp(down)
    value = events * log_rate + (patients - events) * log_rest
    return value, up - down, up * up_bend + down * down_bend


@kernel
def _partial_term(curve: Curve, dose: float, share: float) -> tuple[float, float, float]:
    """Return a pending patient's likelihood, minus the derivative of its log, and its weight."""
    chance = probability(curve, dose)
    clear = max(1.0 - share * chance, 1e-300)
    pull, density_growth = share * chance * (1.0 - chance) / clear, 1.0 - 2.0 * chance
    if curve.link != LOGIT:
        tail, hazard, growth = upper_tail(curve.link, predictor_at(curve, dose))
        pull, density_growth = share * math.exp(tail + hazard) / clear, growth - math.exp(hazard)
    # This term can bend the wrong way, where a Newton step is better off without it.
    return clear, pull, max(pull * (density_growth + pull), 0.0)


@kernel
def expand(
    curve: Curve, doses: Floats, events: Ints, totals: Ints, partial: Partial, prior: Prior
) -> Local:
    miss = curve.intercept - prior.middle_mean
    value = -0.5 * prior.middle_precision * miss * miss
    by_intercept, by_slope = -prior.middle_precision * miss, 0.0
    total, first, second = prior.middle_precision, 0.0, 0.0
    if prior.log_slope_precision > 0.0:
        if curve.slope <= 0.0:
            return Local(-math.inf, Gradient(0.0, 0.0), Symmetric(0.0, 0.0, 0.0))
        miss = math.log(curve.slope) - prior.log_slope_mean
        value -= 0.5 * prior.log_slope_precision * miss * miss
        by_slope = -prior.log_slope_precision * miss / curve.slope
        second = prior.log_slope_precision / (curve.slope * curve.slope)
    for level in range(len(doses)):
        if totals[level] == 0:
            continue
        dose = doses[level]
        term, residual, weight = _term(curve, dose, events[level], totals[level])
        value += term
        by_intercept += residual
        by_slope += residual * dose
        total += weight
        first += weight * dose
        second += weight * dose * dose
    for patient in range(len(partial.doses)):
        dose = partial.doses[patient]
        clear, pull, weight = _partial_term(curve, dose, partial.weights[patient])
        value += math.log(clear)
        by_intercept -= pull
        by_slope -= pull * dose
        total += weight
        first += weight * dose
        second += weight * dose * dose
    return Local(value, Gradient(by_intercept, by_slope), Symmetric(total, first, second))


@inline_kernel
def _inverse(matrix: Symmetric) -> Symmetric:
    product = matrix.intercept * matrix.slope
    scale = 1.0 / max(product - matrix.cross * matrix.cross, 1e-15 * product, 1e-300)
    return Symmetric(matrix.slope * scale, -matrix.cross * scale, matrix.intercept * scale)


@kernel
def _newton_step(curve: Curve, local: Local, prior: Prior) -> Gradient:
    total, first, second = local.information
    if prior.log_slope_precision > 0.0:
        # The log-normal penalty's own bend, as far as the matrix stays positive definite.
        miss = math.log(curve.slope) - prior.log_slope_mean
        bend = prior.log_slope_precision * miss / (curve.slope * curve.slope)
        second -= min(bend, 0.9 * (second - first * first / total))
    inverse = _inverse(Symmetric(total, first, second))
    return Gradient(
        inverse.intercept * local.gradient.intercept + inverse.cross * local.gradient.slope,
        inverse.cross * local.gradient.intercept + inverse.slope * local.gradient.slope,
    )


@kernel
def fit_curve(doses: Floats, events: Ints, totals: Ints, fallback: Prior) -> CurveFit:
    """Fit one block: its MLE where that exists and rises, and else the penalized estimate."""
    status = mle_status(doses, events, totals)
    return maximize(doses, events, totals, Partial(doses[:0], doses[:0]), status, fallback)


@kernel
def fit_weighted_curve(
    doses: Floats, events: Ints, totals: Ints, partial: Partial, fallback: Prior
) -> CurveFit:
    """Fit with pending patients too (Cheung and Chappell 2000).

    Their terms are bounded, so the known outcomes alone decide whether a maximum exists.
    """
    status = mle_status(doses, events, totals)
    if len(partial.doses) > 0 and (status == Mle.USED or status == Mle.NOT_RISING):
        fit = maximize(doses, events, totals, partial, Mle.USED, fallback)
        if fit.curve.slope > _LEAST_SLOPE:
            return fit
        status = Mle.NOT_RISING
    return maximize(doses, events, totals, partial, status, fallback)


@kernel
def maximize(
    doses: Floats, events: Ints, totals: Ints, partial: Partial, status: Mle, fallback: Prior
) -> CurveFit:
    link = fallback.link
    if status == Mle.USED:
        prior, curve = Prior(0.0, 0.0, 0.0, 0.0, link), Curve(0.0, 0.0, link)
    else:
        prior, curve = (
            fallback,
            Curve(fallback.middle_mean, math.exp(fallback.log_slope_mean), link),
        )
    local = expand(curve, doses, events, totals, partial, prior)
    for _ in range(200):
        step = _newton_step(curve, local, prior)
        promised = step.intercept * local.gradient.intercept + step.slope * local.gradient.slope
        length, worst_allowed = 1.0, local.value - 1e-12 * (1.0 + abs(local.value))
        start = curve
        while length > 1e-30:
            intercept = start.intercept + length * step.intercept
            curve = Curve(intercept, start.slope + length * step.slope, link)
            local = expand(curve, doses, events, totals, partial, prior)
            if local.value >= worst_allowed + 0.1 * length * promised:
                break
            length /= 2.0
        if promised < 1e-11:  # so the step just taken left an error near rounding
            break
    return CurveFit(curve, status, _inverse(local.information))
