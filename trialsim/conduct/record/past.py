"""How a trial stands by its record."""

import json
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from trialsim.conduct.next_step import BY_COMMITTEE
from trialsim.conduct.record.entries import STATES, AnyEntry, Cut, Ruling, StoredPatient, StudyEntry
from trialsim.data.patients import patient_key
from trialsim.decoding import spaces_for_unprintable
from trialsim.engine.history import STAGES, Patient
from trialsim.errors import InputError
from trialsim.study.engine_inputs import level_labels
from trialsim.study.schema import Study
from trialsim.study.writing import from_json

_LONGEST_REASON = 5000
_STATE_OF = {word: state for state, word in STATES.items()}


class Order(NamedTuple):
    """A dose for the next patients: the committee's, or else the advice."""

    level: float
    size: int
    continues_cohort: bool
    source: str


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

    def standing_ruling(self) -> Ruling | None:
        """Return the committee's dose for the next cohort, while nobody has been given it."""
        ruling = self.ruling
        if ruling is None or ruling.stop or ruling.level is None:
            return None
        then = [cut for cut in self.cuts if cut.number < ruling.number][-1]
        names = {patient_key(patient.name) for patient in then.patients}
        later = (own for name, own in self.by_name.items() if name not in names)
        return None if any(own.stage != "backfill" for own in later) else ruling

    def orders(self) -> list[Order]:
        """List what the next patients may have. After a decision, only advice to go no higher."""
        if not self.cuts:
            return []
        cut, ruling, found = self.cuts[-1], self.standing_ruling(), []
        advice = cut.advice
        if ruling and ruling.level is not None:
            continues = advice.continues_cohort and ruling.level == advice.level
            source = f"the committee (entry {ruling.number}) decided on"
            found.append(Order(ruling.level, ruling.cohort_size or 1, continues, source))
        is_superseded = self.ruling and self.ruling.number > cut.number
        is_higher = found and advice.level is not None and advice.level > found[0].level
        if advice.level is not None and not (advice.wait or is_superseded or is_higher):
            source = f"entry {cut.number} advised"
            found.append(Order(advice.level, advice.cohort_size, advice.continues_cohort, source))
        return found

    def own_advice(self) -> Cut:
        """Return the latest cut whose advice was the design's, and no committee's stop."""
        return next(c for c in reversed(self.cuts) if c.advice.stop_reason != BY_COMMITTEE)

    def arms(self, has_begun: bool) -> tuple[float, ...]:
        """The committee's arms stand. Otherwise the advice's do, once a patient is in one."""
        for entry in reversed(self.entries):
            if isinstance(entry, Ruling) and entry.arms:
                return tuple(entry.arms)
            if isinstance(entry, Ruling) and entry.cohort_size:  # the escalation went on
                break
        advised = (cut.advice.arms for cut in reversed(self.cuts) if cut.advice.arms)
        return tuple(next(advised, ())) if has_begun else ()
