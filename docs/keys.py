"""Writes the manual's tables of keys from their descriptions in the code: `python docs/keys.py`.

A page asks for one with the lines `<!-- keys: trial -->` and `<!-- end of keys -->`.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from trialsim.designs import DESIGN_TYPES
from trialsim.designs.settings import Design
from trialsim.fields import Section, described
from trialsim.study.schema import Study

BLOCK = re.compile(r"(<!-- keys: (\S+) -->\n).*?(<!-- end of keys -->)", re.DOTALL)
# These have a table of their own, so their keys are not listed under another's.
APART = {"targets", "trial", "scenarios", "designs", "plausible", "data", "calibrations", "swarm"}
APART |= {"run_in", "backfill", "expansion", "increments", "select_when", "stop_when", "all", "any"}
APART |= {"prior_data", "utility", "columns"}


def _within(annotation: Any) -> Iterator[Any]:
    yield annotation
    parts = get_args(annotation) if get_origin(annotation) is not Literal else ()
    for part in parts[1:] if get_origin(annotation) is dict else parts:  # a key is no value
        yield from _within(part)


def _section_in(annotation: Any) -> Any:
    kinds = (own for own in _within(annotation) if isinstance(own, type) and not get_origin(own))
    return next((own for own in kinds if issubclass(own, Section)), None)


def _rows(section: type[Section], keys: list[str], above: str = "") -> Iterator[str]:
    for key in keys:
        field, text = section.model_fields[key], described(section, key)
        literals = (own for own in _within(field.annotation) if get_origin(own) is Literal)
        choices = [f"`{choice}`" for own in literals for choice in get_args(own)]
        if not all(choice in text for choice in choices):
            text += f" One of {', '.join(choices)}."
        default = "required" if field.is_required() else _shown(field.default)
        yield f"| `{above}{key}` | {default} | {text} |"
        if key not in APART and (inner := _section_in(field.annotation)):
            yield from _rows(inner, list(inner.model_fields), f"{above}{key}.")


def _shown(default: Any) -> str:
    if isinstance(default, bool | str):
        return (
            f"`{str(default).lower() if isinstance(default, bool) else default}`"
            if default != ""
            else ""
        )
    if isinstance(default, tuple):
        return f"[{', '.join(map(_shown, default))}]" if default else ""
    return f"{default:g}" if isinstance(default, int | float) else ""


def table(place: str) -> str:
    """`place` is `study`, a path of keys such as `trial.run_in`, or `designs.` and a type."""
    section: Any = Study
    for key in place.split(".") if place != "study" else ():
        is_type = section is Design and key in DESIGN_TYPES
        section = (
            DESIGN_TYPES[key].settings
            if is_type
            else _section_in(section.model_fields[key].annotation)
        )
    is_type = issubclass(section, Design) and section is not Design
    keys = [key for key in section.model_fields if not (is_type and key in Design.model_fields)]
    rows = ["| Key | Default | Meaning |", "|---|---|---|", *_rows(section, keys)]
    return "\n".join(rows) if keys else ""


def refreshed(text: str) -> str:
    return BLOCK.sub(lambda found: f"{found[1]}\n{table(found[2])}\n\n{found[3]}", text)


if __name__ == "__main__":
    for page in Path(__file__).parent.rglob("*.md"):
        if (text := refreshed(page.read_text("utf-8"))) != page.read_text("utf-8"):
            page.write_text(text, "utf-8")
