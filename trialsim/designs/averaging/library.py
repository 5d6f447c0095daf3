"""The prior: fixed libraries of toxicity and efficacy curves, drawn from Sobol points."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints, aligned
from trialsim.designs.averaging.vectors import GRID
from trialsim.designs.context import TrialContext
from trialsim.model.links import logit
from trialsim.model.truth import OVERLY_TOXIC

TOXICITY_CURVES, EFFICACY_CURVES = 1024, 2048
SHAPES = ("logistic", "rising", "plateau", "umbrella")
_NEVER_CERTAIN = 1e-4
_GUESSED_SHAPE_ODDS = 3.0


class Prior(NamedTuple):
    """The laws of the curves. A rise is in logits over the whole dose range."""

    toxicity_rise: float = 2.5
    toxicity_rise_sd: float = 0.6  # of its logarithm
    lowest_mtd: float = -1.3
    highest_mtd: float = 1.8
    uneven_share: float = 0.6
    all_toxic_share: float = 0.05
    stepped_share: float = 0.25
    highest_ceiling: float = 0.8
    efficacy_logit_sd: float = 1.5
    efficacy_rise: float = 4.0
    efficacy_rise_sd: float = 0.6
    lowest_height: float = 0.15
    highest_height: float = 0.8
    inactive_share: float = 0.12
    shape_weights: tuple[float, ...] = (1.0, 1.0, 1.0, 1.0)  # in the order of SHAPES
    capped_share: float = 0.0  # of the logistic efficacy curves, which level off at a height
    bend_sd: float = 0.0  # of the logarithm of the power that bends the others' way up


class Library(NamedTuple):
    """Each table is over (dose, curve), in single precision, which holds its grid exactly."""

    toxicity: Floats
    efficacy: Floats
    mtd: Floats  # each toxicity curve's MTD′, or -1
    toxicity_prior: Floats
    efficacy_prior: Floats


@lru_cache(maxsize=16)
def _points(dimensions: int, count: int, seed: int) -> Floats:
    from scipy.stats.qmc import Sobol

    # Unscrambled points are the same in every release of SciPy. A shift makes two sets differ.
    shift = (np.sqrt(2.0) * seed + np.sqrt(3.0) * np.arange(dimensions) ** 2) % 1
    points = (Sobol(dimensions, scramble=False).random(count) + shift) % 1
    return np.ascontiguousarray(points.T.clip(1e-9, 1 - 1e-9))


def toxicity_curves(prior: Prior, doses: Floats, target: float, points: Floats) -> Floats:
    """Make a curve of each column of uniform points, which has three rows more than the doses."""
    from scipy.special import expit, ndtri

    mtd = prior.lowest_mtd + (prior.highest_mtd - prior.lowest_mtd) * points[0]
    rise = prior.toxicity_rise * np.exp(prior.toxicity_rise_sd * ndtri(points[1]))
    stretch = np.where(points[2] < prior.uneven_share, -np.log(points[4:]), 1)
    ladder = np.cumsum(np.vstack([np.zeros_like(mtd), np.diff(doses)[:, None] * stretch]), axis=0)
    # Where every dose is too toxic, the lowest is uniform over the first half of what is left.
    least = min(OVERLY_TOXIC * target, 0.99)
    lowest = least + (1 - least) / 2 * points[0]
    start = np.where(
        points[3] < prior.all_toxic_share,
        np.log(lowest / (1 - lowest)),
        logit(target) - rise / 2 * (1 + mtd),
    )
    # The others are sorted uniforms under a ceiling, and owe nothing to the logistic form.
    ceiling = target + max(prior.highest_ceiling - target, 0) * points[0]
    stepped = ceiling * np.sort(np.vstack([points[2], points[4:]]), axis=0)
    return np.where(
        points[3] > 1 - prior.stepped_share, stepped, expit(start + rise * ladder / ladder[-1])
    )


def efficacy_curves(prior: Prior, doses: Floats, shape: str, points: Floats) -> Floats:
    from scipy.special import expit, ndtri

    corners = [0, prior.inactive_share, 1], [0, prior.lowest_height, prior.highest_height]
    if shape == "logistic":
        rise = prior.efficacy_rise * np.exp(prior.efficacy_rise_sd * ndtri(points[1]))
        curves = expit(prior.efficacy_logit_sd * ndtri(points[0]) + rise / 2 * doses[:, None])
        cap = np.where(points[2] < prior.capped_share, np.interp(points[3], *corners), 1)
        return np.asarray(np.minimum(curves, cap))
    height, count = np.interp(points[0], *corners), len(doses)
    levels = np.arange(count)[:, None]
    peak = (
        np.floor(points[1] * (count - 1)) if shape != "rising" else np.full_like(height, count - 1)
    )
    # Sorted uniforms lead up to the peak, and fall away from it. Ones fill the other side's places.
    rising = np.sort(np.where(levels < peak, points[3:], 1), axis=0)
    falling = np.sort(np.where(levels > peak, points[3:], 1), axis=0)[::-1]
    bend = np.exp(prior.bend_sd * ndtri(points[2]))
    return height * rising**bend * (falling if shape == "umbrella" else 1)


def mtd_levels(toxicity: Floats, target: float, lowest: int) -> Ints:
    nearest = lowest + np.abs(toxicity[lowest:] - target).argmin(axis=0)
    return np.where(toxicity[lowest] > OVERLY_TOXIC * target, -1, nearest).astype(np.int64)


def make_library(
    prior: Prior,
    context: TrialContext,
    mtd_guess: int | None = None,
    shape_guess: str | None = None,
) -> Library:
    doses, target = context.scale.standard, context.target
    rows, each = len(doses) + 3, EFFICACY_CURVES // len(SHAPES)
    toxicity = toxicity_curves(prior, doses, target, _points(rows, TOXICITY_CURVES, 1))
    efficacy = np.hstack(
        [
            efficacy_curves(prior, doses, shape, _points(rows, each, 2 + at))
            for at, shape in enumerate(SHAPES)
        ]
    )
    mtd = mtd_levels(toxicity, target, context.plan.lowest_given)
    toxicity_prior = np.ones(TOXICITY_CURVES)
    if mtd_guess is not None:
        # A bell a quarter of the ladder wide, over a floor that lets the data overrule the guess.
        # The chance that every dose is too toxic stays as it was.
        bell = 0.1 + np.exp(-0.5 * ((mtd - mtd_guess) / (len(doses) / 4)) ** 2)
        toxicity_prior = np.where(mtd < 0, 1, bell / bell[mtd >= 0].mean())
    weights = list(prior.shape_weights)
    if shape_guess is not None:
        at = SHAPES.index(shape_guess)
        weights[at] = _GUESSED_SHAPE_ODDS * (sum(weights) - weights[at])
    tables = (table.clip(_NEVER_CERTAIN, 1 - _NEVER_CERTAIN) for table in (toxicity, efficacy))
    first, second = (
        aligned((np.round(table * GRID) / GRID).astype(np.float32)) for table in tables
    )
    return Library(first, second, mtd.astype(float), toxicity_prior, np.repeat(weights, each))


def stratified(library: Library) -> Library:
    """Put like curves side by side, so that a systematic sample takes each kind in proportion."""
    toxicity, efficacy, mtd, toxicity_prior, efficacy_prior = library
    by_mtd = np.lexsort((toxicity.sum(axis=0, dtype=float), -mtd))
    by_peak = np.lexsort((efficacy.sum(axis=0, dtype=float), efficacy.argmax(axis=0)))
    tables = aligned(toxicity.take(by_mtd, axis=1)), aligned(efficacy.take(by_peak, axis=1))
    return Library(*tables, mtd[by_mtd], toxicity_prior[by_mtd], efficacy_prior[by_peak])
