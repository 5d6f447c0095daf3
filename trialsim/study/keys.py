"""The study file's keys with their descriptions, as a JSON Schema for editors."""

from collections.abc import Iterator
from typing import Any

from pydantic.json_schema import models_json_schema

from trialsim.designs import DESIGN_TYPES, OTHER_NAMES
from trialsim.fields import Section, described
from trialsim.study.schema import Study

_KEYWORDS = {"gt": "exclusiveMinimum", "ge": "minimum", "lt": "exclusiveMaximum", "le": "maximum"}
_KEYWORDS["oneOf"] = "anyOf"  # since the alternatives overlap once they are lenient
# A study file may write more than its model holds: 25%, 50 mg, one value for a list, true for a
# section, paragraphs for a text, and nothing for a default.
_ALSO = {
    "number": ["string"],
    "integer": ["string"],
    "boolean": ["string"],
    "string": ["number", "boolean", "array"],
    "array": ["number", "string", "boolean"],
    "object": ["boolean", "string"],
}


def _sections(base: type[Section] = Section) -> Iterator[type[Section]]:
    for child in base.__subclasses__():
        yield from (child, *_sections(child))


def _lenient(node: Any) -> Any:
    if not isinstance(node, dict):
        return list(map(_lenient, node)) if isinstance(node, list) else node
    own = {_KEYWORDS.get(key, key): value for key, value in node.items()}
    for key in own.keys() & {"anyOf", "items", "prefixItems", "additionalProperties"}:
        own[key] = _lenient(own[key])
    if "properties" in own:
        own["properties"] = {key: _lenient(value) for key, value in own["properties"].items()}
    if "enum" in own:
        own["enum"] = [*own["enum"], None]
    if own.get("type") in _ALSO:
        own["type"] = [own["type"], *_ALSO[own["type"]], "null"]
    return {key: value for key, value in own.items() if key not in ("title", "description")}


def json_schema() -> dict[str, Any]:
    """It finds unknown keys, wrong choices and numbers out of range. Loading finds the rest."""
    designs = {name: own.settings for name, own in DESIGN_TYPES.items()}
    models: list[type[Section]] = [Study, *designs.values()]
    places, whole = models_json_schema([(own, "validation") for own in models])
    parts = {name: _lenient(part) for name, part in whole["$defs"].items()}
    for section in (own for own in _sections() if own.__name__ in parts):
        for key, part in parts[section.__name__]["properties"].items():
            part["description"] = described(section, key)
    names = {name: name for name in designs} | OTHER_NAMES
    root, kind = parts.pop("Study"), {"enum": list(names), "description": "Which design this is."}
    cases = [
        {
            "if": {"properties": {"type": {"const": name}}},
            "then": places[designs[own], "validation"],
        }
        for name, own in names.items()
    ]
    design = {"type": "object", "required": ["type"], "properties": {"type": kind}, "allOf": cases}
    root["properties"]["designs"]["additionalProperties"] = design
    del parts["Design"]
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "A trialsim study"}
    return head | root | {"type": "object", "$defs": parts}
