"""What a data cut says that the last one did not."""

from collections.abc import Sequence
from typing import NamedTuple

from trialsim.conduct.record.entries import StoredPatient
from trialsim.conduct.record.past import Past
from trialsim.data.patients import patient_key

_FIELDS = {
    "level": "the level",
    "first_dose": "the first dose",
    "stage": "the stage",
    "dlt": "the DLT",
    "response": "the response",
}


class Changes(NamedTuple):
    news: list[str]
    corrections: list[str]


def changes_since(past: Past, patients: Sequence[StoredPatient], removal: str) -> Changes:
    found, names = Changes([], []), {patient_key(patient.name) for patient in patients}
    for own in patients:
        before = past.by_name.get(patient_key(own.name))
        if before is None:
            outcomes = f"DLT {own.dlt}" + (
                "" if own.response == "not evaluable" else f", response {own.response}"
            )
            found.news.append(f"Patient {own.name} is new, at level {own.level}: {outcomes}.")
            continue
        for field, words in _FIELDS.items():
            old, new = (str(getattr(p, field)).removesuffix(", window open") for p in (before, own))
            if old != new and (old in ("pending", "None")):
                found.news.append(f"Patient {own.name}: {words} is now {new}.")
            elif old != new:
                found.corrections.append(
                    f"Patient {own.name}: {words} was {old}, and is now {new}."
                )
    found.corrections.extend(
        f"Patient {own.name} (level {own.level}, DLT {own.dlt}) was removed: {removal}"
        for name, own in past.by_name.items()
        if name not in names
    )
    return found
