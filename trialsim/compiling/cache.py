"""Where compiled code is kept, and the checksums without which none is loaded.

Numba does not notice an edit to a callee in another file, so the cache folder is named after a
hash of every source file that is compiled. A design's description and settings never are.
"""

import hashlib
import logging
import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from trialsim.locking import locked_if_possible

ENVIRONMENT_VARIABLE = "TRIALSIM_CACHE"
_KERNEL_SOURCES = (
    "compiling/kernels.py",
    "model/*.py",
    "optimal/*.py",
    "engine/*.py",
    "designs/**/*.py",
    "results/recording.py",
)
_DECIDING_SOURCES = (*_KERNEL_SOURCES, "study/engine_inputs.py", "run/cell.py")
_TEXTS = ("description.py", "decisions.py")
_CHECKSUM, _LOCK = "checksum", "lock"
_UNUSED_SECONDS = 30 * 24 * 3600
_PACKAGE = Path(__file__).parents[1]


def _digest(patterns: tuple[str, ...], left_out: tuple[str, ...]) -> str:
    digest = hashlib.sha256()
    for pattern in patterns:
        for path in sorted(_PACKAGE.glob(pattern), key=Path.as_posix):
            if not path.name.endswith(left_out):
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


@cache
def code_fingerprint() -> str:
    """Hash the source that decides a trial's outcome."""
    return _digest(_DECIDING_SOURCES, _TEXTS)


def cache_root() -> Path:
    return Path(os.environ.get(ENVIRONMENT_VARIABLE) or user_cache_path("trialsim"))


@cache
def cache_folder() -> Path:
    """Return a writable folder for this source's compiled code; a temporary one if need be."""
    folder = cache_root() / f"compiled-{_digest(_KERNEL_SOURCES, (*_TEXTS, 'settings.py'))}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Proves the folder writable, and marks it as in use.
        tempfile.TemporaryFile(dir=folder).close()
        os.utime(folder)
        for other in folder.parent.glob("compiled-*"):
            if time.time() - other.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(other, ignore_errors=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="trialsim-"))
    return folder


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
