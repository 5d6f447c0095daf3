"""A study as text: JSON to store, YAML to run again, and the difference between two."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

import yaml

from trialsim.study.loading import validate
from trialsim.study.scenarios import with_families_undrawn
from trialsim.study.schema import Study


def as_data(study: Study) -> dict[str, Any]:
    """Spell out every default, so that the study means the same if a default ever changes."""
    # Edition 1 goes without saying, so that its studies keep their hashes.
    unsaid: dict[str, Any] = {"edition": True} if study.edition == 1 else {}
    # A protocol's silence here draws a warning, which a default spelled out would lose.
    if study.edition > 1 and "min_evaluable" not in study.trial.model_fields_set:
        unsaid["trial"] = {"min_evaluable"}
    return study.model_dump(mode="json", exclude_none=True, exclude=unsaid)


def to_json(study: Study) -> str:
    return json.dumps(as_data(study), ensure_ascii=False)


def from_json(text: str, source: str) -> Study:
    data = json.loads(text)
    # A stored study spells out every key, so a design without this one ran before the guards.
    for design in data.get("designs", {}).values():
        design.setdefault("guards", False)
    return validate(Study, data, source, with_python_designs=True)


def to_yaml(study: Study) -> str:
    data = as_data(study)
    data["scenarios"] = with_families_undrawn(data["scenarios"])
    return yaml.safe_dump(
        data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=88
    )


def as_simulated(study: Study) -> Study:
    """Leave out the number of replicates, and the keys that change no simulated trial."""
    scenarios = {
        name: scenario.model_copy(update={"reason": None}) if scenario.reason else scenario
        for name, scenario in study.scenarios.items()
    }
    wording = dict.fromkeys(("data", "objectives", "assumptions", "discussion", "calibrations"))
    if not any(scenario.random == "plausible" for scenario in scenarios.values()):
        wording["plausible"] = None
    return study.model_copy(update={**wording, "scenarios": scenarios, "replicates": 1})


def fingerprint(study: Study, design: str) -> str:
    """Hash all that decides how one design behaves, but for the seed of its patients."""
    own = {"designs": {design: study.designs[design]}, "name": "", "seed": 0, "summary_only": None}
    data = as_data(as_simulated(study).model_copy(update=own))
    data["scenarios"] = with_families_undrawn(data["scenarios"])
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]


def differences(stored: Study, new: Study) -> list[str]:
    return list(_walk(as_data(as_simulated(stored)), as_data(as_simulated(new)), ""))


def changes_between(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """List the keys whose values differ. Their order is no change."""
    before, after = (json.loads(json.dumps(own, sort_keys=True)) for own in (old, new))
    return list(_walk(before, after, ""))


def _names_changed(old: list[str], new: list[str], place: str) -> Iterator[str]:
    """These lists of headings or codes can be long, and their order means nothing."""
    for verb, these, those in (("gained", new, old), ("lost", old, new)):
        if names := [f"'{name}'" for name in these if name not in those]:
            yield f"{place} {verb} {', '.join(names)}"


def _walk(old: Any, new: Any, place: str) -> Iterator[str]:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        if place.startswith("data.") and isinstance(old, list) and isinstance(new, list):
            yield from _names_changed(old, new, place)
        elif old != new:
            yield f"{place} was {old} and is now {new}"
        return
    if list(old) != list(new) and set(old) == set(new):
        yield f"the order of {place} has changed"
    for key in {**old, **new}:
        below = f"{place}.{key}" if place else key
        if key not in old or key not in new:
            yield f"{below} was {'added' if key in new else 'removed'}"
        else:
            yield from _walk(old[key], new[key], below)
