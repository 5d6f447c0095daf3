"""The kinds of key that the settings of designs and rules share."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, model_validator

from trialsim.errors import nearest_hint
from trialsim.fields import AnyCase, FieldError, Number, Section, Whole, plain_key
from trialsim.model.fitting import Penalty, make_penalty
from trialsim.model.links import LINKS, LOGIT

FURTHEST_DOSE = 100  # times the ladder's ends, beyond which the unit is surely another
Cutoff = Annotated[Number, Field(ge=0.5, le=1)]
Pending = Annotated[Literal["ignored", "weighted"], AnyCase]
Points = Annotated[Whole, Field(ge=0, le=100)]


class Utility(Section):
    """The utility of each outcome, from 0 to 100.

    Keys:
        efficacy_only: The utility of a response without a DLT, as a whole number from 0 to 100.
        both: The utility of a response with a DLT.
        neither: The utility of neither outcome.
        toxicity_only: The utility of a DLT without a response.
    """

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


def points_of(utility: Utility | None) -> tuple[int, int, int, int]:
    """Return the four utilities in their order. Without any, only a success has any."""
    if utility is None:
        return 100, 0, 0, 0
    return utility.efficacy_only, utility.both, utility.neither, utility.toxicity_only


def least_on_target(target: float) -> float:
    """Return the lower end of a target interval that a study does not state."""
    return round(max(target - 0.1, target / 2), 12)


class PenaltySettings(Section):
    """The weak priors that stand in where a maximum-likelihood estimate does not exist.

    Keys:
        logit_sd: The prior SD of a curve's logit at the middle of the dose range.
        rise: The prior median of a curve's rise over the dose range, in logits.
        log_rise_sd: The prior SD of the logarithm of that rise.
    """

    logit_sd: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    rise: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    log_rise_sd: Annotated[Number, Field(ge=0.01, le=5)] = 0.8

    def for_target(self, target: float, links: tuple[int, int] = (LOGIT, LOGIT)) -> Penalty:
        return make_penalty(target, self.logit_sd, self.rise, self.log_rise_sd, links)


LinkName = Annotated[Literal["logit", "probit", "cloglog", "loglog"], AnyCase]


class Links(Section):
    """The link of each curve.

    Keys:
        efficacy: The link of the response curve.
        toxicity: The link of the DLT curve.
    """

    efficacy: LinkName = "logit"
    toxicity: LinkName = "logit"


def _for_both(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return dict.fromkeys(Links.model_fields, require_link(value))


def require_link(name: str) -> str:
    if plain_key(name) not in LINKS:
        raise ValueError(f"'{name[:60]}' is no link; {nearest_hint(name, LINKS)}")
    return plain_key(name)


Link = Annotated[Links, BeforeValidator(_for_both)]


def link_codes(links: Links | None) -> tuple[int, int]:
    own = links or Links()
    return LINKS.index(own.efficacy), LINKS.index(own.toxicity)


class Ladder(NamedTuple):
    """The doses, targets and sizes, as they stand while a study is being checked."""

    levels: Sequence[float]
    amounts: Sequence[float]
    is_log: bool  # the model scale
    target: float
    overdose: float
    start: int  # from 0
    patients: int
    cohort_sizes: Sequence[int]  # by dose
    min_evaluable: Sequence[int]
    most_at_a_dose: int
    toxicity_window: float
    run_in_size: int  # 0 for no run-in
    run_in_expands: bool

    def require_level(self, key: str, level: float | None) -> None:
        if level is not None and level not in self.levels:
            raise FieldError((key,), f"must be one of the study's levels, not {level}")
