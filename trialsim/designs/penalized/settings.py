"""The penalized design's keys."""

from typing import Annotated

from pydantic import Field

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import StagedDesign
from trialsim.designs.penalized.rule import Penalized
from trialsim.fields import Number


class PenalizedSettings(StagedDesign):
    efficacy_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0
    toxicity_cost: Annotated[Number, Field(ge=0, le=10)] = 1.0

    def rule(self, context: TrialContext) -> Penalized:
        return Penalized(self._stage(context), self.efficacy_cost, self.toxicity_cost)
