"""A run's output folder: what it already holds, its checkpoints and its final files."""

import io
import json
import logging
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from filelock import Timeout

from trialsim.compiling.cache import code_fingerprint
from trialsim.errors import InputError, RunError
from trialsim.files import replacing, write_text
from trialsim.locking import locked_if_possible
from trialsim.results.results import Results, open_results
from trialsim.results.rows import Rows, row_type, rows_from
from trialsim.results.storage import netcdf
from trialsim.results.storage.consistency import is_whole
from trialsim.results.storage.upgrading import began_before_guards, under_old_rules
from trialsim.run.store.manifest import read_manifest, write_manifest
from trialsim.study.engine_inputs import amounts_of
from trialsim.study.schema import Study
from trialsim.study.writing import as_simulated, differences, from_json, to_json, to_yaml

SUMMARY_FILE, STUDY_FILE = "summary.csv", "resolved-study.yaml"
_REPORTS = ("report.docx", "report.html")
_OUTPUTS = (SUMMARY_FILE, STUDY_FILE, *_REPORTS)
_CHUNK_NAME = re.compile(r"cell(\d+)-from(\d+)-to(\d+)\.npz")
_log = logging.getLogger("trialsim")


class StoredChunk(NamedTuple):
    cell: int
    first: int
    stop: int
    path: Path


def require_same_study(stored: Study, study: Study, folder: Path) -> None:
    if changes := differences(stored, study):
        more = f"; and {len(changes) - 3} more" if len(changes) > 3 else ""
        raise InputError(
            f"{folder}: holds a different study: {'; '.join(changes[:3])}{more}. "
            "Choose another folder, or delete this one."
        )


def read_arrays(path: Path) -> dict[str, Any]:
    """Return what an npz file holds, or nothing if it is damaged. Its format checks its bytes."""
    try:
        with zipfile.ZipFile(path) as stored:
            # Only a member that is read to its end is checked.
            members = ((name, io.BytesIO(stored.read(name))) for name in stored.namelist())
            return {name.removesuffix(".npy"): np.load(own)[()] for name, own in members}
    except MemoryError:
        raise
    except Exception:  # each decompressor has its own
        return {}


def fewer_than_stored(folder: Path | None, stored: int) -> InputError:
    return InputError(
        f"{folder}: already holds {stored:,} replicates of this study; ask for at least as many, "
        "or choose another folder"
    )


def other_engine(folder: Path, design: str) -> InputError:
    return InputError(
        f"{folder}: was computed by a trialsim that runs design '{design}' differently, and the "
        "two cannot be mixed; finish with that version, or choose another folder"
    )


def stored_study(folder: Path) -> Study:
    """Read the study of a finished or an unfinished run, and none of its trials."""
    if (results := folder / netcdf.RESULTS_FILE).exists():
        return from_json(netcdf.read_tree(results)[0].attrs["study"], str(results))
    manifest = folder / "checkpoints" / "study.json"
    return from_json(json.loads(manifest.read_text(encoding="utf-8"))["study"], str(manifest))


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep a second run out of a folder. A run that wrote nothing leaves nothing."""
    is_new, lock = not folder.exists(), folder / ".lock"
    with ExitStack() as held:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            if is_new:
                held.callback(_remove, folder)
            is_locked = held.enter_context(locked_if_possible(lock, timeout=0))
        except Timeout:
            raise InputError(f"{folder}: another run is using this folder") from None
        except OSError as error:
            raise InputError(f"{folder}: cannot be used as a folder: {error.strerror}") from None
        if is_locked:
            held.callback(_remove, lock)
        else:
            _log.warning("%s cannot be locked, so take care that no second run uses it.", folder)
        yield


def _remove(path: Path) -> None:
    """Remove a file or an empty folder, if that is allowed."""
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()


class RunFolder:
    """Refuses a folder that holds anything but this study's own work.

    `study` is the one to run: work begun before the guards existed goes on without them.
    """

    def __init__(self, path: Path, study: Study) -> None:
        self.path, self.study = path, study
        self._checkpoints = path / "checkpoints"
        self._manifest = self._checkpoints / "study.json"
        self.finished: Results | None = None
        self.engines: set[str] = set()  # those that computed what is stored
        self.first_format = netcdf.FORMAT_VERSION
        if (path / netcdf.RESULTS_FILE).exists():
            self.finished = open_results(path / netcdf.RESULTS_FILE)
            if not is_whole(self.finished.tree, self.finished.study):
                raise InputError(f"{path}: holds only part of a run; choose another folder")
            self._admit(self.finished.study, self.finished.tree.attrs)
        if self._manifest.exists():
            self._read_manifest()
        elif self.finished is None:
            for name in _OUTPUTS:
                if (path / name).exists():
                    raise InputError(f"{path}: already holds a {name}; choose another folder")

    def _admit(self, stored: Study, attributes: Mapping[Any, Any]) -> None:
        if began_before_guards(attributes):
            self.study, self.first_format = under_old_rules(self.study), 1
        require_same_study(stored, self.study, self.path)
        self.engines.add(attributes.get("engine", "unknown"))

    def _read_manifest(self) -> None:
        if found := read_manifest(self._manifest):
            self._admit(*found)
        else:  # each chunk names its study too, so the chunks can still be told apart
            self._manifest.unlink()
            self.engines.add("unknown")

    def chunks(self) -> list[StoredChunk]:
        paths = self._checkpoints.glob("*.npz")
        found = ((path, _CHUNK_NAME.fullmatch(path.name)) for path in paths)
        return [StoredChunk(int(m[1]), int(m[2]), int(m[3]), path) for path, m in found if m]

    def load(self, chunk: StoredChunk) -> Rows | None:
        """Return a chunk's rows, or None where it is damaged."""
        rows, name, study = map(read_arrays(chunk.path).get, ("rows", "name", "study"))
        if name == chunk.path.name and rows is not None and study:
            if study != self._stamp(chunk.cell):
                require_same_study(from_json(study, name), self._cell_study(chunk.cell), self.path)
            if rows.dtype == row_type(len(amounts_of(self.study))):
                return rows
            with suppress(KeyError, ValueError):
                fields = {name: rows[name] for name in rows.dtype.names or ()}
                return rows_from(fields, len(amounts_of(self.study)))
        _log.warning("The checkpoint %s is damaged; its trials will be run again.", chunk.path)
        chunk.path.unlink(missing_ok=True)
        return None

    def reload(self, chunk: StoredChunk) -> Rows:
        if (rows := self.load(chunk)) is None:
            raise RunError(f"{chunk.path}: was damaged during the run. Run the same command again.")
        return rows

    def claim(self) -> None:
        """Mark the folder as this study's, until the run is finished."""
        if not self._manifest.exists():
            write_manifest(self._manifest, self.study, self.first_format, engine=code_fingerprint())

    def save(self, cell: int, first: int, rows: Rows) -> StoredChunk:
        self.claim()
        path = self._checkpoints / f"cell{cell}-from{first}-to{first + len(rows)}.npz"
        with replacing(path) as scratch:
            np.savez(scratch, rows=rows, name=path.name, study=self._stamp(cell))
        return StoredChunk(cell, first, first + len(rows), path)

    def _cell_study(self, cell: int) -> Study:
        scenario, design = divmod(cell, len(self.study.designs))
        own = {
            "scenarios": dict(list(self.study.scenarios.items())[scenario : scenario + 1]),
            "designs": dict(list(self.study.designs.items())[design : design + 1]),
        }
        return as_simulated(self.study.model_copy(update=own))

    def _stamp(self, cell: int) -> str:
        return to_json(self._cell_study(cell))

    def store(self, content: netcdf.Content) -> Results:
        path = self.path / netcdf.RESULTS_FILE
        with replacing(path) as scratch:
            netcdf.write_content(content, scratch)
            # These go first, so that no report ever stands beside results that it does not show.
            for name in (*_REPORTS, SUMMARY_FILE):
                self._remove_outdated(self.path / name)
        return Results(content.tree) if content.pieces is None else open_results(path)

    @staticmethod
    def _remove_outdated(report: Path) -> None:
        try:
            report.unlink()
        except FileNotFoundError:
            return
        except OSError as error:
            raise RunError(
                f"{report}: would be out of date, and cannot be removed: {error.strerror}. Close "
                "it in the program that has it open, and run the same command again; no trial is "
                "lost."
            ) from error
        if report.name in _REPORTS:
            _log.warning("Removed %s, which is out of date.", report)

    def finish(self, results: Results) -> None:
        """Write the other final files, and only then remove the checkpoints that they cover."""
        netcdf.write_csv(results.to_pandas(), self.path / SUMMARY_FILE)
        write_text(self.path / STUDY_FILE, to_yaml(results.study))
        for chunk in self.chunks():
            if chunk.stop <= results.study.replicates:
                chunk.path.unlink()
        if not self.chunks():
            for leftover in (self._manifest, *self._checkpoints.glob(".*.partial.*")):
                leftover.unlink(missing_ok=True)
            with suppress(OSError):
                self._checkpoints.rmdir()
