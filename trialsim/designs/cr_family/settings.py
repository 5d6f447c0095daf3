"""The keys that the designs built on the continuation-ratio model share."""

import math
from statistics import NormalDist
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from trialsim.designs.cr_family.fit import Model
from trialsim.designs.cr_family.selection import Selection, misfit_deviances
from trialsim.designs.cr_family.stage import ModelStage
from trialsim.designs.cr_family.stopping import Stopping
from trialsim.designs.frame import Frame
from trialsim.designs.safety import Boundary, Safety, make_boundary
from trialsim.designs.settings import Cutoff, Design, PenaltySettings, Utility
from trialsim.fields import (
    AnyCase,
    Number,
    OpenProbability,
    Patients,
    Positive,
)
from trialsim.model.curves import logit


class CrDesign(Design):
    """A design that selects its dose from the fitted continuation-ratio model."""

    penalty: PenaltySettings = PenaltySettings()
    drop_cutoff: Cutoff = 0.95
    drop_min_patients: Patients = 3
    misfit_significance: Annotated[Number, Field(ge=0, le=1)] = 0.05

    sees_four_outcomes: ClassVar[bool] = False

    def model(self, frame: Frame) -> Model:
        return Model(frame.scale.standard, frame.thresholds, self.penalty.for_target(frame.target))

    def _boundary(self, frame: Frame, cutoff: float) -> Boundary:
        return make_boundary(frame.target, cutoff, self.drop_min_patients, frame.plan.patients)

    def _selection(self, frame: Frame) -> Selection:
        misfit = misfit_deviances(self.misfit_significance, len(frame.amounts))
        return Selection(self._boundary(frame, self.drop_cutoff), misfit)


class WalkingDesign(CrDesign):
    """A design that begins with the random walk, and has its safety rules."""

    stop_cutoff: Cutoff = 0.99

    def _safety(self, frame: Frame) -> Safety:
        return Safety(*(self._boundary(frame, cut) for cut in (self.drop_cutoff, self.stop_cutoff)))


class StagedDesign(WalkingDesign):
    """A design whose later cohorts follow the fitted model."""

    startup: Patients | None = None
    fallback: Annotated[Literal["penalized", "rwr"], AnyCase] = "penalized"
    futility_floor: OpenProbability | None = None
    futility_cutoff: Annotated[Number, Field(ge=0.5, lt=1)] = 0.9
    precision: Positive | None = None

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        self.fill_in(startup=max(round(patients / 4), 1))

    def waits_for_mle(self) -> bool:
        return self.fallback == "rwr"

    def heeds_order_in_cohort(self) -> bool:
        return self.waits_for_mle()

    def _stage(self, frame: Frame, up_to_mtd: bool = False, caution: float = 0.0) -> ModelStage:
        stopping = Stopping(
            -math.inf if self.futility_floor is None else logit(self.futility_floor),
            NormalDist().inv_cdf(self.futility_cutoff),
            2 * (self.precision or 0.0),  # the standard scale's range is 2 wide
        )
        assert self.startup is not None
        parts = self.model(frame), self._safety(frame), self._selection(frame), stopping
        return ModelStage(*parts, self.startup, self.waits_for_mle(), up_to_mtd, caution)
