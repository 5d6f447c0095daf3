"""Records set against a dose set: the history that a design, or a fit, sees."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from trialsim.data.problems import Problem, collecting, refusal_of
from trialsim.data.records import Record, Records
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES, Patient
from trialsim.errors import InputError
from trialsim.quantities import format_dose, unit_key
from trialsim.study.data_section import Data
from trialsim.study.engine_inputs import amounts_of, dose_labels, level_labels
from trialsim.study.schema import Study, Trial

MOST_RECORDED_PATIENTS = 1_000_000
# Log doses are typed to two decimals or so, which puts their amounts half a percent off.
LOG_DOSE_SLACK = 0.011
_ROUNDING_DAYS = 1e-6


def levels_in_study(records: Records, study: Study) -> list[int]:
    """Return each record's level from 0, or refuse a dose that the study does not have."""
    if records.unit and study.unit and unit_key(records.unit) != unit_key(study.unit):
        raise InputError(
            f"{records.source}: its doses are in {records.unit}, and the study's in {study.unit}"
        )
    amounts, labels = amounts_of(study), dose_labels(study)
    levels, slack = level_labels(study), 1e-5 if study.doses else LOG_DOSE_SLACK

    def level_of(record: Record) -> int:
        if record.dose is record.level is None:
            return 0  # the reader has a problem with it already
        if record.dose is None:
            if record.level not in levels:
                known = ", ".join(map(str, levels)) if study.levels else f"1 to {len(levels)}"
                cause = f"level {record.level} is not in the study, which has {known}"
                raise records.refusal(record, cause)
            return levels.index(record.level)
        level, typed = int(np.abs(amounts - record.dose).argmin()), format_dose(record.dose)
        if not math.isclose(record.dose, amounts[level], rel_tol=slack):
            cause = f"dose {typed} is not in the study, whose doses are {', '.join(labels)}"
            raise records.refusal(record, cause)
        # In "DL-2" the hyphen may only be a separator, where the study has no level below 0.
        is_hyphenated = levels[0] >= 0 and (record.level or 0) < 0
        if record.level not in (None, levels[level]) and not is_hyphenated:
            cause = f"dose {typed} is the study's level {levels[level]}, not level {record.level}"
            raise records.refusal(record, cause)
        return level

    return _for_each(level_of, records.rows)


def _for_each(read: Callable[[Record], int], rows: list[Record]) -> list[int]:
    """Read every record, or refuse all that cannot be read."""
    found, problems = [], list[Problem]()
    for record in rows:
        with collecting(problems):
            found.append(read(record))
    if problems:
        raise refusal_of(Data(), problems)
    return found


def check_against(study: Study, records: Records, has_record: bool = False) -> None:
    """A record knows which dose was due, so it can list a stray patient as a departure."""
    problems = [] if has_record else list(records.strays)
    with collecting(problems):
        levels_in_study(records, study)
    with collecting(problems):
        _for_each(partial(_toxicity_state, records, study.trial), records.rows)
    if problems:
        raise refusal_of(Data(), problems)


def _with_true_follow_up(records: Records) -> list[Record]:
    """No dose is more recent than a later patient's, though follow-up may stop at a toxicity."""
    rows, longest = list(records.rows), 0.0
    for at in reversed(range(len(rows))):
        if (days := rows[at].follow_up) is None:
            continue
        if days < longest and rows[at].toxicity == YES:
            rows[at] = rows[at]._replace(follow_up=longest)
        longest = max(longest, days)
    return rows


def _toxicity_state(records: Records, trial: Trial | None, record: Record) -> int:
    """Take an outcome whose window cannot have ended as what it is: the state so far."""
    if trial is None or record.follow_up is None or record.toxicity == MISSING:
        return record.toxicity
    if record.follow_up < trial.toxicity_window_days - _ROUNDING_DAYS:
        return EARLY if record.toxicity in (YES, EARLY) else PENDING
    is_overdue = record.toxicity == PENDING and record.follow_up > trial.toxicity_window_days
    if is_overdue and not record.is_under_review:
        cause = (
            f"is {record.follow_up:g} days from the dose, so the toxicity window of "
            f"{trial.toxicity_window_days:g} days has ended; give its outcome, or mark it not "
            "evaluable, or in a data file write 'pending' while it is under review"
        )
        raise records.refusal(record, cause)
    return record.toxicity


def patients_of(records: Records, levels: list[int], trial: Trial | None) -> list[Patient]:
    """List the patients in order, marking the toxicities whose window cannot have ended."""
    if sum(record.patients for record in records.rows) > MOST_RECORDED_PATIENTS:
        raise InputError(f"{records.source}: has more than {MOST_RECORDED_PATIENTS:,} patients")
    patients = [
        Patient(
            level,
            _toxicity_state(records, trial, record),
            record.efficacy,
            record.follow_up,
            record.stage,
            record.cohort,
            record.cohort_size,
        )
        for level, record in zip(levels, _with_true_follow_up(records), strict=True)
        for _ in range(record.patients)
    ]
    # A window is still open if an earlier patient's is, unless a later patient's has closed.
    closed = max((at for at, patient in enumerate(patients) if patient[1] == NO), default=-1)
    earlier_is_open = False
    for at in range(closed + 1, len(patients)):
        toxicity, follow_up = patients[at].toxicity, patients[at].follow_up
        earlier_is_open |= toxicity == PENDING
        if toxicity == YES and earlier_is_open and follow_up is None:
            patients[at] = patients[at]._replace(toxicity=EARLY)
    return patients


def early_toxicity_note(patients: list[Patient]) -> list[str]:
    early = sum(patient.toxicity == EARLY for patient in patients)
    note = (
        f"Toxicities whose assessment window is still open: {early}. They count for safety now, "
        "and enter the fit when their window ends, as toxicities are seen sooner than their "
        "absence."
    )
    return [note] if early else []
