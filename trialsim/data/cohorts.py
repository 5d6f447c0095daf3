"""The cohorts that a file states."""

import re
from collections import Counter
from itertools import groupby

from trialsim.data.columns.vocabulary import COHORT
from trialsim.data.formats.tables import Column, Table
from trialsim.data.patients import patient_key
from trialsim.data.problems import Problem
from trialsim.data.records import Record
from trialsim.engine.history import ESCALATION, PENDING
from trialsim.engine.protocol import FULL_COHORT
from trialsim.study.schema import Trial


def with_stated_cohorts(
    table: Table, column: Column, rows: list[Record]
) -> tuple[list[Record], list[Problem]]:
    """Return the patients too whose dose is not their cohort's."""
    firsts: dict[str, Record] = {}
    stated, strays = [], list[Problem]()
    for at, (cell, row) in enumerate(zip(column.cells, rows, strict=True)):
        if row.stage == ESCALATION and not column.is_absent:
            first = firsts.setdefault(patient_key(cell), row)
            if not cell:
                table.fault(at, f"'{column.title}' is blank; give this patient's cohort")
            elif (first.dose, first.level) != (row.dose, row.level):
                cause = (
                    f"cohort '{cell[:60]}' has another dose in {first.place}; correct one of them, "
                    "or if a patient was misdosed, keep a record, which lists that as a departure"
                )
                strays += table.refusal(at, cause).problems
            number = list(firsts).index(patient_key(cell)) + 1
            row = row._replace(cohort=number, cohort_size=FULL_COHORT)
        stated.append(row)
    return stated, strays


def largest_planned(trial: Trial | None) -> int:
    sizes = trial.cohort_size if trial else 0
    return max(sizes) if isinstance(sizes, tuple) else sizes


def names_the_dose(column: Column, rows: list[Record]) -> bool:
    """Tell whether a "cohort" has so far been no more than another name for the dose."""
    doses = [(row.dose, row.level) for row in rows]
    return len(set(zip(column.cells, doses, strict=True))) == len(set(doses))


def with_large_cohorts(
    table: Table, columns: list[Column], rows: list[Record], trial: Trial | None
) -> list[Record]:
    """Heed an unmapped column where it plainly shows a cohort that was larger than planned."""
    column = next((own for own in columns if re.search(COHORT, own.words)), None)
    if column is None or trial is None:
        return rows
    planned = largest_planned(trial)
    counts, is_a_name, marked = Counter(column.cells), names_the_dose(column, rows), list(rows)
    ordered = sorted(range(len(rows)), key=column.cells.__getitem__)
    for number, (cell, group) in enumerate(groupby(ordered, column.cells.__getitem__), start=1):
        own = list(group)
        if not cell or counts[cell] <= planned or len({rows[at][1:3] for at in own}) > 1:
            continue
        days = [day for at in own if (day := rows[at].first_dose)]
        is_at_once = len(days) == len(own) and max(days) - min(days) < trial.toxicity_window_days
        is_over = all(rows[at].toxicity != PENDING for at in own)
        is_one = is_over and (not is_a_name or len(own) < 2 * planned)
        if is_one or (is_at_once and trial.wait_for != "nothing" and not trial.max_pending):
            table.note(
                f"'{column.title}' served only to show that the {len(own)} patients of '{cell}' "
                "were one cohort."
            )
            for at in (at for at in own if rows[at].stage == ESCALATION):
                marked[at] = rows[at]._replace(cohort=number, cohort_size=len(own))
    return marked
