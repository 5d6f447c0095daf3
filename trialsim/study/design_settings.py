"""Each design's settings, as they stand under `designs` in a study file."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from trialsim.errors import nearest_hint
from trialsim.fields import (
    AnyCase,
    FieldError,
    Number,
    OpenProbability,
    Patients,
    Positive,
    Section,
    Whole,
    plain_key,
)
from trialsim.optimal.settings import Criterion, Restriction, SolverChoices

Cutoff = Annotated[Number, Field(ge=0.5, le=1)]
Points = Annotated[Whole, Field(ge=0, le=100)]
Normal = tuple[Annotated[Number, Field(ge=-1e3, le=1e3)], Annotated[Number, Field(ge=1e-6, le=1e3)]]
# BOIN's interval needs 1.4 times the limit to be a probability, and U-BOIN aims 0.05 below it.
LOWEST_LIMIT, HIGHEST_LIMIT = 0.06, 0.7


class Utility(Section):
    """The worth of each outcome, from 0 to 100."""

    efficacy_only: Points = 100
    both: Points
    neither: Points
    toxicity_only: Points = 0

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        middle = sorted((self.both, self.neither))
        ordered = self.toxicity_only <= middle[0] and middle[1] <= self.efficacy_only
        if not ordered or self.toxicity_only == self.efficacy_only:
            raise ValueError("efficacy_only must be worth the most, and toxicity_only the least")
        return self


class PenaltySettings(Section):
    """The weak priors that stand in where a maximum-likelihood estimate does not exist."""

    logit_sd: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    rise: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    log_rise_sd: Annotated[Number, Field(ge=0.01, le=5)] = 0.8


class Design(Section):
    type: str


class CrDesign(Design):
    """A design that selects its dose from the fitted continuation-ratio model."""

    penalty: PenaltySettings = PenaltySettings()
    drop_cutoff: Cutoff = 0.95
    drop_min_patients: Patients = 3
    misfit_significance: Annotated[Number, Field(ge=0, le=1)] = 0.05


class GuardedDesign(CrDesign):
    stop_cutoff: Cutoff = 0.99


class RwrSettings(GuardedDesign):
    cap: bool = True


class StagedDesign(GuardedDesign):
    startup: Patients | None = None
    fallback: Annotated[Literal["penalized", "rwr"], AnyCase] = "penalized"
    futility_floor: OpenProbability | None = None
    futility_cutoff: Annotated[Number, Field(ge=0.5, lt=1)] = 0.9
    precision: Positive | None = None


class AdaptiveLordSettings(SolverChoices, StagedDesign):
    criterion: Criterion = "D"
    restriction: Restriction = "mtd"
    allocation: Annotated[Literal["remaining", "chase"], AnyCase] = "remaining"
    caution: Annotated[Number, Field(ge=0, le=5)] = 0.4


class PenalizedSettings(StagedDesign):
    efficacy_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0
    toxicity_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0


class FixedLordSettings(CrDesign):
    criterion: Criterion = "D"
    restriction: Restriction = "mtd"


class EqualSettings(CrDesign):
    pass


class IntervalDesign(Design):
    toxicity_limit: Annotated[Number, Field(ge=LOWEST_LIMIT, le=HIGHEST_LIMIT)] | None = None
    efficacy_floor: OpenProbability
    toxicity_cutoff: Cutoff = 0.95
    efficacy_cutoff: Cutoff = 0.9
    utility: Utility | None = None


class Boin12Settings(IntervalDesign):
    efficacy_floor: OpenProbability = 0.25
    ties: Annotated[Literal["higher", "random"], AnyCase] = "higher"


class UboinSettings(IntervalDesign):
    efficacy_floor: OpenProbability = 0.2
    stage_one_patients: Patients = 12


class ContourSettings(Section):
    """Three pairs of efficacy and toxicity that are equally desirable."""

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
    """Each coefficient's [mean, SD], on the centred model scale."""

    toxicity_intercept: Normal
    toxicity_slope: Normal
    efficacy_intercept: Normal
    efficacy_slope: Normal
    efficacy_quadratic: Normal = (0.0, 0.2)
    association: Normal = (0.0, 1.0)


class EfftoxSettings(Design):
    toxicity_limit: OpenProbability | None = None
    efficacy_floor: OpenProbability = 0.25
    toxicity_certainty: OpenProbability = 0.1
    efficacy_certainty: OpenProbability = 0.1
    contour: ContourSettings = ContourSettings()
    priors: EfftoxPriors | None = None


class PythonSettings(Design):
    """The record, in stored results, of a design that came through the Python API."""

    class_name: str
    description: str
    fingerprint: str


DESIGN_TYPES: dict[str, type[Design]] = {
    "adaptive_lord": AdaptiveLordSettings,
    "rwr": RwrSettings,
    "fixed_lord": FixedLordSettings,
    "boin12": Boin12Settings,
    "uboin": UboinSettings,
    "efftox": EfftoxSettings,
    "penalized": PenalizedSettings,
    "equal": EqualSettings,
}


def read_design(value: Any, info: ValidationInfo) -> Design:
    """Validate a design by the settings of its `type`."""
    if not isinstance(value, Mapping):
        raise ValueError("must hold keys, such as {type: rwr}")
    key = next((key for key in value if plain_key(key) == "type"), None)
    if key is None or value[key] is None:
        raise FieldError(("type",), "is missing; choose from " + ", ".join(DESIGN_TYPES))
    kind = plain_key(value[key])
    if kind == "python" and (info.context or {}).get("with_python_designs"):
        return PythonSettings.model_validate(value)
    if kind not in DESIGN_TYPES:
        raise FieldError((key,), f"unknown type '{value[key]}'; {nearest_hint(kind, DESIGN_TYPES)}")
    return DESIGN_TYPES[kind].model_validate({**value, key: kind})
