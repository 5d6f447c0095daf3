"""From a file of any kind, or a data frame, to its table."""

import csv
import hashlib
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from trialsim.data.formats.sas import is_sas, read_sas
from trialsim.data.formats.tables import Row, Table, as_text, no_header, table_in
from trialsim.data.formats.workbooks import read_workbook
from trialsim.decoding import decode, read_bytes
from trialsim.errors import InputError
from trialsim.study.data_section import Data

MOST_DATA_BYTES = 20_000_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_table(data: Any, declared: Data) -> tuple[Table, str]:
    """Return the table of a file's path or a pandas data frame, and the SHA-256 of the whole."""
    if hasattr(data, "to_csv"):
        content = data.to_csv(index=False).encode()
        source, table = "data frame", _read_frame(data, declared)
    else:
        content = read_bytes(Path(data), MOST_DATA_BYTES)
        source, table = str(Path(data)), _read_file(Path(data), content, declared)
    if table is None:
        raise no_header(source, declared)
    return table, hashlib.sha256(content).hexdigest()


def _read_frame(frame: Any, declared: Data) -> Table | None:
    if named := [name for name in frame.index.names if name and name not in frame.columns]:
        frame = frame.reset_index(named)
    lines = [frame.columns, *frame.astype(object).where(frame.notna(), None).to_numpy()]
    rows = ((number, list(map(as_text, line))) for number, line in enumerate(lines, start=1))
    return table_in("data frame", declared, rows)


def _read_file(path: Path, content: bytes, declared: Data) -> Table | None:
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: is an old or password-protected Excel file; save it as .xlsx")
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(path, content, declared)
    if is_sas(content):
        return read_sas(path, content, declared)
    text = decode(content, path)
    tables = (table_in(str(path), declared, _split(path, text, mark), mark) for mark in ",;\t|")
    return next(filter(None, tables), None)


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
