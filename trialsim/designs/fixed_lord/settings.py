"""The benchmark's keys."""

from typing import ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import CrDesign
from trialsim.designs.fixed_lord.quota import benchmark_quota
from trialsim.designs.fixed_lord.rule import FixedLord
from trialsim.model.truth import Truth
from trialsim.optimal.settings import Criterion, Restriction


class FixedLordSettings(CrDesign):
    """
    Keys:
        criterion: What to estimate best: `D` the whole curves, or `c` the optimal biological dose.
        restriction: The doses allowed: up to the `mtd`, or the `window` from the MinED to the MTD.
    """

    criterion: Criterion = "D"
    restriction: Restriction = "mtd"

    knows_truth: ClassVar[bool] = True

    def benchmark_rule(self, context: TrialContext, truth: Truth) -> FixedLord:
        is_d, in_window = self.criterion == "D", self.restriction == "window"
        quota = benchmark_quota(
            truth, is_d, in_window, context.plan.patients, context.plan.first_regular
        )
        return FixedLord(self.model(context), self._selection(context), quota)

    def has_safety_rule(self) -> bool:
        return False
