"""From a file of any kind, or a data frame, to its table."""

import csv
import hashlib
import io
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from trialsim.data.columns.headings import roles_named
from trialsim.data.formats.sas import is_sas, read_sas
from trialsim.data.formats.sheets import Marked
from trialsim.data.formats.tables import Row, Table, as_text, no_header, table_in
from trialsim.data.formats.workbooks import read_workbook
from trialsim.decoding import decode, read_bytes
from trialsim.errors import InputError
from trialsim.study.data_section import Data

MOST_DATA_BYTES = 20_000_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_R_MISSING_INTEGER = -(2**31)


class FromR(Marked):
    fault = (
        "comes from a logical column in R, whose NA has become TRUE or FALSE on the way; first run "
        "options(reticulate.pandas_use_nullable_dtypes = TRUE), or recode it with as.numeric()"
    )


def read_table(data: Any, declared: Data, is_lenient: bool = False) -> tuple[Table, str]:
    """Return the table of a file's path or a pandas data frame, and the SHA-256 of the whole."""
    if hasattr(data, "to_csv"):
        source, content = "data frame", data.to_csv(index=False).encode()
        read = partial(_read_frame, data, declared)
    else:
        source, content = str(Path(data)), read_bytes(Path(data), MOST_DATA_BYTES)
        read = partial(_read_file, Path(data), content, declared)
    if (table := read(False)) is None and (table := read(True)) and not is_lenient:
        # One known heading shows the header, so that the missing columns can be named.
        titles = [column.title for column in table.columns]
        table = table if roles_named(titles, declared) & {"dose", "level", "toxicity"} else None
    if table is None:
        raise no_header(source, declared)
    return table, hashlib.sha256(content).hexdigest()


def _read_frame(frame: Any, declared: Data, is_lenient: bool) -> Table | None:
    if named := [name for name in frame.index.names if name and name not in frame.columns]:
        frame = frame.reset_index(named)
    cells = frame.astype(object).where(frame.notna(), None).to_numpy(copy=True)
    kinds = list(map(str, frame.dtypes))
    for at in (at for at, kind in enumerate(kinds) if kind in ("int32", "int64")):
        cells[cells[:, at] == _R_MISSING_INTEGER, at] = None
    # A frame's headings are no row of it, so its first patient is row 1, as R prints it.
    rows = [(n, list(map(as_text, line))) for n, line in enumerate([frame.columns, *cells])]
    if "rpytools" in sys.modules:  # which reticulate imports
        for _, line in rows[1:]:
            line[:] = (
                FromR(c) if kind == "bool" else c for c, kind in zip(line, kinds, strict=True)
            )
    return table_in("data frame", declared, rows, "", is_lenient)


def _read_file(path: Path, content: bytes, declared: Data, is_lenient: bool) -> Table | None:
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: is an old or password-protected Excel file; save it as .xlsx")
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(path, content, declared, is_lenient)
    if is_sas(content):
        return read_sas(path, content, declared, is_lenient)
    text = decode(content, path)
    marks = sorted(",;\t|", key=text[:10_000].count)[-1:] if is_lenient else ",;\t|"
    tables = (table_in(str(path), declared, _split(path, text, m), m, is_lenient) for m in marks)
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
