"""Today's patients, with the cohorts and the arms that the record knows for them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.record.past import Past
from trialsim.conduct.record.retracing import Retraced
from trialsim.data.matching import levels_in_study
from trialsim.data.patients import patient_key
from trialsim.data.records import Record, Records, Settled
from trialsim.engine.history import EXPANSION, STAGES


def _in_filed_order(past: Past, rows: list[Record]) -> list[Record]:
    """Patients of one day keep the order in which the record has them."""
    filed = {name: at for at, name in enumerate(past.by_name)}
    by_day, ordered = defaultdict[float, list[int]](list), list(rows)
    for at, row in enumerate(rows):
        if row.first_dose and patient_key(row.name) in filed:
            by_day[row.first_dose].append(at)
    for places in by_day.values():
        own = sorted((rows[at] for at in places), key=lambda row: filed[patient_key(row.name)])
        for at, row in zip(places, own, strict=True):
            ordered[at] = row
    return ordered


def _dosed_during_the_expansion(past: Past, rows: list[Record]) -> Iterator[str]:
    """Tell once of each patient of an earlier stage who came after the expansion's first."""
    since = list(dropwhile(lambda row: row.stage != EXPANSION, rows))
    for row in since:
        first = since[0]
        is_same_day = row.first_dose and row.first_dose == first.first_dose
        is_told = {patient_key(row.name), patient_key(first.name)} <= past.by_name.keys()
        if row.stage != EXPANSION and not (is_same_day or is_told):
            yield (
                f"Patient {row.name} is in the {STAGES[row.stage]}, but was dosed after the "
                f"expansion had begun with patient {first.name}."
            )


def settle(
    past: Past, advisor: Advisor, read: Records, is_amended: bool
) -> tuple[Records, Retraced]:
    """`is_amended` tells whether an amendment comes with this cut."""
    dosed = _in_filed_order(past, read.rows)
    rows = sorted(dosed, key=lambda row: row.stage == EXPANSION)
    read = replace(read, rows=rows)
    levels = (advisor.context.levels[k] for k in levels_in_study(read, advisor.study))
    levelled = [row._replace(level=level) for row, level in zip(rows, levels, strict=True)]
    retraced = Retraced(past, advisor.plan, levelled, "cohort" in read.columns, read.as_of)
    retraced.departures += _dosed_during_the_expansion(past, dosed)
    amended = past.studies[-1].number if past.studies else 0
    earlier = [cut for cut in past.cuts if is_amended or cut.number < amended]
    if earlier:
        retraced.keep_as_filed(len(earlier) - 1)
    # Numbered after any that the export states, one of which the record may split.
    for number, cohort in enumerate(retraced.cohorts, start=len(rows) + 1):
        for at in cohort.members if cohort.size else ():
            rows[at] = rows[at]._replace(cohort=number, cohort_size=cohort.size)
    arms = past.arms(any(row.stage == EXPANSION for row in rows), retraced.last_escalated_on())
    names = tuple(row.name for row in rows)
    arms = arms if advisor.plan.has_expansion else ()
    state = Settled(frozenset(retraced.judged), arms, names, unordered=retraced.unordered)
    if past.ruling and past.ruling.stop:
        state = state._replace(stop=past.ruling.reason, selected=past.ruling.level)
    return replace(read, rows=rows, settled=state), retraced
