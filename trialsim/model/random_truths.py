"""Families of random truths, on the standard scale."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from trialsim.arrays import Floats
from trialsim.model.curves import Curve, Theta, probability
from trialsim.model.links import logit

_WORTH_FINDING = 0.35
_HARDLY_FITS = "no such truth was found for these doses and this target"
_BATCH, _MOST_BATCHES = 256, 2000
_Bounds = tuple[float, float]


class Table(NamedTuple):
    toxicity: Floats
    efficacy: Floats


def draw_truth(random: Generator, family: str, doses: Floats, target: float) -> Theta | Table:
    """Draw one truth. A ValueError tells that this family hardly fits the doses and the target."""
    if family == "review":
        return _review(random, len(doses), target)
    for _ in range(_MOST_BATCHES):
        truth: Theta | Table
        if family == "logistic":
            truth = _logistic(random, target)
            efficacy, toxicity = (np.array([probability(c, x) for x in doses]) for c in truth)
        else:
            toxicity = _toxicity(random, len(doses), target)
            efficacy = _efficacy(random, len(doses), family)
            truth = Table(toxicity, efficacy)
        if efficacy[: np.abs(toxicity - target).argmin() + 1].max() >= _WORTH_FINDING:
            return truth
    raise ValueError(_HARDLY_FITS)


def _logistic(random: Generator, target: float) -> Theta:
    toxic_slope, mtd = random.uniform(1, 3.5), random.uniform(-0.5, 1.3)
    slope, half_effective = random.uniform(0.5, 3), random.uniform(-1, 0.8)
    toxicity = Curve(logit(target) - toxic_slope * mtd, toxic_slope)
    return Theta(Curve(-slope * half_effective, slope), toxicity)


def _sorted_under(
    random: Generator, ceilings: Floats, doses: int, target: float, mtd: int, bounds: _Bounds
) -> Floats | None:
    """Return the first curve, of one under each ceiling, that is nearest the target at `mtd`."""
    curves = np.sort(random.random((len(ceilings), doses)), axis=1) * ceilings[:, None]
    fits = np.abs(curves - target).argmin(axis=1) == mtd
    fits &= (bounds[0] <= curves[:, mtd]) & (curves[:, mtd] < bounds[1])
    return curves[fits.argmax()] if fits.any() else None


def _toxicity(random: Generator, doses: int, target: float) -> Floats:
    """Draw a pseudo-uniform curve whose MTD is not the lowest dose."""
    mtd = int(random.integers(1, doses))
    for _ in range(_MOST_BATCHES):
        ceilings = target + (1 - target) * random.beta(max(doses - mtd - 1, 0.5), 1, _BATCH)
        curve = _sorted_under(random, ceilings, doses, target, mtd, (0, 1.3 * target))
        if curve is not None:
            return curve
    raise ValueError(_HARDLY_FITS)


def _efficacy(random: Generator, doses: int, family: str) -> Floats:
    height = random.uniform(0.4, 0.8)
    peak = doses - 1 if family == "rising" else int(random.integers(1, doses - 1))
    rise, after = np.sort(random.uniform(0, height, peak)), np.full(doses - peak - 1, height)
    if family == "umbrella":
        after = np.sort(random.uniform(0.1, height, len(after)))[::-1]
    return np.concatenate([rise, [height], after])


def _review(random: Generator, doses: int, target: float) -> Table:
    """Draw as in the comparative review of Shi, Lin and Lin, whose best dose is uniform."""
    best = int(random.integers(doses))
    is_peak = best < doses - 1 and random.random() < 0.5
    for _ in range(50 * _MOST_BATCHES):
        mtd = int(random.integers(best, doses))
        ceiling = target + (1 - target) * random.beta(0.5, 1)
        if mtd < doses - 1:
            ceiling = max(target + 0.05, random.uniform(target, 1, doses - 1 - mtd).max())
        ceilings = np.full(_BATCH, min(ceiling, 1.0))
        toxicity = _sorted_under(random, ceilings, doses, target, mtd, (target - 0.05, 1))
        if toxicity is None:
            continue
        efficacy = _review_efficacy(random, doses, best, is_peak)
        is_best = (60 * efficacy - 40 * toxicity)[: mtd + 1].argmax() == best
        if is_best and toxicity[best] <= target + 0.1 and efficacy[best] >= 0.2:
            return Table(toxicity, efficacy)
    raise ValueError(_HARDLY_FITS)


def _review_efficacy(random: Generator, doses: int, best: int, is_peak: bool) -> Floats:
    height = random.uniform(0.3, 0.8)
    if not is_peak:
        rise = np.sort(random.uniform(0, height, best + 1))
        return np.concatenate([rise, np.full(doses - best - 1, rise[-1])])
    peak, top = int(random.integers(best, doses)), random.uniform(0, height, doses).max()
    before, after = (np.sort(random.uniform(0, top, size)) for size in (peak, doses - peak - 1))
    return np.concatenate([before, [top], after[::-1]])


def normal_curves(
    random: Generator,
    means: Sequence[float],
    sds: Sequence[float],
    correlations: Sequence[float],
    count: int,
) -> Floats:
    """Draw each curve's intercept and slope from a normal prior, cut off at a slope of 0.

    The draws are a Latin hypercube, so that a few stand well for the whole prior.
    """
    from scipy.special import ndtr, ndtri

    strata = np.array([random.permutation(count) for _ in means])
    shares, mean, sd = (strata + 0.5) / count, np.array(means)[:, None], np.array(sds)[:, None]
    flat = ndtr(-mean[1::2] / np.maximum(sd[1::2], 1e-300))
    by_slope, correlation = ndtri(flat + (1 - flat) * shares[1::2]), np.array(correlations)[:, None]
    scores = np.empty_like(shares)
    scores[::2] = correlation * by_slope + np.sqrt(1 - correlation**2) * ndtri(shares[::2])
    scores[1::2] = by_slope
    return np.asarray(mean + sd * scores).T
