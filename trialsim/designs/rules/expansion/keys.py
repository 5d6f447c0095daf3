"""The keys of the randomized stage."""

from typing import Annotated

from pydantic import Field

from trialsim.designs.boin_family.interval import Admission, Utilities
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Cutoff, points_of
from trialsim.designs.rules.expansion.rule import Randomized
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.safety import DROP_MIN_PATIENTS, fewest_events, make_boundary
from trialsim.fields import OpenProbability, Patients, Section, Whole

_PRIOR = 0.5  # each outcome's margin of the Dirichlet prior, which has a quarter in each cell


class Expansion(Section):
    """
    Keys:
        patients_per_arm: The size of each arm, counting the patients who have had its dose already.
        arms: The number of arms. With 1, the selected dose alone is expanded.
        toxicity_limit: The highest acceptable DLT rate; by default the target.
        toxicity_cutoff: An arm closes when its DLT rate is above the limit with this probability.
        efficacy_floor: The lowest useful response rate.
        efficacy_cutoff: An arm is not selected when its response rate is below the floor with this
            probability.
    """

    patients_per_arm: Patients = 20
    arms: Annotated[Whole, Field(ge=1, le=2)] = 2
    toxicity_limit: OpenProbability | None = None
    toxicity_cutoff: Cutoff = 0.95
    efficacy_floor: OpenProbability = 0.2
    efficacy_cutoff: Cutoff = 0.9

    def rule(self, context: TrialContext, guards: Guards) -> Randomized:
        most, limit = context.plan.capacity, self.toxicity_limit or context.target
        admission = Admission(
            make_boundary(limit, self.toxicity_cutoff, DROP_MIN_PATIENTS, most, _PRIOR),
            fewest_events(1 - self.efficacy_floor, self.efficacy_cutoff, most, _PRIOR),
        )
        utilities = Utilities(*points_of(context.utility))
        size, has_two_arms = self.patients_per_arm, self.arms == 2
        return Randomized(size, has_two_arms, admission, utilities, context.seed, guards)
