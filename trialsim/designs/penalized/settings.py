"""The penalized design's keys."""

from typing import Annotated

from pydantic import Field

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import StagedDesign
from trialsim.designs.penalized.rule import Penalized
from trialsim.fields import Number


class PenalizedSettings(StagedDesign):
    """
    Keys:
        efficacy_cost: The power of the success rate in a patient's cost.
        toxicity_cost: The power of the rate of no DLT in a patient's cost.
    """

    efficacy_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0
    toxicity_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0

    def rule(self, context: TrialContext) -> Penalized:
        return Penalized(self._stage(context), self.efficacy_cost, self.toxicity_cost)
