"""Each row's dose, as an amount, a level or both."""

import re
from typing import NamedTuple

from trialsim.data.columns import vocabulary
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.formats.tables import Column, ExactNumber, Table
from trialsim.quantities import (
    DecimalMark,
    Quantity,
    decimal_mark_of,
    level_number,
    parse_quantity,
    unit_key,
)
from trialsim.study.data_section import regimen_key

_LEVEL = r"(?:dl|(?:dose )?level)? *(-?[0-9]{1,4}(?:[.,][0-9]+)?)"
_IN_A_LABEL = r"(?<![\w.,-])[0-9][0-9.,]* ?(?:[mµμun]?g|mcg|gy|iu)(?:/(?:m2|m²|kg))?(?![\w/])"
_OF_THE_DOSE = {"dose", "level", "regimen"}


class Dose(NamedTuple):
    amount: float | None
    level: float | None


def regimen_of(roles: dict[str, Column], at: int) -> str:
    dose = (roles.get("dose") or roles["level"]).cells[at]
    amount = re.sub(r"^(\d+)\.00?$", r"\1", dose)
    return f"{amount} {roles['regimen'].cells[at]}".strip() if "regimen" in roles else amount


class DoseReader:
    def __init__(self, table: Table, roles: dict[str, Column]) -> None:
        self._table, self._roles = table, roles
        self.unit, self._unit_row, self._has_bare_dose = "", 0, False
        column = roles.get("dose") or Column("", [])
        self._header_unit = read_heading(column.title).remark or read_heading(column.label).remark
        self._regimens = {regimen_key(k): v for k, v in (table.declared.regimens or {}).items()}
        self._labels: dict[float, str] = {}
        # The mark that the typed doses prove, if they agree on one.
        typed = {cell for cell in column.cells if not isinstance(cell, ExactNumber)}
        marks = set(map(decimal_mark_of, typed)) - {None}
        self._decimal_mark: DecimalMark = marks.pop() if len(marks) == 1 else None

    def doses(self) -> list[Dose]:
        doses = [Dose(None, None)] * len(self._table.rows)
        is_there = not any(self._roles[r].is_absent for r in self._roles.keys() & _OF_THE_DOSE)
        for at in range(len(doses) if is_there else 0):
            with self._table.collecting():
                doses[at] = self._dose(at)
        if self._has_bare_dose and self.unit:
            note = f"Doses typed without a unit were taken to be in {self.unit}, like the rest."
            self._table.note(note)
        return doses

    def _cell(self, role: str, at: int) -> str:
        return self._roles[role].cells[at] if role in self._roles else ""

    def _dose(self, at: int) -> Dose:
        amount, level = self._cell("dose", at), self._cell("level", at)
        if not amount and not level:
            cause = "the dose is blank; give it, or delete a row that is no patient"
            raise self._table.refusal(at, cause)
        found = re.fullmatch(_LEVEL, re.sub("[−–]", "-", level.lower()))
        number = level_number(found[1]) if found else None
        if "regimen" in self._roles or self._table.declared.regimens:
            return Dose(None, self._level_of_regimen(at, number if amount else None))
        if found is None and not amount:
            raise self._table.refusal(at, f"level '{level}' is not a number")
        return Dose(self._amount(at, amount) if amount else None, number)

    def _level_of_regimen(self, at: int, typed: float | None) -> float | None:
        table, regimen = self._table, regimen_of(self._roles, at)
        level = self._regimens.get(regimen_key(regimen))
        if level is None:
            cause = f"the regimen '{regimen[:60]}' is not under data.regimens, with its level"
            table.fault(at, cause, about="regimens")
        elif typed not in (None, level):
            table.fault(at, f"the regimen '{regimen}' is the study's level {level}, not {typed}")
        self._note_unit(at, getattr(self._cell("dose", at), "unit", ""), self._cell("unit", at))
        return level

    def _amount(self, at: int, text: str) -> float:
        try:
            amount, unit = self._quantity(text)
        except ValueError as error:
            hint = "; if it is a regimen, give each its level under data.regimens"
            is_worded = re.search(r"\d.* \w+.* \w", text)
            raise self._table.refusal(at, f"dose {error}{hint if is_worded else ''}") from None
        if amount < 0:
            raise self._table.refusal(at, f"dose '{text}' is negative")
        self._note_unit(at, unit or getattr(text, "unit", ""), self._cell("unit", at))
        return amount

    def _quantity(self, text: str) -> Quantity:
        """Read an amount, or the one in a treatment's name such as "ABC-123 10 mg"."""
        mark = "." if isinstance(text, ExactNumber) else self._decimal_mark
        amounts = re.findall(_IN_A_LABEL, text, re.IGNORECASE) if text[0].isalpha() else []
        is_named = len(amounts) == 1 and "placebo" not in text.lower()
        doubt_point = self._table.delimiter in (";", "\t")
        quantity = parse_quantity(amounts[0] if is_named else text, mark, doubt_point)
        if is_named and (other := self._labels.setdefault(quantity.value, text)) != text:
            raise ValueError(f"'{text}' has the amount of '{other}', but may be another treatment")
        return quantity

    def _note_unit(self, at: int, typed: str, declared: str) -> None:
        table = self._table
        if declared and self._header_unit and unit_key(declared) != unit_key(self._header_unit):
            cause = f"mixed units: {declared} here, and {self._header_unit} in the heading"
            raise table.refusal(at, cause)
        declared = declared or self._header_unit
        unit = typed or declared
        self._has_bare_dose |= not unit
        if typed and declared and unit_key(typed) != unit_key(declared):
            table.note(f"Doses typed in {typed} were read so, although the file says {declared}.")
        if unit and not self.unit:
            self.unit, self._unit_row = unit, table.rows[at]
        elif unit and unit_key(unit) != unit_key(self.unit):
            cause = f"mixed units: {unit} here, and {self.unit} in row {self._unit_row}"
            if not re.search(vocabulary.FREQUENCY, folded(f"{unit} {self.unit}")):
                raise table.refusal(at, cause)
            cause = (
                f"has {unit}, and row {self._unit_row} has {self.unit}; give each regimen, as it "
                "is typed, its level under data.regimens"
            )
            table.fault(at, cause, about="regimens")
