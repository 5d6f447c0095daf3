"""What the simulator, the rules and the reports ask of a design."""

from typing import ClassVar

from trialsim.designs.boin_family.interval import (
    HIGHEST_LIMIT,
    Counts,
    boin_interval,
    boundary_counts,
)
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.fit import Model
from trialsim.designs.keys import PenaltySettings
from trialsim.designs.safety import DROP_CUTOFF, DROP_MIN_PATIENTS, STOP_CUTOFF, Safety, make_safety
from trialsim.fields import Section


class Traits(Section):
    """
    Keys:
        type: Which design this is.
    """

    type: str

    knows_truth: ClassVar[bool] = False  # a benchmark, which no real trial can run
    is_users_own: ClassVar[bool] = False  # its code comes through the Python API
    reopens_doses: ClassVar[bool] = False  # a later outcome can lift an exclusion
    is_slow_uncompiled: ClassVar[bool] = False
    aims_at_mtd: ClassVar[bool] = False  # so it uses toxicity alone, and waits for no response
    paces_itself: ClassVar[bool] = False  # so the plan's waits do not apply
    has_model: ClassVar[bool] = False  # so that its beliefs draw on every dose
    ranks_doses: ClassVar[bool] = False  # its beliefs say which is likely the best
    cohort_size_needed: ClassVar[int | None] = None
    sizes_own_cohorts: ClassVar[bool] = False  # its rule says how many a cohort still lacks

    def is_guarded_by_default(self) -> bool:
        """A published design keeps its published rules."""
        return False

    def safety_limits(self) -> tuple[float, float, int]:
        """Return the cut-offs that drop a dose and stop the trial, and the patients they need."""
        return DROP_CUTOFF, STOP_CUTOFF, DROP_MIN_PATIENTS

    def single_patients(self, capacity: int) -> int:
        """Return how many of the first patients are treated one at a time."""
        return 0

    def boundaries(self, context: TrialContext) -> Counts:
        """Return BOIN's, by which backfill closes a dose."""
        return boundary_counts(
            boin_interval(min(context.target, HIGHEST_LIMIT)), context.plan.capacity
        )

    def own_interval(self) -> tuple[float, ...] | None:
        """Return the DLT rates that the design takes to be on target, if it states any."""
        return None

    def safety(self, context: TrialContext) -> Safety:
        return make_safety(context.target, *self.safety_limits(), context.plan.capacity)

    def model(self, context: TrialContext) -> Model:
        """Return the model that is fitted to a trial's final data."""
        penalty = PenaltySettings().for_target(context.target)
        return Model(context.scale.standard, context.thresholds, penalty)

    def sees_four_outcomes(self) -> bool:
        """Tell whether efficacy matters in patients with toxicity too."""
        return not self.aims_at_mtd

    def extrapolates(self) -> bool:
        """Tell whether the model has a rate at any dose, and not only at the trial's own."""
        return False

    def has_prior(self) -> bool:
        return self.has_model

    def weighs_pending(self) -> bool:
        return False

    def excludes_for_good(self) -> bool:
        """Tell whether an exclusion holds whatever the pending outcomes prove to be."""
        return not self.reopens_doses

    def has_safety_rule(self) -> bool:
        return True

    def randomizes(self) -> bool:
        return False

    def sizes_cohorts_by_outcomes(self) -> bool:
        """Tell whether outcomes decide if the next patient is a cohort alone, as on a walk."""
        return False
