"""A calibration's grid of settings."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from trialsim.errors import InputError, nearest_hint
from trialsim.fields import Section, dotted, plain_key
from trialsim.study.loading import revise
from trialsim.study.schema import Study, Trial
from trialsim.study.yaml_text import Place

MOST_POINTS = 10_000


class Point(NamedTuple):
    settings: dict[str, Any]  # as they are shown
    changes: dict[Place, Any]
    study: Study


class Grid(NamedTuple):
    axes: dict[str, list[Any]]  # each setting's values
    points: list[Point]  # with the last setting running fastest

    @property
    def studies(self) -> list[Study]:
        return [point.study for point in self.points]


def build_grid(base: Study, design: str, grid: Mapping[str, Sequence[Any]]) -> Grid:
    """Validate every point before any is run. With no setting, there is the one point."""
    paths = {name: path_of(base, design, name) for name in grid}
    if len(set(paths.values())) < len(paths):
        raise InputError("grid: give each setting only once")
    for name, values in grid.items():
        if isinstance(values, str) or not hasattr(values, "__len__") or len(values) == 0:
            raise InputError(f"grid: {name} needs a list of values")
    points = math.prod(map(len, grid.values()))
    if points > MOST_POINTS:
        raise InputError(f"grid: {points:,} points are too many; the limit is {MOST_POINTS:,}")
    typed = [[_unset_if_none(value) for value in values] for values in grid.values()]
    changes = [dict(zip(paths.values(), point, strict=True)) for point in product(*typed)]
    studies = [revise(base, own, "grid") for own in changes]
    axes, stride = {}, points
    for path, values in zip(paths.values(), typed, strict=True):
        stride //= len(values)
        read = [value_at(studies[index * stride], path) for index in range(len(values))]
        read = [None if value is None else r for value, r in zip(values, read, strict=True)]
        is_numeric = all(type(value) in (int, float) for value in read)
        axes[name := name_of(path)] = read if is_numeric else [_as_word(value) for value in read]
        if len(set(axes[name])) < len(values):
            raise InputError(f"grid: {name} repeats a value")
    shown = (dict(zip(axes, own, strict=True)) for own in product(*axes.values()))
    return Grid(axes, list(map(Point, shown, changes, studies)))


def name_of(path: Place) -> str:
    return dotted(path[1:] if path[0] == "trial" else path[2:])


def _unset_if_none(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, str) and plain_key(value) == "none" else value


def _as_word(value: Any) -> str:
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)


def path_of(base: Study, design: str, name: str, source: str = "grid") -> Place:
    parts = tuple(map(plain_key, name.split(".")))
    settings = base.designs[design]
    own = [key for key in type(settings).model_fields if key != "type"]
    if parts[0] in own:
        return ("designs", design, *_within(settings, parts, source))
    parts = parts[1:] if parts[0] == "trial" else parts
    if parts and parts[0] in Trial.model_fields:
        return ("trial", *_within(base.trial, parts, source))
    hint = nearest_hint(name, [*own, *Trial.model_fields])
    raise InputError(f"{source}: '{name}' is no setting of the design or of the trial; {hint}")


def _within(value: Any, parts: Sequence[str], source: str) -> Iterator[str | int]:
    """Follow keys into a setting. A list's items count from 1."""
    for before, part in zip(("", *parts), parts, strict=False):
        if isinstance(value, tuple) and part in map(str, range(1, len(value) + 1)):
            yield (at := int(part) - 1)
            value = value[at]
        elif isinstance(value, Section):
            yield part
            value = getattr(value, part) if part in type(value).model_fields else None
        else:
            raise InputError(f"{source}: {before} has no setting '{part}' here")


def value_at(study: Study, path: Place) -> Any:
    value: Any = study.model_dump()
    for key in path:
        value = value[key]
    return value
