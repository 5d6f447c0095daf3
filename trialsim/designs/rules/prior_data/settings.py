"""The key for earlier patients. Each model multiplies its prior by their weighted likelihood."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from trialsim.arrays import Floats
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import FURTHEST_DOSE, Ladder
from trialsim.designs.rules.base import Rule
from trialsim.designs.traits import Traits
from trialsim.fields import MOST_DOSES, MOST_PATIENTS, FieldError, Number, Patients, Section, Whole
from trialsim.model.scale import DoseScale
from trialsim.quantities import format_dose

Count = Annotated[Whole, Field(ge=0)]
_SLACK = 0.011  # since the amounts of log doses are not round


class EarlierCohort(Section):
    """
    Keys:
        dose: Their dose. The CRM and the robust LORD need it within the range of the study's doses.
        patients: Their number.
        dlts: How many had a DLT.
        responses: How many responded, for a design that uses responses.
        weight: The share of a patient that each counts as (a power prior).
    """

    dose: Annotated[Number, Field(ge=0)]
    patients: Patients
    dlts: Count
    responses: Count | None = None
    weight: Annotated[Number, Field(ge=0, le=1)] = 1.0

    @model_validator(mode="after")
    def _check_counts(self) -> Self:
        for key in ("dlts", "responses"):
            if (getattr(self, key) or 0) > self.patients:
                raise FieldError((key,), f"must be at most the {self.patients} patients")
        return self


class EarlierOutcomes(NamedTuple):
    """Weighted counts of one outcome, with an entry for each of the earlier cohorts."""

    amounts: Floats
    events: Floats
    patients: Floats

    def standard_doses(self, scale: DoseScale) -> Floats:
        return scale.to_standard(np.log(self.amounts) if scale.is_log else self.amounts)

    def between(self, scale: DoseScale) -> Floats:
        """Return the matrix that interpolates values at the ladder's doses to these."""
        own, doses = self.standard_doses(scale), scale.standard
        return np.array([np.interp(own, doses, unit) for unit in np.eye(len(doses))]).T

    def log_likelihood(self, log_rates: Floats, log_complements: Floats) -> Floats:
        """Both tables are over (cohort, curve)."""
        events, others = self.events[:, None], (self.patients - self.events)[:, None]
        return np.asarray((events * log_rates + others * log_complements).sum(axis=0))


class PriorDataRule(Rule):
    """
    Keys:
        prior_data: Patients of earlier trials, for a design with a model.
    """

    prior_data: (
        Annotated[tuple[EarlierCohort, ...], Field(min_length=1, max_length=MOST_DOSES)] | None
    ) = None

    def earlier(self, outcome: str) -> EarlierOutcomes:
        """Return the `dlts` or the `responses`."""
        rows = [
            (own.dose, own.weight * getattr(own, outcome), own.weight * own.patients)
            for own in self.prior_data or ()
            if getattr(own, outcome) is not None and own.weight
        ]
        return EarlierOutcomes(*np.array(rows, float).reshape(-1, 3).T.copy())

    def check(self, design: Traits, ladder: Ladder) -> None:
        if not design.has_model:
            raise FieldError(("prior_data",), "cannot be used, since this design has no model")
        if self.earlier("dlts").patients.sum() > MOST_PATIENTS:
            raise FieldError(("prior_data",), f"may count for at most {MOST_PATIENTS:,} patients")
        first, last = ladder.amounts[0], ladder.amounts[-1]
        for at, own in enumerate(self.prior_data or ()):
            if own.responses is not None and design.aims_at_mtd:
                cause = "cannot be used, since this design goes by DLTs alone"
                raise FieldError(("prior_data", at, "responses"), cause)
            room = FURTHEST_DOSE if design.extrapolates() else 1 + _SLACK
            least = (
                first / room if ladder.is_log or design.aims_at_mtd or room < FURTHEST_DOSE else 0
            )
            if not least <= own.dose <= last * room:
                cause = f"{own.dose:g} is outside the study's doses, {first:.6g} to {last:.6g}, "
                where = "and so far that it may be in another unit"
                cause += where if design.extrapolates() else "where this model has no rate"
                raise FieldError(("prior_data", at, "dose"), cause)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        cohorts = "; ".join(
            f"at a dose of {format_dose(own.dose)}, {own.patients} patient(s) with "
            f"{own.dlts} DLT(s)"
            + ("" if own.responses is None else f" and {own.responses} response(s)")
            + f", weight {own.weight:g}"
            for own in self.prior_data or ()
        )
        text = (
            f"The model also counts patients of earlier trials: {cohorts}. Each cohort's "
            "likelihood is raised to the power of its weight (a power prior), with DLT and "
            "response taken as independent. They count in no rule that looks at a dose's own "
            "patients, and make no dose a tried one."
        )
        if not design.extrapolates():
            text += " Between two of the trial's doses, the model's rate is interpolated."
        yield "Earlier patients", text
