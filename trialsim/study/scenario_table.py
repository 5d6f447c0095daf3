"""Scenarios from a table of true rates: a row for each outcome, or a row for each dose."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from trialsim.decoding import read_bytes
from trialsim.errors import InputError
from trialsim.study.table_cells import SMALL_NUMBER, Row, Sheet, sheets_of
from trialsim.study.table_values import Cell, Doses, rates_of

MOST_TABLE_BYTES = 2_000_000
OUTCOMES = ("toxicity", "efficacy")
Scenarios = dict[str, dict[str, Any]]

_OWN_KEYS = ("reason", "odds_ratio", "late_toxicity")
_ROLES = {
    "toxicity": r"p?(tox|toxicity|toxicities|dlts?)|pt",
    "efficacy": r"p?(eff|efficacy|resp|responses?)|orr|pe",
    "name": r"(scenarios?|truth)( name| id| no| number)?|name",
    "outcome": r"outcomes?|endpoint",
    "dose": r"doses?|(dose ?)?levels?",
    "reason": r"reason|rationale",
    "odds_ratio": r"odds ratio",
    "late_toxicity": r"late toxicity",
    "remark": r"notes?|comments?|remarks?",
}
_FILLER = r"\b(true|rates?|prob|probability|probabilities|pr?|of|in|per ?cent|pct)\b"
_MINUS = "[-\u2010-\u2014−⁻－]"  # which may mark an outcome's absence, as in DLT−
_BETWEEN_WORDS = rf"(?<=[^\W_])({_MINUS}| {_MINUS} )(?=[^\W_])"
_NO_TABLE = (
    "no table of scenarios was found. Its headings are scenario, outcome and each dose, with "
    "toxicity or efficacy as a row's outcome; or else scenario, dose, toxicity and efficacy"
)


class _Layout(NamedTuple):
    header: Row
    body: list[Row]
    columns: dict[str, int]  # by role
    doses: list[int]  # the columns that say which dose, or that each hold one

    @property
    def is_wide(self) -> bool:
        return "outcome" in self.columns


def _role(text: str) -> str:
    if re.match(r"(?i)dose ?[(\[][^\d].*[)\]]$", text):  # with its unit
        return "dose"
    words = re.sub(r"[\W_]+", " ", text[:100].lower())
    words = " ".join(re.sub(_FILLER, " ", words).split())
    return next((role for role, known in _ROLES.items() if re.fullmatch(known, words)), "")


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-−+]?[.,]?\d[-\d.,eE]* ?%?", text))


def _start_of(sheet: Sheet) -> tuple[int, int | None] | None:
    """Find the first row of rates, and the column of its outcome if it has one."""
    for at, row in enumerate(sheet.rows[:200]):
        roles = list(map(_role, row.cells))
        if {"dose", "toxicity"} <= set(roles) and not any(map(is_number, row.cells)):
            return at + 1, None
        outcomes = [column for column, role in enumerate(roles) if role in OUTCOMES]
        if outcomes and any(map(is_number, row.cells[outcomes[-1] :])):
            return at, outcomes[-1]
    return None


def _layout(sheet: Sheet, start: int, outcome: int | None) -> _Layout:
    # A scenario's name may stand alone between the header and its rates.
    above = [at for at in range(start) if sum(map(bool, sheet.rows[at].cells)) > 1]
    if not above:
        raise sheet.refusal(sheet.rows[start], None, "needs a row above it that names each dose")
    header = next(row for row in sheet.rows if row.cells == sheet.rows[above[-1]].cells)
    body = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    columns, doses = {} if outcome is None else {"outcome": outcome}, []
    for column, text in enumerate(header.cells):
        role = _role(text)
        if not text or column == outcome or role == "remark":
            continue
        if role == "dose" if outcome is None else (column > outcome and not role):
            doses.append(column)
        elif role in columns:
            raise sheet.refusal(header, column, f"'{text}' repeats an earlier heading")
        elif role in ("name", *_OWN_KEYS, *(OUTCOMES if outcome is None else ())):
            columns[role] = column
        elif outcome == 1 and column == 0:
            columns["name"] = column
        else:
            known = "scenario, outcome, dose, toxicity, efficacy, reason, odds ratio and notes"
            cause = f"the heading '{text[:60]}' has no meaning here; those known are {known}"
            raise sheet.refusal(header, column, cause)
    if "name" not in columns:
        if not outcome or outcome - 1 in columns.values():
            raise sheet.refusal(header, None, "needs a column headed 'scenario'")
        columns["name"] = outcome - 1
    return _Layout(header, body, columns, doses)


def _reads_as_rates(text: str) -> bool:
    """Tell a row that was typed with the wrong separator from a line of prose."""
    marks = [bool(SMALL_NUMBER.fullmatch(own)) for own in re.split(r"[ ;|]+|,(?! )", text)]
    return (sum(marks) > 1 and marks[-1]) or any(map(all, pairwise(marks)))


def _check_counts(sheet: Sheet, row: Row, name_column: int, has_bare_numbers: bool) -> None:
    """Refuse a row that may have been set aside. Scenarios may be named #1, #2 and so on."""
    start = next(filter(None, row.cells))
    is_numbered = start == row.at(name_column) and re.match(r"# ?\d", start)
    is_comment = start[0] == "#" and (not is_numbered or has_bare_numbers)
    if doubt := row.doubt or ("starts with #" if is_comment else ""):
        raise sheet.refusal(row, None, f"{doubt}, so it is not clear whether it counts")


def _check_outcomes(sheet: Sheet, layout: _Layout, rows: list[tuple[str, Row]]) -> None:
    labels = [(layout.header, layout.columns.get(outcome)) for outcome in OUTCOMES]
    for row, column in labels + [(row, layout.columns.get("outcome")) for _, row in rows]:
        if re.search(_MINUS, re.sub(_BETWEEN_WORDS, "", text := row.at(column))):
            cause = f"'{text[:60]}' may mean the outcome's absence; give its rate, with no minus"
            raise sheet.refusal(row, column, cause)


def _named_rows(sheet: Sheet, layout: _Layout) -> Iterator[tuple[str, Row]]:
    """Yield each row of rates with its scenario's name, which need only be on the first."""
    name, own, waiting = "", layout.columns["name"], list[Row]()
    last, first = layout.header, min(*layout.columns.values(), *layout.doses, own)
    has_bare_numbers = any(row.at(own).isdigit() for row in layout.body)
    for row in layout.body:
        filled = [column for column, text in enumerate(row.cells) if text]
        if len(filled) == 1 and filled[0] <= own:
            waiting.append(row)
            continue
        for part in (*waiting[-1:], row):
            _check_counts(sheet, part, own, has_bare_numbers)
        if waiting and (waiting[1:] or row.at(own) or not waiting[0].at(own)):
            raise sheet.refusal(waiting[0], None, "has no rates")
        for column in filled:
            # To the left of the table, R and pandas number the rows.
            is_known = column < first or column in layout.columns.values()
            if not is_known and not layout.header.at(column):
                cause = f"'{row.at(column)[:60]}' has no heading; is there a stray separator?"
                raise sheet.refusal(row, column, cause)
        name = (waiting.pop() if waiting else row).at(own) or name
        if not name:
            raise sheet.refusal(row, own, "needs the scenario's name")
        last = row
        yield name, row
    # Below the table, a line is a footnote if it is set apart or reads as one.
    for row in waiting:
        if re.match(r"(?i)[#*]|notes?\b|source\b", text := "".join(row.cells)):
            continue
        if _reads_as_rates(text):
            cause = "has its numbers in one cell; part them, or start a footnote with 'Note'"
            raise sheet.refusal(row, None, cause)
        if row.number == last.number + 1 and len(text.split()) < 5:
            raise sheet.refusal(row, None, "has no rates")


def _check_above(sheet: Sheet, layout: _Layout, doses: Doses) -> None:
    """Allow numbers above the header only as a second naming of the same doses."""
    header = layout.header
    for row in sheet.rows[: sheet.rows.index(header)]:
        named = [column for column in layout.doses if re.search(r"\d", row.at(column))]
        if layout.is_wide and named and len(named) >= min(2, len(layout.doses)):
            upper = doses.positions(sheet, [Cell(row, column) for column in named])
            lower = doses.positions(sheet, [Cell(header, column) for column in layout.doses])
            for column, at in zip(named, upper, strict=True):
                if at != lower[layout.doses.index(column)]:
                    cause = f"'{row.at(column)}' is not the dose that '{header.at(column)}' names"
                    raise sheet.refusal(row, column, f"{cause} in row {header.number}")
        elif sum(map(is_number, row.cells)) > 1:
            cause = f"has numbers, but is above the headings in row {header.number}"
            raise sheet.refusal(row, None, cause)


def _check_commas(sheet: Sheet, layout: _Layout, curve: list[Cell]) -> None:
    """Refuse a rate that the separator seems to have cut in two at its decimal comma."""
    joined = [f"{cell.text},{cell.row.at(cell.column + 1)}" for cell in curve]
    are_proportions = all(re.fullmatch(r"0,\d*%?|1,0*", text) for text in joined)
    for cell, text in zip(curve, joined, strict=True):
        if re.fullmatch(r"\d+,0*[1-9]\d* ?%?", text) and (
            ",0" in text
            or _role(layout.header.at(cell.column + 1)) in ("remark", "reason")
            or (are_proportions and cell.column + 1 not in layout.doses)
        ):
            cause = f"'{text}' may be one number or two; use a decimal point, or % on every rate"
            raise sheet.refusal(cell.row, cell.column, cause)


def _captions(sheet: Sheet, layout: _Layout, rows: list[tuple[str, Row]]) -> list[str]:
    """Return the words that speak of all the rates: titles, footnotes and the labels' headings."""
    header, taken = layout.header, {row.number for _, row in rows}
    around = (row for row in sheet.rows if row.number not in taken and row.cells != header.cells)
    labels = [header.at(layout.columns.get(role)) for role in ("name", "outcome")]
    return labels + [",".join(row.cells).strip(",") for row in around]


def _rate_cells(
    sheet: Sheet, layout: _Layout, rows: list[tuple[str, Row]], doses: Doses
) -> Iterator[tuple[str, str, int, Cell]]:
    """Yield each rate's scenario, outcome, position on the ladder and cell."""
    header, columns = layout.header, layout.columns
    if layout.is_wide:
        positions = doses.positions(sheet, [Cell(header, column) for column in layout.doses])
        for at in range(len(doses.amounts)):
            if (count := positions.count(at)) != 1:
                cause = f"has {count or 'no'} columns for the dose {doses.name(at)}"
                raise sheet.refusal(header, None, cause)
        for name, row in rows:
            if (outcome := _role(said := row.at(columns["outcome"]))) not in OUTCOMES:
                cause = f"the outcome must be toxicity or efficacy, not '{said[:60]}'"
                raise sheet.refusal(row, columns["outcome"], cause)
            for at, column in zip(positions, layout.doses, strict=True):
                yield name, outcome, at, Cell(row, column, said)
        return
    each = [
        doses.positions(sheet, [Cell(row, column, header.at(column)) for _, row in rows])
        for column in layout.doses
    ]
    for (name, row), at, *others in zip(rows, *each, strict=True):
        if set(others) - {at}:
            raise sheet.refusal(row, None, "its dose and its level disagree with the study's")
        for outcome in (own for own in OUTCOMES if own in columns):
            yield name, outcome, at, Cell(row, columns[outcome], header.at(columns[outcome]))


def _scenarios(sheet: Sheet, layout: _Layout, doses: Doses) -> Scenarios:
    if not (rows := list(_named_rows(sheet, layout))):
        raise sheet.refusal(layout.header, None, "has no rates below it")
    _check_above(sheet, layout, doses)
    _check_outcomes(sheet, layout, rows)
    for column in sorted(sheet.hidden_columns & {*layout.columns.values(), *layout.doses}):
        cause = "is a hidden column, so it is not clear whether it counts"
        raise sheet.refusal(layout.header, column, cause)
    curves: dict[tuple[str, str], dict[int, Cell]] = {}
    for name, outcome, at, cell in _rate_cells(sheet, layout, rows, doses):
        if (earlier := curves.setdefault((name, outcome), {}).setdefault(at, cell)) is not cell:
            cause = f"'{name}' has its {outcome} at {doses.name(at)} in row {earlier.row.number}"
            raise sheet.refusal(cell.row, None, f"{cause} already")
    cells = []
    for (name, outcome), curve in list(curves.items()):
        row = next(iter(curve.values())).row
        if missing := sorted(set(range(len(doses.amounts))) - set(curve)):
            raise sheet.refusal(row, None, f"'{name}' has no row for {doses.name(missing[0])}")
        if (name, "toxicity") not in curves:
            raise sheet.refusal(row, None, f"'{name}' has no row for toxicity")
        if sheet.delimiter == ",":
            _check_commas(sheet, layout, list(curve.values()))
        if outcome == "efficacy" and not any(cell.text for cell in curve.values()):
            del curves[name, outcome]
        else:
            cells += [curve[at] for at in sorted(curve)]
    rates, scenarios = iter(rates_of(sheet, cells, _captions(sheet, layout, rows))), Scenarios()
    for name, outcome in curves:
        scenarios.setdefault(name, {})[outcome] = [next(rates) for _ in doses.amounts]
    for name, row in rows:
        for key in _OWN_KEYS:
            text = row.at(layout.columns.get(key))
            if text and scenarios[name].setdefault(key, text) != text:
                cause = f"'{name}' has another {key} in an earlier row"
                raise sheet.refusal(row, layout.columns[key], cause)
    return scenarios


def scenarios_in(sheets: Iterable[Sheet], source: str, doses: Doses) -> Scenarios:
    """Read the one sheet that holds a table, as the keys that a study file would have."""
    found = [(sheet, start) for sheet in sheets if (start := _start_of(sheet))]
    if not found:
        raise InputError(f"{source}: {_NO_TABLE}")
    sheet, start = found[0]
    if others := [own.source for own, _ in found if own.source != sheet.source]:
        other = others[0].removeprefix(f"{source}, ")
        raise InputError(f"{sheet.source}: {other} holds scenarios too; keep them on one sheet")
    return _scenarios(sheet, _layout(sheet, *start), doses)


def read_scenarios(path: Path, doses: Doses) -> Scenarios:
    return scenarios_in(sheets_of(read_bytes(path, MOST_TABLE_BYTES), path), str(path), doses)
