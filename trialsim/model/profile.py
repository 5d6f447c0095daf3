"""95% profile-likelihood intervals for the MTD and the OBD, on the standard scale.

A dose is in the interval if the best curves that make it the target are within a critical deviance
of the best curves of all. Only doses within the range are judged: an interval that reaches an end
of the range is open at that end. A faint penalty keeps every maximum finite.
"""

import math
from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.model import targets
from trialsim.model.curves import Curve, Gradient, Theta, probability
from trialsim.model.fitting import WALD_Z, Local, Mle, Partial, Prior, expand, maximize
from trialsim.model.links import expit, lower_tail, predictor_for, upper_tail

_FAINT = (0.0, 1 / 20.0**2, math.log(2.0), 1 / 3.0**2)
_LONGEST_STEP, _LOG_STEEPEST, _RAREST = 2.0, 100.0, expit(-10.0)
_CLOSE_ENOUGH = 0.005  # in the signed root of the deviance


class Data(NamedTuple):
    doses: Floats
    successes: Ints
    tolerated: Ints
    toxicities: Ints
    assessed: Ints
    target: float
    efficacy_link: int
    toxicity_link: int


class _Pinned(NamedTuple):
    """Curves that make a dose the target: their predictors there, and a log of their slopes."""

    efficacy: float
    toxicity: float
    steepness: float


class _Best(NamedTuple):
    theta: Theta
    efficacy_value: float
    toxicity_value: float


@inline_kernel
def _faint(link: int) -> Prior:
    return Prior(_FAINT[0], _FAINT[1], _FAINT[2], _FAINT[3], link)


@inline_kernel
def _at(data: Data, intercept: float, slope: float, is_efficacy: bool) -> Local:
    link = data.efficacy_link if is_efficacy else data.toxicity_link
    events = data.successes if is_efficacy else data.toxicities
    totals = data.tolerated if is_efficacy else data.assessed
    nobody = Partial(data.doses[:0], data.doses[:0])
    return expand(Curve(intercept, slope, link), data.doses, events, totals, nobody, _faint(link))


@inline_kernel
def _dot(local: Local, first: Gradient, second: Gradient) -> float:
    matrix = local.information
    cross = first.intercept * second.slope + first.slope * second.intercept
    own = matrix.intercept * first.intercept * second.intercept
    return own + matrix.cross * cross + matrix.slope * first.slope * second.slope


@inline_kernel
def _pull(local: Local, direction: Gradient) -> float:
    return local.gradient.intercept * direction.intercept + local.gradient.slope * direction.slope


@kernel
def _assess(data: Data, dose: float, is_obd: bool, at: _Pinned) -> tuple[float, _Pinned, float]:
    """Return the log-likelihood, the Gauss-Newton step, and the gain that it promises.

    At the OBD, θ2 times efficacy's reversed hazard equals θ4 times toxicity's hazard, and
    `steepness` is the log of both.
    """
    scale = math.exp(at.steepness)
    if not is_obd:
        toxicity = _at(
            data, predictor_for(data.toxicity_link, data.target) - scale * dose, scale, False
        )
        tilt = Gradient(-scale * dose, scale)
        step = _pull(toxicity, tilt) / _dot(toxicity, tilt, tilt)
        return toxicity.value, _Pinned(0.0, 0.0, step), step * _pull(toxicity, tilt)
    _, gain, fall = lower_tail(data.efficacy_link, at.efficacy)
    _, loss, growth = upper_tail(data.toxicity_link, at.toxicity)
    rise, climb = (
        math.exp(min(at.steepness - gain, _LOG_STEEPEST)),
        math.exp(min(at.steepness - loss, _LOG_STEEPEST)),
    )
    efficacy = _at(data, at.efficacy - rise * dose, rise, True)
    toxicity = _at(data, at.toxicity - climb * dose, climb, False)
    # Each curve's derivatives by its own predictor, and by the shared steepness.
    lift_e, tilt_e = Gradient(1.0 - rise * fall * dose, rise * fall), Gradient(-rise * dose, rise)
    lift_t = Gradient(1.0 + climb * growth * dose, -climb * growth)
    tilt_t = Gradient(-climb * dose, climb)
    own_e, link_e = _dot(efficacy, lift_e, lift_e), _dot(efficacy, lift_e, tilt_e)
    own_t, link_t = _dot(toxicity, lift_t, lift_t), _dot(toxicity, lift_t, tilt_t)
    pull_e, pull_t = _pull(efficacy, lift_e), _pull(toxicity, lift_t)
    pull = _pull(efficacy, tilt_e) + _pull(toxicity, tilt_t)
    bend = _dot(efficacy, tilt_e, tilt_e) + _dot(toxicity, tilt_t, tilt_t)
    bend = max(bend - link_e * link_e / own_e - link_t * link_t / own_t, 1e-9)
    shared = (pull - link_e * pull_e / own_e - link_t * pull_t / own_t) / bend
    by_e, by_t = (pull_e - link_e * shared) / own_e, (pull_t - link_t * shared) / own_t
    promised = by_e * pull_e + by_t * pull_t + shared * pull
    return efficacy.value + toxicity.value, _Pinned(by_e, by_t, shared), promised


@kernel
def _climb(data: Data, dose: float, is_obd: bool, at: _Pinned) -> float:
    value, step, promised = _assess(data, dose, is_obd, at)
    length = 1.0
    for _ in range(200):
        if not promised * length > 5e-4:
            break
        longest = max(abs(step.efficacy), abs(step.toxicity), abs(step.steepness))
        length = min(length, _LONGEST_STEP / longest)
        tried = _Pinned(
            at.efficacy + length * step.efficacy,
            at.toxicity + length * step.toxicity,
            at.steepness + length * step.steepness,
        )
        found = _assess(data, dose, is_obd, tried)
        if found[0] > value:
            at, (value, step, promised), length = tried, found, 1.0
        else:
            length /= 3.0
    return value


@inline_kernel
def _rate_within(curve: Curve, dose: float) -> float:
    return min(max(probability(curve, dose), _RAREST), 1.0 - _RAREST)


@kernel
def _root_deviance(data: Data, best: _Best, dose: float, is_obd: bool) -> float:
    efficacy, toxicity = best.theta
    if not is_obd:
        value = _climb(data, dose, False, _Pinned(0.0, 0.0, math.log(toxicity.slope)))
        return math.sqrt(2.0 * max(best.toxicity_value - value, 0.0))
    # Either curve may be the one that gives way, and each case can have its own maximum.
    first = _rate_within(efficacy, dose)
    second = _rate_within(toxicity, dose)
    gain = lower_tail(efficacy.link, predictor_for(efficacy.link, first))[1]
    loss = upper_tail(toxicity.link, predictor_for(toxicity.link, second))[1]
    value = -math.inf
    for scale in (efficacy.slope * math.exp(gain), toxicity.slope * math.exp(loss)):
        # Each curve keeps its slope, as nearly as it can: a hazard goes with the rate.
        fails = (1.0 - first) * scale / (efficacy.slope * math.exp(gain))
        responds = min(max(1.0 - fails, first / 2.0), 0.9999)
        toxic = second * scale / (toxicity.slope * math.exp(loss))
        toxic = min(max(toxic, 1e-4), (1.0 + second) / 2.0)
        start = _Pinned(
            predictor_for(efficacy.link, responds),
            predictor_for(toxicity.link, toxic),
            math.log(scale),
        )
        value = max(value, _climb(data, dose, True, start))
    return math.sqrt(2.0 * max(best.efficacy_value + best.toxicity_value - value, 0.0))


@kernel
def _rarer(events: Ints, totals: Ints) -> int:
    seen = patients = 0
    for level in range(len(events)):
        seen, patients = seen + events[level], patients + totals[level]
    return min(seen, patients - seen)


@kernel
def _critical_root(data: Data, is_obd: bool) -> float:
    """Widen 1.96 where outcomes are rare, in the form of a Bartlett correction."""
    rare = _rarer(data.toxicities, data.assessed)
    if is_obd:
        rare = min(rare, _rarer(data.successes, data.tolerated))
    return WALD_Z * math.sqrt(1.0 + 2.0 / max(rare, 2))


@kernel
def _limit(data: Data, best: _Best, estimate: float, edge: float, is_obd: bool) -> float:
    """Find the interval's limit toward one end of the range, by the Illinois method."""
    if estimate * edge >= 1.0:
        return edge * math.inf
    critical = _critical_root(data, is_obd)
    outer, beyond = edge, _root_deviance(data, best, edge, is_obd) - critical
    if beyond <= 0.0:
        return edge * math.inf
    inner, within, dose, last = estimate, -critical, edge, 0
    if abs(estimate) > 1.0:
        inner, within = -edge, _root_deviance(data, best, -edge, is_obd) - critical
        if within >= 0.0:
            return inner
    for _ in range(30):
        dose = inner + (outer - inner) * within / (within - beyond)
        excess = _root_deviance(data, best, dose, is_obd) - critical
        if abs(excess) < _CLOSE_ENOUGH or abs(outer - inner) < 1e-4:
            break
        if excess > 0.0:
            outer, beyond, within, last = dose, excess, within / (2.0 if last > 0 else 1.0), 1
        else:
            inner, within, beyond, last = dose, excess, beyond / (2.0 if last < 0 else 1.0), -1
    return dose


@kernel
def profile_intervals(data: Data) -> tuple[float, float, float, float]:
    """Return the lower and the upper limit of the OBD, and then of the MTD."""
    doses, nobody = data.doses, Partial(data.doses[:0], data.doses[:0])
    theta = Theta(
        maximize(
            doses, data.successes, data.tolerated, nobody, Mle.SEPARATED, _faint(data.efficacy_link)
        ).curve,
        maximize(
            doses, data.toxicities, data.assessed, nobody, Mle.SEPARATED, _faint(data.toxicity_link)
        ).curve,
    )
    efficacy = _at(data, theta.efficacy.intercept, theta.efficacy.slope, True)
    toxicity = _at(data, theta.toxicity.intercept, theta.toxicity.slope, False)
    best = _Best(theta, efficacy.value, toxicity.value)
    obd, mtd = targets.obd(theta), targets.dose_at(theta.toxicity, data.target)
    obd_low, obd_high = _limit(data, best, obd, -1.0, True), _limit(data, best, obd, 1.0, True)
    mtd_low, mtd_high = _limit(data, best, mtd, -1.0, False), _limit(data, best, mtd, 1.0, False)
    return obd_low, obd_high, mtd_low, mtd_high
