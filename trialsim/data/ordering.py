"""The order of enrolment: from dates or numbers where the file has them, and else its rows'."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import READINGS, Days, fitting, readings_of, stated_reading
from trialsim.data.columns.values import is_unknown
from trialsim.data.formats.tables import Column, Table, heading_for, naming
from trialsim.data.problems import Mend, RefusalError
from trialsim.data.records import Doubt, Record
from trialsim.engine.history import NO, PENDING
from trialsim.errors import InputError

IN_ORDER = Mend("If the rows are in the order of first dose", {"in_order": True})


class Dating(NamedTuple):
    days: Days | None  # None without dates, or where they have two readings
    readings: dict[str, Days]


def numbers_of(column: Column) -> Days | None:
    """Return a column's numbers, or None if it holds anything else."""
    numbers = {}
    for value in column.values:
        if found := re.fullmatch(r"(-?[0-9]{1,12}(?:[.,][0-9]+)?) ?%?", value):
            numbers[value] = float(found[1].replace(",", "."))
        elif not is_unknown(value):
            return None
    return [numbers.get(cell) for cell in column.cells] if numbers else None


def first_doses(table: Table, roles: dict[str, Column], as_of: int | None) -> Dating:
    column = roles.get("first_dose")
    if column is None:
        if as_of is not None and table.rows:
            cause = "an as-of date needs a column with the date of first dose"
            raise table.refusal(None, cause, heading_for("first_dose"))
        return Dating(None, {})
    readings = readings_of(column, stated_reading(table.declared))
    if not readings and not all(map(is_unknown, column.values)):
        raise _bad_dates(table, column)
    needs_days = as_of is not None or "follow_up_end" in roles
    if needs_days and len(readings) > 1:
        raise _two_readings(table, column, readings)
    blank: Days = [None] * len(table.rows)
    days = next(iter(readings.values()), blank)
    is_needed = (
        needs_days or table.declared.complete or (len(readings) == 1 and not _is_sorted(days))
    )
    for at in (
        at for at, day in enumerate(days) if day is None and is_needed and not column.is_absent
    ):
        advice = "give it, or delete a patient who has had no dose"
        table.fault(at, f"the date in '{column.title}' is missing; {advice}")
    return Dating(days if len(readings) == 1 else None, readings)


def dates_in(table: Table, column: Column) -> Days:
    """Read a column of dates in the one way that the file or the study leaves."""
    readings = readings_of(column, stated_reading(table.declared))
    if len(readings) > 1:
        raise _two_readings(table, column, readings)
    if not readings and not all(map(is_unknown, column.values)):
        raise _bad_dates(table, column)
    return next(iter(readings.values()), [None] * len(table.rows))


def _bad_dates(table: Table, column: Column) -> InputError:
    example = "as in 2025-03-31"
    for value in column.values:
        if is_unknown(value):
            continue
        if table.declared.complete and not table.declared.dates and fitting(value):
            if not readings_of(Column("", [value]), stated_reading(table.declared)):
                cause = (
                    f"'{value[:60]}' is no plain date, and data.dates does not say how to read it"
                )
                return table.refusal(column.cells.index(value), cause)
        elif not readings_of(Column("", [value]), table.declared.dates):
            form = READINGS.get(table.declared.dates or "") if fitting(value) else None
            as_declared = f" written as {form}" if form else ""
            cause = f"'{value[:60]}' is not a date{as_declared}; write it {example}"
            return table.refusal(column.cells.index(value), cause, table.ignoring(column.title))
    cause = f"the dates in '{column.title}' are not all written the same way; write them {example}"
    return table.refusal(None, cause)


def _two_readings(table: Table, column: Column, readings: dict[str, Days]) -> RefusalError:
    by_row = zip(*readings.values(), strict=True)
    at = next(at for at, days in enumerate(by_row) if len(set(days)) > 1)
    mends = (Mend(f"If they are {READINGS[name]}", {"dates": name}) for name in readings)
    dates = f"the dates in '{column.title}', such as {column.cells[at]}"
    return table.refusal(at, f"{dates}, can be read in more than one way", *mends)


def _is_sorted(keys: Sequence[Any]) -> bool:
    return all(a <= b for a, b in pairwise(key for key in keys if key is not None))


def order_by(keys: Sequence[Any]) -> list[int]:
    """Sort the rows that have a key. One that has none stays behind the row above it."""
    filled, last = [], min((key for key in keys if key is not None), default=0)
    for key in keys:
        filled.append(last := last if key is None else key)
    return sorted(range(len(keys)), key=filled.__getitem__)


def enrolment_order(
    table: Table, roles: dict[str, Column], dating: Dating, records: list[Record]
) -> tuple[list[int], list[Doubt]]:
    """Return the rows in order, and the other orders that the file leaves open."""
    rows, ranks = list(range(len(records))), _ranks(table, roles)
    if table.declared.in_order:
        if dating.days and not _is_sorted(dating.days):
            title = roles["first_dose"].title
            cause = f"data.in_order is true, but the dates in '{title}' are not in order"
            raise table.refusal(None, cause)
        return rows, []
    if table.declared.complete and len(rows) > 1 and not roles.keys() & {"first_dose", "order"}:
        cause = "the order is not stated; give data.columns.first_dose or order, or data.in_order"
        table.fault(None, cause, about="in_order")
    if not dating.readings and ranks is None:
        return rows, [*_by_identifier(table, roles, records), *_by_follow_up(table, roles, records)]
    if not dating.readings:
        return order_by(ranks or rows), []
    keys = (
        [None if d is None else (d, r or 0) for d, r in zip(days, ranks or rows, strict=True)]
        for days in dating.readings.values()
    )
    first, *others = map(order_by, keys)
    column = roles["first_dose"]
    if first != rows:
        table.note(f"The patients were put in the order of '{column.title}'.")
    doubts = [Doubt(order, _two_readings(table, column, dating.readings)) for order in others]
    days = next(iter(dating.readings.values()))
    if ranks is None and None in days:
        doubts += _by_identifier(table, roles, records)
    if ranks is None and first != rows:  # then the rows' order says nothing of a tie either
        doubts += _by_ties(table, days, first)
    return first, doubts


def _ranks(table: Table, roles: dict[str, Column]) -> Days | None:
    if (column := roles.get("order")) is None:
        return None
    readings = readings_of(column, stated_reading(table.declared))
    if len(readings) > 1:
        raise _two_readings(table, column, readings)
    ranks = next(iter(readings.values()), None) or _trailing_numbers(column)
    if None in ranks:
        cause = (
            f"'{column.title}' must give each patient's place in the order, as a number or a date"
        )
        raise table.refusal(ranks.index(None), cause)
    return ranks


def _trailing_numbers(column: Column) -> Days:
    found = (re.fullmatch(r"\D*([0-9]{1,15})(?:\.0+)?", cell) for cell in column.cells)
    return [float(number[1]) if number else None for number in found]


def _by_ties(table: Table, days: Days, order: list[int]) -> list[Doubt]:
    groups = [list(group) for _, group in groupby(order, days.__getitem__)]
    tied = [group for group in groups if len(group) > 1]
    if not tied:
        return []
    cause = (
        f"has the same date as row {table.rows[tied[-1][0]]}, and the advice depends on who came "
        "first; sort the rows by first dose, or add a column 'enrolment order'"
    )
    refusal = table.refusal(tied[-1][1], cause)
    turns = range(1, min(max(map(len, tied)), 6))
    orders = (
        [at for g in groups for at in (g[turn % len(g) :] + g[: turn % len(g)])[::way]]
        for turn in (0, *turns)
        for way in (1, -1)
    )
    return [Doubt(order, refusal) for order in orders]


def doubt_from(table: Table, column: Column, keys: Sequence[Any], *mends: Mend) -> list[Doubt]:
    """Doubt the rows' order, if a column would put them in another."""
    if _is_sorted(keys):
        return []
    known = [at for at, key in enumerate(keys) if key is not None]
    at = next(b for a, b in pairwise(known) if keys[b] < keys[a])
    cause = f"is out of order by '{column.title}', and the advice depends on the order of enrolment"
    return [Doubt(order_by(keys), table.refusal(at, cause, *mends, IN_ORDER))]


def _by_identifier(table: Table, roles: dict[str, Column], records: list[Record]) -> list[Doubt]:
    column = roles.get("patient")
    found = [re.fullmatch(r"(.*?)([0-9]{1,18})", cell) for cell in (column.cells if column else ())]
    parts = [(part[1], int(part[2])) for part in found if part]
    sites = next((c.cells for c in table.columns if re.search(vocabulary.SITE, c.words)), None)
    doubts = []
    if column and parts and len(parts) == len(records):
        # Each site numbers its own patients, after a prefix or from a round hundred.
        hundreds = all(number > 100 and number % 100 < 50 for _, number in parts)
        own_sites = [f"{lead} {number // 100 if hundreds else 0}" for lead, number in parts]
        sites = own_sites if len(set(own_sites)) > 1 else sites
        numbers = [number for _, number in parts]
        if not _is_sorted(numbers):
            taken = "The rows were taken as the order of enrolment."
            table.note(f"The patient numbers are not in order. {taken}")
        by_site: dict[str, list[int]] = {}
        for site, number in zip(own_sites, numbers, strict=True):
            by_site.setdefault(site, []).append(number)
        if not all(map(_is_sorted, by_site.values())):
            mend = naming("If the patients are numbered in that order", "order", column)
            mends = [mend] if len(by_site) == 1 else []
            doubts = doubt_from(table, column, numbers, *mends)
    return [*doubts, *_by_site(table, sites, records)]


def _by_site(table: Table, sites: list[str] | None, records: list[Record]) -> list[Doubt]:
    """A list that is grouped by site shows it by a dose that starts again with a new site."""
    if sites is None or len(list(groupby(sites))) > len(set(sites)):
        return []
    doses = [record.level or 0 if record.dose is None else record.dose for record in records]
    for at in range(1, len(records)):
        if sites[at] != sites[at - 1] and doses[at] < doses[at - 1]:
            cause = (
                "starts a new site at a lower dose, so the list seems sorted by site; add a column "
                "'first dose date', or sort the rows by it"
            )
            return [Doubt(None, table.refusal(at, cause, IN_ORDER))]
    return []


def _by_follow_up(table: Table, roles: dict[str, Column], records: list[Record]) -> list[Doubt]:
    """Follow-up may stop at a DLT, but otherwise the latest patient has had the least."""
    if "follow_up" not in roles:
        return []
    is_running = [r.toxicity in (NO, PENDING) and r.efficacy <= PENDING for r in records]
    keys = [
        -record.follow_up if running and record.follow_up is not None else None
        for record, running in zip(records, is_running, strict=True)
    ]
    if _is_sorted(keys):
        return []
    every = [None if record.follow_up is None else -record.follow_up for record in records]
    column = roles["follow_up"]
    return [*doubt_from(table, column, keys), *doubt_from(table, column, every)]
