"""The BLRM's prior: its keys, its fit to stated quantiles, and its tables."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from trialsim.arrays import Floats, aligned
from trialsim.designs.blrm.posterior import Model
from trialsim.designs.curve_grid import Grid
from trialsim.fields import Number, Positive, Section

_REACH = 6.0  # of the grid, in prior standard deviations
_MOST_NODES = 301
_MOST_LOG_SLOPE, _STEEPEST = 30.0, 12.0
_SHARES = {"lower": 0.025, "median": 0.5, "upper": 0.975}

Rate = Annotated[Number, Field(ge=1e-6, le=0.999999)]
Pair = Annotated[
    tuple[Annotated[Number, Field(ge=-100, le=100)], ...], Field(min_length=2, max_length=2)
]


def _covariance(matrix: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    (first, upper), (lower, second) = matrix
    if upper != lower:
        raise ValueError(f"is no covariance, as {upper:g} and {lower:g} must be equal")
    if min(first, second) < 1e-100 or first * second - upper**2 <= 1e-9 * first * second:
        raise ValueError(
            "is no covariance: the variances must be positive, and the correlation between -1 and 1"
        )
    return matrix


Covariance = Annotated[
    tuple[Pair, ...], Field(min_length=2, max_length=2), AfterValidator(_covariance)
]


class Component(Section):
    """A normal distribution of the intercept and the log slope.

    Keys:
        weight: This component's share of the prior.
        mean: Its means of the intercept and the log slope.
        covariance: Their covariance.
    """

    weight: Annotated[Number, Field(gt=0, le=1)]
    mean: Pair
    covariance: Covariance


class Quantiles(Section):
    """Of one dose's DLT rate: the median, and the ends of a 95% interval.

    Keys:
        dose: The dose whose DLT rate this describes.
        lower: The lower end of that rate's 95% prior interval.
        median: Its prior median.
        upper: The upper end of that interval.
    """

    dose: Positive
    lower: Rate | None = None
    median: Rate | None = None
    upper: Rate | None = None

    def stated(self) -> list[tuple[float, float]]:
        """List each rate with the prior probability below it."""
        pairs = ((getattr(self, key), share) for key, share in _SHARES.items())
        return [(rate, share) for rate, share in pairs if rate is not None]

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        rates = [rate for rate, _ in self.stated()]
        if not rates or rates != sorted(set(rates)):
            raise ValueError("needs one or more of lower, median and upper, and they must rise")
        return self


class _Normal(NamedTuple):
    """The log slope, and the intercept given it."""

    weight: float
    log_slope: float
    slope_sd: float
    intercept: float
    shear: float
    intercept_sd: float

    @classmethod
    def of(cls, component: Component) -> "_Normal":
        (first, cross), (_, second) = component.covariance
        slope = component.mean[1], math.sqrt(second)
        spread = math.sqrt(first - cross**2 / second)
        return cls(component.weight, *slope, component.mean[0], cross / second, spread)

    def centres(self, log_slopes: Floats) -> Floats:
        return self.intercept + self.shear * (log_slopes - self.log_slope)

    def log_peaks(self, log_slopes: Floats) -> Floats:
        height = math.log(self.weight / self.slope_sd / self.intercept_sd)
        return height - 0.5 * ((log_slopes - self.log_slope) / self.slope_sd) ** 2


@lru_cache(maxsize=32)
def fitted_to(stated: tuple[Quantiles, ...], reference: float) -> tuple[Component, float]:
    """Return the normal prior nearest the quantiles in logits, and its worst miss in a rate."""
    from scipy.optimize import least_squares
    from scipy.special import expit, logit, ndtr

    rows = [(math.log(own.dose / reference), *pair) for own in stated for pair in own.stated()]
    doses, rates, shares = np.array(rows).T
    nodes = np.linspace(-_REACH, _REACH, 241)
    weights = np.exp(-0.5 * nodes**2) / np.exp(-0.5 * nodes**2).sum()

    def quantiles(guess: Floats) -> Floats:
        (first, second), rho = np.exp(guess[2:4]), math.tanh(guess[4])
        centres = (
            guess[0] + rho * first * nodes + doses[:, None] * np.exp(guess[1] + second * nodes)
        )
        found, spread = np.zeros(len(doses)), first * math.sqrt(1 - rho**2)
        for halving in range(45):
            below = ndtr((found[:, None] - centres) / spread) @ weights
            found += np.sign(shares - below) * 64 / 2**halving
        return found

    # A faint pull settles what the quantiles leave open.
    start = np.array([logit(rates).mean(), 0, 0, math.log(0.5), 0])
    limits = np.array([50, 5, 2.3, 1.4, 2.3])
    best = least_squares(
        lambda guess: np.append(quantiles(guess) - logit(rates), 0.02 * (guess - start)),
        start,
        bounds=(-limits, limits),
        diff_step=1e-6,
        x_scale=1.0,
    ).x
    (first, second), rho = np.exp(best[2:4]), math.tanh(best[4])
    # Rounding keeps the prior the same on every machine.
    a, b, *matrix = (
        float(f"{v:.4g}")
        for v in (*best[:2].round(4), first**2, round(rho, 4) * first * second, second**2)
    )
    covariance = (matrix[0], matrix[1]), (matrix[1], matrix[2])
    miss = float(np.abs(expit(quantiles(best)) - rates).max())
    return Component(weight=1, mean=(a, b), covariance=covariance), miss


def _frame(normals: Sequence[_Normal]) -> _Normal:
    """Return a distribution whose grid covers those of all the components."""
    if len(normals) == 1:
        return normals[0]
    centres = np.array([(own.log_slope, own.intercept) for own in normals])
    sds = np.array(
        [(own.slope_sd, math.hypot(own.intercept_sd, own.shear * own.slope_sd)) for own in normals]
    )
    low, high = (centres - _REACH * sds).min(axis=0), (centres + _REACH * sds).max(axis=0)
    middle, sd = (low + high) / 2, (high - low) / 2 / _REACH
    return _Normal(1, middle[0], sd[0], middle[1], 0, sd[1])


def _slices(own: _Normal, patients: float) -> Floats:
    """Space the log slopes closely near the prior's mean, and ever wider out to twice the reach."""
    unit, gap = min(own.slope_sd, 1), min(max(0.5 / math.sqrt(patients), 0.01), 0.1)
    half = math.ceil(math.asinh(2 * _REACH * own.slope_sd / unit) / gap)
    warped = gap * np.arange(-half, half + 1)
    logs = own.log_slope + unit * np.sinh(warped)
    weights = own.log_peaks(logs) + np.log(unit * np.cosh(warped))
    spreads = np.full(len(logs), own.intercept_sd)
    return np.stack([np.exp(logs.clip(max=_STEEPEST)), own.centres(logs), spreads, weights], axis=1)


def model_of(
    prior: Sequence[Component], doses: Floats, earlier: Floats, patients: int, window: float
) -> Model:
    """Doses are logarithms over the reference. A row of `earlier` is a dose, DLTs and patients."""
    normals, before = list(map(_Normal.of, prior)), earlier[:, 2].sum()
    frame, root = _frame(normals), math.sqrt(patients + before)
    # The steps follow the narrowest component, and the narrowest posterior of so many patients.
    sds, shrinks = np.array([frame.slope_sd, frame.intercept_sd]), np.array([1.5, 2.0])
    narrowest = np.array([(own.slope_sd, own.intercept_sd) for own in normals]).min(axis=0)
    densities = np.maximum(3 * (sds / narrowest), sds * root / shrinks)
    counts = np.minimum(1 + 2 * np.ceil(_REACH * densities).astype(int), _MOST_NODES)
    steps = 2 * _REACH * sds / (counts - 1)
    resolved = (shrinks / steps).min() ** 2 - before + 1e-6 if (steps < narrowest / 2).all() else -1
    along_slope, along_intercept = (np.linspace(-_REACH, _REACH, count) for count in counts)
    logs = frame.log_slope + frame.slope_sd * along_slope
    slopes, centres = np.exp(logs.clip(max=_MOST_LOG_SLOPE)), frame.centres(logs)
    intercepts = centres[:, None] + frame.intercept_sd * along_intercept
    log_prior = np.logaddexp.reduce(
        [
            own.log_peaks(logs)[:, None]
            - 0.5 * ((intercepts - own.centres(logs)[:, None]) / own.intercept_sd) ** 2
            for own in normals
        ]
    ).ravel()

    def log_rates(at: Floats) -> tuple[Floats, Floats]:
        logits = (at[:, None] * slopes)[..., None] + intercepts
        logits = logits.reshape(len(at), intercepts.size)
        return -np.logaddexp(0, -logits), -np.logaddexp(0, logits)

    for (_, dlts, treated), toxic, clear in zip(earlier, *log_rates(earlier[:, 0]), strict=True):
        log_prior += dlts * toxic + (treated - dlts) * clear
    grid = Grid(*map(aligned, (log_prior, *log_rates(doses))))
    return Model(
        doses=doses,
        window=window,
        grid=grid,
        rates=np.exp(grid.log_toxic[: len(doses) if window else 0]),
        origins=centres[:, None] + slopes[:, None] * doses,
        step=float(steps[1]),
        most_patients=float(resolved),
        slopes=np.vstack([_slices(own, patients + before) for own in normals]),
        earlier=earlier,
    )
