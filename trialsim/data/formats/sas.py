"""SAS transport and .sas7bdat files, through pyreadstat."""

import io
import re
from dataclasses import replace
from pathlib import Path

from trialsim.data.formats.tables import MOST_CELLS, MOST_ROWS, Table, as_text, table_in
from trialsim.errors import InputError
from trialsim.study.data_section import Data

_TRANSPORT, _MEMBER = b"HEADER RECORD*******LIB", b"HEADER RECORD*******MEMB"
_SAS7BDAT = bytes(12) + b"\xc2\xea\x81\x60"
_CARD = 80


def is_sas(content: bytes) -> bool:
    return content.startswith((_TRANSPORT, _SAS7BDAT))


def read_sas(path: Path, content: bytes, declared: Data) -> Table | None:
    import pyreadstat

    is_transport = content.startswith(_TRANSPORT)
    damaged = InputError(f"{path}: is damaged, or is not a SAS data set")
    if is_transport and content.count(_MEMBER) > 1:
        raise InputError(f"{path}: holds more than one data set; export the patients' alone")
    read = pyreadstat.read_xport if is_transport else pyreadstat.read_sas7bdat
    try:
        _, about = read(io.BytesIO(content), metadataonly=True, output_format="dict")
        most = min(MOST_ROWS, MOST_CELLS // len(about.column_names)) + 1
        # A transport file does not name its encoding, and this one fits any bytes.
        encoding = "latin1" if is_transport and not _is_utf8(content) else None
        file = io.BytesIO(content)
        columns, about = read(file, row_limit=most, output_format="dict", encoding=encoding)
    except Exception:  # it fails in many ways on a damaged file
        raise damaged from None
    lines = [list(columns), *zip(*columns.values(), strict=True)]
    if is_transport and _is_cut_short(content, sum(about.variable_storage_width.values())):
        raise damaged
    rows = ((number, list(map(as_text, line))) for number, line in enumerate(lines))
    if (table := table_in(str(path), declared, rows)) is None:
        return None
    labels = [as_text(label) for label in about.column_labels]
    labelled = [replace(c, label=text) for c, text in zip(table.columns, labels, strict=True)]
    return replace(table, columns=labelled)


def _is_utf8(content: bytes) -> bool:
    return bool(re.search(rb"[ -~][\xc2\xc3\xce][\x80-\xbf][ -~]", content))


def _is_cut_short(content: bytes, row_bytes: int) -> bool:
    """A transport file has no count of its rows, but only blanks follow the last whole one."""
    rows = content[content.find(b"HEADER RECORD*******OBS") + _CARD :]
    return bool(len(content) % _CARD or rows[len(rows) - len(rows) % row_bytes :].strip())
