"""The BLRM's keys."""

import math
from itertools import pairwise
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.designs.blrm.rule import Blrm
from trialsim.designs.context import TrialContext
from trialsim.designs.curve_grid import Grid
from trialsim.designs.keys import Ladder, least_on_target
from trialsim.designs.settings import Design
from trialsim.engine.plan import limits_steps
from trialsim.fields import FieldError, Number, OpenProbability, Positive
from trialsim.model.curves import logit

Pair = Annotated[
    tuple[Annotated[Number, Field(ge=-100, le=100)], ...], Field(min_length=2, max_length=2)
]
_RISE = 3.0  # the prior median of the logits that the doses span
_REACH = 6.0  # of the grid, in prior standard deviations
_MOST_NODES = 301
_MOST_LOG_SLOPE = 30.0
_ROUNDING = 1e-9


class BlrmSettings(Design):
    target_interval: (
        Annotated[tuple[OpenProbability, ...], Field(min_length=2, max_length=2)] | None
    ) = None
    overdose_cutoff: OpenProbability = 0.25
    reference_dose: Positive | None = None
    prior_mean: Pair | None = None
    prior_covariance: Annotated[tuple[Pair, ...], Field(min_length=2, max_length=2)] = (
        (4.0, 0.0),
        (0.0, 1.0),
    )
    max_multiple: Annotated[Number, Field(gt=1)] | None = None

    aims_at_mtd: ClassVar[bool] = True
    has_model: ClassVar[bool] = True
    reopens_doses: ClassVar[bool] = True

    @model_validator(mode="after")
    def _check(self) -> Self:
        (first, upper), (lower, second) = self.prior_covariance
        if upper != lower:
            raise FieldError(
                ("prior_covariance",), f"is no covariance, as {upper:g} and {lower:g} must be equal"
            )
        if min(first, second) <= 0 or first * second - upper**2 <= _ROUNDING * first * second:
            cause = (
                "is no covariance: the variances must be positive, and the correlation between -1 "
                "and 1"
            )
            raise FieldError(("prior_covariance",), cause)
        if self.target_interval and self.target_interval[0] >= self.target_interval[1]:
            raise FieldError(("target_interval",), "must rise")
        return self

    def fit_to(self, ladder: Ladder) -> None:
        lowest, highest = ladder.amounts[0], ladder.amounts[-1]
        if lowest <= 0:
            raise FieldError((), "the BLRM models the logarithm of the dose, so no dose may be 0")
        steps = [after / before for before, after in pairwise(ladder.amounts[ladder.start :])]
        if self.max_multiple and max(steps, default=1) > self.max_multiple * (1 + _ROUNDING):
            cause = (
                f"must be at least {max(steps):.4g}, the greatest step, or a dose could never be "
                "reached"
            )
            raise FieldError(("max_multiple",), cause)
        edge = (
            ladder.overdose
            if ladder.target < ladder.overdose < 1
            else ladder.target + (1 - ladder.target) / 10
        )
        slope = math.log(_RISE / math.log(highest / lowest))
        self.fill_in(
            target_interval=(least_on_target(ladder.target), edge),
            reference_dose=float(f"{math.sqrt(lowest * highest):.12g}"),
            prior_mean=(round(logit(ladder.target), 4), round(slope, 4)),
        )

    def own_interval(self) -> tuple[float, ...] | None:
        return self.target_interval

    def rule(self, context: TrialContext) -> Blrm:
        assert self.prior_mean is not None
        (first, cross), (_, second) = self.prior_covariance
        slope_sd, intercept_sd = math.sqrt(second), math.sqrt(first - cross**2 / second)
        # The steps follow the narrowest posterior that this many patients can give.
        root = math.sqrt(context.plan.capacity)
        densities = slope_sd * root / 1.5, intercept_sd * root / 2.0
        nodes = (min(1 + 2 * math.ceil(_REACH * max(3, own)), _MOST_NODES) for own in densities)
        along_slope, along_intercept = (np.linspace(-_REACH, _REACH, count) for count in nodes)
        slopes = np.exp((self.prior_mean[1] + slope_sd * along_slope).clip(max=_MOST_LOG_SLOPE))
        doses = np.log(context.amounts / (self.reference_dose or 1))
        centres = self.prior_mean[0] + cross / slope_sd * along_slope + doses[:, None] * slopes
        logits = (centres[..., None] + intercept_sd * along_intercept).reshape(len(doses), -1)
        limits = np.array([logit(edge) for edge in self.target_interval or ()])
        places = (limits[:, None] - centres.T[:, None]) / intercept_sd + _REACH
        log_prior = -0.5 * np.add.outer(along_slope**2, along_intercept**2).ravel()
        reach = np.arange(len(doses)) + (len(doses) if limits_steps(context.plan) else 1)
        if self.max_multiple:
            limit = context.amounts * self.max_multiple * (1 + _ROUNDING)
            reach = np.searchsorted(context.amounts, limit, side="right") - 1
        return Blrm(
            Grid(log_prior, -np.logaddexp(0, -logits), -np.logaddexp(0, logits)),
            np.ascontiguousarray(places / (along_intercept[1] - along_intercept[0])),
            (float(limits[0]), float(limits[1])),
            self.overdose_cutoff,
            reach.astype(np.int64),
        )
