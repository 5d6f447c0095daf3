"""The study's `data:` section, which says what the trial's export means."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self, cast, get_args

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from trialsim.engine.history import STAGES
from trialsim.fields import LONGEST_NAME, AnyCase, FieldError, Level, Name, Section, Text, Whole

VALUE_LISTS = ("dlt", "no_dlt", "response", "no_response", "pending", "not_evaluable")


def _listed(value: Any) -> Any:
    values = value if isinstance(value, list | tuple) else [value]
    return ["" if v is None else str(v) if isinstance(v, bool) else v for v in values]


Values = Annotated[tuple[Text, ...], BeforeValidator(_listed)]
Flag = Literal[
    "window_open", "window_closed", "evaluable", "unevaluable", "efficacy_evaluable", "dosed"
]
FLAGS = get_args(Flag)
Headings = Annotated[
    Annotated[Name, Tag("[one]")] | Annotated[tuple[Name, ...], Field(min_length=1), Tag("[each]")],
    Discriminator(lambda value: "[each]" if isinstance(value, list | tuple) else "[one]"),
]


def plain_value(text: str) -> str:
    """Reduce a heading or a value to the form in which two are compared."""
    return " ".join(text.split())[:LONGEST_NAME].strip().casefold()


def regimen_key(text: str) -> str:
    return plain_value(text).replace(" ", "")


class Columns(Section):
    """The heading of the column that holds each thing."""

    patient: Name | None = None
    dose: Name | None = None
    level: Name | None = None
    unit: Name | None = None
    toxicity: Headings | None = None
    efficacy: Name | None = None
    first_dose: Name | None = None
    order: Name | None = None
    follow_up: Name | None = None
    window_open: Name | None = None
    window_closed: Name | None = None
    evaluable: Name | None = None
    unevaluable: Name | None = None
    efficacy_evaluable: Name | None = None
    dosed: Name | None = None
    stage: Name | None = None
    patients: Name | None = None
    neutral: Name | None = None
    success: Name | None = None
    cohort: Name | None = None
    regimen: Name | None = None
    follow_up_end: Headings | None = None

    def named(self) -> Iterator[tuple[str, str]]:
        """List each role with each of its headings."""
        for role, own in self:
            yield from ((role, name) for name in ((own,) if isinstance(own, str) else own or ()))


class Data(Section):
    sheet: Name | None = None
    columns: Columns = Field(default_factory=Columns)
    ignore: Values = ()
    only: dict[Name, Values] = Field(default_factory=dict)
    dlt: Values = ()
    no_dlt: Values = ()
    dlt_from_grade: Annotated[Whole, Field(ge=1, le=5)] | None = None
    response: Values = ()
    no_response: Values = ()
    pending: Values = ()
    not_evaluable: Values = ()
    dates: Annotated[Literal["dmy", "mdy", "ymd", "sas", "excel"], AnyCase] | None = None
    in_order: bool = False
    hidden_rows: Annotated[Literal["count", "leave_out"], AnyCase] | None = None
    complete: bool | None = None
    watch: Values | None = None
    several_rows: bool | None = None
    regimens: dict[Name, Level] | None = None
    flag_yes: dict[Flag, Values] | None = None
    flag_no: dict[Flag, Values] | None = None
    escalation: Values | None = None
    backfill: Values | None = None
    expansion: Values | None = None

    def flag_values(self, role: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return a flag's values for no and for yes."""
        no, yes = (cast(dict[str, Any], own or {}) for own in (self.flag_no, self.flag_yes))
        return no.get(role, ()), yes.get(role, ())

    def _headings(self) -> Iterator[tuple[tuple[str, ...], str]]:
        yield from ((("columns", role), name) for role, name in self.columns.named())
        yield from ((("ignore",), name) for name in dict.fromkeys(map(plain_value, self.ignore)))

    @model_validator(mode="after")
    def _check_meanings(self) -> Self:
        if self.dlt_from_grade and (self.dlt or self.no_dlt):
            raise FieldError(("dlt_from_grade",), "give this or dlt and no_dlt, not both")
        if len(set(map(regimen_key, self.regimens or ()))) < len(self.regimens or ()):
            raise FieldError(("regimens",), "has the same regimen twice")
        groups = [list(self._headings())]
        # Where every code is listed, a response's may also be that of a DLT under review.
        responses = [VALUE_LISTS[2:4]] if self.complete else [VALUE_LISTS[2:]]
        for keys in (VALUE_LISTS[:2] + VALUE_LISTS[4:], *responses, STAGES):
            groups.append([((key,), value) for key in keys for value in getattr(self, key) or ()])
        for role in FLAGS:
            lists = zip(("flag_no", "flag_yes"), self.flag_values(role), strict=True)
            groups.append([((key, role), value) for key, values in lists for value in values])
        for group in groups:
            seen: dict[str, tuple[str, ...]] = {}
            for place, text in group:
                if (other := seen.setdefault(plain_value(text), place)) != place:
                    raise FieldError(place, f"'{text}' is also under {'.'.join(other)}")
        return self
