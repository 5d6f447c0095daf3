"""A file's table as columns of text, and how it is refused."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from functools import cached_property
from itertools import compress, islice, zip_longest
from numbers import Real
from typing import Any

from trialsim.data.columns.headings import folded, is_header
from trialsim.data.problems import Mend, Problem, RefusalError, collecting, refusal
from trialsim.decoding import plain_spaces
from trialsim.errors import InputError
from trialsim.study.data_section import Data, plain_value

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 100_000, 1000, 10_000_000
_MOST_TITLE_ROWS = 200
Row = tuple[int, list[str]]  # its number in the file, and its cells


class ExactNumber(str):
    """A cell that was stored as a number, so its point is surely a decimal point."""

    unit = ""  # what its number format shows after it
    counts_from_1904 = False  # as its workbook counts days


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    cells: list[str]
    label: str = ""  # what the file says of it beside the title
    parts: Sequence["Column"] = ()  # where several columns hold one thing
    is_absent: bool = False  # it stands in for a missing one, so that the others can be judged

    @cached_property
    def key(self) -> str:
        return plain_value(self.title)

    @cached_property
    def words(self) -> str:
        return folded(f"{self.title} {self.label}")

    @property
    def is_blank(self) -> bool:
        """Tell whether it has neither a heading nor a value."""
        return self.title.startswith("column ") and not self.values

    @cached_property
    def values(self) -> list[str]:
        """List each value once, blanks left out."""
        return [cell for cell in dict.fromkeys(self.cells) if cell not in ("", ".")]


@dataclass(frozen=True)
class Table:
    source: str
    declared: Data
    header_row: int
    rows: list[int]  # each row's number in the file
    columns: list[Column]
    delimiter: str = ""  # empty where the cells came parted
    above: Sequence[Row] = ()
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    sheets: Sequence[str] = ()  # of a workbook, its own first
    other_sheets: Mapping[str, Sequence[Row]] = field(default_factory=dict)

    def refusal(self, at: int | None, cause: str, *mends: Mend) -> RefusalError:
        """Refuse the row at an index of `rows`, or with None the header."""
        return refusal(self.declared, self._place(at), cause, *mends)

    def _place(self, at: int | None) -> str:
        row = self.header_row if at is None else self.rows[at]
        return f"{self.source}, row {row}" if row else self.source  # SAS's names have no row

    def fault(self, at: int | None, cause: str, *mends: Mend, about: str = "") -> None:
        """Note a problem that will refuse the file, once all the others are found too."""
        self.problems.append(Problem(self._place(at), cause, mends, about))

    def collecting(self, about: str = "") -> AbstractContextManager[None]:
        return collecting(self.problems, about)

    def absent(self, role: str) -> Column:
        return Column(role, [""] * len(self.rows), is_absent=True)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def ignoring(self, name: str) -> Mend:
        return ignoring(self.declared, name)

    def is_ignored(self, name: str) -> bool:
        return is_ignored(self.declared, name)

    def keeping(self, kept: Sequence[bool]) -> "Table":
        columns = [replace(c, cells=list(compress(c.cells, kept))) for c in self.columns]
        return replace(self, rows=list(compress(self.rows, kept)), columns=columns)


def ignoring(declared: Data, name: str) -> Mend:
    plain = plain_value(name)
    freed = {role: None for role, own in declared.columns.named() if plain_value(own) == plain}
    keys = {"ignore": [*declared.ignore, name]} | ({"columns": freed} if freed else {})
    return Mend("If it changes nothing", keys)


def is_ignored(declared: Data, name: str) -> bool:
    return plain_value(name) in map(plain_value, declared.ignore)


def naming(condition: str, role: str, column: Column) -> Mend:
    return Mend(condition, {"columns": {role: column.title}})


def heading_for(*roles: str) -> Mend:
    return Mend("To give another heading", {"columns": dict.fromkeys(roles, "ITS HEADING")})


def as_text(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, bool):
        return "" if value != value else ExactNumber(f"{float(value):.15g}")
    if isinstance(value, date | time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, timedelta):
        return ExactNumber(f"{value / timedelta(days=1):.15g}")
    return "" if value is None else plain_spaces(str(value)).strip()


def letter_of(position: int) -> str:
    """Name a column, which counts from 0, as a spreadsheet does."""
    rest, last = divmod(position, 26)
    return (letter_of(rest - 1) if rest else "") + chr(ord("A") + last)


def _headings_in(cells: list[str]) -> int:
    filled = list(filter(None, cells))
    has_number = any(re.fullmatch(r"[-\d.,/: ]+", cell) for cell in filled)
    return 0 if has_number or len(cells) > MOST_COLUMNS else len(set(filled))


def table_in(
    source: str, declared: Data, rows: Iterable[Row], delimiter: str = "", is_lenient: bool = False
) -> Table | None:
    """Find the header, and return the table under it. If lenient, any row of words will do."""
    if is_lenient:
        rows = list(islice(rows, MOST_ROWS + _MOST_TITLE_ROWS + 1))
        widths = [(_headings_in(cells), number) for number, cells in rows[:_MOST_TITLE_ROWS]]
        most = max((width for width, _ in widths), default=0)
        wordy = next((number for width, number in widths if width > max(most / 2, 1)), None)
    header, above, body = None, list[Row](), list[Row]()
    for number, cells in rows:
        if header is None and number > _MOST_TITLE_ROWS:
            return None
        if header is None and (
            number == wordy if is_lenient else is_header(cells[:MOST_COLUMNS], declared)
        ):
            header = number, cells
        elif any(cells):
            (above if header is None else body).append((number, cells))
        if len(body) > MOST_ROWS:
            raise InputError(f"{source}: has more than the limit of {MOST_ROWS:,} rows")
    if header is None:
        return None
    width = len(header[1])
    for number, cells in body:
        if delimiter and any(cells[width:]):
            cause = f"has {len(cells)} cells under {width} headings; is there a stray separator?"
            raise InputError(f"{source}, row {number}: {cause}")
    lines = [header[1], *(cells[:width] if delimiter else cells for _, cells in body)]
    if len(lines) * max(map(len, lines)) > MOST_CELLS:
        raise InputError(f"{source}: has more than the limit of {MOST_CELLS:,} cells")
    columns = [
        Column(title or f"column {letter_of(at)}", cells)
        for at, (title, *cells) in enumerate(zip_longest(*lines, fillvalue=""))
    ]
    return Table(source, declared, header[0], [row for row, _ in body], columns, delimiter, above)


def no_header(source: str, declared: Data, *mends: Mend) -> InputError:
    cause = "no header row was found with a known heading for the dose (or level) and the toxicity"
    return refusal(declared, source, cause, heading_for("dose", "toxicity"), *mends)
