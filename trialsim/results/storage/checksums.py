"""Checksums of every byte of a NetCDF file, kept after its end, where other readers never look.

They are checked before HDF5 sees the file, since a damaged one can crash or hang that library.
The trailer is a mark, a JSON list of [end, CRC-32, variable] for each stretch of the file, the
list's own length and CRC-32, and the mark again.
"""

import json
import os
import struct
import zlib
from pathlib import Path
from typing import IO, Any

import h5py

from trialsim.errors import InputError

_MARK = b"\ntrialsim checksums\n"
_FOOTER = struct.Struct(f"<QI{len(_MARK)}s")
_HDF5 = b"\x89HDF\r\n\x1a\n"
_LENGTH_AT = {0: 40, 1: 44, 2: 28, 3: 28}  # by the version of HDF5's superblock
_LAYOUT = "its layout, names or study"
_READ_AT_ONCE = 1 << 22
_MOST_NAMED = 4


def damage(path: Path, what: str) -> InputError:
    return InputError(
        f"{path}: is damaged: {what}. Restore it from a copy, or delete it and run the study again."
    )


def _crc(file: IO[bytes], size: int) -> int:
    value = 0
    while size > 0 and (data := file.read(min(size, _READ_AT_ONCE))):
        value, size = zlib.crc32(data, value), size - len(data)
    return value


def _stretches(path: Path) -> list[tuple[int, str]]:
    """Return where each stretch of a file ends, and what it holds."""
    extents: list[tuple[int, int, str]] = []

    def note(name: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset) and item.chunks:
            item.id.chunk_iter(lambda own: extents.append((own.byte_offset, own.size, name)))
        elif isinstance(item, h5py.Dataset) and item.id.get_offset():
            extents.append((item.id.get_offset(), item.id.get_storage_size(), name))

    # Given a path, HDF5 would lock it, which some network shares refuse.
    with path.open("rb") as file, h5py.File(file) as stored:
        stored.visititems(note)
    stretches, end = [], 0
    for start, size, name in [*sorted(extents), (path.stat().st_size, 0, "")]:
        if start > end:
            stretches.append((start, ""))
        if size > 0:
            stretches.append((start + size, name))
        end = start + size
    return stretches


def append_checksums(path: Path) -> None:
    stretches = _stretches(path)
    with path.open("r+b") as file:
        table = [(end, _crc(file, end - file.tell()), name) for end, name in stretches]
        text = json.dumps(table, separators=(",", ":")).encode()
        file.write(_MARK + text + _FOOTER.pack(len(text), zlib.crc32(text), _MARK))


def verify(file: IO[bytes], path: Path) -> bool:
    """Refuse a damaged file. Return False for one without checksums, which may yet be damaged."""
    size = file.seek(0, os.SEEK_END)
    file.seek(max(size - _FOOTER.size, 0))
    length, expected, mark = _FOOTER.unpack(file.read().rjust(_FOOTER.size))
    if mark != _MARK:
        _require_whole(file, size, path)
        return False
    file.seek(max(size - _FOOTER.size - length, 0))
    text = file.read(min(length, size))
    if zlib.crc32(text) != expected or not text:
        raise damage(path, "its checksums have changed")
    file.seek(0)
    failed = [name for end, crc, name in json.loads(text) if _crc(file, end - file.tell()) != crc]
    changed = list(dict.fromkeys(name or _LAYOUT for name in failed))
    if changed:
        more = f" and {len(changed) - _MOST_NAMED} more" if len(changed) > _MOST_NAMED else ""
        raise damage(path, f"the checksum fails for {', '.join(changed[:_MOST_NAMED])}{more}")
    return True


def _require_whole(file: IO[bytes], size: int, path: Path) -> None:
    file.seek(0)
    head = file.read(64).ljust(64, b"\0")
    if not head.startswith(_HDF5) or head[8] not in _LENGTH_AT:
        raise InputError(f"{path}: is damaged, or is not a NetCDF file")
    (length,) = struct.unpack_from("<Q", head, _LENGTH_AT[head[8]])
    if size < length:
        raise damage(path, f"it is cut short, at {size:,} of {length:,} bytes")
    file.seek(length)
    if file.read(len(_MARK)) == _MARK:
        raise damage(path, "its checksums are cut short")
