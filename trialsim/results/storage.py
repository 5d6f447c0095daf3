"""Results on disk: NetCDF, and CSV that is safe to open in a spreadsheet."""

import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from trialsim.errors import InputError
from trialsim.files import replacing, write_text
from trialsim.version import __version__

FORMAT_VERSION = 2
RESULTS_FILE = "results.nc"
_FORMULA_STARTS = ("=", "+", "-", "@")
_SMALLEST_COMPRESSED = 10_000


def package_versions() -> dict[str, str]:
    libraries = {name: version(name) for name in ("numpy", "scipy", "numba", "xarray")}
    return {"trialsim": __version__, "python": platform.python_version(), **libraries}


def require_readable_format(found: Any, path: Path) -> None:
    if found > FORMAT_VERSION:
        raise InputError(
            f"{path}: has format {found}, and this trialsim reads up to {FORMAT_VERSION}; upgrade "
            "it"
        )


def write_tree(tree: xr.DataTree, path: Path) -> None:
    encoding: dict[str, dict[Any, dict[str, Any]]] = {
        node.path: {
            name: {"zlib": True, "complevel": 1}
            | ({"dtype": "S1"} if array.dtype == object else {})
            for name, array in node.data_vars.items()
            if array.size >= _SMALLEST_COMPRESSED and array.dtype.kind != "f"
        }
        for node in tree.subtree
    }
    # HDF5 cannot always recover from a failed write, so it works in memory and Python writes.
    content = tree.to_netcdf(engine="h5netcdf", encoding=encoding)
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def read_tree(path: Path) -> xr.DataTree:
    if not path.is_file():
        raise InputError(f"{path}: no such file; `trialsim run` writes it when a run finishes")
    try:
        with xr.open_datatree(path, engine="h5netcdf") as stored:
            tree = stored.load()
    except (OSError, ValueError, KeyError, RuntimeError):
        raise InputError(f"{path}: is damaged, or is not a NetCDF file") from None
    if "format_version" not in tree.attrs or "study" not in tree.attrs:
        raise InputError(f"{path}: was not written by trialsim")
    require_readable_format(tree.attrs["format_version"], path)
    return tree


def read_attributes(path: Path) -> dict[Any, Any]:
    with xr.open_dataset(path, engine="h5netcdf") as root:
        return root.attrs


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table. An apostrophe keeps a name such as `=1+1` from being run as a formula."""

    def as_text(value: object) -> object:
        return (
            f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
        )

    texts = [name for name in table if not pd.api.types.is_numeric_dtype(table[name])]
    guarded = table.assign(**{name: table[name].map(as_text) for name in texts})
    text = guarded.to_csv(index=False, lineterminator="\n")
    # Excel needs the byte-order mark to read anything beyond ASCII.
    write_text(path, text, "utf-8" if text.isascii() else "utf-8-sig")
