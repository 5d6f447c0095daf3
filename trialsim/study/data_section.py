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
    """The heading of the column that holds each thing.

    Keys:
        patient: The patient's name or number.
        dose: The dose, as an amount.
        level: The protocol's number for the dose.
        unit: The dose's unit.
        toxicity: Whether there was a DLT. It may be a list, such as REDCap's check boxes: a yes in
            any is a DLT, and it takes a no in all to rule one out.
        efficacy: The response.
        first_dose: The date of first dose.
        order: A number or date that gives the order of enrolment.
        follow_up: The time from the first dose to the data cut.
        window_open: Whether the DLT window is still open.
        window_closed: Whether the DLT window has ended.
        evaluable: Whether the patient is evaluable for DLTs.
        unevaluable: Whether the patient is not evaluable.
        efficacy_evaluable: Whether the patient is evaluable for the response.
        dosed: Whether the patient had any dose.
        stage: The stage: escalation, backfill or expansion.
        patients: In a table of totals, the number of patients.
        neutral: In a table of totals, those with neither outcome.
        success: In a table of totals, those with a response and no DLT.
        cohort: The patient's cohort.
        regimen: The dose's frequency or schedule. It needs `regimens`.
        follow_up_end: The date on which follow-up ended, or the time followed, with the day of
            the first dose as day 1. It may be a list of such columns, of which the earliest counts.
    """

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
    """
    Keys:
        sheet: The sheet that holds every patient.
        columns: The heading of the column that holds each thing. Unless the section is complete,
            those left out are found by their usual headings.
        ignore: The columns and sheets that change nothing. `cell comments` stands for a workbook's
            comments.
        only: The rows that count, as in `{PART: [escalation]}`. There is a warning if a row left
            out may hold a DLT. It can also keep one row for each patient, as in `{VISIT: [final]}`;
            every patient must then have such a row.
        dlt: The values that mean a DLT. With codes of your own, 1 and 0 or yes and no lose their
            usual meanings. `""` is a blank.
        no_dlt: The values that mean no DLT.
        dlt_from_grade: Says that the toxicities are grades, and gives the lowest grade that is a
            DLT.
        response: The values that mean a response. CR and PR do by default, and still do if you add
            only codes of your own, such as CRi. Once you name a RECIST category, those below it
            that you do not list are no response, and one above it is refused.
        no_response: The values that mean no response.
        pending: Further values that mean pending. In a complete section, a value that is also
            listed as a response's code means pending only in the DLT column.
        not_evaluable: Further values that mean not evaluable, in the same way.
        dates: How dates are written: the order of day, month and year, or `sas` or `excel` for day
            numbers.
        in_order: Write `true` if the rows are in the order of first dose, whatever else suggests.
        hidden_rows: Whether a workbook's hidden or filtered rows count.
        complete: Write `true` if this section says everything, so that nothing is guessed. It must
            then give the order too, by `first_dose`, `order` or `in_order`.
        watch: In a complete section, the columns under `ignore` that refuse the file if they come
            to matter.
        several_rows: Write `true` if a patient has several rows, among which each dose, date and
            outcome stands once. Two different values are refused.
        regimens: The level of each dose and regimen, as in `{100 QD: 3, 100 BID: 4}`. Give `doses`
            as amounts that rise, such as daily totals.
        flag_yes: The values that mean yes in each yes-or-no column, as in `{evaluable: [Y]}`.
        flag_no: The values that mean no, in the same form.
        escalation: The values of the `stage` column that mean the escalation.
        backfill: Those that mean backfill.
        expansion: Those that mean the randomized stage.
    """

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
