"""The benchmark's keys."""

from typing import ClassVar

from trialsim.designs.context import Frame
from trialsim.designs.cr_family.settings import CrDesign
from trialsim.designs.fixed_lord.quota import benchmark_quota
from trialsim.designs.fixed_lord.rule import FixedLord
from trialsim.model.truth import Truth
from trialsim.optimal.settings import Criterion, Restriction


class FixedLordSettings(CrDesign):
    criterion: Criterion = "D"
    restriction: Restriction = "mtd"

    knows_truth: ClassVar[bool] = True

    def benchmark_rule(self, frame: Frame, truth: Truth) -> FixedLord:
        is_d, in_window = self.criterion == "D", self.restriction == "window"
        quota = benchmark_quota(
            truth, is_d, in_window, frame.plan.patients, frame.plan.first_regular
        )
        return FixedLord(self.model(frame), self._selection(frame), quota)

    def has_safety_rule(self) -> bool:
        return False
