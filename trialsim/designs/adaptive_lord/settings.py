"""The adaptive LORD's keys."""

from typing import Annotated, Literal

from pydantic import Field

from trialsim.designs.adaptive_lord.rule import AdaptiveLord
from trialsim.designs.cr_family.settings import StagedDesign
from trialsim.designs.frame import Frame
from trialsim.designs.settings import Utility
from trialsim.fields import AnyCase, Number
from trialsim.optimal.settings import (
    DOSE_SET_SWARM,
    Criterion,
    Restriction,
    SolverChoices,
    solver_of,
)


class AdaptiveLordSettings(SolverChoices, StagedDesign):
    criterion: Criterion = "D"
    restriction: Restriction = "mtd"
    allocation: Annotated[Literal["remaining", "chase"], AnyCase] = "remaining"
    caution: Annotated[Number, Field(ge=0, le=5)] = 0.4

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.swarm.fill_in(**DOSE_SET_SWARM)

    def rule(self, frame: Frame) -> AdaptiveLord:
        return AdaptiveLord(
            stage=self._stage(frame, up_to_mtd=True, caution=self.caution),
            is_d=self.criterion == "D",
            in_window=self.restriction == "window",
            plans_remaining=self.allocation == "remaining",
            solver=solver_of(self),
        )
