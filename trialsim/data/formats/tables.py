"""A file's table as columns of text, and how it is refused."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from functools import cached_property
from itertools import compress, zip_longest
from numbers import Real
from textwrap import indent
from typing import Any, NamedTuple

import yaml

from trialsim.data.columns.headings import folded, is_header
from trialsim.decoding import plain_spaces
from trialsim.errors import InputError
from trialsim.study.data_section import Data, plain_value

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 100_000, 1000, 10_000_000
_MOST_TITLE_ROWS = 200
Row = tuple[int, list[str]]  # its number in the file, and its cells


class ExactNumber(str):
    """A cell that was stored as a number, so its point is surely a decimal point."""


class _Brief(yaml.SafeDumper):
    """Writes a list on one line, and any kind of cell as plain text."""


_Brief.add_representer(
    list, lambda d, items: d.represent_sequence("tag:yaml.org,2002:seq", items, True)
)
_Brief.add_multi_representer(str, lambda d, text: d.represent_str("".join(text)))


class Mend(NamedTuple):
    """Keys of the study's `data:` section that would settle a doubt, and when they are right."""

    condition: str
    keys: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    cells: list[str]
    label: str = ""  # what the file says of it beside the title

    @cached_property
    def key(self) -> str:
        return plain_value(self.title)

    @cached_property
    def words(self) -> str:
        return folded(f"{self.title} {self.label}")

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

    def refusal(self, at: int | None, cause: str, *mends: Mend) -> InputError:
        """Refuse the row at an index of `rows`, or with None the header."""
        row = self.header_row if at is None else self.rows[at]
        place = f"{self.source}, row {row}" if row else self.source  # SAS's names have no row
        return refusal(self.declared, place, cause, *mends)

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
    freed = {role: None for role, own in declared.columns if plain_value(own or "") == plain}
    keys = {"ignore": [*declared.ignore, name]} | ({"columns": freed} if freed else {})
    return Mend("If it changes nothing", keys)


def is_ignored(declared: Data, name: str) -> bool:
    return plain_value(name) in map(plain_value, declared.ignore)


def naming(condition: str, role: str, column: Column) -> Mend:
    return Mend(condition, {"columns": {role: column.title}})


def refusal(declared: Data, place: str, cause: str, *mends: Mend) -> InputError:
    """Follow the cause with the whole `data:` section that each mend would make."""
    lines = [f"{place}: {cause}{'.' if mends else ''}"]
    for number, (condition, keys) in enumerate(mends):
        section = declared.model_dump(mode="json", exclude_defaults=True)
        for key, value in keys.items():
            section[key] = section.get(key, {}) | value if isinstance(value, dict) else value
        columns = section.get("columns", {})
        section["columns"] = {role: name for role, name in columns.items() if name}
        section = {key: value for key, value in section.items() if value}
        text = yaml.dump(section, Dumper=_Brief, sort_keys=False, allow_unicode=True, width=999)
        lead = f"{condition}, put this in the study file:" if number == 0 else f"{condition}:"
        lines += [lead, "data:", indent(text.rstrip(), "  ")]
    return InputError("\n".join(lines))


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


def table_in(source: str, declared: Data, rows: Iterable[Row], delimiter: str = "") -> Table | None:
    """Find the header, and return the table under it."""
    header, above, body = None, list[Row](), list[Row]()
    for number, cells in rows:
        if header is None and number > _MOST_TITLE_ROWS:
            return None
        if header is None and is_header(cells[:MOST_COLUMNS], declared):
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
    cause = (
        "no header row was found. It needs the columns dose (or level), toxicity and efficacy; "
        "`fit` can do without efficacy"
    )
    headings = dict.fromkeys(("dose", "toxicity", "efficacy"), "ITS HEADING")
    naming_them = Mend("If they have other headings", {"columns": headings})
    return refusal(declared, source, cause, naming_them, *mends)
