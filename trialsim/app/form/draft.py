"""A study being edited. Only what the user changes is touched, so every other key survives."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from trialsim.app.form.entries import (
    Entry,
    as_yaml,
    entries_of,
    section_of,
    shown_default,
    text_of,
    value_of,
)
from trialsim.decoding import plain_spaces, within_limit
from trialsim.designs import DESIGN_TYPES
from trialsim.errors import InputError, require_known
from trialsim.fields import Section, plain_key
from trialsim.study.loading import MOST_STUDY_BYTES, StudyError, read_study, validate, with_tables
from trialsim.study.scenario_table import OUTCOMES
from trialsim.study.scenarios import Scenario
from trialsim.study.schema import Study

EXAMPLES = {
    "Best dose: LORDs against BOIN12": ("trialsim.cli", "starter.yaml"),
    "MTD: 3+3, BOIN and the CRM": ("trialsim.app", "examples/mtd.yaml"),
    "Late responses, backfill and a randomized stage": ("trialsim.app", "examples/stages.yaml"),
}
SCENARIO_KINDS = {
    "table": "Rates at each dose",
    "curves": "Two curves, by θ",
    "random": "A random family",
}
NAME = Entry(("name",), "text", is_required=True)
_LISTS = ("scenarios", "designs")
_NO_ENTRY = (*_LISTS, "calibrations", "data")
_FILE = Path("study.yaml")
_numbers = itertools.count(1)


class Problem(NamedTuple):
    key: str  # of the entry or the part at fault; empty for the study as a whole
    words: str


@dataclass
class Part:
    """The study's top level, or one scenario or design."""

    group: str
    name: str
    section: type[Section]
    keys: dict[str, Any]
    id: str = field(default_factory=lambda: f"part{next(_numbers)}")

    def __post_init__(self) -> None:
        # A section that came as one word keeps its one entry, even while that is empty.
        self._words = {key: "" for key, value in self.keys.items() if isinstance(value, str)}
        # Settled once, so that no typing moves a scenario out of the grid.
        self.is_in_grid = self.group == "scenarios" and self.keys.get("toxicity") is not None

    def rates(self, outcome: str) -> list[str]:
        return list(self.keys.get(outcome) or ())

    def set_rate(self, outcome: str, at: int, text: str) -> None:
        rates = self.rates(outcome)
        rates += [""] * (at + 1 - len(rates))
        rates[at] = text
        while rates and not rates[-1]:
            rates.pop()
        self.set(Entry((outcome,), "list"), rates or None)

    def entries(self) -> dict[str, Entry]:
        """Map each entry's key in the page to it."""
        hidden = ("type", "family") if self.group else _NO_ENTRY
        every = entries_of(self.section, self._words | self.keys)
        found = [entry for entry in every if entry.path[0] not in hidden]
        found += [NAME] if self.group else [Entry(("data",), "section")]
        return {"-".join((self.id, *entry.path)): entry for entry in found}

    def get(self, entry: Entry) -> Any:
        value: Any = self.name if self.group and entry == NAME else self.keys
        for key in entry.path if value is self.keys else ():
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def set(self, entry: Entry, value: Any) -> None:
        if self.group and entry == NAME:
            self.name = value or ""
            return
        switches = {own.path for own in self.entries().values() if own.kind == "switch"}
        sections = [self.keys]
        for key in entry.path[:-1]:
            if not isinstance(sections[-1].get(key), dict):
                sections[-1][key] = {}
            sections.append(sections[-1][key])
        if value is not None:
            sections[-1][entry.path[-1]] = value
            return
        for depth in reversed(range(len(entry.path))):
            sections[depth].pop(entry.path[depth], None)
            # An emptied section goes too, unless its mere presence means something.
            if sections[depth] or entry.path[:depth] in (*switches, ("trial",)):
                break


def _with_plain_keys(section: type[Section], keys: dict[str, Any]) -> dict[str, Any]:
    plain = {plain_key(key): value for key, value in keys.items()}
    for key, value in plain.items():
        if inner := section_of(section.model_fields[key].annotation):
            if isinstance(value, dict):
                plain[key] = _with_plain_keys(inner, value)
            elif str(value).lower() in ("true", "yes"):
                plain[key] = {}
    return plain


class Draft:
    def __init__(self, content: bytes, name: Path, tables_in: Path | None = None) -> None:
        """Start from a study file, which must be valid. An upload has no folder for its tables."""
        data: dict[str, Any] = {}
        check = with_tables(validate, tables_in, data)
        study = read_study(within_limit(content, name, MOST_STUDY_BYTES), name, check)[0]
        self.top = Part("", "", Study, _with_plain_keys(Study, data), "study")
        self.parts: list[Part] = []
        for group in _LISTS:
            for own, keys in (self.top.keys.get(group) or {}).items():
                section = Scenario if group == "scenarios" else type(study.designs[own])
                self.parts.append(Part(group, own, section, _with_plain_keys(section, keys)))
        self._typed: dict[str, str] = {}
        self._unreadable: dict[str, str] = {}
        self._switched_off: dict[str, dict[str, Any]] = {}  # kept for when they are on again

    @classmethod
    def example(cls, title: str) -> "Draft":
        package, name = EXAMPLES[require_known("example", title, EXAMPLES)]
        return cls(files(package).joinpath(name).read_bytes(), Path(name))

    def _part(self, key: str) -> Part | None:
        return next((p for p in (self.top, *self.parts) if p.id == key.partition("-")[0]), None)

    def entry(self, key: str) -> Entry | None:
        return part.entries().get(key) if (part := self._part(key)) else None

    def cell(self, key: str) -> tuple[Part, str, int] | None:
        """Return the scenario, the outcome and the column of a key in the grid."""
        found = re.fullmatch(r"part\d+-(\w+)-(\d{1,3})", key)
        if found and found[1] in OUTCOMES and (part := self._part(key)) and part.is_in_grid:
            return part, found[1], int(found[2])
        return None

    def text(self, part: Part, key: str, entry: Entry) -> str:
        return self._typed.get(key, text_of(entry, part.get(entry)))

    def with_editions_default(self, part: Part, entry: Entry) -> Entry:
        by_edition = getattr(part.section, "edition_defaults", {})
        for edition, defaults in by_edition.items():
            if str(edition) == str(self.top.keys.get("edition")) and entry.path[0] in defaults:
                return entry._replace(default=shown_default(defaults[entry.path[0]]))
        return entry

    def edit(self, key: str, text: str) -> None:
        if cell := self.cell(key):
            cell[0].set_rate(*cell[1:], plain_spaces(text).strip())
        if (part := self._part(key)) is None or (entry := self.entry(key)) is None:
            return
        if entry.kind == "switch":
            self.forget(f"{key}-")
            if isinstance(settings := part.get(entry), dict):
                self._switched_off[key] = settings
        self._typed[key] = text
        self._unreadable.pop(key, None)
        try:
            value = value_of(entry, plain_spaces(text))
            part.set(entry, self._switched_off.get(key, value) if value == {} else value)
        except InputError as error:
            self._unreadable[key] = str(error)

    def forget(self, prefix: str) -> None:
        for texts in (self._typed, self._unreadable):
            for key in [key for key in texts if key.startswith(prefix)]:
                del texts[key]

    def add(self, group: str, kind: str) -> Part:
        if group == "designs":
            require_known("type", kind, DESIGN_TYPES)
            section: type[Section] = DESIGN_TYPES[kind].settings
            stem, keys = kind, {"type": kind}
        else:
            section, stem, keys = Scenario, "new", self._new_scenario(kind)
        taken = {part.name for part in self.parts if part.group == group}
        names = itertools.chain([stem], (f"{stem}_{n}" for n in itertools.count(2)))
        self.parts.append(Part(group, next(n for n in names if n not in taken), section, keys))
        return self.parts[-1]

    def _new_scenario(self, kind: str) -> dict[str, Any]:
        """Give something valid to start from, on the doses as they stand."""
        doses = len(self.top.keys.get("doses") or self.top.keys.get("log_doses") or "12")
        steps = [at / max(doses - 1, 1) for at in range(doses)]
        if kind == "table":
            rates = {"toxicity": (0.05, 0.45), "efficacy": (0.1, 0.5)}
            return {k: [f"{low + rise * s:.2f}" for s in steps] for k, (low, rise) in rates.items()}
        if kind == "curves":
            return {"theta": ["-3", "1", "-6", "1.2"]}
        return {"random": "plateau", "count": "50"}

    def remove(self, part_id: str) -> None:
        self.parts = [part for part in self.parts if part.id != part_id]
        self.forget(f"{part_id}-")

    def as_file(self) -> bytes:
        lists = {g: {p.name: p.keys for p in self.parts if p.group == g} for g in _LISTS}
        return as_yaml(self.top.keys | lists).encode("utf-8", "replace")

    def _problems(self) -> Iterator[Problem]:
        yield from itertools.starmap(Problem, self._unreadable.items())
        seen = set()
        for part in self.parts:
            if (part.group, part.name) in seen:
                yield Problem(f"{part.id}-name", f"{part.group}: '{part.name}' is given twice")
            seen.add((part.group, part.name))

    def check(self) -> Study | Problem:
        """Read the very file that would be downloaded, so both give the same numbers."""
        if problem := next(self._problems(), None):
            return problem
        try:
            return read_study(within_limit(self.as_file(), _FILE, MOST_STUDY_BYTES), _FILE)[0]
        except StudyError as error:
            return Problem(self._key_of(tuple(map(str, error.place))), error.words)
        except InputError as error:
            return Problem("", str(error))

    def _key_of(self, place: tuple[str, ...]) -> str:
        """Find the entry nearest to a place: the one that holds it, or else the first below it."""
        part = next((p for p in self.parts if (p.group, p.name) == place[:2]), self.top)
        path = place[2:] if part.group else place
        if not path:
            return f"{part.id}-name" if part.group else ""
        if part.is_in_grid and path[0] in OUTCOMES:
            # A row of the wrong length is at fault where it, or the doses, run out.
            doses = self.top.keys.get("doses") or self.top.keys.get("log_doses") or ()
            at = path[1] if path[1:] else min(len(part.rates(path[0])), len(doses))
            return f"{part.id}-{path[0]}-{at}"
        entries = part.entries()
        holding = [key for key, e in entries.items() if e.path == path[: len(e.path)]]
        below = [key for key, e in entries.items() if e.path[: len(path)] == path]
        below.sort(key=lambda key: part.get(entries[key]) is None)
        return [*holding[-1:], *below, f"{part.id}-name" if part.group else ""][0]
