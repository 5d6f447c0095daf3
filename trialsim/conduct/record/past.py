"""How a trial stands by its record."""

import json
from collections.abc import Sequence
from functools import cached_property

from trialsim.conduct.next_step import BY_COMMITTEE
from trialsim.conduct.record.entries import STATES, AnyEntry, Cut, Ruling, StoredPatient, StudyEntry
from trialsim.data.columns.dates import day_of
from trialsim.data.patients import patient_key
from trialsim.data.records import Record
from trialsim.decoding import spaces_for_unprintable
from trialsim.engine.history import STAGES, Patient
from trialsim.errors import InputError
from trialsim.study.engine_inputs import level_labels
from trialsim.study.schema import Study
from trialsim.study.writing import from_json

_LONGEST_REASON = 5000
_STATE_OF = {word: state for state, word in STATES.items()}


def stated_reason(key: str, text: str) -> str:
    reason = " ".join(spaces_for_unprintable(text).split())
    if not reason or len(reason) > _LONGEST_REASON:
        raise InputError(f"{key}: give the reason, in at most {_LONGEST_REASON:,} characters")
    return reason


class Past:
    def __init__(self, entries: Sequence[AnyEntry]) -> None:
        self.entries = entries
        self.studies = [entry for entry in entries if isinstance(entry, StudyEntry)]
        self.cuts = [entry for entry in entries if isinstance(entry, Cut)]
        self.ruling = next((e for e in reversed(entries) if isinstance(e, Ruling)), None)
        self.patients: Sequence[StoredPatient] = self.cuts[-1].patients if self.cuts else ()
        self.by_name = {patient_key(patient.name): patient for patient in self.patients}

    @cached_property
    def study(self) -> Study:
        return from_json(json.dumps(self.studies[-1].study), f"entry {self.studies[-1].number}")

    def engine_patients(self) -> tuple[Patient, ...]:
        levels = level_labels(self.study)
        return tuple(
            Patient(
                levels.index(own.level),
                _STATE_OF[own.dlt],
                _STATE_OF[own.response],
                own.follow_up_days,
                STAGES.index(own.stage),
                own.cohort,
            )
            for own in self.patients
        )

    def rows(self) -> list[Record]:
        """Return the last cut's patients, as an export would give them."""
        return [
            Record(
                "",
                None,
                own.level,
                _STATE_OF[own.dlt],
                _STATE_OF[own.response],
                name=own.name,
                first_dose=day_of(own.first_dose) if own.first_dose else None,
                stage=STAGES.index(own.stage),
            )
            for own in self.patients
        ]

    def own_advice(self) -> Cut:
        """Return the latest cut whose advice was the design's, and no committee's stop."""
        return next(c for c in reversed(self.cuts) if c.advice.stop_reason != BY_COMMITTEE)

    def arms(self, has_begun: bool, escalated_on: int = 0) -> tuple[float, ...]:
        """The committee's arms stand. Otherwise the advice's do, once a patient is in one.

        `escalated_on` is the entry of the last cut before the escalation's latest dose.
        """
        advised: Sequence[float] = ()
        for entry in reversed(self.entries):
            if isinstance(entry, Ruling) and entry.arms:
                return tuple(entry.arms)
            if isinstance(entry, Ruling) and entry.cohort_size:  # the escalation went on
                break
            if isinstance(entry, Cut):
                advised = advised or entry.advice.arms
                if entry.number == escalated_on and not entry.advice.arms:
                    break
        return tuple(advised) if has_begun else ()
