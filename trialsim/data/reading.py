"""From a file to records: one row a patient, or counts for each dose."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, NamedTuple

from trialsim.data import counts
from trialsim.data.checks.judging import Judge
from trialsim.data.checks.remarks import check_names
from trialsim.data.checks.surroundings import check_titles, sheets_as_columns
from trialsim.data.checks.unused import Unused
from trialsim.data.cohorts import with_large_cohorts, with_stated_cohorts
from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import day_of
from trialsim.data.columns.doses import Dose, DoseReader
from trialsim.data.columns.headings import folded
from trialsim.data.columns.roles import find_roles, unused_columns, used_columns
from trialsim.data.columns.values import is_empty
from trialsim.data.filtering import rows_that_count
from trialsim.data.formats.sources import read_table
from trialsim.data.formats.tables import Column, Table, heading_for
from trialsim.data.ordering import Dating, enrolment_order, first_doses
from trialsim.data.patients import PatientReader, require_one_row_each
from trialsim.data.problems import refusal_of
from trialsim.data.records import Doubt, Records, read_outcomes
from trialsim.errors import InputError
from trialsim.study.data_section import Data
from trialsim.study.schema import Study, Trial

_MOST_QUOTED = 10
_OF_COUNTS = ("dose", "level", "unit", "patients", "neutral", "success", "toxicity", "efficacy")


class Reading(NamedTuple):
    table: Table  # of the rows that count
    roles: dict[str, Column]
    records: Records


def read_records(
    outcomes: str | None,
    data: Any,
    study: Study | None = None,
    as_of: date | str | None = None,
    needs_efficacy: bool = True,
    check: Callable[[Records], object] = lambda _: None,
) -> Records:
    """Refuse a file for all its problems at once, those that `check` finds included."""
    if (outcomes is None) == (data is None):
        raise InputError("give either outcomes or data (for a trial with no patient yet, '')")
    if outcomes is not None and as_of is not None:
        raise InputError("as of: needs a data file with dates; outcomes give days, as in ?(14)")
    if outcomes is not None:
        return read_outcomes(outcomes)
    day = None if as_of is None else day_of(as_of)
    table, digest = read_table(data, (study.data if study else None) or Data())
    with table.collecting():
        records = reading_of(table, study.trial if study else None, day, needs_efficacy).records
        check(records)
    if table.problems:
        raise refusal_of(table.declared, table.problems)
    return replace(records, sha256=digest)


def reading_of(table: Table, trial: Trial | None, day: int | None, needs_efficacy: bool) -> Reading:
    """Read as much as can be read. What is wrong is left in the table's problems."""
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
    with table.collecting():
        check_titles(table, roles)
    if not is_by_dose:
        with table.collecting("several_rows"):
            require_one_row_each(table, roles)
    reader, order = DoseReader(table, roles), list[int]()
    doses = reader.doses()
    records = Records(table.source, "", [], reader.unit, not is_by_dose, table.notes, as_of=day)
    if is_by_dose:
        with table.collecting():
            records = _counts(table, roles, doses, records)
    else:
        roles |= _stage_column(table, roles, trial)
        records, order = _patients(table, roles, doses, records, trial)
    judge = Judge(order)
    _judge_the_rest(
        judge, table, roles, partial(Unused, table, roles, doses, records.as_listed, trial)
    )
    check_names(table, records.as_listed)
    known = [own for own in records.doubts if own.order is not None or not judge.has_seen_the_order]
    headings = {role: str(column.title) for role, column in roles.items()}
    records = replace(
        records, doubts=judge.doubts + known, unexplained=judge.questions, columns=headings
    )
    return Reading(table, roles, records)


def _judge_the_rest(
    judge: Judge, table: Table, roles: dict[str, Column], beside: Callable[[Column], Unused]
) -> None:
    declared = table.declared
    unused = [c for c in unused_columns(table, roles) if not c.is_blank]
    for column in unused:
        if declared.complete:
            cause = f"the column '{column.title}' is neither under data.columns nor data.ignore"
            table.fault(None, cause, about=column.title)
        else:
            judge.unmapped(beside(column))
    if unused:
        table.notes.insert(0, f"Columns not used: {', '.join(c.title for c in unused)}.")
    sheets = sheets_as_columns(table, roles)
    for column in (*table.columns, *sheets):
        if table.is_ignored(column.title):
            judge.ignored(beside(column))
        elif column in sheets and not (declared.complete or declared.sheet):
            judge.sheet(beside(column))


def _counts(table: Table, roles: dict[str, Column], doses: list[Dose], empty: Records) -> Records:
    if empty.as_of is not None:
        raise InputError(f"{table.source}: holds counts, which have no dates for an as-of date")
    if table.problems:  # a row without its dose would look like a repeat
        return empty
    if counts.holds_outcome_counts(roles):
        return replace(empty, rows=counts.outcome_counts(table, roles, doses))
    counted, unpaired = counts.totals(table, roles, doses)
    return replace(empty, rows=counted, unpaired=unpaired)


def _patients(
    table: Table, roles: dict[str, Column], doses: list[Dose], empty: Records, trial: Trial | None
) -> tuple[Records, list[int]]:
    """Return the order in which the rows were taken, too."""
    dating, order, doubts = Dating(None, {}), list(range(len(doses))), list[Doubt]()
    with table.collecting("dates"):
        dating = first_doses(table, roles, empty.as_of)
    rows = PatientReader(table, roles, trial, empty.as_of).records(doses, dating)
    if "cohort" in roles:
        rows, strays = with_stated_cohorts(table, roles["cohort"], rows)
        empty = replace(empty, strays=strays)
    elif not table.declared.complete:
        rows = with_large_cohorts(table, unused_columns(table, roles), rows, trial)
    taken = [column for _, column in used_columns(roles)]
    spare = [column for column in table.columns if column not in taken and column.values]
    if len(spare) > _MOST_QUOTED and len(rows) > 1:  # as in a raw export, full of its system's keys
        spare = [column for column in spare if len(set(column.cells)) > 1]
    spare += sheets_as_columns(table, roles)
    rows = [
        row._replace(
            unused=tuple((c.title, c.cells[at]) for c in spare if not is_empty(c.cells[at]))
        )
        for at, row in enumerate(rows)
    ]
    with table.collecting():
        order, doubts = enrolment_order(table, roles, dating, rows)
    return replace(empty, rows=[rows[at] for at in order], as_listed=rows, doubts=doubts), order


def _stage_column(table: Table, roles: dict[str, Column], trial: Trial | None) -> dict[str, Column]:
    """Doses alone cannot tell a backfilled patient from a step down, so the file must."""
    has_stages = trial is not None and (trial.backfill or trial.expansion)
    if "stage" in roles or not table.rows or not has_stages:
        return {}
    any_stage = "|".join(vocabulary.STAGES)
    for column in () if table.declared.complete else unused_columns(table, roles):
        if column.values and all(re.search(any_stage, folded(v)) for v in column.values):
            return {"stage": column}
    cause = (
        "the study has more than one stage, so add a column 'stage' that says escalation, backfill "
        "or expansion"
    )
    table.fault(None, cause, about="stage")
    return {}


def _require_columns(table: Table, roles: dict[str, Column], needed: tuple[str, ...]) -> None:
    for role in needed:
        if role not in roles:
            table.fault(None, f"the column {role} is missing", heading_for(role), about=role)
            roles[role] = table.absent(role)
