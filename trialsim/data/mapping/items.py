"""A proposal as a list of items, and as the `data:` section that they make."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from textwrap import wrap
from typing import Any, NamedTuple

from trialsim.data.problems import as_yaml
from trialsim.decoding import spaces_for_unprintable
from trialsim.engine.history import STAGES
from trialsim.study.data_section import FLAGS, VALUE_LISTS

SHEET, COLUMN, SETTING, REGIMEN, STAGE = "sheet", "column", "setting", "regimen", "stage"
IGNORE, WATCH, THE_PATIENTS = "ignore", "watch", "the patients"
SEVERAL = ("toxicity", "follow_up_end")  # the roles that more than one column can have
# What a code may mean, in the order of the engine's states.
MEANINGS = {
    "toxicity": ("no_dlt", "dlt", "pending", "not_evaluable"),
    "efficacy": ("no_response", "response", "pending", "not_evaluable"),
    **dict.fromkeys(FLAGS, ("flag_no", "flag_yes")),
    STAGE: STAGES,
}


class Item(NamedTuple):
    kind: str  # a sheet, a column, a setting, a regimen, or the role of the column with this code
    name: str
    meaning: str | None  # None while the question is open
    choices: tuple[str, ...]
    question: str = ""
    likely: tuple[str, ...] = ()  # the answers worth spelling out
    also: tuple[tuple[str, str], ...] = ()  # further lines that an answer may need, by their keys


class DataMap(NamedTuple):
    source: str
    items: list[Item]
    kept: Mapping[str, Any]  # the study's keys that no item stands for
    problems: list[str]  # which only a change to the file can mend

    def section(self) -> dict[str, Any]:
        section: dict[str, Any] = {"complete": True, **deepcopy(dict(self.kept))}
        for item in self.items:
            if item.meaning is not None:
                _put(section, item, item.meaning)
        return section

    def questions(self) -> list[str]:
        return list(dict.fromkeys(item.question for item in self.items if item.meaning is None))

    def text(self) -> str:
        questions = self.questions()
        lead = [
            f"What {self.source} is taken to mean. Check every line, and put it in the study file."
        ]
        if questions:
            lead.append(
                f"{len(questions)} open question(s). The file is refused until each has its "
                "answer below."
            )
            lead += [f"{number}. {text}" for number, text in enumerate(questions, start=1)]
        if self.problems:
            lead += ["To be mended in the file itself:", *(f"- {text}" for text in self.problems)]
        printable = map(spaces_for_unprintable, lead)
        comments = (
            f"# {line}" for text in printable for line in wrap(text, 98, subsequent_indent="   ")
        )
        return "\n".join([*comments, "data:", *(f"  {line}" for line in self._lines())]) + "\n"

    def _lines(self) -> Iterator[str]:
        """Write the section, with a line to uncomment or a list to fill for each likely answer."""
        section, questions = self.section(), self.questions()
        asked: dict[str, dict[str, int]] = {}  # by key: each offered line, with its question
        for item in (item for item in self.items if item.meaning is None):
            for key, line in (*(self._offer(item, own) for own in item.likely), *item.also):
                asked.setdefault(key, {}).setdefault(line, questions.index(item.question) + 1)
        for key in sorted({*section, *asked}, key=_ORDER.index):
            value, offers = section.get(key), asked.get(key, {})
            offered = [f"# {line}   # question {number}" for line, number in offers.items()]
            if key in ("columns", "regimens", "only", "flag_yes", "flag_no", IGNORE):
                own = [f"- {as_yaml([name])[1:-1]}" for name in value or ()]
                own = own if key == IGNORE else as_yaml(value).split("\n") if value else []
                yield from (f"{key}:", *(f"  {line}" for line in (*own, *offered)))
            elif "" in offers:
                yield f"{as_yaml({key: value or []})}   # question {offers['']}"
            else:
                yield from offered if value is None else [as_yaml({key: value})]

    def _offer(self, item: Item, meaning: str) -> tuple[str, str]:
        if item.kind == REGIMEN:
            return "regimens", as_yaml({item.name: "LEVEL"})
        if item.kind in MEANINGS and item.kind not in FLAGS:
            return meaning, ""
        own: dict[str, Any] = {}
        for other in self.items:
            is_alike = other.kind == item.kind and meaning in (other.meaning, *other.likely)
            # Rivals for the DLT column are each asked about alone, and check boxes together.
            is_rival = (
                meaning == "toxicity" and not other.meaning and other.question != item.question
            )
            is_listed = (meaning in SEVERAL and not is_rival) or item.kind in FLAGS
            if other is item or (is_alike and is_listed):
                _put(own, other, meaning)
        ((key, value),) = own.items()
        if key == IGNORE:
            return key, f"- {as_yaml(value)[1:-1]}"
        return key, as_yaml(value if isinstance(value, dict) else own)


_ORDER = (
    *("complete", "sheet", "hidden_rows", "several_rows", "only", "columns", IGNORE, WATCH),
    *("dates", "in_order", "regimens", "dlt_from_grade", *VALUE_LISTS, "flag_yes", "flag_no"),
    *STAGES,
)


def _put(section: dict[str, Any], item: Item, meaning: str) -> None:
    kind, name = item.kind, item.name
    if kind == SETTING:
        section[name] = {"true": True, "false": False}.get(meaning, meaning)
    elif kind == REGIMEN:
        section.setdefault("regimens", {})[name] = (
            float(meaning) if "." in meaning else int(meaning)
        )
    elif kind == SHEET and meaning == THE_PATIENTS:
        section["sheet"] = name
    elif kind == COLUMN and meaning != IGNORE:
        before = section.setdefault("columns", {}).get(meaning)
        others = [before] if isinstance(before, str) else before
        section["columns"][meaning] = [*others, name] if others else name
    else:
        own = (
            section.setdefault(meaning, {}).setdefault(kind, [])
            if kind in FLAGS
            else section.setdefault(meaning, [])
        )
        own += [] if name in own else [name]
