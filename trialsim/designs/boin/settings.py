"""BOIN's keys."""

from typing import Annotated, ClassVar

from pydantic import Field

from trialsim.designs.boin.rule import boin_rule
from trialsim.designs.boin_family.interval import (
    HIGHEST_LIMIT,
    Counts,
    boin_interval,
    boundary_counts,
)
from trialsim.designs.boin_family.tabled import Tabled
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Cutoff, Ladder, Pending
from trialsim.designs.settings import Design
from trialsim.fields import FieldError, Number


class BoinSettings(Design):
    """
    Keys:
        elimination_cutoff: A dose is eliminated when its DLT rate is above the target with this
            probability.
        stay_on_1_of_3: Whether one DLT in three patients is a stay. It is meant for a target near
            0.25.
        pending: With `weighted` it is TITE-BOIN. Set `wait_for: nothing` with it.
        max_pending_share: TITE-BOIN suspends enrolment when more than this share of the current
            dose's patients is pending.
    """

    elimination_cutoff: Cutoff = 0.95
    stay_on_1_of_3: bool = False
    pending: Pending = "ignored"
    max_pending_share: Annotated[Number, Field(ge=0, lt=1)] = 0.5

    aims_at_mtd: ClassVar[bool] = True

    def fit_to(self, ladder: Ladder) -> None:
        if ladder.target > HIGHEST_LIMIT:
            raise FieldError((), f"BOIN needs a targets.toxicity of at most {HIGHEST_LIMIT}")
        if self.stay_on_1_of_3 and not 0.2 <= ladder.target <= 0.4:
            cause = f"is meant for a target near 0.25, not {ladder.target:g}"
            raise FieldError(("stay_on_1_of_3",), cause)

    def boundaries(self, context: TrialContext) -> Counts:
        return boundary_counts(
            boin_interval(context.target), context.plan.capacity, self.stay_on_1_of_3
        )

    def rule(self, context: TrialContext) -> Tabled:
        weighting = self.weighs_pending(), self.max_pending_share
        counts = self.boundaries(context)
        return boin_rule(context.target, counts, self.elimination_cutoff, *weighting)

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"
