"""A record as one file: a zip archive of its folder."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from trialsim.conduct.record.chain import ENTRY_NAME, MOST_ENTRY_BYTES, SUMS, read_chain
from trialsim.errors import InputError

MOST_ARCHIVE_BYTES = 20_000_000


def packed(folder: Path) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, own in read_chain(folder).files().items():
            archive.writestr(name, own)
    return content.getvalue()


def unpack(content: bytes, folder: Path) -> None:
    """Write out the record's own files alone, wherever in the archive they lie."""
    folder.mkdir()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > 4 * MOST_ENTRY_BYTES:
                raise InputError(f"{folder}: unpacks to more than a record can hold")
            for member in archive.infolist():
                name = member.filename.rpartition("/")[2]
                if name == SUMS or re.fullmatch(ENTRY_NAME, name):
                    with (folder / name).open("xb") as file:
                        file.write(archive.read(member))
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, NotImplementedError):
        raise InputError(f"{folder}: is not a zip archive of one trial's record") from None
