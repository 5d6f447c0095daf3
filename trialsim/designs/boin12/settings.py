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
from trialsim.designs.context import Frame
from trialsim.designs.settings import Pending, Utility
from trialsim.fields import (
    AnyCase,
    OpenProbability,
)

_MOST_TABULATED = 150  # patients at a dose


class Boin12Settings(IntervalDesign):
    efficacy_floor: OpenProbability = 0.25
    ties: Annotated[Literal["higher", "random"], AnyCase] = "higher"
    mtd_ties: Annotated[Literal["higher", "as_boin"], AnyCase] | None = None
    pending: Pending = "ignored"

    default_utility: ClassVar[Utility] = Utility(both=60, neither=40)

    def rule(self, frame: Frame) -> Boin12:
        limit, utilities = self._limit(), self.utilities()
        benchmark = utility_benchmark(utilities, limit, self.efficacy_floor)
        return Boin12(
            limit,
            self.interval(),
            self._admission(frame, 1),
            utilities,
            utility_step(utilities),
            desirability_table(utilities, benchmark, min(frame.plan.capacity, _MOST_TABULATED)),
            self.draws_lots(),
            self.mtd_ties == "as_boin",
            frame.seed,
            self.weighs_pending(),
            Cutoffs(self.toxicity_cutoff, self.efficacy_floor, self.efficacy_cutoff, benchmark),
        )

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"

    def excludes_for_good(self) -> bool:
        return not self.weighs_pending()

    def draws_lots(self) -> bool:
        return self.ties == "random"
