"""EffTox's keys."""

from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.designs.context import TrialContext
from trialsim.designs.efftox.posterior import COUNTS_READ, POINTS, make_sampler
from trialsim.designs.efftox.rule import SUMMARY_ROWS, Efftox, make_contour
from trialsim.designs.keys import Pending, Utility
from trialsim.designs.memo import without_slots
from trialsim.designs.settings import Design
from trialsim.fields import FieldError, Number, OpenProbability, Section
from trialsim.model.links import logit

Normal = tuple[Annotated[Number, Field(ge=-1e3, le=1e3)], Annotated[Number, Field(ge=1e-6, le=1e3)]]


class ContourSettings(Section):
    """Three pairs of efficacy and toxicity that are equally desirable.

    Keys:
        efficacy_without_toxicity: The response rate on the contour where there is no DLT.
        toxicity_with_full_efficacy: The DLT rate on the contour where everyone responds.
        efficacy: The response rate of a third point on it.
        toxicity: The DLT rate of that point.
    """

    efficacy_without_toxicity: OpenProbability = 0.5
    toxicity_with_full_efficacy: OpenProbability = 0.65
    efficacy: OpenProbability = 0.7
    toxicity: OpenProbability = 0.25

    @model_validator(mode="after")
    def _check_middle_point(self) -> Self:
        if self.efficacy <= self.efficacy_without_toxicity:
            raise FieldError(("efficacy",), "must be above efficacy_without_toxicity")
        if self.toxicity >= self.toxicity_with_full_efficacy:
            raise FieldError(("toxicity",), "must be below toxicity_with_full_efficacy")
        return self


class EfftoxPriors(Section):
    """Each coefficient's [mean, SD], on the centred model scale.

    Keys:
        toxicity_intercept: The prior of the DLT curve's intercept.
        toxicity_slope: The prior of its slope.
        efficacy_intercept: The prior of the response curve's intercept.
        efficacy_slope: The prior of its slope.
        efficacy_quadratic: The prior of its quadratic term.
        association: The prior of the association between the two outcomes.
    """

    toxicity_intercept: Normal
    toxicity_slope: Normal
    efficacy_intercept: Normal
    efficacy_slope: Normal
    efficacy_quadratic: Normal = (0.0, 0.2)
    association: Normal = (0.0, 1.0)


def default_priors(toxicity_limit: float) -> EfftoxPriors:
    """Return weak priors on the centred standard scale, where they suit any dose range."""
    return EfftoxPriors(
        toxicity_intercept=(logit(toxicity_limit), 2.0),
        toxicity_slope=(2.0, 1.5),
        efficacy_intercept=(0.0, 2.0),
        efficacy_slope=(1.5, 2.0),
        efficacy_quadratic=(0.0, 1.0),
    )


class EfftoxSettings(Design):
    """
    Keys:
        toxicity_limit: The highest acceptable DLT rate; by default the target.
        efficacy_floor: The lowest acceptable response rate.
        toxicity_certainty: The probability of a DLT rate below the limit that a dose needs.
        efficacy_certainty: The probability of a response rate above the floor that a dose needs.
        contour: Three equally desirable pairs of rates. The default lets a comparison run; a real
            trial elicits its own.
        priors: Normal priors, each as `[mean, SD]`, on the centred model scale. The defaults are
            weak, and scaled to the dose range.
        pending: Whether pending patients are `ignored`, or `weighted` by their follow-up.
    """

    toxicity_limit: OpenProbability | None = None
    efficacy_floor: OpenProbability = 0.25
    toxicity_certainty: OpenProbability = 0.1
    efficacy_certainty: OpenProbability = 0.1
    contour: ContourSettings = ContourSettings()
    priors: EfftoxPriors | None = None
    pending: Pending = "ignored"

    reopens_doses: ClassVar[bool] = True
    is_slow_uncompiled: ClassVar[bool] = True
    has_model: ClassVar[bool] = True

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.fill_in(toxicity_limit=target)

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"

    def extrapolates(self) -> bool:
        return True

    def rule(self, context: TrialContext) -> Efftox:
        assert self.toxicity_limit is not None
        scale = context.scale
        middle, unit = scale.standard.mean(), 1.0 if self.priors is None else scale.half_range
        earlier = [
            (is_efficacy, events, patients, (dose - middle) * unit)
            for is_efficacy, own in enumerate(map(self.earlier, ("dlts", "responses")))
            for events, patients, dose in zip(*own[1:], own.standard_doses(scale), strict=True)
        ]
        priors = self.priors or default_priors(self.toxicity_limit)
        means_and_sds = np.array(list(priors.model_dump().values()))
        own, hurdles = self.contour, (self.toxicity_limit, self.efficacy_floor)
        doses, rows = (scale.standard - middle) * unit, np.array(earlier, float).reshape(-1, 4)
        sampler = make_sampler(doses, means_and_sds, hurdles, rows, POINTS)
        ends = own.efficacy_without_toxicity, own.toxicity_with_full_efficacy
        contour = make_contour(*ends, (own.efficacy, own.toxicity))
        certainties = self.toxicity_certainty, self.efficacy_certainty
        memo = without_slots(COUNTS_READ, (SUMMARY_ROWS, len(doses)), len(doses))
        return Efftox(sampler, contour, *certainties, self.weighs_pending(), memo)
