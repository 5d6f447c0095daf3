"""From a table to records: one row a patient, or counts for each dose."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from trialsim.conduct.columns import OUTCOME_STATES, read_heading
from trialsim.conduct.records import Record, Records, read_outcomes
from trialsim.conduct.tables import ExactNumber, Table, read_table
from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES
from trialsim.errors import InputError
from trialsim.quantities import DecimalMark, decimal_mark_of, parse_quantity, unit_key

_COUNTED = {"neutral": (NO, NO), "success": (NO, YES), "toxicity": (YES, MISSING)}
_MOST_PATIENTS_A_CELL = 1_000_000
_LEVEL = r"(?:dl|(?:dose )?level)? *(-?[0-9]{1,4})(?:[.,]0+)?"
Cells = dict[str, str]


def read_records(outcomes: str | None, data: Any) -> Records:
    if (outcomes is None) == (data is None):
        raise InputError("give either outcomes or data (for a trial with no patient yet, '')")
    return read_outcomes(outcomes) if outcomes is not None else _Reader(read_table(data)).records()


class _Reader:
    def __init__(self, table: Table) -> None:
        self._table, self._notes = table, list[str]()
        self._unit, self._unit_row, self._header_unit = "", 0, ""
        self._has_bare_dose = False
        self._positions = self._find_columns()
        self._rows = [(row, self._cells(row, cells)) for row, cells in table.rows]

    def records(self) -> Records:
        counts = "neutral" in self._positions or (
            "success" in self._positions and "efficacy" not in self._positions
        )
        for column in _COUNTED if counts else ("toxicity", "efficacy"):
            if column not in self._positions:
                raise self._table.refusal(self._table.header[0], f"the column {column} is missing")
        rows = list(self._count_rows() if counts else self._patient_rows())
        if self._has_bare_dose and self._unit:
            self._note(
                f"Doses typed without a unit were taken to be in {self._unit}, like the rest."
            )
        table = self._table
        return Records(table.source, table.sha256, rows, self._unit, not counts, self._notes)

    def _find_columns(self) -> dict[str, int]:
        (row, header), positions, ignored = self._table.header, dict[str, int](), []
        for position, text in enumerate(header):
            column, unit = read_heading(text)
            if column in positions:
                cause = f"'{header[positions[column]]}' and '{text}' both mean {column}; keep one"
                raise self._table.refusal(row, cause)
            if column is not None:
                positions[column], self._header_unit = position, unit or self._header_unit
            elif text:
                ignored.append(text)
        if "follow_up" not in positions:
            self._notes += [
                f"Warning: the column '{text}' was not used. If it is the time since the dose, "
                "give it in days as 'follow-up days', or an open window may be read as clear."
                for text in ignored
                if re.search(r"follow|(days|weeks) since", text.lower())
            ]
        if ignored:
            self._notes.append(f"Columns not used: {', '.join(ignored)}.")
        return positions

    def _cells(self, row: int, cells: list[str]) -> Cells:
        width = len(self._table.header[1])
        if self._table.delimiter and any(cells[width:]):
            cause = f"has {len(cells)} cells under {width} headings; is there a stray separator?"
            raise self._table.refusal(row, cause)
        return {key: cells[at] if at < len(cells) else "" for key, at in self._positions.items()}

    @cached_property
    def _decimal_mark(self) -> DecimalMark:
        """Return the mark that the typed doses prove, if they agree on one."""
        typed = (cells.get("dose", "") for _, cells in self._rows)
        marks = {decimal_mark_of(text) for text in typed if not isinstance(text, ExactNumber)}
        marks.discard(None)
        return marks.pop() if len(marks) == 1 else None

    def _dose(self, row: int, cells: Cells) -> tuple[float | None, int | None]:
        if not cells.get("dose") and not cells.get("level"):
            raise self._table.refusal(row, "the dose is blank")
        level = dose = None
        if text := cells.get("level"):
            found = re.fullmatch(_LEVEL, re.sub("[−–]", "-", text.lower()))
            if found is None and not cells.get("dose"):
                raise self._table.refusal(row, f"level '{text}' is not a whole number")
            level = int(found[1]) if found else None
        if text := cells.get("dose"):
            mark = "." if isinstance(text, ExactNumber) else self._decimal_mark
            try:
                dose, unit = parse_quantity(
                    text, mark, doubt_point=self._table.delimiter in (";", "\t")
                )
            except ValueError as error:
                raise self._table.refusal(row, f"dose {error}") from None
            if dose < 0:
                raise self._table.refusal(row, f"dose '{text}' is negative")
            self._note_unit(row, unit, cells.get("unit", ""))
        return dose, level

    def _note(self, note: str) -> None:
        self._notes += [note] * (note not in self._notes)

    def _note_unit(self, row: int, typed: str, declared: str) -> None:
        if declared and self._header_unit and unit_key(declared) != unit_key(self._header_unit):
            cause = f"mixed units: {declared} here, and {self._header_unit} in the heading"
            raise self._table.refusal(row, cause)
        declared = declared or self._header_unit
        unit = typed or declared
        self._has_bare_dose |= not unit
        if typed and declared and unit_key(typed) != unit_key(declared):
            self._note(f"Doses typed in {typed} were read so, although the file says {declared}.")
        if unit and not self._unit:
            self._unit, self._unit_row = unit, row
        elif unit and unit_key(unit) != unit_key(self._unit):
            cause = f"mixed units: {unit} here, and {self._unit} in row {self._unit_row}"
            raise self._table.refusal(row, cause)

    def _state(self, row: int, cells: Cells, column: str) -> int:
        word = " ".join(cells.get(column, "").lower().split())
        if word not in OUTCOME_STATES:
            cause = (
                f"{column} '{cells[column]}' must be yes or no (1 or 0), blank if pending, or NE"
            )
            raise self._table.refusal(row, cause)
        if word in ("na", "n/a", "nan"):
            self._note(f"'{cells[column]}' was read as pending; write NE for not evaluable.")
        return OUTCOME_STATES[word]

    def _follow_up(self, row: int, cells: Cells, is_pending: bool) -> float | None:
        text = cells.get("follow_up", "")
        if text.lower() in ("", "na", "n/a", "nan"):
            return None
        # "1,000" is read as one day, which errs toward waiting.
        found = re.fullmatch(
            r"([0-9]{1,5}(?:[.,][0-9]+)?(?:e-[0-9]+)?) *(?:d|days?)?", text.lower()
        )
        if found is None and not is_pending:
            self._note("Follow-up that is no number was not used, where both outcomes are known.")
            return None
        if found is None:
            raise self._table.refusal(row, f"follow-up '{text}' must be a number of days, from 0")
        return float(found[1].replace(",", "."))

    def _count(self, row: int, cells: Cells, column: str) -> int:
        found = re.fullmatch(r"([0-9]{1,7})(?:[.,]00?)?", cells[column])
        if found is None or int(found[1]) > _MOST_PATIENTS_A_CELL:
            cause = f"{column} '{cells[column]}' must be a count of patients, in plain digits"
            raise self._table.refusal(row, cause)
        return int(found[1])

    def _require_new(self, seen: dict[Any, int], key: Any, row: int, what: str) -> None:
        if seen.setdefault(key, row) != row:
            raise self._table.refusal(row, f"{what} is repeated from row {seen[key]}")

    def _patient_rows(self) -> Iterator[Record]:
        seen: dict[str, int] = {}
        in_column_n = [cells.get("patients") for _, cells in self._rows]
        is_row_number = in_column_n == [str(number + 1) for number in range(len(self._rows))]
        for row, cells in self._rows:
            dose, level = self._dose(row, cells)
            if cells.get("patients", "1") != "1" and not is_row_number:
                cause = "counts patients; counts need the columns neutral, success and toxicity"
                raise self._table.refusal(row, cause)
            patient = cells.get("patient", "")
            key = " ".join(patient.casefold().split()).lstrip("0") if patient else f"\0{row}"
            self._require_new(seen, key, row, f"patient '{patient}'")
            toxicity, efficacy = (self._state(row, cells, key) for key in ("toxicity", "efficacy"))
            if toxicity in (NO, YES) and self._state(row, cells, "window_open") == YES:
                toxicity = EARLY if toxicity == YES else PENDING
            if toxicity == MISSING and efficacy == PENDING:
                efficacy = MISSING
            days = self._follow_up(row, cells, PENDING in (toxicity, efficacy))
            yield Record(f"row {row}", dose, level, toxicity, efficacy, 1, days)
        numbers = [int(found[1]) for key in seen if (found := re.search(r"([0-9]{1,18})$", key))]
        if len(numbers) == len(seen) and numbers != sorted(numbers):
            self._notes.append(
                "The patient numbers are not in order. The rows were taken as the order of "
                "enrolment."
            )

    def _count_rows(self) -> Iterator[Record]:
        seen: dict[float | None, int] = {}
        for row, cells in self._rows:
            dose, level = self._dose(row, cells)
            self._require_new(seen, level if dose is None else dose, row, "the dose")
            counts = {column: self._count(row, cells, column) for column in _COUNTED}
            if "patients" in cells and self._count(row, cells, "patients") != sum(counts.values()):
                cause = f"the outcomes add up to {sum(counts.values())}, not {cells['patients']}"
                raise self._table.refusal(row, cause)
            for column, states in _COUNTED.items():
                yield Record(f"row {row}", dose, level, *states, counts[column])
