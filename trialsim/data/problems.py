"""What is wrong with a file, all of it at once, and the lines that would settle it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from textwrap import indent
from typing import Any, NamedTuple

import yaml

from trialsim.errors import InputError
from trialsim.study.data_section import Data

_MOST_LISTED = 40


class Mend(NamedTuple):
    """Keys of the study's `data:` section that would settle a doubt, and when they are right."""

    condition: str
    keys: Mapping[str, Any]


class Problem(NamedTuple):
    place: str
    cause: str
    mends: Sequence[Mend] = ()
    about: str = ""  # the column, sheet or key whose meaning is in question

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class RefusalError(InputError):
    problems: Sequence[Problem] = ()


class _Brief(yaml.SafeDumper):
    """Writes a list on one line, and any kind of cell as plain text."""


_Brief.add_representer(
    list, lambda d, items: d.represent_sequence("tag:yaml.org,2002:seq", items, True)
)
_Brief.add_multi_representer(str, lambda d, text: d.represent_str("".join(text)))


def as_yaml(value: Any) -> str:
    return yaml.dump(
        value, Dumper=_Brief, sort_keys=False, allow_unicode=True, width=10**6
    ).rstrip()


def refusal(declared: Data, place: str, cause: str, *mends: Mend) -> RefusalError:
    return refusal_of(declared, [Problem(place, cause, mends)])


def refusal_of(declared: Data, problems: Sequence[Problem]) -> RefusalError:
    """Follow the first problem with the whole `data:` section that each of its mends would make."""
    first, *others = {str(problem): problem for problem in problems}.values()
    mends = () if declared.complete else first.mends
    lines = [f"{first}{'.' if mends else ''}"]
    for number, (condition, keys) in enumerate(mends):
        section = declared.model_dump(mode="json", exclude_defaults=True)
        for key, value in keys.items():
            section[key] = section.get(key, {}) | value if isinstance(value, dict) else value
        columns = section.get("columns", {})
        section["columns"] = {role: name for role, name in columns.items() if name}
        text = as_yaml({key: value for key, value in section.items() if value})
        lead = f"{condition}, put this in the study file:" if number == 0 else f"{condition}:"
        lines += [lead, "data:", indent(text, "  ")]
    if others:
        lines.append(f"There {'are' if others[1:] else 'is'} {len(others)} more:")
        places: dict[str, list[str]] = {}
        for problem in others:
            places.setdefault(problem.cause, []).append(problem.place)
        for cause, (place, *more) in list(places.items())[:_MOST_LISTED]:
            also = "".join(f", {own.rpartition(' ')[2]}" for own in more[:_MOST_LISTED])
            also += " and more" if more[_MOST_LISTED:] else ""
            lines.append(f"- {Problem(place + also, cause)}")
        lines += ["- and so on"] if len(places) > _MOST_LISTED else []
    if any(own.about or own.mends for own in (first, *others)):
        lines.append("`trialsim map` proposes a whole `data:` section, with every open question.")
    error = RefusalError("\n".join(lines))
    error.problems = [first, *others]
    return error


@contextmanager
def collecting(problems: list[Problem], about: str = "") -> Iterator[None]:
    """Note a refusal, and go on to find the others."""
    try:
        yield
    except InputError as error:
        found = error.problems if isinstance(error, RefusalError) else [Problem("", str(error))]
        problems += (problem._replace(about=problem.about or about) for problem in found)
