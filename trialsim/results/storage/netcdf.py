"""Results on disk: NetCDF, and CSV that is safe to open in a spreadsheet."""

import io
import json
import platform
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import pandas as pd
import xarray as xr

from trialsim.errors import InputError
from trialsim.files import replacing, write_text
from trialsim.results import blocks
from trialsim.results.blocks import Region
from trialsim.results.storage import raw_files
from trialsim.results.storage.appending import SMALLEST_COMPRESSED, append_numbers, append_trials
from trialsim.results.storage.checksums import append_checksums, verify
from trialsim.results.storage.consistency import read_warily, require_safe_to_read
from trialsim.results.storage.raw_files import Snapshot
from trialsim.version import __version__

FORMAT_VERSION = 2
RESULTS_FILE = "results.nc"
_FORMULA_STARTS = ("=", "+", "-", "@")


@cache
def package_versions() -> dict[str, str]:
    libraries = {name: version(name) for name in ("numpy", "scipy", "numba", "xarray")}
    return {"trialsim": __version__, "python": platform.python_version(), **libraries}


def root_attributes(study_json: str) -> dict[str, Any]:
    """Return what every file says of itself: its format, its study and what wrote it."""
    versions = json.dumps(package_versions())
    return {"format_version": FORMAT_VERSION, "study": study_json, "versions": versions}


def require_readable_format(found: Any, path: Path) -> None:
    if found > FORMAT_VERSION:
        readable = f"this trialsim reads up to {FORMAT_VERSION}"
        raise InputError(f"{path}: has format {found}, and {readable}; upgrade it")


class Content(NamedTuple):
    """What a file is to hold. A large run's trials come in `pieces`, and are not in the tree."""

    tree: xr.DataTree
    pieces: Iterator[tuple[Region, xr.Dataset]] | None = None


def _is_plain(array: xr.DataArray, group: xr.Dataset) -> bool:
    return array.dtype.kind in "biuf" and array.ndim > 0 and set(array.dims) <= set(group.coords)


def _filters(array: xr.DataArray) -> dict[str, Any]:
    is_long_text = array.size >= SMALLEST_COMPRESSED and array.dtype.kind in "OUT"
    return {"zlib": True, "complevel": 1, "fletcher32": True, "dtype": "S1"} if is_long_text else {}


def write_content(content: Content, path: Path) -> None:
    """Write straight to `path`, which should be a scratch file."""
    # h5netcdf takes several milliseconds a variable, so it gets only coordinates and text.
    groups, numbers, encoding = {}, {}, dict[str, Any]()
    for node in content.tree.subtree:
        group = node.to_dataset(inherit=False)
        plain = [name for name, array in group.data_vars.items() if _is_plain(array, group)]
        groups[node.path], numbers[node.path] = group.drop_vars(plain), group[plain]
        encoding[node.path] = {key: _filters(array) for key, array in groups[node.path].items()}
    # HDF5 cannot always recover from a failed write, so it works in memory and Python writes.
    file = io.BytesIO(xr.DataTree.from_dict(groups).to_netcdf(engine="h5netcdf", encoding=encoding))
    append_numbers(file, numbers)
    path.write_bytes(file.getbuffer())
    if content.pieces is not None:
        append_trials(path, content.pieces)
    append_checksums(path)


def write_tree(tree: xr.DataTree, path: Path) -> None:
    with replacing(path) as scratch:
        write_content(Content(tree), scratch)


def _guard(tree: xr.DataTree, file: Any, path: Path) -> None:
    """Until the tree is closed, make HDF5 refuse to save over the file that it still reads."""
    for node in tree.subtree:
        node.set_close(None)  # so the trials can still be read afterwards
    if raw_files.KEEPS_FILES_OPEN:
        with suppress(OSError):
            file.guard = h5py.File(path)
            tree.set_close(partial(_release, file))  # unlike the guard, this can be pickled


def _release(file: Any) -> None:
    if guard := vars(file).pop("guard", None):
        guard.close()


def read_tree(path: Path) -> tuple[xr.DataTree, bool]:
    """Return a file's tree, and whether checksums vouch for it. Many trials are read lazily."""
    if not path.is_file():
        raise InputError(f"{path}: no such file; `trialsim run` writes it when a run finishes")
    with ExitStack() as closing:
        file: Any = closing.enter_context(Snapshot(path))
        if not (has_checksums := verify(file, path)):
            require_safe_to_read(path)
        file.seek(0)
        with read_warily(path):
            tree = closing.enter_context(xr.open_datatree(file, engine="h5netcdf"))
            if "format_version" not in tree.attrs or "study" not in tree.attrs:
                raise InputError(f"{path}: is damaged, or was not written by trialsim")
            require_readable_format(tree.attrs["format_version"], path)
            for node in tree.subtree:
                may_stay_on_disk = has_checksums and node.name == "trials"
                if may_stay_on_disk and node.dataset.nbytes > blocks.MOST_BYTES_IN_MEMORY:
                    closing.pop_all()
                    _guard(tree, file, path)
                else:
                    for variable in node.variables.values():
                        variable.load()
    return tree, has_checksums


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table. An apostrophe keeps a name such as `=1+1` from being run as a formula."""

    def as_text(value: object) -> object:
        is_formula = isinstance(value, str) and value.startswith(_FORMULA_STARTS)
        return f"'{value}" if is_formula else value

    texts = [name for name in table if not pd.api.types.is_numeric_dtype(table[name])]
    guarded = table.assign(**{name: table[name].map(as_text) for name in texts})
    text = guarded.to_csv(index=False, lineterminator="\n")
    # Excel needs the byte-order mark to read anything beyond ASCII.
    write_text(path, text, "utf-8" if text.isascii() else "utf-8-sig")
