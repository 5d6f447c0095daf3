"""The keys that the designs built on the BOIN interval share."""

from typing import Annotated, ClassVar

from pydantic import Field

from trialsim.designs.boin_family.interval import (
    HIGHEST_LIMIT,
    LOWEST_LIMIT,
    Admission,
    Interval,
    Utilities,
    boin_interval,
)
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Cutoff, Utility
from trialsim.designs.safety import fewest_events, make_boundary
from trialsim.designs.settings import Design
from trialsim.fields import FieldError, Number, OpenProbability


class IntervalDesign(Design):
    """
    Keys:
        toxicity_limit: The highest acceptable DLT rate, from 0.06 to 0.7; by default the target.
        efficacy_floor: The lowest useful response rate.
        toxicity_cutoff: A dose is ruled out when its DLT rate is above the limit with this
            probability.
        efficacy_cutoff: A dose is ruled out when its response rate is below the floor with this
            probability.
        utility: The value of each outcome; by default the study's. Without one, BOIN12 takes 100,
            60, 40 and 0, and U-BOIN 100, 50, 30 and 0.
    """

    toxicity_limit: Annotated[Number, Field(ge=LOWEST_LIMIT, le=HIGHEST_LIMIT)] | None = None
    efficacy_floor: OpenProbability
    toxicity_cutoff: Cutoff = 0.95
    efficacy_cutoff: Cutoff = 0.9
    utility: Utility | None = None

    default_utility: ClassVar[Utility]

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.fill_in(toxicity_limit=target, utility=utility or self.default_utility)
        if not LOWEST_LIMIT <= self._limit() <= HIGHEST_LIMIT:
            cause = f"must be set, from {LOWEST_LIMIT} to {HIGHEST_LIMIT}"
            raise FieldError(("toxicity_limit",), cause)

    def interval(self) -> Interval:
        return boin_interval(self._limit())

    def _limit(self) -> float:
        assert self.toxicity_limit is not None
        return self.toxicity_limit

    def utilities(self) -> Utilities:
        assert self.utility is not None
        return Utilities(**self.utility.model_dump())

    def _admission(self, context: TrialContext, min_patients: int) -> Admission:
        patients = context.plan.capacity
        return Admission(
            make_boundary(self._limit(), self.toxicity_cutoff, min_patients, patients),
            fewest_events(1 - self.efficacy_floor, self.efficacy_cutoff, patients),
        )
