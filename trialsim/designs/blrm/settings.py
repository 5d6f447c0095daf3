"""The BLRM's keys."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.designs.blrm.prior import Component, Covariance, Pair, Quantiles, fitted_to, model_of
from trialsim.designs.blrm.rule import LEAST_LOSS, MOST_ON_TARGET, Blrm
from trialsim.designs.context import TrialContext
from trialsim.designs.curve_grid import COUNTS_READ
from trialsim.designs.keys import FURTHEST_DOSE, Ladder, Pending, least_on_target
from trialsim.designs.memo import without_slots
from trialsim.designs.settings import Design
from trialsim.engine.plan import limits_steps
from trialsim.fields import FieldError, Number, OpenProbability, Positive
from trialsim.model.links import logit

Loss = Annotated[Number, Field(ge=0, le=1e6)]
_RISE = 3.0  # the prior median of the logits that the doses span
_COVARIANCE = (4.0, 0.0), (0.0, 1.0)
_UNACCEPTABLE = 0.6
_MOST_MISS = 0.05
_ROUNDING = 1e-9


class BlrmSettings(Design):
    """
    Keys:
        target_interval: The target DLT rates. Its upper end is where an overdose begins. By default
            it runs from the target less 0.1 (at least half the target) to `targets.overdose`.
        overdose_cutoff: A dose is allowed while its probability of being an overdose is below this.
            Write 1 for no such limit.
        reference_dose: The dose at which the intercept is the logit of the DLT rate; by default the
            geometric middle of the range.
        prior_mean: The prior means of the intercept and the log slope. By default the target's
            logit, and a slope that rises 3 logits over the range. A real trial elicits its own.
        prior_covariance: Their prior covariance; by default `[[4, 0], [0, 1]]`.
        max_multiple: The next dose is at most this multiple of the highest given. Without it or
            another limit on steps, it is at most one level above that. Guard 2, and a
            `min_evaluable` above 1, still forbid skipping a dose; with `increments` they do not.
        prior_mixture: In place of one normal prior: a list of them, whose weights sum to 1.
        prior_quantiles: In place of the prior's mean and covariance: quantiles of the DLT rate at
            two or more doses, four values in all. The nearest normal prior is used, with a warning
            if it misses one by over 0.05.
        losses: The losses of a DLT rate below, in and above the target interval, as in `[1, 0, 2]`.
            The allowed dose of least expected loss is then given.
        unacceptable_rate: The DLT rate at which a fourth loss begins; by default 0.6.
        pending: With `weighted` it is the TITE-BLRM. Set `wait_for: nothing` with it.
    """

    target_interval: (
        Annotated[tuple[OpenProbability, ...], Field(min_length=2, max_length=2)] | None
    ) = None
    overdose_cutoff: Annotated[Number, Field(gt=0, le=1)] = 0.25
    reference_dose: Positive | None = None
    prior_mean: Pair | None = None
    prior_covariance: Covariance = _COVARIANCE
    max_multiple: Annotated[Number, Field(gt=1)] | None = None
    prior_mixture: Annotated[tuple[Component, ...], Field(min_length=1, max_length=10)] | None = (
        None
    )
    prior_quantiles: Annotated[tuple[Quantiles, ...], Field(min_length=2, max_length=30)] | None = (
        None
    )
    losses: Annotated[tuple[Loss, ...], Field(min_length=3, max_length=4)] | None = None
    unacceptable_rate: OpenProbability | None = None
    pending: Pending | None = None

    aims_at_mtd: ClassVar[bool] = True
    has_model: ClassVar[bool] = True
    reopens_doses: ClassVar[bool] = True

    @model_validator(mode="after")
    def _check(self) -> Self:
        given = [
            key for key in ("prior_mixture", "prior_quantiles", "prior_mean") if getattr(self, key)
        ]
        if given[1:] or (given and not self.prior_mean and self.prior_covariance != _COVARIANCE):
            other = [*given, "prior_covariance"][1]
            raise FieldError((given[0],), f"is the whole prior, so it cannot go with {other}")
        weight = sum(own.weight for own in self.prior_mixture or ())
        if self.prior_mixture and abs(weight - 1) > 0.011:
            raise FieldError(("prior_mixture",), f"its weights must sum to 1, not {weight:g}")
        if self.prior_quantiles:
            _check_quantiles(self.prior_quantiles)
        if self.losses and not self.losses[0] > self.losses[1] < self.losses[2] <= self.losses[-1]:
            cause = "must be least for the target interval, which is the second, and rise above it"
            raise FieldError(("losses",), cause)
        if self.unacceptable_rate and len(self.losses or ()) < 4:
            raise FieldError(("unacceptable_rate",), "is used only with four `losses`")
        if self.target_interval and self.target_interval[0] >= self.target_interval[1]:
            raise FieldError(("target_interval",), "must rise")
        return self

    def fit_to(self, ladder: Ladder) -> None:
        lowest, highest = ladder.amounts[0], ladder.amounts[-1]
        if lowest <= 0:
            raise FieldError((), "the BLRM models the logarithm of the dose, so no dose may be 0")
        for at, own in enumerate(self.prior_quantiles or ()):
            if not lowest / FURTHEST_DOSE <= own.dose <= highest * FURTHEST_DOSE:
                cause = (
                    f"{own.dose:g} is so far from the study's doses that it may be in another unit"
                )
                raise FieldError(("prior_quantiles", at, "dose"), cause)
        if not lowest * 1e-30 <= (self.reference_dose or lowest) <= highest * 1e30:
            raise FieldError(("reference_dose",), "is too far from the study's doses")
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
        )
        if not (self.prior_mixture or self.prior_quantiles):
            self.fill_in(prior_mean=(round(logit(ladder.target), 4), round(slope, 4)))
        if len(self.losses or ()) == 4:
            self.fill_in(unacceptable_rate=_UNACCEPTABLE)
        if (edges := self.edges()) != sorted(set(edges)):
            cause = f"must be above the target interval, which ends at {edges[1]:g}"
            raise FieldError(("unacceptable_rate",), cause)

    def own_doubts(self) -> Iterator[str]:
        yield from super().own_doubts()
        if self.prior_quantiles and (miss := self.quantile_fit()[1]) > _MOST_MISS:
            yield (
                f"prior_quantiles: the nearest prior misses one of them by {miss:.2f}; the report "
                "shows that prior by dose"
            )

    def quantile_fit(self) -> tuple[Component, float]:
        return fitted_to(self.prior_quantiles, self.reference_dose)

    def prior(self) -> tuple[Component, ...]:
        if self.prior_quantiles:
            return self.quantile_fit()[:1]
        if self.prior_mean is None:
            return self.prior_mixture or ()
        return (Component(weight=1, mean=self.prior_mean, covariance=self.prior_covariance),)

    def edges(self) -> list[float]:
        """Return the DLT rates at which one interval ends and the next begins."""
        return list(filter(None, (*(self.target_interval or ()), self.unacceptable_rate)))

    def has_safety_rule(self) -> bool:
        return self.overdose_cutoff < 1

    def extrapolates(self) -> bool:
        return True

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"

    def own_interval(self) -> tuple[float, ...] | None:
        return self.target_interval

    def rule(self, context: TrialContext) -> Blrm:
        plan, reference, own = context.plan, self.reference_dose or 1, self.earlier("dlts")
        doses = np.log(context.amounts / reference)
        earlier = np.stack([np.log(own.amounts / reference), own.events, own.patients], axis=1)
        window = plan.toxicity_window if self.weighs_pending() else 0.0
        reach = np.arange(len(doses)) + (len(doses) if limits_steps(plan) else 1)
        if self.max_multiple:
            limit = context.amounts * self.max_multiple * (1 + _ROUNDING)
            reach = np.searchsorted(context.amounts, limit, side="right") - 1
        return Blrm(
            model=model_of(self.prior(), doses, earlier, plan.capacity, window),
            edges=np.array(list(map(logit, self.edges()))),
            gains=-np.array(self.losses, float) if self.losses else np.array([0.0, 1.0, 0.0]),
            reason=LEAST_LOSS if self.losses else MOST_ON_TARGET,
            most_overdose=self.overdose_cutoff if self.overdose_cutoff < 1 else math.inf,
            reach=reach.astype(np.int64),
            memo=without_slots(COUNTS_READ, (len(self.edges()) + 1, len(doses)), len(doses)),
        )


def _check_quantiles(stated: tuple[Quantiles, ...]) -> None:
    if sum(len(own.stated()) for own in stated) < 4:
        raise FieldError(
            ("prior_quantiles",), "needs four or more quantiles in all, to fix a spread"
        )
    for at, (before, after) in enumerate(pairwise(stated), start=1):
        if after.dose <= before.dose:
            raise FieldError(("prior_quantiles", at, "dose"), f"must be above {before.dose:g}")
        for key in ("lower", "median", "upper"):
            if (getattr(after, key) or 1) < (getattr(before, key) or 0):
                cause = "must not fall as the dose rises, since the model's DLT rate cannot"
                raise FieldError(("prior_quantiles", at, key), cause)
