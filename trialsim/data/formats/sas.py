"""SAS transport and .sas7bdat files, through pyreadstat."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

from trialsim.data.formats.tables import MOST_CELLS, MOST_ROWS, Table, as_text, table_in
from trialsim.errors import InputError
from trialsim.study.data_section import Data

_TRANSPORT, _MEMBER = b"HEADER RECORD*******LIB", b"HEADER RECORD*******MEMB"
_SAS7BDAT = bytes(12) + b"\xc2\xea\x81\x60"
_CARD = 80


def is_sas(content: bytes) -> bool:
    return content.startswith((_TRANSPORT, _SAS7BDAT))


def read_sas(path: Path, content: bytes, declared: Data, is_lenient: bool) -> Table | None:
    import pyreadstat

    is_transport = content.startswith(_TRANSPORT)
    damaged = InputError(f"{path}: is damaged, or is not a SAS data set")
    if is_transport and content.count(_MEMBER) > 1:
        raise InputError(f"{path}: holds more than one data set; export the patients' alone")
    read = pyreadstat.read_xport if is_transport else pyreadstat.read_sas7bdat
    try:
        # A transport file does not name its encoding. Where it is not UTF-8, this fits any bytes.
        any_bytes = "latin1" if is_transport else None
        _, about = read(
            io.BytesIO(content), metadataonly=True, output_format="dict", encoding=any_bytes
        )
        most = min(MOST_ROWS, MOST_CELLS // len(about.column_names)) + 1
        options: dict[str, Any] = {"row_limit": most, "output_format": "dict"}
        try:
            columns, about = read(io.BytesIO(content), **options)
        except (UnicodeDecodeError, pyreadstat.ReadstatError):
            if not is_transport:
                raise
            columns, about = read(io.BytesIO(content), encoding="latin1", **options)
    except Exception:  # it fails in many ways on a damaged file
        raise damaged from None
    lines = [list(columns), *zip(*columns.values(), strict=True)]
    if is_transport and _is_cut_short(content, sum(about.variable_storage_width.values())):
        raise damaged
    rows = ((number, list(map(as_text, line))) for number, line in enumerate(lines))
    if (table := table_in(str(path), declared, rows, "", is_lenient)) is None:
        return None
    labels = [as_text(label) for label in about.column_labels]
    labelled = [replace(c, label=text) for c, text in zip(table.columns, labels, strict=True)]
    return replace(table, columns=labelled)


def _is_cut_short(content: bytes, row_bytes: int) -> bool:
    """A transport file has no count of its rows, but only blanks follow the last whole one."""
    rows = content[content.find(b"HEADER RECORD*******OBS") + _CARD :]
    return bool(len(content) % _CARD or rows[len(rows) - len(rows) % row_bytes :].strip())
