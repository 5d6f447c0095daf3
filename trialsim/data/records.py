"""A trial's data, as read from a table or an outcome string, before it meets a study."""

import hashlib
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from trialsim.data.formats.tables import MOST_ROWS
from trialsim.data.problems import Problem, RefusalError
from trialsim.engine.history import (
    BACKFILL,
    ESCALATION,
    EXPANSION,
    MISSING,
    NO,
    NO_COHORT,
    PENDING,
    YES,
)
from trialsim.errors import InputError
from trialsim.quantities import level_number

LETTERS = {
    "N": (NO, NO),
    "E": (NO, YES),
    "T": (YES, NO),
    "B": (YES, YES),
    "?": (PENDING, PENDING),
    "C": (NO, PENDING),
    "D": (YES, PENDING),
    "L": (MISSING, MISSING),
}
_STAGE_MARKS = {"": ESCALATION, "B": BACKFILL, "R": EXPANSION}
_LEVEL = r"[0-9]{1,4}(?:\.[0-9]{1,3})?"
_PATIENT = r"([ETBNCDL?])(?:\(([0-9]{1,5}(?:\.[0-9]+)?)\))?"


class Record(NamedTuple):
    """Patients who share a dose and an outcome. The dose is an amount, a level, or both."""

    place: str
    dose: float | None
    level: float | None
    toxicity: int
    efficacy: int
    patients: int = 1
    follow_up: float | None = None  # days since the dose
    name: str = ""
    first_dose: float | None = None  # as `date.toordinal` counts days
    stage: int = ESCALATION
    cohort: int = NO_COHORT
    cohort_size: int = 0  # as in a `Patient`
    is_under_review: bool = False  # its DLT is said to be pending, so that may outlast the window
    unused: tuple[tuple[str, str], ...] = ()  # each heading and cell that was not read


class Doubt(NamedTuple):
    """Another way in which the file suggests that the listed patients came."""

    order: list[int] | None  # None for an unknown one
    refusal: RefusalError  # for where the advice depends on it
    cohort: frozenset[int] = frozenset()  # the rows that would be one cohort

    def applied_to(self, listed: list[Record]) -> list[Record]:
        rows = list(listed)
        for at in self.cohort:
            rows[at] = rows[at]._replace(cohort=len(rows) + 1, cohort_size=len(self.cohort))
        return [rows[at] for at in self.order or ()]


class Unordered(NamedTuple):
    """Patients of the escalation in a row, whose dose no advice or decision ordered."""

    patients: list[int]
    level: float | None = None  # that was ordered at the time, or is their cohort's, if any
    size: int = 0  # of that order


class Settled(NamedTuple):
    """What a trial's record has fixed, whatever today's data say. Levels are the protocol's."""

    judged: frozenset[int] = frozenset()  # the patients whose doses it has checked, from 0
    arms: tuple[float, ...] = ()
    names: tuple[str, ...] = ()  # by which it follows the patients
    stop: str = ""  # why the committee ended the trial, if it has
    selected: float | None = None
    unordered: tuple[Unordered, ...] = ()

    def name_of(self, at: int) -> str:
        return self.names[at] if self.names else str(at + 1)


@dataclass(frozen=True)
class Records:
    source: str
    sha256: str
    rows: list[Record]
    unit: str
    in_order: bool  # false for counts, which give neither the order nor efficacy with toxicity
    notes: list[str]
    as_of: int | None = None
    columns: dict[str, str] = field(default_factory=dict)  # the heading that was read as each role
    as_listed: list[Record] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    unexplained: list[Problem] = field(default_factory=list)  # columns that may or may not matter
    strays: list[Problem] = field(default_factory=list)  # at another dose than their cohort
    # Totals of responses and of patients, by place, where it is not known who had a DLT too.
    unpaired: dict[str, tuple[int, int]] = field(default_factory=dict)
    settled: Settled = field(default_factory=Settled)

    def refusal(self, record: Record, cause: str) -> InputError:
        return InputError(f"{self.source}, {record.place}: {cause}")


def read_outcomes(text: str) -> Records:
    """Read `1NNN 2ENT`: a level, then a letter for each patient, perhaps with `(days)`."""
    if len(text) > MOST_ROWS:
        raise InputError(f"outcomes: longer than the limit of {MOST_ROWS:,} characters")
    rows: list[Record] = []
    words = re.findall(r"[^\s,;]+", text)
    for number, word in enumerate(words, start=1):
        mark, _, plain = word.upper().replace("−", "-").rpartition(":")
        if mark not in _STAGE_MARKS or not re.fullmatch(rf"-?({_LEVEL}({_PATIENT})+)+", plain):
            raise InputError(
                f"outcomes, cohort {number}: '{word[:40]}' must be a dose level and then a letter "
                "for each patient: E efficacy, T toxicity, B both, N neither, ? pending, C clear "
                "of toxicity or D with a toxicity and the response pending, or L lost; a letter "
                "may be followed by its days of follow-up, as in ?(14). Start a word with b: for "
                "backfill, or r: for the randomized stage"
            )
        place, stage = f"cohort {number}", _STAGE_MARKS[mark]
        for level, cohort, *_ in re.findall(rf"(-?{_LEVEL})((?:{_PATIENT})+)", plain):
            for letter, typed in re.findall(_PATIENT, cohort):
                days = float(typed) if typed else None
                rows.append(
                    Record(place, None, level_number(level), *LETTERS[letter], 1, days, stage=stage)
                )
    digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()
    return Records("outcomes", digest, rows, "", True, [])
