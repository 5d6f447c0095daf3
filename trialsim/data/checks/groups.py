"""Columns that part the patients into groups, which may not all count, or not as one dose."""

import re
from collections import Counter
from itertools import groupby

from trialsim.data.checks.unused import MOST_OFFERED, Unused
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import readings_of
from trialsim.data.columns.doses import Dose
from trialsim.data.columns.headings import folded
from trialsim.data.columns.values import (
    TICKS,
    is_empty,
    is_yes_or_no,
    known_values,
    word_of,
    yes_or_no,
)
from trialsim.data.formats.tables import Column
from trialsim.data.ordering import numbers_of
from trialsim.data.problems import Mend
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import EARLY, YES

_STAGE = r"expansion|backfill|\bcombination|monotherapy"
_MARK = r"[^\d-]|excl\w*|ignore\w*|omit\w*|skip"
_SCHEDULE = r"fre?q|schedule|regimen|chema|per day|days"
_OF_DOSING = (
    r"(e[xc])?dos\w*|fre?q\w*|schedule|regimen|sc?hema|study|drug|treatment|administration|of|"
    r"times|per|days?"
)
_AS_PRESCRIBED = r"[qbt]i?d|od|q ?\d*[dw]|b?[it]w"
_MOST_GROUPS, _MOST_KINDS = 12, 6


def ask_about_groups(unused: Unused) -> None:
    """A few values that tell one dose's patients apart could mean anything, in any language."""
    cells = unused.column.cells
    if unused.table.declared.several_rows and unused.says(words.VISIT_HEADING):
        # Patients differ in the visits that they have reached, but REDCap names an arm there too.
        cells = [" ".join(sorted(set(re.findall(r"arm \d+", folded(cell))))) for cell in cells]
    kinds = list(dict.fromkeys(cells))
    is_few = 1 < len(kinds) <= min(_MOST_KINDS, len(cells) - 1)
    is_known = unused.says(f"{words.UNDERSTOOD}|{words.COHORT}") or unused.is_background
    if is_few and not (is_known or unused.holds_dates or unused.has_one_value_a_dose):
        shown = listed([f"'{kind[:60]}'" for kind in kinds])
        cause = (
            f"tells the patients of one dose apart, with {shown}, so it may hold regimens, cohorts "
            "or who counts"
        )
        raise unused.refusal(None, cause, *_meanings_of_groups(unused))


def _meanings_of_groups(unused: Unused) -> list[Mend]:
    counts = Counter(unused.column.cells).most_common()
    offers = unused.offers(regimen="If it is the dose's schedule", cohort="If it gives the cohorts")
    return [*offers, *unused.leaving_out(counts[-1][0])] if len(counts) <= MOST_OFFERED else []


def is_schedule(column: Column) -> bool:
    """Much else has a frequency, so the heading must speak of nothing but the dosing."""
    said = column.words
    is_named = re.search(_SCHEDULE, said) and all(
        re.fullmatch(_OF_DOSING, own) for own in said.split()
    )
    is_count = "days" in said and (numbers_of(column) or readings_of(column, None))
    values = [folded(value[:60]) for value in known_values(column)]
    looks_so = values and all(re.fullmatch(_AS_PRESCRIBED, own) for own in values)
    is_other = re.search(f"{words.OF_TESTS}|{words.BACKGROUND}|{words.OTHER_MEDICINES}", said)
    return bool((is_named and not is_count) or (looks_so and not is_other))


def frequencies_in(column: Column) -> list[str]:
    found = (re.search(words.FREQUENCY, folded(cell[:200])) for cell in column.cells)
    return [own[0] if own else "" for own in found]


def check_schedule(unused: Unused) -> None:
    cells = schedules = unused.column.cells
    if (
        "regimen" in unused.roles
        or unused.has_one_value_a_dose
        or unused.says(words.OTHER_MEDICINES)
    ):
        return
    if not is_schedule(unused.column):  # but it may be a cohort's name, such as "2b (BID)"
        schedules = frequencies_in(unused.column) if unused.says(rf"cohort|{words.GROUP}") else []
    first: dict[Dose, int] = {}
    for at, schedule in enumerate(schedules):
        if schedule or schedules is cells:
            other = first.setdefault(unused.doses[at], at)
            if schedule != schedules[other]:
                cause = (
                    f"says '{cells[at][:60]}', and '{cells[other][:60]}' for the same amount. If "
                    "that is this drug's schedule, these are two doses; give each its level under "
                    "data.regimens"
                )
                raise unused.refusal(at, cause, *unused.offers(regimen="If it is"))


def check_flag(unused: Unused) -> None:
    column, values = unused.column, unused.known_values
    # A single letter or sign on some rows alone marks them, as C does in NONMEM's data.
    marks = [word_of(value) for value in values]
    is_ticked = marks in [[tick] for tick in TICKS] or (
        len(marks) == 1
        and bool(re.fullmatch(_MARK, marks[0]))
        and not is_yes_or_no(marks[0])
        and any(map(is_empty, column.cells))
    )
    if not (is_ticked or (values and all(map(is_yes_or_no, values)))):
        return
    states = [YES if is_ticked and not is_empty(c) else yes_or_no(c) for c in column.cells]
    if _repeats_an_outcome(unused, states) or unused.repeats_the_dose:
        return
    if len(set(states)) == 1:
        is_benign = unused.says(words.TAKING_PART if states[0] == YES else words.MISHAP)
        is_english = re.fullmatch(r"[01ynt]|yes|no|true|f(alse)?|x", marks[0])
        is_foreign = not column.title.isascii() or not is_english
        if is_benign or not (unused.says(words.WHO_COUNTS) or is_foreign):
            return
    elif column.cells in (["0", "1"], ["1", "2"]) and column.title.startswith("column "):
        return  # the row numbers of a data frame
    offers = unused.offers(
        evaluable="If yes means evaluable for DLTs",
        unevaluable="If yes means not evaluable",
        window_open="If yes means that the DLT window is open",
        window_closed="If yes means that it has ended",
        **({} if "efficacy" in unused.roles else {"efficacy": "If it is the response"}),
    )
    cause = "is a flag, which may say who counts or whose window is open"
    raise unused.refusal(None, cause, *offers)


def _repeats_an_outcome(unused: Unused, states: list[int | None]) -> bool:
    if unused.says(r"respon|\bbor\b|\borr|benefit|progress") and not unused.says("eval"):
        return "efficacy" in unused.roles
    if not unused.says(r"dlt|tdl|tox|\bae\b|adverse|grad") or unused.says(words.WHO_COUNTS):
        return False
    is_settled = unused.table.declared.columns.toxicity or unused.roles["toxicity"].is_absent
    if is_settled or not unused.says("dlt|tdl"):
        return True
    for at, record in enumerate(unused.records):
        if states[at] is not None and (states[at] == YES) != (record.toxicity in (YES, EARLY)):
            cause = f"disagrees with '{unused.roles['toxicity'].title}'; give one column of DLTs"
            raise unused.refusal(at, cause, *unused.offers(toxicity="If it is the one that counts"))
    return True


def check_arms(unused: Unused) -> None:
    column, values = unused.column, unused.column.values
    is_stage = any(re.search(_STAGE, folded(value)) for value in values[:_MOST_GROUPS])
    is_group = unused.says(words.GROUP) and not unused.says(r"dt|date|dur|days|status|end|reason")
    is_named = (is_stage and len(values[0]) < 30) or is_group
    is_other = unused.is_dose_label or unused.says(r"cohort|trt01p|\bday") or unused.holds_dates
    names_each = unused.says(rf"{words.IDENTIFIER}|\bno$") and len(values) == len(column.cells)
    if is_named and 1 < len(values) <= _MOST_GROUPS and not (is_other or names_each):
        first, second = values[:2]
        mend = Mend(f"If only '{first}' counts", {"only": {column.title: [str(first)]}})
        examples = f"'{first[:60]}' and '{second[:60]}'"
        cause = f"parts the patients into groups, such as {examples}, which may not all count"
        offers = unused.offers(regimen="If it is the dose's schedule")
        raise unused.refusal(column.cells.index(second), cause, mend, *offers)


def check_state(unused: Unused) -> None:
    """Two values may be a yes and a no in any language, or tell the latest patients apart."""
    column, values = unused.column, unused.known_values
    if len(values) != 2 or len(column.cells) < 3 or all(map(is_yes_or_no, values)):
        return
    parts_the_latest = len(list(groupby(column.cells))) == 2 and not unused.has_one_value_a_dose
    is_foreign = not column.title.isascii() and unused.numbers is None
    is_named = unused.says(r"eval|auswert|valuta|includ|exclu|window|period|_?complete$")
    is_known = unused.says(
        rf"{words.REMARKS}|{words.ORDER}|{words.OUTCOME}|{words.GRADE}|{words.DOSE}|status|"
        r"cycles|follow"
    )
    if unused.holds_dates or not (is_named or ((parts_the_latest or is_foreign) and not is_known)):
        return
    cause = (
        f"holds '{values[0][:60]}' and '{values[1][:60]}', which may say who counts or whose "
        f"window is open{'' if is_named else ', or be two regimens'}; write NE for the toxicity of "
        "a patient who is not evaluable, and leave it blank while the window is open"
    )
    raise unused.refusal(None, cause, *([] if is_named else _meanings_of_groups(unused)))
