"""The file objects through which HDF5 reads and writes, so that Python handles every failure."""

import io
import os
import weakref
from pathlib import Path
from typing import Any

from trialsim.errors import RunError

# Windows lets nobody replace or delete an open file, so there it is opened for each read.
KEEPS_FILES_OPEN = os.name != "nt"
_TAIL = 64  # bytes, which cover the checksum of a file's checksums


def _read_at(file: io.FileIO, position: int, count: int) -> bytes:
    if hasattr(os, "pread"):  # forked processes share a file's own position
        return os.pread(file.fileno(), count, position)
    file.seek(position)
    return file.read(count) or b""


def _identify(file: io.FileIO) -> tuple[int, bytes]:
    size = os.fstat(file.fileno()).st_size
    return size, _read_at(file, max(size - _TAIL, 0), _TAIL)


class Snapshot(io.RawIOBase):
    """Reads a file as it was when first opened, and never one that has since taken its place."""

    def __init__(self, path: Path) -> None:
        self._path, self._position = path.absolute(), 0
        file = self._path.open("rb", buffering=0)
        self._identity = _identify(file)
        self._held = file if KEEPS_FILES_OPEN else None
        self._release = weakref.finalize(self, file.close)
        if self._held is None:
            file.close()

    def __deepcopy__(self, _: Any) -> "Snapshot":
        return self

    def __reduce__(self) -> tuple[type[io.BytesIO], tuple[bytes]]:
        """Travel by value, as results in memory do."""
        self.seek(0)
        return io.BytesIO, (self.readall(),)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._position = offset + (0, self._position, self._identity[0])[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        file = self._held or self._path.open("rb", buffering=0)
        try:
            if _identify(file) != self._identity:
                raise RunError(f"{self._path}: has changed since it was opened; open it again")
            data = _read_at(file, self._position, len(view := memoryview(buffer).cast("B")))
        finally:
            if file is not self._held:
                file.close()
        view[: len(data)] = data
        self._position += len(data)
        return len(data)

    def close(self) -> None:
        if release := getattr(self, "_release", None):
            release()
        super().close()


class PatientWriter(io.FileIO):
    """Holds back a failed write until `check`, since HDF5 cannot always recover from one."""

    _failure: OSError | None = None

    def write(self, data: Any, /) -> int:
        view = memoryview(data).cast("B")
        size = len(view)
        try:
            while view and not self._failure:
                view = view[super().write(view) :]
        except OSError as error:
            self._failure = error
        return size

    def truncate(self, size: int | None = None, /) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self._failure = self._failure or error
            return size or 0

    def check(self) -> None:
        if self._failure:
            raise self._failure
