"""Adding variables to a NetCDF file that holds their coordinates, encoded as xarray would.

Each has a Fletcher-32 checksum, which lets any reader notice damaged numbers, with no trialsim.
"""

from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import IO, Any

import h5netcdf
import h5py
import numpy as np
import xarray as xr
from numpy.typing import NDArray

from trialsim.engine.protocol import STOP_REASONS
from trialsim.results.blocks import Region
from trialsim.results.storage.raw_files import PatientWriter

SMALLEST_COMPRESSED = 10_000
_COMPRESSED = {"compression": "gzip", "compression_opts": 1}
_LETTERS = max(map(len, STOP_REASONS))  # the only text among the trials


def _encoded(values: NDArray[Any]) -> NDArray[Any]:
    if values.dtype.kind in "OUT":
        return values.astype(f"S{_LETTERS}", order="C")[..., None].view("S1")
    return np.ascontiguousarray(values, np.int8 if values.dtype == bool else None)


def append_numbers(file: IO[bytes], groups: Mapping[str, xr.Dataset]) -> None:
    with h5py.File(file, "r+") as stored:
        for path, dataset in groups.items():
            group = stored[path]
            scales = {name: group[name] for name in dataset.dims}
            numbers = {name: scale.attrs["_Netcdf4Dimid"] for name, scale in scales.items()}
            for name in dataset.data_vars:
                variable = dataset.variables[name]
                own = _add_whole(group, str(name), variable)
                axes = [numbers[dimension] for dimension in variable.dims]
                own.attrs["_Netcdf4Coordinates"] = np.array(axes, np.int32)
                for axis, dimension in enumerate(variable.dims):
                    h5py.h5ds.attach_scale(own.id, scales[dimension].id, axis)


def _add_whole(group: Any, name: str, variable: xr.Variable) -> Any:
    values, attributes = _encoded(variable.values), dict(variable.attrs)
    options: dict[str, Any] = {"fletcher32": True, "track_order": True}
    if values.dtype.kind == "f":
        options["fillvalue"] = attributes["_FillValue"] = np.full(1, np.nan, values.dtype)
    elif values.size >= SMALLEST_COMPRESSED:
        options |= _COMPRESSED
    if variable.dtype == bool:
        attributes["dtype"] = "bool"
    own = group.create_dataset(name, data=values, **options)
    own.attrs.update(attributes)
    return own


def _declare(group: Any, first: xr.Dataset) -> None:
    letters = f"string{_LETTERS}"
    group.dimensions[letters] = _LETTERS
    for name, array in first.data_vars.items():
        values = _encoded(array.to_numpy())
        options = {"fillvalue": np.nan} if values.dtype.kind == "f" else _COMPRESSED
        dimensions = (*array.dims, letters)[: values.ndim]
        chunks = (len(values), 1, *values.shape[2:])
        variable = group.create_variable(
            name, dimensions, values.dtype, chunks=chunks, fletcher32=True, **options
        )
        if array.dtype == bool:
            variable.attrs["dtype"] = "bool"
        elif values.dtype.kind == "S":
            variable.attrs["_Encoding"] = "utf-8"


def append_trials(path: Path, pieces: Iterator[tuple[Region, xr.Dataset]]) -> None:
    """Fill a file's `trials` group, which holds only its coordinates so far."""
    first = next(pieces)
    with PatientWriter(path, "r+") as file:
        with h5netcdf.File(file, "r+") as stored:
            _declare(stored["trials"], first[1])
        file.check()
        with h5py.File(file, "r+", rdcc_nbytes=0) as stored:
            variables = dict(stored["trials"])
            for region, piece in chain([first], pieces):
                for name, array in piece.data_vars.items():
                    variables[name][region.cells] = _encoded(array.to_numpy())
                    file.check()
        file.check()
