"""Each column and sheet that has no role, judged by what it holds.

Could it change who counts, in what order, or what a value means? A check refuses the file until the
study says what the column is. A question is weaker, since most columns that raise one are
harmless: it bears only on advice to go up.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from trialsim.data.checks import follow_up, groups, remarks, repeats, sequence
from trialsim.data.checks.unused import Unused
from trialsim.data.formats.sheets import Uncalculated
from trialsim.data.problems import Problem, collecting
from trialsim.data.records import Doubt
from trialsim.study.data_section import plain_value

Check = Callable[[Unused], None]


def _check_formulas(unused: Unused) -> None:
    for at, cell in enumerate(unused.column.cells):
        if isinstance(cell, Uncalculated):
            raise unused.refusal(at, cell.fault)


OF_ANY_COLUMN: tuple[Check, ...] = (remarks.check_remarks, follow_up.check_ending)
UNLESS_BACKGROUND: tuple[Check, ...] = (
    _check_formulas,
    groups.check_schedule,
    repeats.check_visits,
    repeats.check_totals,
    groups.check_flag,
    repeats.check_identifier,
    groups.check_arms,
    remarks.check_share_taken,
    remarks.check_dose,
    remarks.check_dlt,
    follow_up.check_time_followed,
    groups.check_state,
)
OF_A_SHEET: tuple[Check, ...] = (follow_up.check_ending, remarks.check_sheet_of_dlts)
QUESTIONS: tuple[Check, ...] = (
    remarks.ask_about_comments,
    follow_up.ask_about_ending,
    groups.ask_about_groups,
)
# A complete section has said what a row is, and which column tells of the window.
_SETTLED_BY_A_MAPPING = (
    _check_formulas,
    repeats.check_visits,
    repeats.check_totals,
    repeats.check_identifier,
    follow_up.check_time_followed,
    groups.check_state,
)


def _first_problem(unused: Unused, checks: Iterable[Check]) -> list[Problem]:
    found: list[Problem] = []
    with collecting(found, unused.column.title):
        for check in checks if unused.column.values else ():
            check(unused)
    return found


def _checks_of(unused: Unused) -> tuple[Check, ...]:
    if not unused.records:
        return (repeats.check_beside_counts,)
    return OF_ANY_COLUMN + (() if unused.is_background else UNLESS_BACKGROUND)


@dataclass
class Judge:
    """What refuses the file goes to its table's problems. The rest is kept here."""

    order: list[int]  # of the rows, as they were read
    doubts: list[Doubt] = field(default_factory=list)
    questions: list[Problem] = field(default_factory=list)
    has_seen_the_order: bool = False

    def unmapped(self, unused: Unused) -> None:
        unused = follow_up.without_known_endings(unused)
        if problems := _first_problem(unused, _checks_of(unused)):
            unused.table.problems.extend(problems)
        elif unused.records and unused.column.values:
            self.questions += _first_problem(unused, QUESTIONS)
            of_order = sequence.order_doubts(unused)
            self.has_seen_the_order |= of_order is not None
            self.doubts += (of_order or []) + sequence.cohort_doubts(unused, self.order)

    def sheet(self, unused: Unused) -> None:
        """Judge what another sheet says of each patient, by that sheet's name."""
        unused.table.problems.extend(_first_problem(unused, OF_A_SHEET))

    def ignored(self, unused: Unused) -> None:
        """A column was ignored for what it held then, and a later export may hold more."""
        title, table = unused.column.title, unused.table
        if not unused.records:
            return
        unused = follow_up.without_known_endings(unused)
        is_watched = plain_value(title) in map(plain_value, table.declared.watch or ())
        checks = _checks_of(unused) if table.declared.complete else OF_ANY_COLUMN
        checks = tuple(own for own in checks if own not in _SETTLED_BY_A_MAPPING)
        if is_watched:
            checks += QUESTIONS
            self.doubts += sequence.cohort_doubts(unused, self.order)
        for place, cause, *_ in _first_problem(unused, checks):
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
