"""U-BOIN's keys."""

from typing import ClassVar

from trialsim.designs.boin_family.interval import Interval, boin_interval
from trialsim.designs.boin_family.settings import IntervalDesign
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Utility
from trialsim.designs.uboin.rule import MIN_PATIENTS, STAGE_ONE_MARGIN, Uboin
from trialsim.fields import OpenProbability, Patients


class UboinSettings(IntervalDesign):
    """
    Keys:
        stage_one_patients: Stage I ends when a dose has this many patients.
    """

    efficacy_floor: OpenProbability = 0.2
    stage_one_patients: Patients = 12

    default_utility: ClassVar[Utility] = Utility(both=50, neither=30)

    def interval(self) -> Interval:
        return boin_interval(self._limit() - STAGE_ONE_MARGIN)

    def rule(self, context: TrialContext) -> Uboin:
        admission = self._admission(context, MIN_PATIENTS)
        return Uboin(self.interval(), admission, self.utilities(), self.stage_one_patients)
