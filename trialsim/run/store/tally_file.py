"""The sums of a run that keeps no trials, from which it goes on or is extended."""

import logging
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from trialsim.compiling.cache import code_fingerprint
from trialsim.files import replacing
from trialsim.results.metrics.tally import Tally, Tallying
from trialsim.results.storage import netcdf
from trialsim.run.store.folder import read_arrays, require_same_study
from trialsim.study.schema import Study
from trialsim.study.writing import as_simulated, from_json, to_json

TALLY_FILE = "sums.npz"
_KEYS = {"format_version", "study", "engine", "stretches", "columns", "cells", "pairs", "pooled"}


class Goal(NamedTuple):
    """The replicates that a run was heading for, and the `until_se` that asked for them, or 0."""

    replicates: int
    until_se: float


class StoredTally(NamedTuple):
    tally: Tally
    stretches: list[tuple[int, int]]  # the first and the stop of the replicates that it sums
    engine: str
    goal: Goal


def _column_names(tallying: Tallying) -> list[str]:
    columns = tallying.columns.items()
    return [f"{name} {at}" for name, own in columns for at in range(own.stop - own.start)]


def write_tally(
    path: Path,
    study: Study,
    tallying: Tallying,
    tally: Tally,
    stretches: list[tuple[int, int]],
    until_se: float | None,
) -> None:
    arrays: dict[str, Any] = {
        "format_version": netcdf.FORMAT_VERSION,
        "study": to_json(as_simulated(study)).encode(),
        "engine": code_fingerprint(),
        "stretches": stretches,
        "goal": study.replicates,
        "until_se": until_se or 0.0,
        "columns": _column_names(tallying),
        **{key: getattr(tally, key) for key in ("cells", "pairs", "pooled")},
        "misses": np.concatenate([*tally.misses.values()] or [np.empty(0)], axis=-1),
    }
    with replacing(path) as scratch:
        np.savez(scratch, **arrays)


def read_tally(path: Path, study: Study, tallying: Tallying) -> StoredTally | None:
    if not path.exists():
        return None
    if not (stored := read_arrays(path)).keys() >= {*_KEYS, "misses"}:
        logging.getLogger("trialsim").warning("%s is damaged; its trials will be run again.", path)
        return None
    netcdf.require_readable_format(stored["format_version"], path)
    if (text := stored["study"].decode()) != to_json(as_simulated(study)):
        require_same_study(from_json(text, str(path)), study, path.parent)
    # A metric that came with a later release is unknown for these trials.
    places = {name: at for at, name in enumerate(stored["columns"].tolist())}
    wanted = np.array([places.get(name, -1) for name in _column_names(tallying)])
    cells, pooled = (
        np.where(wanted[:, None, None] < 0, np.nan, stored[key][..., wanted, :, :])
        for key in ("cells", "pooled")
    )
    stretches = [(first, stop) for first, stop in stored["stretches"].tolist()]
    misses = {stretches[0][0]: stored["misses"]} if stored["misses"].size else {}
    count = sum(stop - first for first, stop in stretches)
    goal = Goal(int(stored.get("goal", 0)), float(stored.get("until_se", 0.0)))
    return StoredTally(
        Tally(count, cells, stored["pairs"], pooled, misses), stretches, stored["engine"], goal
    )
