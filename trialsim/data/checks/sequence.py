"""Columns that suggest another order of the patients, or other cohorts.

These are only doubts. The advice is worked out both ways, and the file is refused if they differ.
"""

import re
from collections import Counter
from itertools import groupby

from trialsim.data.checks.unused import Unused
from trialsim.data.cohorts import largest_planned
from trialsim.data.columns import vocabulary as words
from trialsim.data.columns.dates import readings_of
from trialsim.data.columns.headings import read_heading
from trialsim.data.ordering import doubt_from
from trialsim.data.records import Doubt
from trialsim.engine.history import EARLY, ESCALATION, YES


def order_doubts(unused: Unused) -> list[Doubt] | None:
    """Return None unless the column bears out the order of the rows, or gives another."""
    table, column = unused.table, unused.column
    is_stated = table.declared.in_order or unused.roles.keys() & {"first_dose", "order"}
    if is_stated or unused.is_background:
        return None
    mends = [*unused.offers(order="If it gives the order"), table.ignoring(column.title)]
    if unused.holds_dates:
        mends = [*unused.offers(first_dose="If it is the date of first dose"), *mends]
        each = (doubt_from(table, column, d, *mends) for d in readings_of(column, None).values())
        return None if unused.says(words.LATER_DATE) else [own for some in each for own in some]
    found = [re.fullmatch(r"[^\W\d]* ?([0-9]{1,9})(?:\.0+)?", cell) for cell in column.cells]
    ranks = [int(number[1]) if number else None for number in found]
    known = sorted(rank for rank in ranks if rank is not None)
    is_a_count = bool(known) and known == list(range(known[0], known[0] + len(ranks)))
    # A "cohort" may be a name for the dose, which shows once one has more than a cohort.
    largest = max(Counter(column.cells).values())
    is_label = unused.is_dose_label and largest > largest_planned(unused.trial)
    if known == ranks or not known or is_label or not (is_a_count or unused.says(words.ORDER)):
        return None
    return doubt_from(table, column, ranks, *mends)


def cohort_doubts(unused: Unused, order: list[int]) -> list[Doubt]:
    """Under any heading, runs of one value may be cohorts. A large one could hide its DLT."""
    column, rows, planned = unused.column, unused.records, largest_planned(unused.trial)
    is_of_doses = unused.repeats_the_dose or read_heading(column.title).role in ("dose", "level")
    is_other = is_of_doses or unused.is_background or not unused.has_one_dose_a_value
    if "cohort" in unused.roles or is_other:
        return []
    escalation = [at for at in order if rows[at].stage == ESCALATION]
    runs = [list(run) for _, run in groupby(escalation, column.cells.__getitem__)]
    if len(runs) < 2 or len(runs) > len(column.values) or len(latest := runs[-1]) <= planned:
        return []
    is_one = len(latest) < 2 * planned or not unused.is_dose_label
    has_dlt = any(rows[at].toxicity in (YES, EARLY) for at in latest)
    if not (is_one and has_dlt) or min(map(len, runs)) < planned or rows[latest[0]].cohort_size:
        return []
    cause = (
        f"may make the last {len(latest)} patients one cohort, which had a DLT, and the advice "
        "depends on that"
    )
    refusal = unused.refusal(latest[0], cause, *unused.offers(cohort="If it gives the cohorts"))
    return [Doubt(order, refusal, frozenset(latest))]
