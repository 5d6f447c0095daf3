"""A workbook's one table, with its other sheets and its hidden rows accounted for."""

import re
from dataclasses import replace
from pathlib import Path

from trialsim.data.checks.surroundings import check_sheet
from trialsim.data.columns.roles import find_roles
from trialsim.data.filtering import note_left_out
from trialsim.data.formats import tables
from trialsim.data.formats.sheets import Sheet, read_sheets
from trialsim.data.formats.tables import Column, Table
from trialsim.data.problems import Mend, Problem
from trialsim.errors import InputError, nearest_hint
from trialsim.study.data_section import Data, plain_value

COMMENTS = "cell comments"


def read_workbook(path: Path, content: bytes, declared: Data, is_lenient: bool) -> Table | None:
    sheets = read_sheets(path, content)
    found = [
        (sheet, table)
        for sheet in _candidates(path, sheets, declared)
        if (
            table := tables.table_in(
                f"{path}, sheet '{sheet.title}'", declared, sheet.rows, "", is_lenient
            )
        )
    ]
    if not found:
        return None
    shown = [(s, table) for s, table in found if not s.is_hidden or declared.sheet]
    offered = [sheet.title for sheet, _ in shown or found]
    mends = [Mend(f"If '{title}' holds every patient", {"sheet": title}) for title in offered]
    if not shown:
        raise tables.no_header(f"{path}, in the sheets that are not hidden", declared, *mends)
    sheet, table = shown[0]
    for title in offered if shown[1:] else ():
        cause = f"{' and '.join(f'sheet {own!r}' for own in offered)} each hold trial data"
        table.problems.append(Problem(str(path), cause, mends, title))
    others = [other for other in sheets if other is not sheet and other.cells]
    beside = {own.title: own.rows for own in others if all(own is not s for s, _ in found)}
    table = replace(table, sheets=[own.title for own in (sheet, *others)], other_sheets=beside)
    roles = find_roles(table)
    for other in others:
        if tables.is_ignored(declared, other.title):
            continue
        name = f"{'hidden ' if other.is_hidden else ''}sheet '{other.title}'"
        if declared.complete:
            cause = f"the {name} is not under data.ignore"
            table.problems.append(Problem(str(path), cause, about=other.title))
        elif declared.sheet is None and not any(other is own for own, _ in found):
            with table.collecting(other.title):
                check_sheet(f"{path}, {name}", other, table, roles)
        has_numbers = any(re.search(r"\d", cell) for _, cells in other.rows for cell in cells)
        lead = "Warning: the" if has_numbers and not declared.sheet else "The"
        table.note(f"{lead} {name} was not used.")
    if sheet.comments.keys() & table.rows:
        table.columns.append(Column(COMMENTS, [sheet.comments.get(row, "") for row in table.rows]))
    remarks = [(row, [text]) for row, text in sheet.comments.items() if row <= table.header_row]
    return _with_hidden_rows_settled(replace(table, above=[*table.above, *remarks]), sheet)


def _candidates(path: Path, sheets: list[Sheet], declared: Data) -> list[Sheet]:
    if declared.sheet is None:
        return [sheet for sheet in sheets if not tables.is_ignored(declared, sheet.title)]
    if named := [s for s in sheets if plain_value(s.title) == plain_value(declared.sheet)]:
        return named
    hint = nearest_hint(declared.sheet, [sheet.title for sheet in sheets])
    raise InputError(f"{path}: has no sheet '{declared.sheet}', as data.sheet says; {hint}")


def _with_hidden_rows_settled(table: Table, sheet: Sheet) -> Table:
    is_shown = [row not in sheet.hidden_rows for row in table.rows]
    if all(is_shown):
        return table
    if table.declared.hidden_rows is None:
        table.fault(
            is_shown.index(False),
            "is hidden or filtered out, so it is not clear whether it counts; show it, or delete "
            "it",
            Mend("If hidden rows count", {"hidden_rows": "count"}),
            Mend("If they do not", {"hidden_rows": "leave_out"}),
            about="hidden_rows",
        )
        return table
    if table.declared.hidden_rows == "count":
        table.note(f"Hidden rows that were counted: {is_shown.count(False)}.")
        return table
    note_left_out(table, find_roles(table), is_shown, "as hidden")
    return table.keeping(is_shown)
