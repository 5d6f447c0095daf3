"""A trial's final analysis, from its record alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.conduct.advisor import Patients
from trialsim.conduct.next_step import BY_COMMITTEE
from trialsim.conduct.record.chain import Chain
from trialsim.conduct.record.entries import Cut, Ruling
from trialsim.conduct.record.listing import sentence
from trialsim.conduct.record.past import Past
from trialsim.conduct.record.retracing import Retraced
from trialsim.designs import description_of
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, UPPER, believe, blank_beliefs
from trialsim.designs.explaining.text import overdose_probability
from trialsim.designs.safety import seen_either_way
from trialsim.engine.history import EARLY, NO, PENDING, YES, history_of
from trialsim.showing import Shown
from trialsim.study.engine_inputs import context_for

Interval = tuple[float, float, float]  # an estimate, and the ends of its 95% interval


@dataclass(frozen=True)
class DoseEstimate:
    level: float
    dose: float
    treated: int
    evaluable: int
    dlts: int
    assessed: int  # for the response rate
    responses: int
    dlt_rate: Interval | None  # None where the design has no view
    response_rate: Interval | None
    overdose_probability: float | None


@dataclass(frozen=True, repr=False)
class Conclusion(Shown):
    """`dataclasses.asdict` gives its JSON form."""

    headline: str
    is_final: bool  # the trial has ended, and no outcome that the design uses is pending
    selected_level: float | None
    stop_reason: str | None
    patients: int
    doses: tuple[DoseEstimate, ...]
    departures: tuple[str, ...]
    record_sha256: str

    def _parts(self) -> Iterator[Any]:
        def rate(own: Interval | None) -> str:
            return "{:.0%} ({:.0%} to {:.0%})".format(*own) if own else ""

        yield self.headline
        yield [
            {
                "Level": f"{own.level:g}",
                "Dose": f"{own.dose:g}",
                "Treated": own.treated,
                "DLTs": f"{own.dlts} of {own.evaluable}",
                "DLT rate (95%)": rate(own.dlt_rate),
                "Responses": f"{own.responses} of {own.assessed}" if own.assessed else "",
                "Response rate (95%)": rate(own.response_rate),
            }
            for own in self.doses
        ]
        yield from self.departures


def _interval(row: Floats) -> Interval | None:
    estimate, lower, upper = row[[ESTIMATE, LOWER, UPPER]].tolist()
    # A rate of 0 or 1 lies outside an interval that cuts off both tails.
    return None if math.isnan(estimate) else (estimate, min(lower, estimate), max(upper, estimate))


def _counted(patients: Patients, doses: int) -> Ints:
    return np.bincount(np.array([patient.level for patient in patients], int), minlength=doses)


class Analysis:
    def __init__(self, chain: Chain) -> None:
        self.chain, self.past = chain, Past(chain.entries)
        self.study, self.patients = self.past.study, self.past.engine_patients()
        ((self.name, self.design),) = self.study.designs.items()
        self.context = context = context_for(self.study, self.design, len(self.patients))
        self._description = description_of(self.design, self.study.trial, context)
        history = history_of(self.patients, len(context.levels))
        rate = min(context.overdose, 1 - 1e-9)
        self.beliefs = self._description.beliefs(history, rate, True)
        self.is_modelled = self._description.model_beliefs(history, rate) is not None
        self.own_overdose_probabilities = [
            overdose_probability(context, history, at) if seen_either_way(history, at) else None
            for at in range(len(context.levels))
        ]
        self.has_responses = any(patient.efficacy <= YES for patient in self.patients)
        self.is_conditional = self._description.is_efficacy_conditional and self.is_modelled
        if np.isnan(self.beliefs.efficacy).all():  # a model of DLTs alone
            believe(
                (), history, context.plan, own := blank_beliefs(len(context.levels), rate, True)
            )
            self.beliefs.efficacy[:] = own.efficacy
        self.conclusion = self._conclusion()

    def counts(self) -> dict[str, Ints]:
        assessed = [
            p
            for p in self.patients
            if p.efficacy <= YES and (p.toxicity == NO or not self.is_conditional)
        ]
        groups = {
            "treated": list(self.patients),
            "evaluable": [p for p in self.patients if p.toxicity in (NO, YES, EARLY)],
            "dlts": [p for p in self.patients if p.toxicity in (YES, EARLY)],
            "assessed": assessed,
            "responses": [p for p in assessed if p.efficacy == YES],
        }
        return {key: _counted(tuple(own), len(self.context.levels)) for key, own in groups.items()}

    def _conclusion(self) -> Conclusion:
        past, context, counts = self.past, self.context, self.counts()
        advice, ruling = past.cuts[-1].advice if past.cuts else None, past.ruling
        selected, reason, headline = None, None, "The trial has not ended, so no dose is selected."
        goes_on = ruling and not ruling.stop and ruling.number > past.cuts[-1].number
        goes_on = goes_on or Retraced(past, context.plan, past.rows(), False).standing_ruling()
        who = "The trial has ended, and the design selects"
        if ruling and ruling.stop and (ruling.departure or self._corrected_since_the_end()):
            selected, reason = ruling.level, BY_COMMITTEE
            who = "The committee ended the trial, and selected"
        elif ruling and ruling.stop:
            selected, reason = ruling.level, past.own_advice().advice.stop_reason
            who = "The trial has ended. As the design advised, the committee selected"
        elif advice and advice.stop_reason and not (advice.wait or goes_on):
            selected, reason = advice.selected_level, advice.stop_reason
        if reason:
            dose = (
                "no dose"
                if selected is None
                else context.name_and_dose(context.levels.index(selected))
            )
            headline = f"{who} {dose}."
        uses_responses = not self.design.aims_at_mtd or context.plan.has_expansion
        is_pending = any(
            p.toxicity == PENDING or (p.efficacy == PENDING and uses_responses)
            for p in self.patients
        )
        doses = (
            DoseEstimate(
                level=level,
                dose=float(context.amounts[at]),
                **{key: int(own[at]) for key, own in counts.items()},
                dlt_rate=_interval(self.beliefs.toxicity[at]),
                response_rate=_interval(self.beliefs.efficacy[at]) if self.has_responses else None,
                overdose_probability=None
                if math.isnan(p := float(self.beliefs.toxicity[at, ABOVE]))
                else p,
            )
            for at, level in enumerate(context.levels)
        )
        departures = tuple(self._departures())
        is_final = bool(reason) and not is_pending
        return Conclusion(
            headline,
            is_final,
            selected,
            reason,
            len(self.patients),
            tuple(doses),
            departures,
            self.chain.last_hash,
        )

    def _corrected_since_the_end(self) -> list[Cut]:
        ruling = self.past.ruling
        ended = ruling.number if ruling and ruling.stop else math.inf
        return [cut for cut in self.past.cuts if cut.number > ended and cut.corrections]

    def _departures(self) -> Iterator[str]:
        for entry in self.past.entries:
            if isinstance(entry, Ruling) and entry.departure:
                yield (
                    f"Entry {entry.number}. {entry.headline}. {entry.departure} Reason: "
                    f"{sentence(entry.reason)}"
                )
            elif isinstance(entry, Cut):
                yield from (f"Entry {entry.number}. {text}" for text in entry.departures)
        if corrected := self._corrected_since_the_end():
            yield (
                f"Entry {corrected[-1].number}. The data were corrected after the committee ended "
                f"the trial. {self.past.cuts[-1].advice.reasons[-1]}"
            )
