"""From a file to records: one row a patient, or counts for each dose."""

import re
from dataclasses import replace
from datetime import date
from typing import Any

from trialsim.data import counts
from trialsim.data.checks.surroundings import check_titles
from trialsim.data.checks.unused import Unused
from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import day_of
from trialsim.data.columns.doses import DoseReader
from trialsim.data.columns.headings import folded
from trialsim.data.columns.roles import find_roles
from trialsim.data.columns.values import is_outcome
from trialsim.data.filtering import rows_that_count
from trialsim.data.formats.sources import read_table
from trialsim.data.formats.tables import Column, Table, naming
from trialsim.data.ordering import enrolment_order, first_doses
from trialsim.data.patients import PatientReader, require_one_row_each
from trialsim.data.records import Record, Records, read_outcomes
from trialsim.errors import InputError
from trialsim.study.data_section import Data, plain_value
from trialsim.study.schema import Study, Trial

_OF_COUNTS = ("dose", "level", "unit", "patients", "neutral", "success", "toxicity", "efficacy")


def read_records(
    outcomes: str | None,
    data: Any,
    study: Study | None = None,
    as_of: date | str | None = None,
    needs_efficacy: bool = True,
) -> Records:
    if (outcomes is None) == (data is None):
        raise InputError("give either outcomes or data (for a trial with no patient yet, '')")
    if outcomes is not None and as_of is not None:
        raise InputError("as of: needs a data file with dates; outcomes give days, as in ?(14)")
    if outcomes is not None:
        return read_outcomes(outcomes)
    day = None if as_of is None else day_of(as_of)
    table, digest = read_table(data, (study.data if study else None) or Data())
    table = rows_that_count(table)
    roles = find_roles(table)
    is_by_dose = counts.holds_outcome_counts(roles) or counts.holds_totals(table, roles)
    if is_by_dose:
        counts.check_count_headings(table, roles)
        table = counts.without_sum_row(table, roles)
        roles = {role: c for role, c in find_roles(table).items() if role in _OF_COUNTS}
    efficacy = ("efficacy",) if needs_efficacy else ()
    needed = ("neutral", "success") if counts.holds_outcome_counts(roles) else efficacy
    _require_columns(table, roles, ("toxicity", *needed))
    check_titles(table, roles)
    reader, trial = DoseReader(table, roles), study.trial if study else None
    doses, rows = reader.doses(), list[Record]()
    records = Records(table.source, digest, [], reader.unit, not is_by_dose, table.notes, as_of=day)
    if is_by_dose and day is not None:
        raise InputError(f"{table.source}: holds counts, which have no dates for an as-of date")
    if counts.holds_outcome_counts(roles):
        records = replace(records, rows=counts.outcome_counts(table, roles, doses))
    elif is_by_dose:
        counted, unpaired = counts.totals(table, roles, doses)
        records = replace(records, rows=counted, unpaired=unpaired)
    else:
        require_one_row_each(table, roles)
        roles |= _stage_column(table, roles, trial)
        dating = first_doses(table, roles, day)
        rows = PatientReader(table, roles, trial, day).records(doses, dating)
        order, doubts = enrolment_order(table, roles, dating, rows)
        records = replace(records, rows=[rows[at] for at in order], as_listed=rows, doubts=doubts)
    unused = _unused_columns(table, roles)
    judged = [Unused(table, roles, column, doses, rows, trial) for column in unused]
    doubts = [doubt for column in judged for doubt in column.judge()]
    has_order = any(column.shows_order for column in judged)
    doubts += [doubt for doubt in records.doubts if doubt.order is not None or not has_order]
    if titles := [c.title for c in unused if c.values or not c.title.startswith("column ")]:
        table.notes.insert(0, f"Columns not used: {', '.join(titles)}.")
    headings = {role: str(column.title) for role, column in roles.items()}
    return replace(records, doubts=doubts, columns=headings)


def _unused_columns(table: Table, roles: dict[str, Column]) -> list[Column]:
    settled = set(map(plain_value, table.declared.only))
    return [
        column
        for column in table.columns
        if column not in roles.values()
        and column.key not in settled
        and not table.is_ignored(column.title)
    ]


def _stage_column(table: Table, roles: dict[str, Column], trial: Trial | None) -> dict[str, Column]:
    """Doses alone cannot tell a backfilled patient from a step down, so the file must."""
    has_stages = trial is not None and (trial.backfill or trial.expansion)
    if "stage" in roles or not table.rows or not has_stages:
        return {}
    any_stage = "|".join(vocabulary.STAGES)
    for column in _unused_columns(table, roles):
        if column.values and all(re.search(any_stage, folded(v)) for v in column.values):
            return {"stage": column}
    cause = (
        "the study has more than one stage, so add a column 'stage' that says escalation, backfill "
        "or expansion"
    )
    raise table.refusal(None, cause)


def _require_columns(table: Table, roles: dict[str, Column], needed: tuple[str, ...]) -> None:
    for role in needed:
        if role not in roles:
            free = [c for c in _unused_columns(table, roles) if c.values]
            likely = [c for c in free if all(map(is_outcome, c.values))] or free
            mends = (naming(f"If it is '{column.title}'", role, column) for column in likely[:3])
            raise table.refusal(None, f"the column {role} is missing", *mends)
