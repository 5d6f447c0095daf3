"""The roles that a heading alone does not give, proposed from what each column holds."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trialsim.data.checks.groups import frequencies_in, is_schedule
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import readings_of
from trialsim.data.columns.headings import UNIT, read_heading
from trialsim.data.columns.roles import find_roles, unused_columns
from trialsim.data.columns.values import (
    is_category,
    is_outcome,
    is_reversed,
    is_yes_or_no,
    known_values,
    yes_or_no,
)
from trialsim.data.formats.tables import Column, Table
from trialsim.data.matching import LOG_DOSE_SLACK
from trialsim.data.ordering import numbers_of
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import NO, YES
from trialsim.quantities import parse_quantity
from trialsim.study.engine_inputs import amounts_of, level_labels
from trialsim.study.schema import Study

_FINAL = rf"{words.DEATH}|withdr|\bwd\b|discont|ltfu|off study|end of study|\beosdt|\brfpen"
_OF_OTHER_THINGS = rf"^(?!.*resp).*({words.BACKGROUND}|{_FINAL})"
_MOST_CODES, _MOST_SHOWN = 8, 5


class Candidate(NamedTuple):
    column: Column
    role: str
    question: str = ""  # if it is in doubt
    is_assumed: bool = True  # the rest of the file is read as if it had the role


class _Need(NamedTuple):
    """A role that a file must have, or should."""

    role: str
    meaning: str
    heading: str  # picks among the columns whose values fit
    fits: Callable[[Column], bool]
    speaks_for_itself: Callable[[str], bool] = bool  # each value must, where no heading helps


def shown_values(column: Column) -> str:
    shown = ", ".join(value[:30] for value in column.values[:_MOST_SHOWN])
    return f"{shown} and more" if column.values[_MOST_SHOWN:] else shown or "nothing yet"


def _is_unit(cell: str) -> bool:
    return bool(re.fullmatch(rf"{UNIT}(/\w+)?", cell.lower()))


def _holds_codes(column: Column) -> bool:
    return len(column.values) <= _MOST_CODES and not readings_of(column, None)


def _holds_first_doses(column: Column) -> bool:
    is_other = re.search(f"{words.LATER_DATE}|{words.ENDING}|{words.OF_ENTRY}", column.words)
    is_dated = readings_of(column, None) if column.values else re.search("date|dt", column.words)
    return bool(is_dated and not is_other)


def _needs(table: Table, study: Study) -> Iterator[_Need]:
    def holds_doses(column: Column) -> bool:
        with suppress(ValueError):
            typed = [parse_quantity(value).value for value in known_values(column)]
            return all(
                np.isclose(own, amounts_of(study), rtol=LOG_DOSE_SLACK).any() for own in typed
            )
        return False

    def holds_levels(column: Column) -> bool:
        numbers = set(numbers_of(column) or ()) - {None}
        return bool(numbers) and numbers <= set(level_labels(study))

    def holds_names(column: Column) -> bool:
        is_named = column is table.columns[0] or re.search(words.IDENTIFIER, column.words)
        return bool(is_named and all(column.cells) and not readings_of(column, None))

    yield _Need("dose", "dose", words.DOSE, holds_doses)
    yield _Need("level", "dose level", rf"{words.DOSE}|level", holds_levels, lambda _: False)
    yield _Need("toxicity", "DLTs", r"dlt|tox", _holds_codes, is_outcome)
    is_optional = any(design.aims_at_mtd for design in study.designs.values())
    speaks = is_category if is_optional else is_outcome
    yield _Need("efficacy", "responses", r"\bresp(\b|on)|effic|\bbor\b", _holds_codes, speaks)
    yield _Need("patient", "patients' names", words.IDENTIFIER, holds_names)


def candidates(table: Table, study: Study) -> list[Candidate]:
    roles = {role: own for role, own in find_roles(table).items() if not own.is_absent}
    free = [column for column in unused_columns(table, roles) if not column.is_blank]
    found = list(
        _further_dlts(roles["toxicity"], free) if "toxicity" in roles else _check_boxes(free)
    )

    def open_to(role: str) -> list[Column]:
        """List the columns that could still take a role."""
        filled = {*roles, *(own.role for own in found)}
        filled |= {"dose", "level"} if filled & {"dose", "level"} else set()
        taken = [own.column for own in found]
        return [
            c for c in free if c not in taken and (role == "follow_up_end" or role not in filled)
        ]

    def meet(need: _Need) -> None:
        columns = (c for c in open_to(need.role) if not re.search(_OF_OTHER_THINGS, c.words))
        found.extend(_of_a_need(need, [column for column in columns if need.fits(column)]))

    meet(_Need("first_dose", "date of first dose", r"first|dos|c1|st", _holds_first_doses))
    has_dates = "first_dose" in {*roles, *(own.role for own in found if own.is_assumed)}
    dose, level, *others = _needs(table, study)
    for need in dose, level:  # before a "dose cohort" is taken for the cohort
        meet(need)
    for column in free:
        if (own := _by_itself(column, has_dates)) and column in open_to(own.role):
            found.append(own)
    for need in others:
        meet(need)
    return found


def _of_a_need(need: _Need, fitting: list[Column]) -> Iterator[Candidate]:
    named = [column for column in fitting if re.search(need.heading, column.words)]
    columns = named or [
        c for c in fitting if c.values and all(map(need.speaks_for_itself, c.values))
    ]
    if need.role == "first_dose":  # which every patient has
        most = max((sum(map(bool, column.cells)) for column in columns), default=0)
        columns = [column for column in columns if sum(map(bool, column.cells)) == most]
    if need.role == "patient":  # taken for granted, it would hide that the rows are visits
        columns = sorted(columns, key=lambda column: -len(column.values))[:1]
    for at, column in enumerate(columns):
        question = f"Does '{column.title}' hold the {need.meaning}? It has {shown_values(column)}."
        is_likely = at == 0 and (bool(named) or len(columns) == 1)
        yield Candidate(column, need.role, question, is_likely and need.role != "patient")


def _by_itself(column: Column, has_first_doses: bool) -> Candidate | None:
    """A column that is harmless today is mapped too, if a later export could make it matter."""
    values, role = known_values(column), read_heading(column.title).role
    is_dated = readings_of(column, None) if values else re.search("date|dt|dod", column.words)
    if is_dated and has_first_doses and re.search(_FINAL, column.words):
        return Candidate(column, "follow_up_end")
    if values and "dos" in column.words and all(map(_is_unit, values)):
        return Candidate(column, "unit")
    if is_schedule(column):
        return Candidate(column, "regimen")
    if re.search(words.COHORT, column.words) and len(set(frequencies_in(column)) - {""}) < 2:
        return Candidate(column, "cohort")
    return Candidate(column, role) if role and not values else None


def _check_boxes(free: list[Column]) -> Iterator[Candidate]:
    boxes = [column for column in free if _may_hold_dlts(column, True)]
    boxes = [own for own in boxes if not _says_none(own, boxes)]
    titles = listed([f"'{own.title}'" for own in boxes]) if boxes else ""
    question = f"Is a yes in any of {titles} a DLT, and a no in all of them no DLT?"
    return (Candidate(own, "toxicity", question) for own in boxes if boxes[1:])


def _further_dlts(main: Column, free: list[Column]) -> Iterator[Candidate]:
    for column in free:
        if not _may_hold_dlts(column, False) or _says_none(column, [main]):
            continue
        pairs = zip(map(yes_or_no, main.cells), map(yes_or_no, column.cells), strict=True)
        question = (
            f"'{column.title}' says no where '{main.title}' seems to say yes. Is a yes in either a "
            "DLT? If one only spells out the other, check the codes."
        )
        if re.search(words.GRADE, main.words) and "dlt" not in main.words:
            yield Candidate(column, "toxicity", f"Does '{column.title}' hold the DLTs?")
            continue
        yield from (Candidate(own, "toxicity") for own in main.parts or [main])
        yield Candidate(
            column, "toxicity", question if (YES, NO) in pairs and not main.parts else ""
        )


def _may_hold_dlts(column: Column, has_any_codes: bool) -> bool:
    values, said = known_values(column), column.words.replace("cycle", "")
    is_flag = bool(values) and all(map(is_yes_or_no, values))
    is_box = is_flag or (has_any_codes and len(values) <= 2 and "choice" in said)
    is_other = re.search(rf"{words.WINDOW}|eval|{words.REMARKS}", said) or is_reversed(column)
    return bool(re.search(r"\bdlt", said)) and is_box and not is_other


def _says_none(box: Column, boxes: list[Column]) -> bool:
    """A box for "none" is ticked just where no other is."""
    ticks = [[yes_or_no(cell) == YES for cell in own.cells] for own in boxes if own is not box]
    others = [any(row) for row in zip(*ticks, strict=True)]
    own = [yes_or_no(cell) == YES for cell in box.cells]
    return own == [not tick for tick in others] and sum(own) > sum(others)
