"""What can be checked in a file without checksums, such as one of format 1."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from trialsim.engine.protocol import STOP_REASONS
from trialsim.errors import InputError
from trialsim.results.blocks import blocks_of
from trialsim.results.metrics.summary import build_summary
from trialsim.results.storage.checksums import damage
from trialsim.study.engine_inputs import amounts_of, capacity_of, truth_of
from trialsim.study.schema import Study

_READ_EVERYTHING = """
import sys, h5py
def read(name, item):
    dict(item.attrs)
    if isinstance(item, h5py.Dataset) and item.dtype.kind == "O":
        item[()]
with open(sys.argv[1], "rb") as file, h5py.File(file) as stored:
    read("/", stored)
    stored.visititems(read)
"""
_READ_SECONDS = 20


class _Inconsistent(Exception):
    pass


def require_safe_to_read(path: Path) -> None:
    """Read the layout and the text in another process first: damage there can hang HDF5."""
    command = [sys.executable, "-P", "-c", _READ_EVERYTHING, str(path)]
    try:
        status = subprocess.run(command, capture_output=True, timeout=_READ_SECONDS).returncode
    except subprocess.TimeoutExpired:
        status = -1
    except OSError:
        return
    if status not in (0, 1):  # an exception is left for this process to meet
        raise damage(path, "its layout cannot be read")


@contextmanager
def read_warily(path: Path) -> Iterator[None]:
    """Turn whatever a damaged file raises into one message."""
    try:
        yield
    except _Inconsistent as finding:
        raise damage(path, f"{finding} (or it was edited)") from None
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: is damaged, or is not a NetCDF file") from error


def _require(holds: Any, finding: str) -> None:
    if not np.all(holds):
        raise _Inconsistent(finding)


def _is_close(stored: xr.DataArray, expected: Any) -> bool:
    least = 1e-7 if str(stored.name).endswith("_mcse") else 1e-12  # the root of a rounding error
    return np.allclose(stored.to_numpy(), np.asarray(expected), 1e-9, least, equal_nan=True)


def _labels(study: Study) -> dict[str, Any]:
    doses = amounts_of(study)
    return {"scenario": list(study.scenarios), "design": list(study.designs), "dose": doses}


def is_whole(tree: xr.DataTree, study: Study) -> bool:
    """Tell a run from a selection that a user has saved."""
    sizes = {name: len(own) for name, own in _labels(study).items()}
    sizes |= {} if study.summary_only else {"replicate": study.replicates}
    return all(
        tree["summary" if study.summary_only else "trials"].sizes.get(name, 0) >= size
        for name, size in sizes.items()
    )


def require_consistent(tree: xr.DataTree, study: Study) -> xr.Dataset:
    """Check the trials, the study and the summary against each other. Return today's summary."""
    trials, benchmarks = tree["trials"].to_dataset(), tree["benchmarks"].to_dataset()
    _require(tree.attrs["seed"] == study.seed, "its seed is not its study's")
    labels = _labels(study)
    for group in ("trials", "summary", "benchmarks"):
        for name in labels.keys() & tree[group].dims:
            stored, own = tree[group].to_dataset()[name], labels[name]
            is_same = _is_close(stored, own) if name == "dose" else stored.values.tolist() == own
            _require(is_same, f"{group}/{name} is not its study's")
    numbers = np.arange(1, study.replicates + 1)
    _require(np.array_equal(trials["replicate"], numbers), "trials/replicate is not its study's")
    toxicity = [truth_of(study, name).toxicity for name in study.scenarios]
    _require(_is_close(benchmarks["toxicity"], toxicity), "benchmarks/toxicity is not its study's")
    limits: dict[str, Any] = {"n_patients": capacity_of(study)}
    limits |= dict.fromkeys(("n_toxicity", "n_success"), trials["n_patients"])
    limits["selected_level"] = trials.sizes["dose"]
    for name, most in limits.items():
        _require((trials[name] >= 0) & (trials[name] <= most), f"trials/{name} is impossible")
    reasons = set(trials["stop_reason"].to_numpy().flat)
    _require(reasons <= {*STOP_REASONS}, "trials/stop_reason is impossible")
    levels = tree["examples"]["level"].to_numpy()
    _require((levels >= 0) & (levels <= trials.sizes["dose"]), "examples/level is impossible")
    with np.errstate(all="ignore"):
        summary = build_summary(study, benchmarks, blocks_of(trials))
    for metric, stored in tree["summary"].to_dataset().data_vars.items():
        if metric in summary:
            agrees = _is_close(stored, summary[metric])
            _require(agrees, f"summary/{metric} disagrees with the trials")
    return summary
