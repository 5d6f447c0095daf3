"""A CSV, TSV or xlsx file, or a data frame, as rows of text under a header."""

import csv
import hashlib
import io
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from trialsim.conduct.columns import is_header
from trialsim.decoding import decode, plain_spaces, read_bytes
from trialsim.errors import InputError

MOST_DATA_BYTES = 20_000_000
MOST_ROWS = 100_000
_MOST_COLUMNS = 1000
_MOST_TITLE_ROWS = 200
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
Row = tuple[int, list[str]]  # its number in the file, and its cells


class ExactNumber(str):
    """A cell that was stored as a number, so its point is surely a decimal point."""


@dataclass(frozen=True)
class Table:
    source: str
    sha256: str
    header: Row
    rows: list[Row]
    delimiter: str  # empty where the cells came parted

    def refusal(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.source}, row {row}: {cause}")


def read_table(data: Any) -> Table:
    """Read a file's path or a pandas data frame."""
    if hasattr(data, "to_csv"):
        cells = [data.columns, *data.astype(object).where(data.notna(), None).to_numpy()]
        digest = hashlib.sha256(data.to_csv(index=False).encode()).hexdigest()
        return _find_table("data frame", digest, {"": _as_rows(cells)})
    path = Path(data)
    content = read_bytes(path, MOST_DATA_BYTES)
    digest = hashlib.sha256(content).hexdigest()
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: is an old or password-protected Excel file; save it as .xlsx")
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(path, content, digest)
    text = decode(content, path)
    return _find_table(str(path), digest, {mark: _split(path, text, mark) for mark in ",;\t|"})


def _split(path: Path, text: str, delimiter: str) -> Iterable[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # A stray quotation mark would swallow the rows below it without a word.
            later_lines = [part for cell in cells for part in cell.split("\n")[1:]]
            if any(part.count(delimiter) >= max(len(cells) - 2, 2) for part in later_lines):
                raise InputError(f"{path}, row {line}: a quotation mark is not closed in its row")
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, row {line}: {error}") from None


def _as_text(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return ExactNumber(f"{value:.15g}")
    return "" if value is None else plain_spaces(str(value)).strip()


def _as_rows(cells: Iterable[Iterable[Any]]) -> Iterable[Row]:
    return ((number, list(map(_as_text, row))) for number, row in enumerate(cells, start=1))


def _table_in(source: str, digest: str, delimiter: str, rows: Iterable[Row]) -> Table | None:
    header, body = None, list[Row]()
    for number, cells in rows:
        if header is None and number > _MOST_TITLE_ROWS:
            return None
        if header is None and is_header(cells[:_MOST_COLUMNS]):
            header = number, cells
        elif header is not None and any(cells):
            body.append((number, cells))
        if len(body) > MOST_ROWS:
            raise InputError(f"{source}: has more than the limit of {MOST_ROWS:,} rows")
    return header and Table(source, digest, header, body, delimiter)


def _no_header(source: str) -> InputError:
    return InputError(
        f"{source}: no header row was found. It needs the columns dose (or level), toxicity and "
        "efficacy for one row a patient, or dose, neutral, success and toxicity for counts."
    )


def _find_table(source: str, digest: str, readings: dict[str, Iterable[Row]]) -> Table:
    for delimiter, rows in readings.items():
        if table := _table_in(source, digest, delimiter, rows):
            return table
    raise _no_header(source)


def _read_workbook(path: Path, content: bytes, digest: str) -> Table:
    tables = [
        table
        for title, cells in _sheets(path, content).items()
        if (table := _table_in(f"{path}, sheet '{title}'", digest, "", _as_rows(cells)))
    ]
    if len(tables) > 1:
        sheets = " and ".join(table.source.removeprefix(f"{path}, ") for table in tables)
        raise InputError(f"{path}: {sheets} each hold trial data; keep only one")
    if not tables:
        raise _no_header(str(path))
    return tables[0]


def _sheets(path: Path, content: bytes) -> dict[str, list[list[Any]]]:
    """Return each sheet's values. A formula that was never calculated stays as its text."""
    from openpyxl import load_workbook

    def values(sheet: Any, formulas: Any) -> list[list[Any]]:
        sheet.reset_dimensions()  # some programs record a size that would hide rows
        formulas.reset_dimensions()
        return [
            [
                typed if cell.value is None and cell.data_type != "str" else cell.value
                for cell, typed in zip(row[:_MOST_COLUMNS], typed_row, strict=False)
            ]
            for row, typed_row in zip(sheet.rows, formulas.values, strict=True)
        ]

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size <= 5 * MOST_DATA_BYTES:
            with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
                stored, typed = (
                    load_workbook(io.BytesIO(content), read_only=True, data_only=only).worksheets
                    for only in (True, False)
                )
                return {s.title: values(s, f) for s, f in zip(stored, typed, strict=True)}
    except Exception:  # openpyxl fails in many ways on a damaged file
        raise InputError(f"{path}: is damaged, or is not an xlsx workbook") from None
    raise InputError(f"{path}: unpacks to more than the limit of {5 * MOST_DATA_BYTES // 10**6} MB")
