"""A record on the disk: a file for each entry, and a list of their hashes that only grows.

An entry is written aside, then listed, and then given its name. So after a kill, it either is not
listed and never happened, or is listed and whole.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import TypeVar, cast

from filelock import Timeout
from pydantic import ValidationError

from trialsim.conduct.record.entries import ENTRY, FORMAT, AnyEntry
from trialsim.decoding import read_bytes
from trialsim.errors import InputError, RunError
from trialsim.locking import locked_if_possible
from trialsim.version import __version__

SUMS, ENTRY_NAME = "SHA256SUMS", r"[0-9]{4,6}-[a-z-]+\.json"
MOST_ENTRY_BYTES = 50_000_000
_PATIENCE_SECONDS = 120
Filed = TypeVar("Filed", bound=AnyEntry)


def _aside(folder: Path, number: int) -> Path:
    return folder / f".{number:04}.partial"


def _line(number: int, content: bytes) -> bytes:
    kind = str(json.loads(content)["kind"]).replace(" ", "-")
    return f"{hashlib.sha256(content).hexdigest()}  {number:04}-{kind}.json\n".encode()


class Chain:
    """A record that has been checked, from its first entry to its last."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.entries, self.hashes = folder, list[AnyEntry](), list[str]()
        self._names = list[str]()
        # Listed first, so that what another writer adds meanwhile does not look like a stray.
        found = {path.name for path in folder.iterdir() if re.fullmatch(ENTRY_NAME, path.name)}
        sums = read_bytes(folder / SUMS, MOST_ENTRY_BYTES) if (folder / SUMS).exists() else b""
        *lines, self._torn = sums.split(b"\n")
        for number, line in enumerate(lines, start=1):
            self._read(number, line.decode("ascii", "replace"))
        if strays := sorted(found - set(self._names)):
            raise self._altered(f"{strays[0]} is not listed in {SUMS}")
        if self._torn and not self._interrupted_line().startswith(self._torn):
            raise self._altered(f"the last line of {SUMS} is not whole")

    def _altered(self, cause: str) -> InputError:
        return InputError(
            f"{self.folder}: the record has been altered: {cause}. Restore it from a copy"
        )

    def _interrupted_line(self) -> bytes:
        number = len(self.entries) + 1
        try:
            return _line(number, _aside(self.folder, number).read_bytes())
        except (OSError, ValueError, KeyError, TypeError):
            return b""

    def _read(self, number: int, line: str) -> None:
        listed = re.fullmatch(rf"([0-9a-f]{{64}})  ({ENTRY_NAME})", line)
        if not listed or not listed[2].startswith(f"{number:04}-"):
            raise self._altered(f"line {number} of {SUMS} does not list entry {number}")
        digest, name = listed.groups()
        content = None
        # Another process may be renaming it just now.
        for path in (self.folder / name, _aside(self.folder, number), self.folder / name):
            if content is None and path.exists():
                try:
                    content = read_bytes(path, MOST_ENTRY_BYTES)
                except InputError:
                    if path.exists():
                        raise
        if content is None:
            raise self._altered(f"{name} is missing")
        if hashlib.sha256(content).hexdigest() != digest:
            raise self._altered(f"{name} is not as it was filed")
        if (own := re.match(rb'{\s*"format": (\d+)', content)) and int(own[1]) > FORMAT:
            raise InputError(
                f"{self.folder}: {name} was filed by a newer trialsim; upgrade this one"
            )
        try:
            entry = ENTRY.validate_json(content)
        except ValidationError:
            raise self._altered(f"{name} is no entry of a record") from None
        is_in_turn = (entry.number, entry.previous_sha256) == (number, self.last_hash)
        if (
            not is_in_turn
            or (entry.kind == "study") != (number == 1)
            or _line(number, content).decode() != f"{line}\n"
        ):
            raise self._altered(f"{name} does not follow from the entry before it")
        self.entries.append(entry)
        self.hashes.append(digest)
        self._names.append(name)

    @property
    def last_hash(self) -> str:
        return self.hashes[-1] if self.hashes else ""

    def files(self) -> dict[str, bytes]:
        """Return the whole record, by its files' names."""
        paths = (
            (name, self.folder / name, _aside(self.folder, n))
            for n, name in enumerate(self._names, 1)
        )
        sums = "".join(f"{h}  {name}\n" for h, name in zip(self.hashes, self._names, strict=True))
        own = {name: (path if path.exists() else aside).read_bytes() for name, path, aside in paths}
        return {SUMS: sums.encode(), **own}

    def _finish_what_was_interrupted(self, is_locked: bool) -> None:
        aside = _aside(self.folder, len(self.entries) + 1)
        if aside.exists() and not is_locked:
            raise RunError(
                f"{self.folder}: another command may be filing an entry, and this file system has "
                f"no locks. If none is, move the record to a local disk, and try again"
            )
        if self._torn:
            line = self._interrupted_line()
            self._list(line.removeprefix(self._torn))
            self._read(len(self.entries) + 1, line.decode().strip())
        else:
            aside.unlink(missing_ok=True)
        if self._names and not (last := self.folder / self._names[-1]).exists():
            _aside(self.folder, len(self._names)).replace(last)

    def _list(self, line: bytes) -> None:
        with (self.folder / SUMS).open("ab") as sums:
            sums.write(line)
            sums.flush()
            os.fsync(sums.fileno())

    def add(self, unfiled: Filed) -> Filed:
        number, now = len(self.entries) + 1, datetime.now(UTC).isoformat(timespec="seconds")
        stamps = {"number": number, "previous_sha256": self.last_hash, "filed": now}
        entry = cast(Filed, unfiled.model_copy(update={**stamps, "version": __version__}))
        text = json.dumps(entry.model_dump(mode="json"), ensure_ascii=False, indent=1) + "\n"
        content, aside = text.encode("utf-8", "replace"), _aside(self.folder, number)
        line = _line(number, content)
        with aside.open("xb") as file:  # without locks, this is what keeps a second writer out
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if len(Chain(self.folder).entries) != number - 1:
            aside.unlink()
            raise FileExistsError
        self._list(line)
        aside.replace(self.folder / line.split()[1].decode())
        self._read(number, line.decode().strip())
        return entry


def read_chain(folder: str | os.PathLike[str]) -> Chain:
    path = Path(folder)
    if not path.is_dir() or not (chain := Chain(path)).entries:
        raise InputError(f"{path}: holds no trial's record; `trialsim next --record` starts one")
    return chain


@contextmanager
def adding_to(folder: str | os.PathLike[str]) -> Iterator[Chain]:
    """Yield the record, which nobody else may add to meanwhile."""
    path = Path(folder)
    if path.exists() and not path.is_dir():
        raise InputError(f"{path}: is a file, and a record is a folder")
    try:
        path.mkdir(parents=True, exist_ok=True)
        with locked_if_possible(path / ".lock", _PATIENCE_SECONDS) as is_locked:
            chain = Chain(path)
            chain._finish_what_was_interrupted(is_locked)
            yield chain
    except (Timeout, FileExistsError):
        raise RunError(f"{path}: another command is adding to this record; try again") from None
    except OSError as error:
        cause = error.strerror or error
        raise RunError(
            f"{path}: cannot be written: {cause}. See `trialsim log` for what was filed"
        ) from error
