"""Several designs calibrated under the same limits, as the command line and the app ask for it."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from trialsim.errors import InputError, require_known
from trialsim.fields import plain_key
from trialsim.files import write_text
from trialsim.run.calibration.grid import build_grid, path_of
from trialsim.run.calibration.ranges import read_ranges
from trialsim.run.calibration.search import CALIBRATION_FILE, Calibration, calibrate
from trialsim.study.loading import StudySource, load_with_scenarios
from trialsim.study.schema import Study
from trialsim.study.writing import to_yaml

Settings = dict[str, list[str]]
_FORMS = {"grid": (",", "startup=9,15,21"), "search": (":", "overdose_cutoff=0.1:0.5")}


def typed_settings(kind: str, entries: Iterable[str]) -> Settings:
    """Read `KEY=A,B` for a grid, or `KEY=LOW:HIGH` for a search."""
    (separator, example), settings = _FORMS[kind], Settings()
    for entry in entries:
        name, _, listed = entry.rpartition("=") if kind == "search" else entry.partition("=")
        values = [value.strip() for value in listed.split(separator)]
        if not (name and all(values)) or name.strip() in settings:
            raise InputError(f"--{kind} {entry}: write each setting once, as in {example}")
        settings[name.strip()] = values
    return settings


def _shared_out(study: Study, designs: Sequence[str], kind: str, typed: Settings) -> list[Settings]:
    """`DESIGN:KEY` is one design's. A plain key is that of each other design that has it."""
    found = [Settings() for _ in designs]
    for name, values in sorted(typed.items(), key=lambda own: ":" in own[0]):
        owner, _, key = name.rpartition(":")
        named = [require_known("design", owner.strip(), designs)] if owner else designs
        first = plain_key(key.partition(".")[0])
        owners = [own for own in named if first in type(study.designs[own]).model_fields]
        if designs[1:] and not owners and path_of(study, named[0], key, kind):
            raise InputError(f"{kind}: {key} is the whole trial's, so calibrate it with one design")
        for own in owners or named:
            found[designs.index(own)][key] = values
    return found


def calibrate_each(
    source: StudySource,
    designs: Sequence[str],
    grid: Settings,
    search: Settings,
    out: Path,
    **options: Any,
) -> Iterator[tuple[str, Path, Calibration]]:
    """One design's files go into `out`, and those of several each into a folder there."""
    if not (grid or search):
        raise InputError("give a setting to calibrate, by --grid or by --search")
    study, designs = load_with_scenarios(source), list(dict.fromkeys(designs))
    for design in designs:
        require_known("design", design, study.designs)
    grids, searches = (
        _shared_out(study, designs, *own) for own in (("grid", grid), ("search", search))
    )
    each = list(zip(designs, grids, searches, strict=True))
    if designs[1:]:
        _require_own_folder(out, each_folder := _folders(out, designs))
        for design, own_grid, own_search in each:  # so that no fault waits for another's trials
            build_grid(study, design, own_grid), read_ranges(study, design, own_search)
    heading = ""
    for design, own_grid, own_search in each:
        folder = each_folder[design] if designs[1:] else out
        result = calibrate(study, design, own_grid, folder, search=own_search, **options)
        study, heading = result.study or study, f"{heading}# {design}: {_verdict(result)}\n"
        yield design, folder, result
    if designs[1:]:
        write_text(out / "calibrated.yaml", heading + to_yaml(study))


def _verdict(result: Calibration) -> str:
    if result.pick is None:
        return "NO setting met the limits, so it is unchanged."
    verdict = "met" if result.confirmed else "did NOT meet"
    return f"{json.dumps(result.pick)} {verdict} its limits on fresh replicates."


def _folders(out: Path, designs: Sequence[str]) -> dict[str, Path]:
    """A number keeps two names apart that a file system would not."""
    names = {own: re.sub(r"[^\w+-]", "_", own)[:40] for own in designs}
    return {own: out / f"{number}-{names[own]}" for number, own in enumerate(designs, start=1)}


def _require_own_folder(out: Path, folders: Mapping[str, Path]) -> None:
    if others := {own.parent for own in out.glob(f"*/{CALIBRATION_FILE}")} - {*folders.values()}:
        cause = "give the same designs in the same order, or choose another folder"
        raise InputError(f"{out}: already holds {min(others).name}; {cause}")
    is_begun = any(own.exists() for own in folders.values())
    held = [own.name for own in out.glob("*") if own.suffix == ".nc" or not is_begun]
    if held := [name for name in held if name.endswith((".nc", ".html", "calibrated.yaml"))]:
        raise InputError(f"{out}: already holds a {held[0]}; choose another folder")
