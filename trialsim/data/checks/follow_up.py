"""Columns that show that a patient with no DLT may not have come through the whole window."""

import re
from collections.abc import Iterator
from dataclasses import replace

from trialsim.data.checks.unused import Unused
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import days_in_unit, readings_of
from trialsim.data.columns.headings import folded
from trialsim.data.columns.values import is_unknown
from trialsim.data.problems import RefusalError
from trialsim.engine.history import NO

LEAST_SHARE_TAKEN = 0.75
_NO_ENDING = r"prior|previous|since|updat|modif|respon|dlt|\bae"
_MORE_THAN_LEAVING = rf"{words.OUTCOME}|{words.DOSE}|{words.LEFT_OUT}|{words.UNFINISHED}"


def _spans(unused: Unused) -> Iterator[list[float | None]]:
    """Read a column as each patient's days from the first dose, in each way that it allows."""
    if unused.numbers and (unit := days_in_unit(unused.column.words) or 0) >= 1:
        yield [None if number is None else number * unit for number in unused.numbers]
    typed = unused.column.cells
    # Of a date without its day, take the earliest.
    cells = [re.sub(r"(?i)^(\d{4}-\d\d)(-unk?)?$", r"\1-01", cell) for cell in typed]
    dated = replace(unused.column, cells=cells)
    for days in readings_of(dated, unused.table.declared.dates).values():
        pairs = zip(days, (record.first_dose for record in unused.records), strict=True)
        span = [int(day) - int(first) if day and first else None for day, first in pairs]
        yield [
            own if cells[at] == typed[at] else own and max(own, 0) for at, own in enumerate(span)
        ]


def _first_short(unused: Unused, span: list[float | None], share: float) -> int | None:
    """Find a patient who counts as through the DLT window, but had less than this share of it."""
    if unused.trial is None or unused.file_says_who_is_evaluable or unused.says(_NO_ENDING):
        return None
    least = share * (unused.trial.toxicity_window_days - 1)  # day 28 is 27 days from the dose
    short = (at for at, days in enumerate(span) if days is not None and 0 <= days < least)
    return next((at for at in short if unused.records[at].toxicity == NO), None)


def _refusal(unused: Unused, at: int | None, cause: str) -> RefusalError:
    offers = unused.offers(follow_up_end="If it is when follow-up ended")
    return unused.refusal(at, cause, *(offers if unused.holds_dates or unused.numbers else ()))


def check_ending(unused: Unused) -> None:
    is_last_dose = unused.says(words.LAST_DOSE)
    for span in _spans(unused) if is_last_dose or unused.says(words.ENDING) else ():
        is_single_dose = is_last_dose and max(filter(None, span), default=0) <= 1
        if is_single_dose or (len(span) > 2 and set(span) == {0}):
            continue
        # A schedule may well end in the middle of the window.
        if (at := _first_short(unused, span, 0.5 if is_last_dose else 1)) is not None:
            cause = (
                f"says {unused.column.cells[at][:60]}, within the DLT window, but the patient "
                "would count as through it; write NE for the toxicity of one who is not evaluable"
            )
            raise _refusal(unused, at, cause)
        if _first_short(unused, span, LEAST_SHARE_TAKEN) is not None:
            unused.table.note(
                f"Warning: '{unused.column.title}' has dates or days within the DLT window, for "
                "patients who were counted as through it."
            )


def ask_about_ending(unused: Unused) -> None:
    """Under any heading, a time within the window may be an ending, unless everybody has one."""
    cause, trial = "may end a patient's follow-up within the DLT window", unused.trial
    is_undated = "first_dose" not in unused.roles and not unused.file_says_who_is_evaluable
    is_ending = unused.says(words.ENDING) and not unused.says(_NO_ENDING)
    if is_undated and is_ending and unused.holds_dates:
        raise _refusal(unused, None, cause)
    is_last = unused.says(r"\b(last|lst\w*|letzte\w*|end)\b") and not unused.says(words.OF_TESTS)
    is_other = unused.says(f"{words.UNDERSTOOD}|{words.OF_ENTRY}") and not is_last
    if trial is None or is_other or unused.says(words.LAST_DOSE):
        return
    for span in _spans(unused):
        is_routine = all(days is not None and days < trial.toxicity_window_days for days in span)
        if (is_last or not is_routine) and (at := _first_short(unused, span, 1)) is not None:
            raise _refusal(unused, at, f"says {unused.column.cells[at][:60]}, which {cause}")


def check_time_followed(unused: Unused) -> None:
    if unused.trial is None or unused.file_says_whose_window_is_open:
        return
    # Under any heading, follow-up falls down the list, from beyond the window to within it.
    known = [number for number in unused.numbers or () if number is not None]
    window, unit = unused.trial.toxicity_window_days, max(days_in_unit(unused.column.words) or 1, 1)
    looks_so = len(known) > 3 and known == sorted(known, reverse=True) and known[0] >= window
    if not looks_so and not unused.says(words.TIME_FOLLOWED):
        return
    for at, number in enumerate(unused.numbers or ()):
        if number is not None and number * unit < window and unused.records[at].toxicity == NO:
            offers = unused.offers(follow_up="If it is the days since the first dose")
            cause = "may say that this patient's DLT window is still open"
            raise unused.refusal(at, cause, *offers)


def without_known_endings(unused: Unused) -> Unused:
    """Why or whether a patient left changes nothing, once the file says when follow-up ended."""
    ends = unused.roles.get("follow_up_end")
    if ends is None or not unused.says(words.ENDING) or any(_spans(unused)):
        return unused
    by_patient = zip(*(part.cells for part in ends.parts or [ends]), strict=True)
    has_end = [not all(map(is_unknown, own)) for own in by_patient]
    cells = [
        "" if is_known and not re.search(_MORE_THAN_LEAVING, folded(cell)) else cell
        for cell, is_known in zip(unused.column.cells, has_end, strict=True)
    ]
    return replace(unused, column=replace(unused.column, cells=cells))
