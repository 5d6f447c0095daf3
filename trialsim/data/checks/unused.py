"""A column that has no role, beside the rows as they were read."""

import re
from dataclasses import dataclass
from functools import cached_property

from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import readings_of
from trialsim.data.columns.doses import Dose
from trialsim.data.columns.values import known_values
from trialsim.data.formats.sheets import COMMENT_BREAK
from trialsim.data.formats.tables import Column, Table, naming
from trialsim.data.ordering import numbers_of
from trialsim.data.problems import Mend, RefusalError
from trialsim.data.records import Record
from trialsim.engine.history import EARLY, YES
from trialsim.study.schema import Trial

MOST_OFFERED = 4  # a column with more values is offered no role as a grouping


@dataclass(frozen=True)
class Unused:
    table: Table
    roles: dict[str, Column]
    doses: list[Dose]
    records: list[Record]  # one for each row of a table of patients, and none for counts
    trial: Trial | None
    column: Column

    def says(self, pattern: str) -> bool:
        """Search the heading."""
        return bool(re.search(pattern, self.column.words))

    def refusal(self, at: int | None, cause: str, *mends: Mend) -> RefusalError:
        title, table = self.column.title, self.table
        return table.refusal(at, f"the column '{title}' {cause}", *mends, table.ignoring(title))

    def offers(self, **conditions: str) -> list[Mend]:
        """Offer the column for each of these roles that the study has not given to another."""
        return [
            naming(condition, role, self.column)
            for role, condition in conditions.items()
            if not getattr(self.table.declared.columns, role)
        ]

    def leaving_out(self, value: str) -> list[Mend]:
        """Offer to drop the rows with this value, unless that would lose a DLT."""
        cells, others = self.column.cells, [str(c) for c in dict.fromkeys(self.column.cells)]
        others.remove(value)
        dropped = (own for cell, own in zip(cells, self.records, strict=True) if cell == value)
        is_joined = any(COMMENT_BREAK in cell for cell in cells)  # from a patient's several rows
        has_dlt = any(own.toxicity in (YES, EARLY) for own in dropped)
        if has_dlt or is_joined or not 0 < len(others) < MOST_OFFERED:
            return []
        keys = {"only": {self.column.title: others}}
        return [Mend(f"If the rows with '{value[:60]}' do not count", keys)]

    @cached_property
    def known_values(self) -> list[str]:
        return known_values(self.column)

    @cached_property
    def numbers(self) -> list[float | None] | None:
        return numbers_of(self.column)

    @cached_property
    def holds_dates(self) -> bool:
        return bool(readings_of(self.column, None))

    @cached_property
    def _pairs(self) -> int:
        return len(set(zip(self.column.cells, self.doses, strict=True)))

    @property
    def has_one_dose_a_value(self) -> bool:
        return self._pairs == len(set(self.column.cells))

    @property
    def has_one_value_a_dose(self) -> bool:
        return self._pairs == len(set(self.doses))

    @property
    def is_dose_label(self) -> bool:
        return self.has_one_value_a_dose and self.has_one_dose_a_value

    @property
    def repeats_the_dose(self) -> bool:
        return self.numbers in ([d.amount for d in self.doses], [d.level for d in self.doses])

    @property
    def is_background(self) -> bool:
        is_brought = self.says(words.BACKGROUND) and not self.says(f"{words.WHO_COUNTS}|dlt")
        return is_brought or self.says(words.NO_BEARING) or self._is_another_form_s_status

    @property
    def _is_another_form_s_status(self) -> bool:
        """REDCap adds one for each form, and a person has confirmed that this one has no role."""
        is_status = self.column.key.endswith("_complete") and set(self.column.values) <= set("012")
        is_of_dlts = self.says(r"dlt|tox|safety|cycle|window|follow")
        return bool(self.table.declared.complete and is_status and not is_of_dlts)

    @property
    def file_says_who_is_evaluable(self) -> bool:
        return bool(self.roles.keys() & {"evaluable", "unevaluable"})

    @property
    def file_says_whose_window_is_open(self) -> bool:
        is_flagged = "window_open" in self.roles or "window_closed" in self.roles
        return is_flagged or all(record.follow_up is not None for record in self.records)
