"""The rolling six's keys."""

from typing import ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Ladder
from trialsim.designs.one_in_six import MOST
from trialsim.designs.rolling_six.rule import RollingSix
from trialsim.designs.settings import Design
from trialsim.fields import FieldError


class RollingSixSettings(Design):
    aims_at_mtd: ClassVar[bool] = True
    paces_itself: ClassVar[bool] = True

    def fit_to(self, ladder: Ladder) -> None:
        if max(ladder.min_evaluable) > MOST:
            raise FieldError(
                (), f"gives a dose {MOST} patients, so trial.min_evaluable cannot be more"
            )

    def rule(self, context: TrialContext) -> RollingSix:
        return RollingSix(MOST)

    def single_patients(self, capacity: int) -> int:
        return capacity
