"""The form's entries, worked out from the settings' own types, and their text."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

import yaml

from trialsim.errors import InputError
from trialsim.fields import LONGEST_NAME, Section, described
from trialsim.study.yaml_text import YamlDocument

Kind = Literal["text", "prose", "value", "list", "value_or_list", "choice", "switch", "section"]


class Entry(NamedTuple):
    path: tuple[str, ...]  # the keys that lead to it from its section
    kind: Kind
    choices: tuple[str, ...] = ()
    default: str = ""
    is_required: bool = False


class _PlainDumper(yaml.SafeDumper):
    """trialsim reads every value as text, so only an empty one needs quotes to keep its meaning."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        letter: [pair for pair in pairs if pair[0].endswith((":null", ":merge"))]
        for letter, pairs in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def ignore_aliases(self, data: Any) -> bool:
        return True


def as_yaml(value: Any, is_inline: bool | None = None) -> str:
    layout: dict[str, Any] = {"default_flow_style": is_inline, "width": 10**9 if is_inline else 100}
    return yaml.dump(value, Dumper=_PlainDumper, sort_keys=False, allow_unicode=True, **layout)


def _alternatives(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _alternatives(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [each for part in get_args(annotation) for each in _alternatives(part)]
    return [] if annotation is type(None) else [annotation]


def section_of(annotation: Any) -> type[Section] | None:
    found = _alternatives(annotation)[0]
    return found if isinstance(found, type) and issubclass(found, Section) else None


def shown_default(default: Any) -> str:
    if isinstance(default, tuple):
        return ", ".join(
            f"[{shown_default(v)}]" if isinstance(v, tuple) else shown_default(v) for v in default
        )
    if isinstance(default, bool):
        return str(default).lower()
    if isinstance(default, float):
        return f"{default:g}"
    return str(default) if isinstance(default, int | str) else ""


def entries_of(
    section: type[Section], given: Mapping[str, Any], above: tuple[str, ...] = ()
) -> Iterator[Entry]:
    """List an entry for each key, and for each key of the sections within."""
    for key, field in section.model_fields.items():
        path, types, value = (*above, key), _alternatives(field.annotation), given.get(key)
        default, lists = shown_default(field.default), [get_origin(t) is tuple for t in types]
        if inner := section_of(field.annotation):
            needs_keys = any(own.is_required() for own in inner.model_fields.values())
            if field.default is None and not needs_keys:
                yield Entry(path, "switch", ("on",), "off")
                yield from entries_of(inner, value, path) if isinstance(value, dict) else ()
            elif isinstance(value, str):  # a shorthand for the whole section
                yield Entry(path, "value")
            else:
                yield from entries_of(inner, value if isinstance(value, dict) else {}, path)
        elif get_origin(types[0]) is dict:
            yield Entry(path, "section")
        elif types == [bool]:
            yield Entry(path, "choice", ("true", "false"), default)
        elif get_origin(types[0]) is Literal:
            yield Entry(path, "choice", tuple(map(str, get_args(types[0]))), default)
        elif types == [str]:
            is_short = f"max_length={LONGEST_NAME})" in f"{field.annotation}{field.metadata}"
            yield Entry(path, "text" if is_short else "prose", default=default)
        else:
            # A pair may be written as one value.
            is_list = all(lists) and ... in get_args(types[0])
            kind: Kind = "list" if is_list else "value_or_list" if any(lists) else "value"
            yield Entry(path, kind, (), default, field.is_required() or key == "doses")


def help_of(section: type[Section], path: tuple[str, ...]) -> str:
    for key in path[:-1]:
        section = section_of(section.model_fields[key].annotation) or section
    return described(section, path[-1]).replace("`", "")


def text_of(entry: Entry, value: Any) -> str:
    if entry.kind == "switch":
        return "on" if isinstance(value, dict) else ""
    if value is None or isinstance(value, str):
        return value or ""
    if entry.kind == "prose":
        paragraphs = (v if isinstance(v, str) else as_yaml(v, True).strip()[1:-1] for v in value)
        return "\n\n".join(paragraphs)
    if entry.kind == "section":
        return as_yaml(value)
    return as_yaml(value, is_inline=True).strip().removeprefix("[").removesuffix("]")


def value_of(entry: Entry, text: str) -> Any:
    """Read what was typed as the study file would. Nothing typed is None, for the default."""
    if not (text := text.strip("\n") if entry.kind == "section" else text.strip()).strip():
        return None
    if entry.kind == "switch":
        return {}
    if entry.kind == "list" or (entry.kind == "value_or_list" and "," in text):
        is_bracketed = (text.startswith("[") and text.count("[") == 1) or text.startswith("[[")
        text = text if is_bracketed else f"[{text}]"
    elif entry.kind != "section":
        return text
    name = ".".join(entry.path)
    try:
        value = YamlDocument(text, Path(name)).data
    except InputError as error:
        words = str(error) if "\n" in text else re.sub(r"(,| from) line \d+", "", str(error))
        raise InputError(words) from None
    # A refusal prints the lines of a section with its heading, so they may be pasted so.
    return value[name] if isinstance(value, dict) and list(value) == [name] else value
