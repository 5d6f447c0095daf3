"""YAML as plain text values, with each value's line.

Nothing is converted here, so a scenario named `no` or `010` keeps its name, and no tag runs code.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from trialsim.errors import InputError

MOST_DEPTH = 20
MOST_VALUES = 200_000
Place = tuple[str | int, ...]
_TOO_DEEP = f"nested deeper than {MOST_DEPTH} levels"
_NULLS = ("", "~", "null", "Null", "NULL")
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class YamlDocument:
    def __init__(self, text: str, source: Path) -> None:
        self._text, self._source, self._values = text, source, 0
        self.lines: dict[Place, int] = {}
        try:
            self._check_size()
            root = yaml.compose(text, Loader=_Loader)
        except yaml.YAMLError as error:
            raise self._syntax_error(error) from None
        self.data = None if root is None else self._convert(root, ())

    def _refusal(self, line: int, cause: str) -> InputError:
        return InputError(f"{self._source}, line {line + 1}: {cause}")

    def _syntax_error(self, error: yaml.YAMLError) -> InputError:
        if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
            return InputError(f"{self._source}: is not valid YAML: {str(error).splitlines()[0]}")
        line, cause = error.problem_mark.line, f"not valid YAML: {error.problem}"
        if error.context_mark is not None and error.context_mark.line != line:
            cause += f" ({error.context} from line {error.context_mark.line + 1})"
        if any(re.match(r" *\t", text) for text in self._text.split("\n")[line : line + 1]):
            cause = "YAML is indented with spaces, not tabs"
        return self._refusal(line, cause)

    def _check_size(self) -> None:
        """Refuse deep nesting from the stream of events, before anything recurses on it."""
        depth = 0
        for event in yaml.parse(self._text, Loader=_Loader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > MOST_DEPTH and event.start_mark is not None:
                raise self._refusal(event.start_mark.line, _TOO_DEEP)

    def _convert(self, node: Any, place: Place) -> Any:
        line, self._values = node.start_mark.line, self._values + 1
        self.lines.setdefault(place, line + 1)
        # Aliases can make a small file endless, in size or in depth.
        if self._values > MOST_VALUES:
            raise self._refusal(line, f"the file holds more than {MOST_VALUES:,} values")
        if len(place) > MOST_DEPTH:
            raise self._refusal(line, _TOO_DEEP)
        if isinstance(node, yaml.ScalarNode):
            return None if not node.style and node.value in _NULLS else node.value.strip()
        if isinstance(node, yaml.SequenceNode):
            return self._list(node, place)
        return self._mapping(node, place)

    def _list(self, node: Any, place: Place) -> list[Any]:
        items = [self._convert(item, (*place, index)) for index, item in enumerate(node.value)]
        if not node.flow_style or not all(isinstance(item, str) for item in items):
            return items
        tight = [a.end_mark.index + 1 == b.start_mark.index for a, b in pairwise(node.value)]
        if any(";" in item for item in items) and all(tight):
            # [0,3; 0,8]: the commas are decimal marks, and the semicolons part the items.
            return [item.strip() for item in ",".join(items).split(";")]
        for index in range(len(tight) if not all(tight) else 0):
            pair = f"{items[index]},{items[index + 1]}"
            if tight[index] and re.match(r"-?\d+,\d+(?![\d.])", pair):
                cause = f"'{pair}' could be one number or two; use a decimal point, or add a space"
                raise self._refusal(node.value[index].start_mark.line, cause)
        return items

    def _mapping(self, node: Any, place: Place) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for key_node, value_node in node.value:
            line = key_node.start_mark.line
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._refusal(line, "a key must be plain text")
            key = key_node.value.strip()
            if key in own:
                raise self._refusal(line, f"'{key}' is given twice")
            self.lines[(*place, key)] = line + 1
            value = self._convert(value_node, (*place, key))
            if key != "<<":
                own[key] = value
                continue
            sources = value if isinstance(value, list) else [value]
            if not all(isinstance(source, dict) for source in sources):
                raise self._refusal(line, "'<<' takes a mapping, or a list of mappings")
            # Of those in a list, the first that has a key gives its value.
            for source in reversed(sources):
                merged |= source
        return merged | own
