"""Records set against a dose set: the history that a design, or a fit, sees."""

import math

import numpy as np

from trialsim.conduct.records import Record, Records
from trialsim.engine.history import EARLY, NO, PENDING, YES
from trialsim.errors import InputError
from trialsim.quantities import format_dose, unit_key
from trialsim.study.schema import Study
from trialsim.study.setting import amounts_of, dose_labels

Patient = tuple[int, int, int]  # level from 0, and the states of toxicity and efficacy
MOST_RECORDED_PATIENTS = 1_000_000
# Log doses are typed to two decimals or so, which puts their amounts half a percent off.
_LOG_DOSE_SLACK = 0.011


def levels_in_study(records: Records, study: Study) -> list[int]:
    """Return each record's level from 0, or refuse a dose that the study does not have."""
    if records.unit and study.unit and unit_key(records.unit) != unit_key(study.unit):
        raise InputError(
            f"{records.source}: its doses are in {records.unit}, and the study's in {study.unit}"
        )
    amounts, labels = amounts_of(study), dose_labels(study)
    slack = 1e-5 if study.doses else _LOG_DOSE_SLACK

    def level_of(record: Record) -> int:
        if record.dose is None:
            if record.level not in range(1, len(amounts) + 1):
                cause = f"level {record.level} is not in the study, which has 1 to {len(amounts)}"
                raise records.refusal(record, cause)
            return (record.level or 1) - 1
        level, typed = int(np.abs(amounts - record.dose).argmin()), format_dose(record.dose)
        if not math.isclose(record.dose, amounts[level], rel_tol=slack):
            cause = f"dose {typed} is not in the study, whose doses are {', '.join(labels)}"
            raise records.refusal(record, cause)
        if record.level not in (None, level + 1):
            cause = f"dose {typed} is the study's level {level + 1}, not level {record.level}"
            raise records.refusal(record, cause)
        return level

    return list(map(level_of, records.rows))


def patients_of(records: Records, levels: list[int]) -> list[Patient]:
    """List the patients in order, marking the toxicities whose window cannot have ended."""
    if sum(record.patients for record in records.rows) > MOST_RECORDED_PATIENTS:
        raise InputError(f"{records.source}: has more than {MOST_RECORDED_PATIENTS:,} patients")
    patients = [
        (level, record.toxicity, record.efficacy)
        for level, record in zip(levels, records.rows, strict=True)
        for _ in range(record.patients)
    ]
    # A window is still open if an earlier patient's is, unless a later patient's has closed.
    closed = max((at for at, patient in enumerate(patients) if patient[1] == NO), default=-1)
    earlier_is_open = False
    for at in range(closed + 1, len(patients)):
        level, toxicity, efficacy = patients[at]
        earlier_is_open |= toxicity == PENDING
        if toxicity == YES and earlier_is_open:
            patients[at] = level, EARLY, efficacy
    return patients


def early_toxicity_note(patients: list[Patient]) -> list[str]:
    early = sum(toxicity == EARLY for _, toxicity, _ in patients)
    note = (
        f"Toxicities whose assessment window is still open: {early}. They count for safety now, "
        "and enter the fit when their window ends, as toxicities are seen sooner than their "
        "absence."
    )
    return [note] if early else []
