"""The CRM's keys."""

import math
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.arrays import Floats
from trialsim.designs.context import TrialContext
from trialsim.designs.crm.rule import INTERCEPT, Crm
from trialsim.designs.curve_grid import COUNTS_READ, Grid
from trialsim.designs.keys import Cutoff, Ladder, Pending
from trialsim.designs.memo import without_slots
from trialsim.designs.settings import Design
from trialsim.fields import AnyCase, FieldError, Level, Number, OpenProbability
from trialsim.model.links import logit

_REACH = 7.5  # of the grid, in prior standard deviations
_HALF_WIDTH = 0.05
_HIGHEST_LOGISTIC = 0.95  # the model cannot pass expit(3)


class CrmSettings(Design):
    """
    Keys:
        curve: The working model: `empiric`, or `logistic` with an intercept of 3.
        skeleton: The prior guess of each dose's DLT rate. By default it follows from `prior_mtd`
            and `half_width`.
        prior_mtd: The level that is guessed to be the MTD; by default the middle one.
        half_width: The half-width of the indifference interval; by default 0.05, or half the target
            if that is less.
        prior_variance: The prior variance of the model's parameter.
        stop_cutoff: The trial stops when the lowest dose's DLT rate is above the target with this
            probability. Write 1 for never.
        pending: With `weighted` it is the TITE-CRM. Set `wait_for: nothing` with it.
        coherence: With `cohort`, the default, there is no step up after a cohort whose DLT rate
            reaches the target. With `dose`, there is none while the current dose's whole rate is
            above it. The TITE-CRM has neither.
    """

    curve: Annotated[Literal["empiric", "logistic"], AnyCase] = "empiric"
    skeleton: tuple[OpenProbability, ...] | None = None
    prior_mtd: Level | None = None
    half_width: Annotated[Number, Field(ge=0.001, lt=0.5)] | None = None
    prior_variance: Annotated[Number, Field(ge=0.01, le=10)] = 1.34
    stop_cutoff: Cutoff = 0.95
    pending: Pending = "ignored"
    coherence: Annotated[Literal["cohort", "dose"], AnyCase] | None = None

    aims_at_mtd: ClassVar[bool] = True
    has_model: ClassVar[bool] = True
    reopens_doses: ClassVar[bool] = True

    @model_validator(mode="after")
    def _check_skeleton(self) -> Self:
        if self.skeleton is not None and (self.prior_mtd is not None or self.half_width):
            raise FieldError(("skeleton",), "give this, or prior_mtd and half_width; not both")
        for index, (before, after) in enumerate(pairwise(self.skeleton or ()), start=1):
            if after <= before:
                raise FieldError(
                    ("skeleton", index), f"must rise, but {after:g} follows {before:g}"
                )
        return self

    def fit_to(self, ladder: Ladder) -> None:
        if self.coherence and self.weighs_pending():
            raise FieldError(("coherence",), "does not apply with pending: weighted")
        highest = _HIGHEST_LOGISTIC if self.curve == "logistic" else 1
        if self.skeleton is None:
            ladder.require_level("prior_mtd", self.prior_mtd)
            regular = [level for level in ladder.levels if level >= 1] or ladder.levels
            self.fill_in(
                prior_mtd=regular[(len(regular) - 1) // 2],
                half_width=min(_HALF_WIDTH, ladder.target / 2),
            )
            if (self.half_width or 0) >= min(ladder.target, highest - ladder.target):
                cause = (
                    f"must leave the target, {ladder.target:g}, between 0 and {highest:g} either "
                    "way"
                )
                raise FieldError(("half_width",), cause)
        elif len(self.skeleton) != len(ladder.levels):
            cause = f"has {len(self.skeleton)} values, but there are {len(ladder.levels)} doses"
            raise FieldError(("skeleton",), cause)
        elif max(self.skeleton[-1], ladder.target) >= highest:
            raise FieldError(("skeleton",), f"must stay below {highest:g}, as must the target")

    def _label(self, chance: float) -> float:
        return logit(chance) - INTERCEPT if self.curve == "logistic" else math.log(chance)

    def labels(self, context: TrialContext) -> Floats:
        """Return the skeleton's labels; by default those of Lee and Cheung (2009)."""
        if self.skeleton is not None:
            return np.array(list(map(self._label, self.skeleton)))
        assert self.prior_mtd is not None
        assert self.half_width is not None
        above, below = (self._label(context.target + way * self.half_width) for way in (1, -1))
        steps = np.arange(len(context.levels)) - context.levels.index(self.prior_mtd)
        return self._label(context.target) * np.exp(
            (steps * math.log(above / below)).clip(-200, 200)
        )

    def _log_rates(self, labels: Floats, betas: Floats) -> tuple[Floats, Floats]:
        """Return the log probabilities of a DLT and of none, over (label, β)."""
        scaled = labels[:, None] * np.exp(betas)
        if self.curve == "logistic":
            return -np.logaddexp(0, -(INTERCEPT + scaled)), -np.logaddexp(0, INTERCEPT + scaled)
        return scaled, np.log(-np.expm1(scaled))

    def rule(self, context: TrialContext) -> Crm:
        is_logistic = self.curve == "logistic"
        spread = self.prior_variance**0.5
        labels = self.labels(context)
        # The trapezoid rule is exact to nine digits with steps below the least posterior spread.
        earlier = self.earlier("dlts")
        patients = max(context.plan.capacity + earlier.patients.sum(), 36)
        step = min(spread / 2, (0.5 if is_logistic else 1) / math.sqrt(patients))
        betas = step * np.arange(-(half := math.ceil(_REACH * spread / step)), half + 1)
        toxic, clear = self._log_rates(labels, betas)
        earlier_labels = -np.exp(earlier.between(context.scale) @ np.log(-labels))
        log_prior = -0.5 * betas**2 / self.prior_variance
        log_prior += earlier.log_likelihood(*self._log_rates(earlier_labels, betas))
        edge = math.log(self._label(context.target) / labels[0])
        return Crm(
            target=context.target,
            is_logistic=is_logistic,
            labels=labels,
            betas=betas,
            grid=Grid(log_prior, toxic, clear),
            chances=np.exp(toxic),
            too_toxic=((edge - betas) / step + 0.5).clip(0, 1),
            stop_cutoff=self.stop_cutoff,
            weighted=self.weighs_pending(),
            memo=without_slots(COUNTS_READ, (1, len(toxic)), len(toxic)),
            judges_dose=self.coherence == "dose",
        )

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"
