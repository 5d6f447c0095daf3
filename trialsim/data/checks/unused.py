"""Each column that has no role, judged by what it holds.

Could it change who counts, in what order, or what a value means? Then the file is refused, until
the study says what the column is. A doubt about the order alone is left for the advice to weigh.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

import numpy as np

from trialsim.data.checks.remarks import check_remarks
from trialsim.data.cohorts import COHORT
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import readings_of
from trialsim.data.columns.doses import Dose
from trialsim.data.columns.headings import folded, read_heading
from trialsim.data.columns.values import (
    TICKS,
    is_empty,
    is_unknown,
    is_yes_or_no,
    word_of,
    yes_or_no,
)
from trialsim.data.formats.sheets import Uncalculated
from trialsim.data.formats.tables import Column, Table, naming
from trialsim.data.formats.workbooks import COMMENTS
from trialsim.data.ordering import doubt_from, numbers_of
from trialsim.data.patients import ONE_ROW_EACH
from trialsim.data.problems import Mend, Problem, collecting
from trialsim.data.records import OrderDoubt, Record
from trialsim.engine.history import EARLY, NO, PENDING, YES
from trialsim.errors import InputError
from trialsim.study.data_section import plain_value
from trialsim.study.schema import Trial

_IDENTIFIER = r"\bpa[tc]|\bsu[bj]|\brecord|\bname\b|\bid\b|\bmrn\b|\bcase\b|screening n"
_STAGE = r"expansion|backfill|\bcombination|monotherapy"
_MARK = r"[^\d-]|excl\w*|ignore\w*|omit\w*|skip"
_NO_ENDING = r"prior|previous|since|updat|modif|respon|dlt|\bae"
_OF_TESTS = r"scan|imag|assess|visit|sampl|\becg"
_UNDERSTOOD = "|".join(
    (
        words.BACKGROUND,
        words.NO_BEARING,
        words.REMARKS,
        words.OUTCOME,
        words.GRADE,
        _OF_TESTS,
        r"\bs?ae\b|access group",
    )
)
_MOST_GROUPS, _MOST_KINDS = 12, 6
_LEAST_SHARE_TAKEN = 75


def is_schedule(column: Column) -> bool:
    values = [folded(value) for value in column.values if not is_unknown(value)]
    looks_so = bool(values) and all(re.fullmatch(words.SCHEDULE, value) for value in values)
    return (looks_so and not re.search(_OF_TESTS, column.words)) or bool(
        re.search(r"freq|frq|schedule$|regimen$|times (a|per) day", column.words)
        and not re.search(rf"{words.BACKGROUND}|{_OF_TESTS}", column.words)
    )


def frequencies_in(column: Column) -> list[str]:
    found = (re.search(words.FREQUENCY, folded(cell[:200])) for cell in column.cells)
    return [own[0] if own else "" for own in found]


def parts_a_dose(column: Column, doses: Sequence[object]) -> bool:
    """Tell whether a few values, under a heading that is not understood, tell patients of one dose
    apart. They could be regimens, cohorts or marks of who counts, in any language."""
    kinds, cells = len(set(column.cells)), column.cells
    is_few = 1 < kinds <= min(_MOST_KINDS, len(cells) - 1)
    if not is_few or re.search(_UNDERSTOOD, column.words) or readings_of(column, None):
        return False
    return len(set(zip(cells, doses, strict=True))) > len(set(doses))


class Unused:
    """`records` has one entry for each row of a table of patients, and none for counts."""

    def __init__(
        self,
        table: Table,
        roles: dict[str, Column],
        column: Column,
        doses: list[Dose],
        records: list[Record],
        trial: Trial | None,
    ) -> None:
        self._table, self._roles, self._column = table, roles, column
        self._doses, self._records, self._trial = doses, records, trial
        self.shows_order = False  # once judged: it bears out the rows' order, or gives another
        self._values = [value for value in column.values if not is_unknown(value)]
        self._ends_in_window = False  # once judged

    def judge(self) -> list[OrderDoubt]:
        if not self._column.values:
            return []
        if not self._records:
            self._check_beside_counts()
            return []
        self._check_remarks()
        self._check_ending()
        if self._is_background:
            return []
        self._check_formulas()
        self._check_schedule()
        self._check_visits()
        self._check_totals()
        self._check_flag()
        self._check_identifier()
        self._check_groups()
        self._check_dose()
        self._check_dlt()
        self._check_time_followed()
        self._check_state()
        return self._order_doubts()

    def unexplained(self) -> list[Problem]:
        """Tell of a column that was judged, but that only a person can know to be harmless."""
        column, table = self._column, self._table
        is_undated = "first_dose" not in self._roles and not self._is_flagged
        is_ending = self._says(words.ENDING) and not self._says(_NO_ENDING)
        if not self._records or not self._values:
            return []
        if column.title == COMMENTS:
            cause, roles = f"says '{self._values[0][:80]}'", []
        elif self._ends_in_window or (is_undated and is_ending and readings_of(column, None)):
            cause, roles = "may end a patient's follow-up within the DLT window", ["follow_up_end"]
        elif parts_a_dose(column, self._doses) and not self._says(COHORT):
            shown = " and ".join(f"'{cell[:40]}'" for cell in list(dict.fromkeys(column.cells))[:2])
            cause = (
                f"tells the patients of one dose apart, as with {shown}, so it may hold regimens, "
                "cohorts or who counts"
            )
            roles = []
        else:
            return []
        mends = [naming("If it does", role, column) for role in roles if readings_of(column, None)]
        cause, mends = (
            f"the column '{column.title}' {cause}",
            [*mends, table.ignoring(column.title)],
        )
        return [p._replace(about=column.title) for p in table.refusal(None, cause, *mends).problems]

    def judge_as_sheet(self) -> None:
        """Judge what another sheet says of each patient, by that sheet's name."""
        self._check_ending()
        if not any(re.search(r"(?i)\b(no|n|0|none|false)\b", cell) for cell in self._values):
            self._check_dlt()

    def judge_although_ignored(self) -> None:
        """A column was ignored for what it held then, and a later export may hold more."""
        checks = [self._check_remarks, self._check_ending]
        if not self._is_background:
            checks += [self._check_schedule, self._check_flag, self._check_groups]
            checks += [self._check_dose, self._check_dlt]
        found: list[Problem] = []
        title, table = self._column.title, self._table
        is_watched = plain_value(title) in map(plain_value, table.declared.watch or ())
        for check in checks if self._column.values and self._records else ():
            with collecting(found):
                check()
        found += self.unexplained() if is_watched else []
        for place, cause, *_ in found[:1]:
            said = cause.partition("; ")[0]
            if is_watched:
                cause = (
                    f"{said}. Correct the file, or give '{title}' a meaning; if it changes "
                    "nothing, take it off data.watch"
                )
                table.problems.append(Problem(place, cause, about=title))
            else:
                table.note(
                    f"Warning: {place.rpartition(', ')[2]}: {said}. "
                    "It is under data.ignore, so it was not used."
                )

    @property
    def _is_background(self) -> bool:
        is_brought = self._says(words.BACKGROUND) and not self._says(f"{words.WHO_COUNTS}|dlt")
        return is_brought or self._says(words.NO_BEARING)

    def _check_remarks(self) -> None:
        window = self._trial.toxicity_window_days if self._trial else 0
        check_remarks(self._table, self._roles, self._column, self._records, self._is_timed, window)

    def _says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self._column.words))

    def _refusal(self, at: int | None, cause: str, *mends: Mend) -> InputError:
        title, table = self._column.title, self._table
        return table.refusal(at, f"the column '{title}' {cause}", *mends, table.ignoring(title))

    def _offers(self, **conditions: str) -> list[Mend]:
        return [
            naming(condition, role, self._column)
            for role, condition in conditions.items()
            if not getattr(self._table.declared.columns, role)
        ]

    @cached_property
    def _numbers(self) -> list[float | None] | None:
        return numbers_of(self._column)

    @cached_property
    def _pairs(self) -> int:
        return len(set(zip(self._column.cells, self._doses, strict=True)))

    @property
    def _has_one_dose_a_value(self) -> bool:
        return self._pairs == len(set(self._column.cells))

    @property
    def _has_one_value_a_dose(self) -> bool:
        return self._pairs == len(set(self._doses))

    @property
    def _is_dose_label(self) -> bool:
        return self._has_one_value_a_dose and self._has_one_dose_a_value

    @property
    def _is_flagged(self) -> bool:
        return bool(self._roles.keys() & {"evaluable", "unevaluable"})

    @property
    def _is_timed(self) -> bool:
        """Tell whether the file says in another way whose window is open."""
        is_flagged = "window_open" in self._roles or "window_closed" in self._roles
        return is_flagged or all(record.follow_up is not None for record in self._records)

    def _check_beside_counts(self) -> None:
        same = self._roles.get("patients")
        if same and self._numbers == numbers_of(same):
            return
        is_named = self._says(rf"{words.MISHAP}|{words.WINDOW}|eval|auswert|^ne$")
        if is_named and any(self._numbers or ()):
            raise self._refusal(None, "may change who counts; count only the evaluable patients")

    def _check_ending(self) -> None:
        """A patient whose follow-up or treatment ended early in the window has not cleared it."""
        is_last_dose, is_end = self._says(words.LAST_DOSE), self._says(words.ENDING)
        is_named = is_last_dose or is_end or self._says(r"\b(last|lst\w*|letzte\w*|end)\b")
        if self._trial is None or self._is_flagged or not is_named or self._says(_NO_ENDING):
            return
        last = self._trial.toxicity_window_days - 1  # day 28 of a window is 27 days from the dose
        doubted = last * _LEAST_SHARE_TAKEN / 100 if is_last_dose else last
        # A schedule may well end in the middle of the window.
        refused = last / 2 if is_last_dose else last if is_end else 0
        for at, days in self._days_from_dose(is_last_dose):
            said = f"says {self._column.cells[at][:60]}, within the DLT window, but the patient"
            if self._records[at].toxicity != NO or not 0 <= days < doubted:
                continue
            if days < refused:
                offers = self._offers(follow_up_end="If it is the day on which follow-up ended")
                cause = (
                    f"{said} would count as through it; write NE for the toxicity of one who is "
                    "not evaluable"
                )
                raise self._refusal(at, cause, *(offers if readings_of(self._column, None) else ()))
            if is_last_dose or not self._says(_OF_TESTS):
                self._ends_in_window |= not is_last_dose
                self._table.note(
                    f"Warning: '{self._column.title}' has dates or days within the DLT window, for "
                    "patients who were counted as through it."
                )

    def _days_from_dose(self, is_last_dose: bool) -> Iterator[tuple[int, float]]:
        """Read the column as days, and as dates. Of a date without its day, take the earliest."""
        spans = [self._numbers or []] if self._says(r"day|dy\b|durd") else []
        firsts = [record.first_dose for record in self._records]
        cells = [re.sub(r"(?i)^(\d{4}-\d\d)(-unk?)?$", r"\1-01", c) for c in self._column.cells]
        is_whole = [a == b for a, b in zip(cells, self._column.cells, strict=True)]
        column = self._column if all(is_whole) else replace(self._column, cells=cells)
        for days in readings_of(column, self._table.declared.dates).values():
            spans.append(
                [
                    (int(day) - int(first) if whole else max(day - first, 0))
                    if day and first
                    else None
                    for day, first, whole in zip(days, firsts, is_whole, strict=True)
                ]
            )
        for span in spans:
            if not (is_last_dose and max(filter(None, span), default=0) <= 1):  # a single dose
                yield from ((at, days) for at, days in enumerate(span) if days is not None)

    def _check_schedule(self) -> None:
        cells = self._column.cells
        if "regimen" in self._roles or self._has_one_value_a_dose:
            return
        if not is_schedule(self._column):  # but it may be a cohort's name, such as "2b (BID)"
            is_named = self._says(rf"cohort|{words.GROUP}") and not self._says("con ?med|concom")
            cells = frequencies_in(self._column) if is_named else []
        first: dict[Dose, int] = {}
        for at, cell in enumerate(cells):
            if cell or cells is self._column.cells:
                other = first.setdefault(self._doses[at], at)
                if cell != cells[other]:
                    mine, theirs = (self._column.cells[own][:60] for own in (at, other))
                    cause = (
                        f"says '{mine}', and '{theirs}' for the same amount, so these are two "
                        "doses; give each its level under data.regimens"
                    )
                    raise self._refusal(at, cause)

    def _check_formulas(self) -> None:
        for at, cell in enumerate(self._column.cells):
            if isinstance(cell, Uncalculated):
                raise self._refusal(at, cell.fault)

    def _check_visits(self) -> None:
        looks_so = all(re.fullmatch(words.VISIT, folded(value)) for value in self._values)
        is_named = self._says(words.VISIT_HEADING) and not self._is_identified
        is_summary = self._says(r"last|latest|current|complet|receiv|onset|dlt|respon")
        declared = self._table.declared
        is_settled = is_summary or declared.columns.patient or declared.several_rows
        if len(self._values) > 1 and (looks_so or is_named) and not is_settled:
            raise self._refusal(None, f"names visits, {ONE_ROW_EACH}")

    @property
    def _is_identified(self) -> bool:
        """Tell whether each row names its own patient. A column called ID may only number them."""
        column = self._roles.get("patient")
        is_trusted = column and (column.key != "id" or self._table.declared.columns.patient)
        return bool(column and is_trusted and all(column.cells))

    def _check_totals(self) -> None:
        numbers, rows = self._numbers, len(self._doses)
        repeats_a_dose = len(set(self._doses)) < rows
        if numbers is None or (repeats_a_dose and not self._says(r"^(count|freq|anzahl)")):
            return
        counts = [number or 0 for number in numbers]
        is_row_number = counts in (list(range(rows)), list(range(1, rows + 1)))
        is_whole = all(count == int(count) and count >= 0 for count in counts)
        could_count = "patient" not in self._roles and max(counts) <= 60
        is_likely = self._says(words.COUNT) or (could_count and not self._says(words.TIME_FOLLOWED))
        if is_whole and max(counts) > 1 and is_likely and not is_row_number and not self._is_dose():
            offers = self._offers(patients="If it counts each row's patients")
            raise self._refusal(None, "may count patients, so the rows may be totals", *offers)

    def _is_dose(self) -> bool:
        return self._numbers in ([d.amount for d in self._doses], [d.level for d in self._doses])

    def _check_flag(self) -> None:
        cells = self._column.cells
        # A single letter or sign on some rows alone marks them, as C does in NONMEM's data.
        marks = [word_of(value) for value in self._values]
        is_ticked = marks in [[tick] for tick in TICKS] or (
            len(marks) == 1
            and bool(re.fullmatch(_MARK, marks[0]))
            and not is_yes_or_no(marks[0])
            and any(map(is_empty, cells))
        )
        is_flag = is_ticked or (bool(self._values) and all(map(is_yes_or_no, self._values)))
        if not is_flag:
            return
        states = [YES if is_ticked and not is_empty(cell) else yes_or_no(cell) for cell in cells]
        if self._repeats_an_outcome(states) or self._is_dose():
            return
        if len(set(states)) == 1:
            is_benign = self._says(words.TAKING_PART if states[0] == YES else words.MISHAP)
            is_english = re.fullmatch(r"[01ynt]|yes|no|true|f(alse)?|x", word_of(self._values[0]))
            is_foreign = not self._column.title.isascii() or not is_english
            if is_benign or not (self._says(words.WHO_COUNTS) or is_foreign):
                return
        elif cells in (["0", "1"], ["1", "2"]) and self._column.title.startswith("column "):
            return  # the row numbers of a data frame
        offers = self._offers(
            evaluable="If yes means evaluable for DLTs",
            unevaluable="If yes means not evaluable",
            window_open="If yes means that the DLT window is open",
            window_closed="If yes means that it has ended",
            **({} if "efficacy" in self._roles else {"efficacy": "If it is the response"}),
        )
        cause = "is a flag, which may say who counts or whose window is open"
        raise self._refusal(None, cause, *offers)

    def _repeats_an_outcome(self, states: list[int | None]) -> bool:
        if self._says(r"respon|\bbor\b|\borr|benefit|progress") and not self._says("eval"):
            return "efficacy" in self._roles
        if not self._says(r"dlt|tdl|tox|\bae\b|adverse|grad") or self._says(words.WHO_COUNTS):
            return False
        if not self._says("dlt|tdl") or self._table.declared.columns.toxicity:
            return True
        for at, record in enumerate(self._records):
            if states[at] is not None and (states[at] == YES) != (record.toxicity in (YES, EARLY)):
                cause = f"disagrees with '{self._roles['toxicity'].title}'; give one column of DLTs"
                offers = self._offers(toxicity="If it is the one that counts")
                raise self._refusal(at, cause, *offers)
        return True

    def _check_identifier(self) -> None:
        cells, names = self._column.cells, len(self._column.values)
        if self._is_identified:
            return
        is_named = self._says(_IDENTIFIER)
        is_first = self._column is self._table.columns[0] and "patient" not in self._roles
        is_coded = all(re.fullmatch(r"[^\s.,]*[0-9]", cell) for cell in cells)
        is_other = self._says(rf"{words.ORDER}|{words.GROUP}|{words.DOSE}|grad") and not is_named
        if not all(cells) or names == len(cells) or not self._has_one_dose_a_value or is_other:
            return
        looks_so = is_first and is_coded and not self._has_one_value_a_dose
        if is_named or (looks_so and not readings_of(self._column, None)):
            at = next(at for at, cell in enumerate(cells) if cell in cells[:at])
            raise self._refusal(at, f"repeats '{cells[at]}', {ONE_ROW_EACH}")

    def _check_groups(self) -> None:
        values = self._column.values
        is_stage = any(re.search(_STAGE, folded(value)) for value in values[:_MOST_GROUPS])
        is_group = self._says(words.GROUP) and not self._says(r"dt|date|dur|days|status|end|reason")
        is_named = (is_stage and len(values[0]) < 30) or is_group
        is_named &= not self._says(r"\bday") and not readings_of(self._column, None)
        is_label = self._is_dose_label or self._says("cohort|trt01p")
        if is_named and 1 < len(values) <= _MOST_GROUPS and not is_label:
            first, second = values[:2]
            mend = Mend(f"If only '{first}' counts", {"only": {self._column.title: [str(first)]}})
            examples = f"'{first[:60]}' and '{second[:60]}'"
            cause = f"parts the patients into groups, such as {examples}, which may not all count"
            raise self._refusal(self._column.cells.index(second), cause, mend)

    def _check_dose(self) -> None:
        found = [re.match(r"\D*?([0-9]+(?:[.,][0-9]+)?)", cell) for cell in self._column.cells]
        numbers = [float(number[1].replace(",", ".")) if number else None for number in found]
        if self._says(words.SHARE_TAKEN):
            whole = 100 if max(filter(None, numbers), default=0) > 2 else 1
            for at, share in enumerate(numbers):
                is_counted = self._records[at].toxicity == NO and "evaluable" not in self._roles
                if share is not None and 100 * share < _LEAST_SHARE_TAKEN * whole and is_counted:
                    cause = f"says {self._column.cells[at]}, so the patient may not be evaluable"
                    raise self._refusal(at, f"{cause}; write NE for the toxicity of one who is not")
        if self._is_dose_label and not self._says(words.GIVEN):
            return
        given = [dose.level if dose.amount is None else dose.amount for dose in self._doses]
        differing = [at for at, number in enumerate(numbers) if number not in (None, given[at])]
        is_a_dose = read_heading(self._column.title).role in ("dose", "level")
        mostly_agrees = 2 * len(differing) <= len(given)
        is_like = self._says(words.DOSE) and mostly_agrees and not self._says("date|dt")
        is_planned = self._says(r"planned|assigned|dosep|trt0?1?p")
        declared = self._table.declared.columns
        is_declared = is_a_dose and bool(declared.dose or declared.level)
        is_declared = is_declared and not (
            self._table.declared.complete and self._says(words.GIVEN)
        )
        if differing and (is_a_dose or is_like) and not is_planned and not is_declared:
            offers = self._offers(dose="If it is the dose that counts")
            raise self._refusal(differing[0], "gives another dose for this patient", *offers)

    def _check_dlt(self) -> None:
        """A DLT's date or description is evidence of one."""
        if not self._says("dlt") or self._says(rf"{words.WHO_COUNTS}|assess|review|comment|note"):
            return
        for at, (cell, record) in enumerate(zip(self._column.cells, self._records, strict=True)):
            is_denial = yes_or_no(cell) == NO or re.match(r"no|nil|$", folded(cell))
            if not (is_unknown(cell) or is_denial) and record.toxicity in (NO, PENDING):
                cause = f"says '{cell[:80]}', but no DLT is recorded; correct one of the two"
                raise self._refusal(at, cause)

    def _check_time_followed(self) -> None:
        if self._trial is None or self._is_timed:
            return
        # Under any heading, follow-up falls down the list, from beyond the window to within it.
        known = [number for number in self._numbers or () if number is not None]
        window = self._trial.toxicity_window_days
        looks_so = len(known) > 3 and known == sorted(known, reverse=True) and known[0] >= window
        if not looks_so and not self._says(words.TIME_FOLLOWED):
            return
        is_weeks, is_months = self._says("week|woche|semain"), self._says("month|monat|mois")
        days_each = 7 if is_weeks else 30 if is_months else 1
        for at, number in enumerate(self._numbers or ()):
            is_short = number is not None and number * days_each < window
            if is_short and self._records[at].toxicity == NO:
                offers = self._offers(follow_up="If it is the days since the first dose")
                cause = "may say that this patient's DLT window is still open"
                raise self._refusal(at, cause, *offers)

    def _check_state(self) -> None:
        """Two values may be a yes and a no in any language, or tell the latest patients apart."""
        cells, title = self._column.cells, self._column.title
        if len(self._values) != 2 or len(cells) < 3 or all(map(is_yes_or_no, self._values)):
            return
        parts_the_latest = len(list(groupby(cells))) == 2 and not self._has_one_value_a_dose
        is_foreign = not title.isascii() and self._numbers is None
        is_named = self._says(r"eval|auswert|valuta|includ|exclu|window|period|_?complete$")
        is_known = self._says(
            rf"{words.REMARKS}|{words.ORDER}|{words.OUTCOME}|{words.GRADE}|{words.DOSE}|status|"
            r"cycles|follow"
        )
        is_doubtful = is_named or ((parts_the_latest or is_foreign) and not is_known)
        if is_doubtful and not readings_of(self._column, None):
            cause = (
                f"holds '{self._values[0][:60]}' and '{self._values[1][:60]}', which may say who "
                "counts or whose window is open; write NE for the toxicity of a patient who is not "
                "evaluable, and leave it blank while the window is open"
            )
            raise self._refusal(None, cause)

    def _order_doubts(self) -> list[OrderDoubt]:
        table, column = self._table, self._column
        if table.declared.in_order or self._roles.keys() & {"first_dose", "order"}:
            return []
        mends = [*self._offers(order="If it gives the order"), table.ignoring(column.title)]
        if readings := readings_of(column, None):
            mends = [*self._offers(first_dose="If it is the date of first dose"), *mends]
            doubts = (doubt_from(table, column, days, *mends) for days in readings.values())
            self.shows_order = not self._says(words.LATER_DATE)
            return [doubt for some in doubts for doubt in some] if self.shows_order else []
        found = [re.fullmatch(r"[^\W\d]* ?([0-9]{1,9})(?:\.0+)?", cell) for cell in column.cells]
        ranks = [int(number[1]) if number else None for number in found]
        known = sorted(rank for rank in ranks if rank is not None)
        is_a_count = bool(known) and known == list(range(known[0], known[0] + len(ranks)))
        # A "cohort" may be a name for the dose, which shows once one has more than a cohort.
        cohort_size = np.max(self._trial.cohort_size if self._trial else 0)
        is_label = self._is_dose_label and max(Counter(column.cells).values()) > cohort_size
        if not known or is_label or not (is_a_count or self._says(words.ORDER)):
            return []
        self.shows_order = known != ranks
        return doubt_from(table, column, ranks, *mends)
