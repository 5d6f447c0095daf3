"""Designs written in Python, named on the command line. Only this flag ever runs a user's code."""

import inspect
import re
import sys
import zlib
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from trialsim.errors import InputError, describe_failure, nearest_hint


def load_designs(entries: list[str] | None) -> dict[str, Any]:
    designs: dict[str, Any] = {}
    for entry in entries or ():
        found = re.fullmatch(r"([^=]+)=(.+\.py):(\w+)", entry)
        if found is None or found[1].strip() in designs:
            advice = "name each design once, as in climb=designs.py:Climb"
            raise InputError(f"--python-design {entry}: {advice}")
        designs[found[1].strip()] = _load(Path(found[2]), found[3])
    return designs


def _load(path: Path, name: str) -> Any:
    if not path.is_file():
        raise InputError(f"{path}: cannot be read: there is no such file")
    try:
        module = _run(path)
        design = getattr(module, name, None)
        design = design() if inspect.isclass(design) else design
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: could not be run: {describe_failure(error)}") from None
    if design is None:
        public = [known for known in vars(module) if not known.startswith("_")]
        raise InputError(f"{path}: has no '{name}'; {nearest_hint(name, public)}")
    return design


def _run(path: Path) -> ModuleType:
    # Its own name might be that of an installed module.
    spec = spec_from_file_location(f"trialsim_design_{zlib.crc32(path.read_bytes())}", path)
    assert spec is not None
    assert spec.loader is not None
    sys.modules[spec.name] = module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
