"""BOIN12's keys."""

from typing import Annotated, ClassVar, Literal

from trialsim.designs.boin12.rule import (
    Boin12,
    Cutoffs,
    desirability_table,
    utility_benchmark,
    utility_step,
)
from trialsim.designs.boin_family.settings import IntervalDesign
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Pending, Utility
from trialsim.fields import AnyCase, OpenProbability

_MOST_TABULATED = 150  # patients at a dose


class Boin12Settings(IntervalDesign):
    """
    Keys:
        ties: Of equally desirable doses, give the `higher`, or a `random` one.
        mtd_ties: Where several doses share the isotonic estimate nearest the limit, the MTD is the
            `higher`. With `as_boin` it is the lowest, unless that estimate is below the limit.
        pending: With `weighted` it is TITE-BOIN12.
    """

    efficacy_floor: OpenProbability = 0.25
    ties: Annotated[Literal["higher", "random"], AnyCase] = "higher"
    mtd_ties: Annotated[Literal["higher", "as_boin"], AnyCase] | None = None
    pending: Pending = "ignored"

    default_utility: ClassVar[Utility] = Utility(both=60, neither=40)

    def rule(self, context: TrialContext) -> Boin12:
        limit, utilities = self._limit(), self.utilities()
        benchmark = utility_benchmark(utilities, limit, self.efficacy_floor)
        return Boin12(
            limit,
            self.interval(),
            self._admission(context, 1),
            utilities,
            utility_step(utilities),
            desirability_table(utilities, benchmark, min(context.plan.capacity, _MOST_TABULATED)),
            self.randomizes(),
            self.mtd_ties == "as_boin",
            context.seed,
            self.weighs_pending() or None,
            Cutoffs(self.toxicity_cutoff, self.efficacy_floor, self.efficacy_cutoff, benchmark),
        )

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"

    def excludes_for_good(self) -> bool:
        return not self.weighs_pending()

    def randomizes(self) -> bool:
        return self.ties == "random"
