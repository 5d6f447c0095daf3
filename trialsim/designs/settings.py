"""What every design's settings have: the way to its rule, and the traits that others ask of it."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from trialsim.designs.boin_family.interval import (
    HIGHEST_LIMIT,
    Counts,
    boin_interval,
    boundary_counts,
)
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.fit import Model
from trialsim.designs.rule import Rule
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.safety import DROP_CUTOFF, DROP_MIN_PATIENTS, STOP_CUTOFF, Safety, make_safety
from trialsim.fields import AnyCase, FieldError, Number, Section, Whole
from trialsim.model.fitting import Penalty, make_penalty
from trialsim.model.truth import Truth

Cutoff = Annotated[Number, Field(ge=0.5, le=1)]
Pending = Annotated[Literal["ignored", "weighted"], AnyCase]
Points = Annotated[Whole, Field(ge=0, le=100)]


class Utility(Section):
    """The utility of each outcome, from 0 to 100."""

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


class PenaltySettings(Section):
    """The weak priors that stand in where a maximum-likelihood estimate does not exist."""

    logit_sd: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    rise: Annotated[Number, Field(ge=0.01, le=100)] = 4.0
    log_rise_sd: Annotated[Number, Field(ge=0.01, le=5)] = 0.8

    def for_target(self, target: float) -> Penalty:
        return make_penalty(target, self.logit_sd, self.rise, self.log_rise_sd)


class Ladder(NamedTuple):
    """The doses and targets, as they stand while a study is being checked."""

    levels: Sequence[int]
    amounts: Sequence[float]
    target: float
    overdose: float

    def require_level(self, key: str, level: int | None) -> None:
        if level is not None and level not in self.levels:
            raise FieldError((key,), f"must be one of the study's levels, not {level}")


class Design(Section):
    """A design's keys in the study file."""

    type: str
    guards: bool | None = None

    knows_truth: ClassVar[bool] = False  # a benchmark, which no real trial can run
    is_users_own: ClassVar[bool] = False  # its code comes through the Python API
    reopens_doses: ClassVar[bool] = False  # a later outcome can lift an exclusion
    is_slow_uncompiled: ClassVar[bool] = False
    aims_at_mtd: ClassVar[bool] = False  # so it uses toxicity alone, and waits for no response
    cohort_size_needed: ClassVar[int | None] = None
    sizes_own_cohorts: ClassVar[bool] = False  # its rule says how many a cohort still lacks

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        """Fill in the defaults that depend on the study, or raise a `FieldError`."""
        self.fill_in(guards=self.is_guarded_by_default())

    def fit_to(self, ladder: Ladder) -> None:
        """Do the same for the keys that depend on the doses."""

    def rule(self, context: TrialContext) -> Rule:
        raise NotImplementedError

    def benchmark_rule(self, context: TrialContext, truth: Truth) -> Rule:
        """Build the rule of a design that `knows_truth`."""
        raise NotImplementedError

    def is_guarded_by_default(self) -> bool:
        """A published design keeps its published rules."""
        return False

    def safety_limits(self) -> tuple[float, float, int]:
        """Return the cut-offs that drop a dose and stop the trial, and the patients they need."""
        return DROP_CUTOFF, STOP_CUTOFF, DROP_MIN_PATIENTS

    def single_patients(self, context: TrialContext) -> int:
        """Return how many of the first patients are treated one at a time."""
        return 0

    def guards_for(self, context: TrialContext) -> Guards:
        return Guards(
            enforced=bool(self.guards),
            target=context.target,
            safety=self._safety(context),
            single_patients=self.single_patients(context),
            may_reopen=self.reopens_doses,
            ranks_by_utility=not self.aims_at_mtd,
            expands=context.plan.has_expansion,
            too_many=self.boundaries(context).deescalate,
        )

    def boundaries(self, context: TrialContext) -> Counts:
        """Return BOIN's, by which backfill closes a dose."""
        return boundary_counts(
            boin_interval(min(context.target, HIGHEST_LIMIT)), context.plan.capacity
        )

    def _safety(self, context: TrialContext) -> Safety:
        return make_safety(context.target, *self.safety_limits(), context.plan.capacity)

    def model(self, context: TrialContext) -> Model:
        """Return the model that is fitted to a trial's final data."""
        penalty = PenaltySettings().for_target(context.target)
        return Model(context.scale.standard, context.thresholds, penalty)

    def sees_four_outcomes(self) -> bool:
        """Tell whether efficacy matters in patients with toxicity too."""
        return not self.aims_at_mtd

    def weighs_pending(self) -> bool:
        return False

    def excludes_for_good(self) -> bool:
        """Tell whether an exclusion holds whatever the pending outcomes prove to be."""
        return not self.reopens_doses

    def has_safety_rule(self) -> bool:
        return True

    def randomizes(self) -> bool:
        return False

    def sizes_cohorts_by_outcomes(self) -> bool:
        """Tell whether outcomes decide if the next patient is a cohort alone, as on a walk."""
        return False
