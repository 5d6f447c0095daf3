"""From a file to records: one row a patient, or counts for each dose."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from trialsim.data import counts
from trialsim.data.checks.remarks import check_names
from trialsim.data.checks.surroundings import check_titles, sheets_as_columns
from trialsim.data.checks.unused import Unused
from trialsim.data.cohorts import with_large_cohorts, with_stated_cohorts
from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import day_of
from trialsim.data.columns.doses import Dose, DoseReader
from trialsim.data.columns.headings import folded
from trialsim.data.columns.roles import find_roles, used_columns
from trialsim.data.columns.values import is_empty, is_outcome
from trialsim.data.filtering import rows_that_count
from trialsim.data.formats.sources import read_table
from trialsim.data.formats.tables import Column, Table, naming
from trialsim.data.ordering import Dating, enrolment_order, first_doses
from trialsim.data.patients import PatientReader, require_one_row_each
from trialsim.data.problems import refusal_of
from trialsim.data.records import OrderDoubt, Record, Records, read_outcomes
from trialsim.errors import InputError
from trialsim.study.data_section import Data, plain_value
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
    reader, rows = DoseReader(table, roles), list[Record]()
    doses = reader.doses()
    records = Records(table.source, "", [], reader.unit, not is_by_dose, table.notes, as_of=day)
    if is_by_dose:
        with table.collecting():
            records = _counts(table, roles, doses, records)
    else:
        roles |= _stage_column(table, roles, trial)
        records = _patients(table, roles, doses, records, trial)
        rows = records.as_listed
    unused, doubts, has_order = _unused_columns(table, roles), list[OrderDoubt](), False
    for column in unused:
        if table.declared.complete and (column.values or not column.title.startswith("column ")):
            cause = f"the column '{column.title}' is neither under data.columns nor data.ignore"
            table.fault(None, cause, about=column.title)
        elif not table.declared.complete:
            with table.collecting(column.title):
                judged = Unused(table, roles, column, doses, rows, trial)
                doubts, has_order = doubts + judged.judge(), has_order or judged.shows_order
                records.unexplained.extend(judged.unexplained())
    _judge_the_rest(table, roles, doses, rows, trial)
    doubts += [doubt for doubt in records.doubts if doubt.order is not None or not has_order]
    if titles := [c.title for c in unused if c.values or not c.title.startswith("column ")]:
        table.notes.insert(0, f"Columns not used: {', '.join(titles)}.")
    headings = {role: str(column.title) for role, column in roles.items()}
    return Reading(table, roles, replace(records, doubts=doubts, columns=headings))


def _judge_the_rest(
    table: Table,
    roles: dict[str, Column],
    doses: list[Dose],
    rows: list[Record],
    trial: Trial | None,
) -> None:
    check_names(table, rows)
    sheets = sheets_as_columns(table, roles) if rows else []
    for column in (*table.columns, *sheets):
        judged = Unused(table, roles, column, doses, rows, trial)
        if table.is_ignored(column.title):
            if table.declared.complete:
                judged.judge_although_ignored()
        elif column in sheets and not (table.declared.complete or table.declared.sheet):
            with table.collecting(column.title):
                judged.judge_as_sheet()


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
) -> Records:
    dating, order, doubts = Dating(None, {}), list(range(len(doses))), list[OrderDoubt]()
    with table.collecting("dates"):
        dating = first_doses(table, roles, empty.as_of)
    rows = PatientReader(table, roles, trial, empty.as_of).records(doses, dating)
    if "cohort" in roles:
        rows = with_stated_cohorts(table, roles["cohort"], rows)
    elif not table.declared.complete:
        rows = with_large_cohorts(table, _unused_columns(table, roles), rows, trial)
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
    return replace(empty, rows=[rows[at] for at in order], as_listed=rows, doubts=doubts)


def _unused_columns(table: Table, roles: dict[str, Column]) -> list[Column]:
    settled, taken = set(map(plain_value, table.declared.only)), {c for _, c in used_columns(roles)}
    return [
        column
        for column in table.columns
        if column not in taken and column.key not in settled and not table.is_ignored(column.title)
    ]


def _stage_column(table: Table, roles: dict[str, Column], trial: Trial | None) -> dict[str, Column]:
    """Doses alone cannot tell a backfilled patient from a step down, so the file must."""
    has_stages = trial is not None and (trial.backfill or trial.expansion)
    if "stage" in roles or not table.rows or not has_stages:
        return {}
    any_stage = "|".join(vocabulary.STAGES)
    for column in () if table.declared.complete else _unused_columns(table, roles):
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
            free = [c for c in _unused_columns(table, roles) if c.values]
            named = [c for c in free if re.search(vocabulary.OUTCOME, c.words)]
            likely = [c for c in named or free if all(map(is_outcome, c.values))] or named or free
            mends = (naming(f"If it is '{column.title}'", role, column) for column in likely[:3])
            table.fault(None, f"the column {role} is missing", *mends, about=role)
            roles[role] = table.absent(role)
