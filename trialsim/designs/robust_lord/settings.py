"""The robust LORD's keys."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from pydantic import Field

from trialsim.designs.averaging.posterior import PAIRS_TO_DECIDE, TOXICITY_COUNTS
from trialsim.designs.averaging.settings import averaging_for
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Cutoff, Ladder, Pending, Utility
from trialsim.designs.memo import without_slots
from trialsim.designs.robust_lord.restriction import NEVER, Restriction
from trialsim.designs.robust_lord.rule import Costs, RobustLord
from trialsim.designs.safety import DROP_CUTOFF, DROP_MIN_PATIENTS, STOP_CUTOFF, doubting_counts
from trialsim.designs.settings import Design
from trialsim.fields import (
    MOST_DOSES,
    MOST_PATIENTS,
    AnyCase,
    Level,
    Number,
    OpenProbability,
    Patients,
    Probability,
)
from trialsim.optimal.settings import DOSE_SET_SWARM, SolverChoices, solver_of


class Constants(NamedTuple):
    overdose_weight: float
    regret_cost: float
    mtd_interest: float
    retry_after: int
    toxicity_cutoff: float
    longest_startup: int  # by default, since one early DLT holds the walk below its dose
    heeds_own_patients: bool
    counts_pending: bool


BY_EDITION = {
    1: Constants(
        0.0,
        10.0,
        0.5,
        NEVER,
        1.0,
        longest_startup=MOST_PATIENTS,
        heeds_own_patients=False,
        counts_pending=False,
    ),
    2: Constants(
        2.5, 12.0, 0.2, 6, 0.8, longest_startup=12, heeds_own_patients=True, counts_pending=True
    ),
}


class RobustLordSettings(SolverChoices, Design):
    """
    Keys:
        efficacy_floor: A dose with a lower response rate is never the best one. Write 0 for no
            floor.
        utility: The value of each outcome; by default the study's. Without one, the design aims at
            a response without a DLT.
        prior_mtd: Your guess of the MTD, as a level.
        prior_shape: Your guess of the response curve's shape.
        startup: The patients whom the random walk treats first. By default a quarter of `patients`,
            and in edition 2 at most 12.
        pending: Whether pending patients are `ignored`, or `weighted` by their follow-up.
        overdose_cost: How much the probabilities of being above the MTD, and of an overdose, count
            against a dose that is allowed.
        above_mtd_cutoff: No dose is given that is above the MTD with a greater probability. This
            never closes the lowest dose.
        overdose_cutoff: No dose is given that is an overdose with a greater probability. This never
            closes the lowest dose.
        futility_cutoff: The trial stops when, with this probability, no tolerable dose reaches the
            floor.
        drop_cutoff: A dose is dropped when its DLT rate is above the target with this probability.
        drop_min_patients: The patients that a dose needs before it can be dropped.
        stop_cutoff: The trial stops when the lowest dose's DLT rate is above the target with this
            probability.
    """

    efficacy_floor: Probability = 0.2
    utility: Utility | None = None
    prior_mtd: Level | None = None
    prior_shape: Annotated[Literal["logistic", "rising", "plateau", "umbrella"], AnyCase] | None = (
        None
    )
    startup: Patients | None = None
    pending: Pending = "ignored"
    overdose_cost: Annotated[Number, Field(ge=0, le=100)] = 8.0
    above_mtd_cutoff: OpenProbability = 0.55
    overdose_cutoff: OpenProbability = 0.35
    futility_cutoff: Cutoff = 0.95
    drop_cutoff: Cutoff = DROP_CUTOFF
    drop_min_patients: Patients = DROP_MIN_PATIENTS
    stop_cutoff: Cutoff = STOP_CUTOFF
    tolerance: Annotated[Number, Field(ge=0.5, le=1)] = 0.99

    has_model: ClassVar[bool] = True
    ranks_doses: ClassVar[bool] = True
    edition_defaults: ClassVar[Mapping[int, Mapping[str, Any]]] = {2: {"max_levels_down": 1}}

    def take_defaults_of(self, edition: int, patients: int) -> None:
        super().take_defaults_of(edition, patients)
        self.fill_in(startup=min(max(round(patients / 4), 1), BY_EDITION[edition].longest_startup))

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.swarm.fill_in(**DOSE_SET_SWARM)
        self.fill_in(utility=utility)

    def fit_to(self, ladder: Ladder) -> None:
        ladder.require_level("prior_mtd", self.prior_mtd)

    def rule(self, context: TrialContext) -> RobustLord:
        guards, guesses = self.guards_for(context), (self.prior_mtd, self.prior_shape)
        own = BY_EDITION[context.edition.number]
        restriction = Restriction(
            most_above_mtd=self.above_mtd_cutoff,
            most_overdose=self.overdose_cutoff,
            most_down=self.max_levels_down or MOST_DOSES,
            retry_after=own.retry_after,
            heeds_own_patients=own.heeds_own_patients,
            doubting=doubting_counts(context.overdose, 0.5, context.plan.capacity),
        )
        return RobustLord(
            averaging=averaging_for(
                context, guards.safety.drop, self.utility, self.efficacy_floor, self, *guesses
            ),
            guards=guards,
            startup=self.startup or 0,
            weighted=self.weighs_pending(),
            counts_pending=own.counts_pending,
            restriction=restriction,
            toxicity_cutoff=own.toxicity_cutoff,
            futility_cutoff=self.futility_cutoff,
            costs=Costs(self.overdose_cost, own.overdose_weight, own.regret_cost, own.mtd_interest),
            solver=solver_of(self),
            memo=without_slots(TOXICITY_COUNTS, (1, PAIRS_TO_DECIDE + 1), len(context.levels)),
        )

    def is_guarded_by_default(self) -> bool:
        return True

    def safety_limits(self) -> tuple[float, float, int]:
        return self.drop_cutoff, self.stop_cutoff, self.drop_min_patients

    def single_patients(self, capacity: int) -> int:
        return self.startup or 0

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"
