"""The rolling six's keys."""

from typing import ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.rolling_six.rule import MOST, RollingSix
from trialsim.designs.settings import Design


class RollingSixSettings(Design):
    aims_at_mtd: ClassVar[bool] = True
    paces_itself: ClassVar[bool] = True

    def rule(self, context: TrialContext) -> RollingSix:
        return RollingSix(MOST)

    def single_patients(self, capacity: int) -> int:
        return capacity
