"""The small file that says which study a folder's unfinished work belongs to."""

import json
import logging
import zlib
from pathlib import Path
from typing import Any

from trialsim.errors import InputError
from trialsim.files import write_text
from trialsim.results.storage import netcdf
from trialsim.results.storage.upgrading import FIRST_FORMAT
from trialsim.study.schema import Study
from trialsim.study.writing import from_json, to_json


def _checksum(manifest: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps(manifest, sort_keys=True).encode())


def write_manifest(path: Path, study: Study, first_format: int, **more: str) -> None:
    formats = {"format_version": netcdf.FORMAT_VERSION, FIRST_FORMAT: first_format}
    manifest = {**formats, "study": to_json(study), **more}
    write_text(path, json.dumps(manifest | {"checksum": _checksum(manifest)}))


def read_manifest(path: Path) -> tuple[Study, dict[str, Any]] | None:
    """Return the study and the whole manifest, or None, with a notice, where it is damaged."""
    try:
        manifest = json.loads(text := path.read_text(encoding="utf-8"))
        if manifest.pop("checksum", None) in (None, _checksum(manifest)):
            if "designs" in manifest:  # a calibration of format 1 stored the bare study
                manifest = {"format_version": 1, "study": text}
            netcdf.require_readable_format(manifest["format_version"], path)
            return from_json(manifest["study"], str(path)), manifest
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    logging.getLogger("trialsim").warning("%s is damaged, and will be written again.", path)
    return None
