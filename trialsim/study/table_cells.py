"""A small table's cells as text, from delimited text or from a workbook."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from trialsim.decoding import decode, plain_spaces
from trialsim.errors import InputError

_MOST_UNPACKED, _MOST_ROWS, _MOST_COLUMNS = 50_000_000, 100_000, 250
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
SMALL_NUMBER = re.compile(r"(\d{1,3}|\d{0,3}[.,]\d+) ?%?")
_NO_VALUE = rb"<c ([^<>]*)><f\b[^<>]*>(?:[^<]*</f>)?(<v ?/>|<v></v>)?</c>"


class Row(NamedTuple):
    number: int
    cells: list[str]
    doubt: str = ""  # why it may not be meant to count

    def at(self, column: int | None) -> str:
        return "" if column is None else "".join(self.cells[column : column + 1])


class Sheet(NamedTuple):
    source: str
    rows: list[Row]  # but for the empty ones
    delimiter: str = ""
    hidden_columns: frozenset[int] = frozenset()

    def refusal(self, row: Row, column: int | None, cause: str) -> InputError:
        where = "" if column is None else f", column {_letter_of(column)}"
        return InputError(f"{self.source}, row {row.number}{where}: {cause}")


def _letter_of(column: int) -> str:
    rest, last = divmod(column, 26)
    return (_letter_of(rest - 1) if rest else "") + chr(ord("A") + last)


def _plain(text: str) -> str:
    """Make names that look the same equal, however their spaces and accents were stored."""
    return " ".join(unicodedata.normalize("NFC", plain_spaces(text)).split())


def parted(text: str, source: str, delimiter: str) -> Sheet:
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        records = list(lines)
    except csv.Error:
        cause = "a cell is too long; is a quotation mark left open?"
        raise InputError(f"{source}, row {lines.line_num}: {cause}") from None
    rows = [Row(n, list(map(_plain, cells))) for n, cells in enumerate(records, 1)]
    sheet = Sheet(source, [row for row in rows if any(row.cells)], delimiter)
    for row, cells in zip(rows, records, strict=True):
        for column, cell in enumerate(cells):
            for parts in (line.split(delimiter) for line in cell.splitlines()[1:]):
                if parts[2:] and any(SMALL_NUMBER.fullmatch(own.strip()) for own in parts):
                    cause = "runs on over the rows below it; is a quotation mark left open?"
                    raise sheet.refusal(row, column, cause)
    return sheet


def readings_of(text: str, source: str) -> Iterator[Sheet]:
    """Yield the text as each delimiter would part it."""
    return (parted(text, source, delimiter) for delimiter in "\t;,|" if delimiter in text)


def sheets_of(content: bytes, path: Path) -> Iterator[Sheet]:
    """Yield a workbook's visible sheets, or else each reading of a text."""
    if content.startswith(_OLD_EXCEL):
        cause = "is an old or password-protected workbook; save it as a plain .xlsx"
        raise InputError(f"{path}: {cause}")
    if not content.startswith(b"PK\x03\x04"):
        return readings_of(decode(content, path), str(path))
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                raise OverflowError
        with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            shown = (own for own in book.worksheets if own.sheet_state == "visible")
            return iter([_sheet_of(own, f"{path}, sheet '{own.title}'") for own in shown])
    except InputError:
        raise
    except OverflowError:
        raise InputError(f"{path}: is too large for a table of scenarios") from None
    except Exception:  # openpyxl fails in many ways on a damaged file
        raise InputError(f"{path}: is damaged, or is not an xlsx workbook") from None


def _sheet_of(sheet: Any, source: str) -> Sheet:
    sheet.reset_dimensions()  # which some programs state wrongly
    with sheet._get_source() as file:  # a sheet that is streamed does not tell its hidden rows
        xml = file.read()
    for said, value in re.findall(_NO_VALUE, xml):
        if not (value and b't="str"' in said):  # a formula may give an empty text
            cell = re.search(r'\br="([A-Z]+)(\d+)"', said.decode())
            where = f", row {cell[2]}, column {cell[1]}" if cell else ""
            cause = "a formula has no stored value; open the workbook in Excel and save it"
            raise InputError(f"{source}{where}: {cause}")
    marks = re.findall(rb'<row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"', xml)
    rows, hidden = [], set(map(int, marks))
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > _MOST_ROWS or any(cell.value is not None for cell in cells[_MOST_COLUMNS:]):
            raise OverflowError
        if any(texts := [_text_of(cell) for cell in cells[:_MOST_COLUMNS]]):
            is_struck = any(cell.value is not None and cell.font.strike for cell in cells)
            doubt = "is hidden" if number in hidden else "is struck out" if is_struck else ""
            rows.append(Row(number, texts, doubt))
    return Sheet(source, rows, hidden_columns=frozenset(_hidden_columns(xml)))


def _hidden_columns(xml: bytes) -> Iterator[int]:
    for said in re.findall(rb'<col ([^>]*hidden="(?:1|true)"[^>]*)>', xml):
        span = dict(re.findall(rb'(min|max)="(\d+)"', said))
        yield from range(int(span[b"min"]) - 1, min(int(span[b"max"]), _MOST_COLUMNS))


def _text_of(cell: Any) -> str:
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return "" if cell.value is None else _plain(str(cell.value))
    shown = cell.number_format or ""
    if "%" not in shown:
        return f"{cell.value:.15g}"
    # A sign in quotes, or after a backslash, is only shown: the number is not multiplied.
    is_scaled = "%" in re.sub(r'"[^"]*"|\\.', "", shown)
    return f"{cell.value * (100 if is_scaled else 1):.15g}%"
