"""The keys that the designs built on the continuation-ratio model share."""

from statistics import NormalDist
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from trialsim.designs.averaging.posterior import make_aim
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.fit import Earlier, Model
from trialsim.designs.cr_family.selection import Selection, misfit_deviances
from trialsim.designs.cr_family.stage import ModelStage
from trialsim.designs.cr_family.stopping import NO_FUTILITY, Futility, Stopping
from trialsim.designs.keys import Cutoff, PenaltySettings, Pending, Utility, points_of
from trialsim.designs.safety import DROP_CUTOFF, DROP_MIN_PATIENTS, STOP_CUTOFF
from trialsim.designs.settings import Design
from trialsim.fields import AnyCase, Number, OpenProbability, Patients, Positive
from trialsim.model.links import LOGIT, predictor_for


class CrDesign(Design):
    """A design that selects its dose from the fitted continuation-ratio model.

    Keys:
        penalty: The weak priors that stand in where a curve has no maximum-likelihood estimate.
        drop_cutoff: A dose is dropped when its DLT rate is above the target with this probability.
            `equal` and `fixed_lord` use it only to select.
        drop_min_patients: The patients that a dose needs before it can be dropped.
        misfit_significance: The level of the test of the response curve. If that rejects it, the
            observed responses decide the selection. Write 0 for no test.
    """

    penalty: PenaltySettings = PenaltySettings()
    drop_cutoff: Cutoff = DROP_CUTOFF
    drop_min_patients: Patients = DROP_MIN_PATIENTS
    misfit_significance: Annotated[Number, Field(ge=0, le=1)] = 0.05

    has_model: ClassVar[bool] = True

    def sees_four_outcomes(self) -> bool:
        return False

    def links(self) -> tuple[int, int]:
        """Return the working model's links, for efficacy and for toxicity."""
        return LOGIT, LOGIT

    def model(self, context: TrialContext) -> Model:
        penalty = self.penalty.for_target(context.target, self.links())
        earlier = (self._earlier(outcome, context) for outcome in ("responses", "dlts"))
        return Model(context.scale.standard, context.thresholds, penalty, *earlier)

    def _earlier(self, outcome: str, context: TrialContext) -> Earlier | None:
        if not self.prior_data:
            return None
        own, ladder = self.earlier(outcome), context.scale.standard
        every = np.concatenate([ladder, np.round(own.standard_doses(context.scale), 12)])
        doses, places = np.unique(every, return_inverse=True)
        counts = np.zeros((2, len(doses)))
        np.add.at(counts.T, places[len(ladder) :], np.stack([own.events, own.patients], axis=1))
        return Earlier(doses, counts[0], counts[1], places[: len(ladder)].astype(np.int64))

    def extrapolates(self) -> bool:
        return True

    def has_prior(self) -> bool:
        return bool(self.prior_data)

    def safety_limits(self) -> tuple[float, float, int]:
        return self.drop_cutoff, STOP_CUTOFF, self.drop_min_patients

    def _futility(self) -> Futility:
        return NO_FUTILITY

    def _selection_utility(self) -> Utility | None:
        return None

    def _selection(self, context: TrialContext) -> Selection:
        misfit = misfit_deviances(self.misfit_significance, len(context.amounts))
        utility = self._selection_utility()
        aim = make_aim(points_of(utility), 0.0, context.overdose)
        return Selection(self.safety(context).drop, misfit, self._futility(), bool(utility), aim)


class WalkingDesign(CrDesign):
    """A design that begins with the random walk, and has its safety rules.

    Keys:
        stop_cutoff: The trial stops when the lowest dose's DLT rate is above the target with this
            probability.
    """

    stop_cutoff: Cutoff = STOP_CUTOFF

    def is_guarded_by_default(self) -> bool:
        return self.has_safety_rule()

    def safety_limits(self) -> tuple[float, float, int]:
        return self.drop_cutoff, self.stop_cutoff, self.drop_min_patients


class StagedDesign(WalkingDesign):
    """A design whose later cohorts follow the fitted model.

    Keys:
        startup: The patients whom the random walk treats first; by default a quarter of `patients`.
        fallback: Until both maximum-likelihood estimates exist, use the `penalized` fit, or with
            `rwr` go on walking.
        futility_floor: The trial stops when the response rate is probably below this. By default
            there is no such stop.
        futility_cutoff: The confidence that this stop needs.
        precision: The trial stops, and selects a dose, when the standard error of the optimal
            biological dose is at most this share of the dose range.
        pending: Whether pending patients are `ignored`, or `weighted` by their follow-up.
    """

    startup: Patients | None = None
    fallback: Annotated[Literal["penalized", "rwr"], AnyCase] = "penalized"
    futility_floor: OpenProbability | None = None
    futility_cutoff: Annotated[Number, Field(ge=0.5, lt=1)] = 0.9
    precision: Positive | None = None
    pending: Pending = "ignored"

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        super().complete(patients, target, utility)
        self.fill_in(startup=max(round(patients / 4), 1))

    def weighs_pending(self) -> bool:
        return self.pending == "weighted"

    def waits_for_mle(self) -> bool:
        return self.fallback == "rwr"

    def sizes_cohorts_by_outcomes(self) -> bool:
        return self.waits_for_mle()

    def single_patients(self, capacity: int) -> int:
        return self.startup or 0

    def _futility(self) -> Futility:
        if self.futility_floor is None:
            return NO_FUTILITY
        floor = predictor_for(self.links()[0], self.futility_floor)
        return Futility(floor, NormalDist().inv_cdf(self.futility_cutoff))

    def _stage(
        self, context: TrialContext, up_to_mtd: bool = False, caution: float = 0.0
    ) -> ModelStage:
        # The standard scale's range is 2 wide.
        stopping = Stopping(self._futility(), 2 * (self.precision or 0.0))
        assert self.startup is not None
        parts = self.model(context), self.safety(context), self._selection(context), stopping
        weighted = self.weighs_pending() or None
        return ModelStage(*parts, self.startup, self.waits_for_mle(), up_to_mtd, caution, weighted)
