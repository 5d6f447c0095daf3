"""The links: each is a distribution function F of a curve's linear predictor.

All that the model needs follows from F's two tails and their hazards, which keep their digits far
from the middle. Each link's density is log-concave, so every likelihood has one peak at most.
"""

import math

from trialsim.compiling.kernels import inline_kernel, kernel

LINKS = ("logit", "probit", "cloglog", "loglog")
LOGIT, PROBIT, CLOGLOG, LOGLOG = range(4)
LINK_NAMES = ("logit", "probit", "complementary log-log", "log-log")
_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
# What is one logit on each link's scale, for curves that are equally steep at 50%.
LOGIT_UNITS = (1.0, math.sqrt(2 * math.pi) / 4, 0.5 / math.log(2), 0.5 / math.log(2))
_FAR, _FAR_NORMAL = 300.0, 30.0


@inline_kernel
def expit(log_odds: float) -> float:
    odds = math.exp(-abs(log_odds))
    return (1.0 if log_odds >= 0.0 else odds) / (1.0 + odds)


@inline_kernel
def logit(chance: float) -> float:
    return math.log(chance / (1.0 - chance))


@inline_kernel
def softplus(log_odds: float) -> float:
    """Return -log(1 - p) without overflow."""
    return max(log_odds, 0.0) + math.log1p(math.exp(-abs(log_odds)))


@inline_kernel
def mirrored(link: int) -> int:
    """Return the link of the event's absence: 1 - F(η) is that link's F(-η)."""
    return link if link < CLOGLOG else CLOGLOG + LOGLOG - link


@kernel
def upper_tail(link: int, predictor: float) -> tuple[float, float, float]:
    """Return log(1 - F), the log of the hazard f/(1 - F), and the derivative of that log."""
    if link == LOGIT:
        shared = softplus(-abs(predictor))
        return -(max(predictor, 0.0) + shared), -(max(-predictor, 0.0) + shared), expit(-predictor)
    if link == CLOGLOG:
        return -math.exp(min(predictor, _FAR)), min(predictor, _FAR), 1.0
    if link == LOGLOG:
        at = min(max(predictor, -_FAR), _FAR)
        shape = math.exp(-at)
        tail = math.log(-math.expm1(-shape)) if shape < 1.0 else math.log1p(-math.exp(-shape))
        hazard = -at - shape - tail
        return tail, hazard, max(shape - 1.0 + math.exp(hazard), shape / 2.0)
    density = -0.5 * predictor * predictor - _LOG_ROOT_TWO_PI
    if predictor > _FAR_NORMAL:  # Laplace's continued fraction
        excess = 1.0 / (predictor + 2.0 / (predictor + 3.0 / (predictor + 4.0 / predictor)))
        return density - math.log(predictor + excess), math.log(predictor + excess), excess
    smaller = math.erfc(abs(predictor) / math.sqrt(2.0)) / 2.0
    tail = math.log(smaller) if predictor > 0.0 else math.log1p(-smaller)
    return tail, density - tail, math.exp(density - tail) - predictor


@inline_kernel
def lower_tail(link: int, predictor: float) -> tuple[float, float, float]:
    """Return log F, the log of the reversed hazard f/F, and minus the derivative of that log."""
    return upper_tail(mirrored(link), -predictor)


@inline_kernel
def rate_at(link: int, predictor: float) -> float:
    return expit(predictor) if link == LOGIT else math.exp(lower_tail(link, predictor)[0])


@kernel
def predictor_for(link: int, rate: float) -> float:
    if link == LOGIT:
        return logit(rate)
    if link == CLOGLOG:
        return math.log(-math.log1p(-rate))
    if link == LOGLOG:
        return -math.log(-math.log(rate))
    wanted, distance = math.log(min(rate, 1.0 - rate)), 0.0
    for _ in range(50):  # Newton's steps on a concave function
        tail, hazard, _growth = upper_tail(PROBIT, distance)
        step = (tail - wanted) * math.exp(-hazard)
        distance += step
        if abs(step) < 1e-14:
            break
    return distance if rate > 0.5 else -distance


@inline_kernel
def information_at(link: int, predictor: float) -> float:
    """Return f²/[F(1 - F)], one patient's information on the predictor."""
    return math.exp(upper_tail(link, predictor)[1] + lower_tail(link, predictor)[1])
