"""The kinds of value in a study file, and the base of its sections."""

import inspect
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    PlainSerializer,
    Tag,
    model_validator,
)

from trialsim.errors import nearest_hint
from trialsim.quantities import parse_number

MOST_DOSES = 200
MOST_PATIENTS = 10_000
MOST_SCENARIOS = 10_000
MOST_DESIGNS = 100
MOST_TRIALS = 50_000_000
LONGEST_NAME = 200


class FieldError(ValueError):
    """A fault at a place below the section that found it."""

    def __init__(self, place: tuple[str | int, ...], cause: str) -> None:
        super().__init__(cause)
        self.place = place


def plain_key(key: object) -> str:
    return "_".join(str(key).lower().replace("-", " ").split())


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(f"must be a number, not {value}")
    if isinstance(value, str):
        return int(value) if value.isascii() and value.isdigit() else parse_number(value)
    return value


def _text(text: str, what: str = "one line of text") -> str:
    if any(unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in text):
        raise ValueError(f"must be {what}, without control characters")
    return text.strip()


def _paragraph(item: Any) -> str:
    """YAML reads `- Primary: the dose` as a mapping, which is put back as it was typed."""
    if isinstance(item, dict) and len(item) == 1:
        ((lead, rest),) = item.items()
        return f"{lead}: {_paragraph(rest or '')}"
    if not isinstance(item, str | int | float):
        raise ValueError("each paragraph must be text; put it in double quotes")
    return " ".join(str(item).split())


def _prose(value: Any) -> Any:
    """Take a list as paragraphs. Part a text at its blank lines, or else at each line."""
    if isinstance(value, str):
        value = re.split(r"\n\s*\n" if re.search(r"\n\s*\n", value.strip()) else r"\n", value)
    if not isinstance(value, list | tuple):
        return value
    return "\n".join(_text(text, "text") for text in map(_paragraph, value) if text)


def _name(text: str) -> str:
    if not text:
        raise ValueError("a name cannot be empty")
    return text


def _word(value: Any) -> Any:
    """Read a choice in any letter case. The D criterion is the only one with a capital."""
    if not isinstance(value, str):
        return value
    return "D" if plain_key(value) == "d" else plain_key(value)


def _level(value: float) -> float:
    return int(value) if value == int(value) else round(value, 3)


def _pair(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else (value, value)


Number = Annotated[float, BeforeValidator(_number), Field(allow_inf_nan=False)]
Whole = Annotated[int, BeforeValidator(_number)]
Patients = Annotated[Whole, Field(ge=1, le=MOST_PATIENTS)]
# The tags are in brackets, like pydantic's own "[key]", so that a message can leave them out.
PatientsByDose = Annotated[
    Annotated[Patients, Tag("[one]")] | Annotated[tuple[Patients, ...], Tag("[each]")],
    Discriminator(lambda value: "[each]" if isinstance(value, list | tuple) else "[one]"),
]
# A protocol's number for a dose. One that is added between two others may be 3.5.
Level = Annotated[
    Number, Field(ge=-999, le=9999), AfterValidator(_level), PlainSerializer(lambda value: value)
]
Positive = Annotated[Number, Field(gt=0)]
Probability = Annotated[Number, Field(ge=0, le=1)]
OpenProbability = Annotated[Number, Field(gt=0, lt=1)]
Text = Annotated[str, Field(max_length=LONGEST_NAME), AfterValidator(lambda text: _text(text))]
Prose = Annotated[str, BeforeValidator(_prose), Field(max_length=20_000)]
Name = Annotated[Text, AfterValidator(_name)]
AnyCase = BeforeValidator(_word)
OneOrTwo = BeforeValidator(_pair)


class Section(BaseModel):
    """Keys may come in any letter case, an empty one takes its default, and no other is known."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        known: dict[str, Any] = {}
        for key, value in data.items():
            if plain_key(key) not in cls.model_fields:
                hint = nearest_hint(str(key), cls.model_fields)
                raise FieldError((str(key),), f"unknown key; {hint}")
            if plain_key(key) in known:
                raise FieldError((str(key),), "is given twice")
            known[plain_key(key)] = value
        return cls.read_shorthand({key: v for key, v in known.items() if v is not None})

    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Turn what a section lets users abbreviate into its plain form."""
        return data

    def fill_in(self, **defaults: Any) -> None:
        """Set defaults that depend on other sections, without marking them as the user's."""
        for key, default in defaults.items():
            if getattr(self, key) is None:
                vars(self)[key] = default


def dotted(place: Iterable[str | int]) -> str:
    """Join the keys that lead to a setting. A list's items count from 1."""
    return ".".join(str(key + 1 if isinstance(key, int) else key) for key in place)


def described(section: type[Section], key: str) -> str:
    """Return a key's description, from under `Keys:` in the docstring of the class that has it."""
    for base in section.__mro__:
        keys = inspect.cleandoc(base.__doc__ or "").partition("Keys:\n")[2]
        if found := re.search(rf"^    {key}: (.*(?:\n {{8}}.*)*)", keys, re.MULTILINE):
            return " ".join(found[1].split())
    return ""
