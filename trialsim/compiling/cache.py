"""Where compiled code is kept, and the checksums without which none is loaded.

Numba does not notice an edit to a callee in another file, so each piece of code has a folder that
is named after a hash of all the source that it can use.
"""

import hashlib
import logging
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from trialsim.locking import locked_if_possible

ENVIRONMENT_VARIABLE = "TRIALSIM_CACHE"
_DECIDING_SOURCES = ("compiling", "model", "optimal", "engine", "designs")
_ALSO_DECIDING = ("results/recording.py", "study/engine_inputs.py", "run/cell.py")
_IMPORT = re.compile(rb"^from trialsim\.([\w.]+) import ([\w, ]*)", re.MULTILINE)
_CHECKSUM, _LOCK = "checksum", "lock"
_UNUSED_SECONDS = 30 * 24 * 3600
_PACKAGE = Path(__file__).parents[1]


@cache
def _source(path: Path) -> bytes:
    return path.read_bytes().replace(b"\r\n", b"\n")


def digest_of(paths: Iterable[Path], extra: str = "") -> str:
    sources = map(_source, sorted(paths, key=Path.as_posix))
    return hashlib.sha256(b"".join(sources) + os.fsencode(extra)).hexdigest()[:16]


@cache
def code_fingerprint() -> str:
    """Hash the source that decides a trial's outcome."""
    paths = (path for folder in _DECIDING_SOURCES for path in (_PACKAGE / folder).rglob("*.py"))
    deciding = [p for p in paths if "description" not in p.name and p.parent.name != "explaining"]
    return digest_of([*deciding, *(_PACKAGE / name for name in _ALSO_DECIDING)])


# The source is read as it is imported, since an upgrade may replace it under a running process.
code_fingerprint()


@cache
def _imported_by(path: Path) -> list[Path]:
    found = []
    for module, names in _IMPORT.findall(_source(path)):
        stem = _PACKAGE.joinpath(*module.decode().split("."))
        found += [stem, *(stem / name for name in re.findall(r"\w+", names.decode()))]
    return [path for stem in found if (path := stem.with_suffix(".py")).is_file()]


def sources_of(modules: Iterable[str]) -> set[Path]:
    """Return the modules' files, and those of trialsim that they import, however indirectly."""
    # The entry points' own module imports the options, and the compiler.
    paths = [Path(sys.modules[name].__file__ or "") for name in modules]
    paths.append(Path(__file__).with_name("entry_points.py"))
    for path in paths:
        paths += {other for other in _imported_by(path) if other not in paths}
    return set(paths)


def cache_root() -> Path:
    return Path(os.environ.get(ENVIRONMENT_VARIABLE) or user_cache_path("trialsim"))


@cache
def warn_unwritable(cause: str) -> None:
    logging.getLogger("trialsim").warning(
        "Compiled code cannot be kept in %s (%s), so every run compiles it again. Set %s to a "
        "folder that you can write to.",
        *(cache_root(), cause, ENVIRONMENT_VARIABLE),
    )


@cache
def writable_root() -> Path | None:
    """Return the cache's folder, cleared of old code; or say that there is none."""
    root = cache_root()
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError as error:
        warn_unwritable(error.strerror or str(error))
        return None
    for folder in root.glob("compiled-*"):
        with suppress(OSError):  # another process may be removing it
            if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(folder)
    return root


def is_filled(folder: Path) -> bool:
    return (folder / _CHECKSUM).exists()


def _compiled_files(folder: Path) -> list[Path]:
    return sorted(folder.rglob("*.nb[ic]"), key=Path.as_posix)


def _checksum(folder: Path) -> bytes:
    digest = hashlib.sha256()
    for path in _compiled_files(folder):
        digest.update(hashlib.sha256(path.read_bytes()).digest() + os.fsencode(path.name))
    return digest.hexdigest().encode()


@contextmanager
def verified(folder: Path) -> Iterator[None]:
    """Hold a folder while Numba loads from it or compiles into it. Damaged code is removed first.

    Of a machine's processes one compiles, and the others load its work.
    """
    folder.mkdir(parents=True, exist_ok=True)
    os.utime(folder)  # as in use
    with locked_if_possible(folder / _LOCK, timeout=-1):
        record = folder / _CHECKSUM
        expected = record.read_bytes() if record.exists() else None
        if expected != _checksum(folder) and (files := _compiled_files(folder)):
            if expected is not None:
                logging.getLogger("trialsim").warning("The compiled code in %s is damaged.", folder)
            for path in files:
                path.unlink()
        yield
        if (found := _checksum(folder)) != expected:
            record.write_bytes(found)
