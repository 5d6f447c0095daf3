"""Today's patients, with the cohorts and the arms that the record knows for them."""

from dataclasses import replace
from itertools import takewhile

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.record.entries import StoredPatient
from trialsim.conduct.record.past import Order, Past
from trialsim.data.matching import levels_in_study
from trialsim.data.patients import patient_key
from trialsim.data.records import Record, Records, Settled
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import ESCALATION, EXPANSION, MISSING


def settled(past: Past, advisor: Advisor, records: Records) -> tuple[Records, list[str]]:
    """Return them, and how the doses given since the last cut depart from what was called for."""
    rows, labels = list(records.rows), advisor.context.levels
    levels = [labels[level] for level in levels_in_study(records, advisor.study)]
    is_stated = "cohort" in records.columns
    known = {
        at: own for at, row in enumerate(rows) if (own := past.by_name.get(patient_key(row.name)))
    }
    judged = {at for at, own in known.items() if own.dose_checked and own.level == levels[at]}

    def put(at: int, cohort: int, size: int) -> None:
        rows[at] = rows[at]._replace(
            cohort=rows[at].cohort if is_stated else cohort, cohort_size=size
        )

    for at, own in known.items():
        if own.cohort_size and at in judged and rows[at].stage == ESCALATION:
            put(at, own.cohort, own.cohort_size)
    latest = max((at for at in known if rows[at].stage == ESCALATION), default=-1)
    fresh = [at for at in range(latest + 1, len(rows)) if rows[at].stage == ESCALATION]
    departures = []
    if fresh and past.cuts:
        alike = list(
            takewhile(
                lambda at: (
                    (levels[at], rows[at].cohort) == (levels[fresh[0]], rows[fresh[0]].cohort)
                ),
                fresh,
            )
        )
        orders = [*past.orders(), *_replacing(past, advisor, rows, known)]
        order = next((own for own in orders if own.level == levels[fresh[0]]), None)
        if order is None:
            departures.append(_unordered(past, [rows[at] for at in alike], levels[fresh[0]]))
            judged |= set(alike[:1] if past.orders() else ())
        else:
            members, taken = _members(advisor, order, rows, alike, is_stated)
            cohort, size = _cohort_of(past, advisor, order)
            if order not in past.orders():
                size = max(own.cohort_size or 0 for own in known.values() if own.cohort == cohort)
            for at in (*(at for at, own in known.items() if own.cohort == cohort), *members):
                put(at, cohort, size)
                judged.add(at)
            if taken > order.size:
                departures.append(
                    f"{taken} patients had level {order.level}, where {order.source} {order.size}."
                )
    ruling, arms = past.ruling, past.arms(any(row.stage == EXPANSION for row in rows))
    state = Settled(frozenset(judged), arms if advisor.plan.has_expansion else ())
    if ruling and ruling.stop:
        state = state._replace(stop=ruling.reason, selected=ruling.level)
    return replace(records, rows=rows, settled=state), departures


def _replacing(
    past: Past, advisor: Advisor, rows: list[Record], known: dict[int, StoredPatient]
) -> list[Order]:
    """Where the plan replaces a patient who has left since the last cut, that needs no advice."""
    latest = max((own.cohort for own in past.patients), default=0)
    cohort = {at: own for at, own in known.items() if own.cohort == latest and own.cohort_size}
    lost = [
        own for at, own in cohort.items() if rows[at].toxicity == MISSING and own.dlt == "pending"
    ]
    if not (lost and advisor.plan.replaces_lost) or (past.ruling and past.ruling.stop):
        return []
    return [Order(lost[0].level, len(lost), True, "the places to be replaced were")]


def _members(
    advisor: Advisor, order: Order, rows: list[Record], alike: list[int], is_stated: bool
) -> tuple[list[int], int]:
    """Return the patients dosed under an order, and the places that they take.

    A few too many are one large cohort. Twice as many are several, for which no advice was filed.
    """
    holders = [
        at for at in alike if not (advisor.plan.replaces_lost and rows[at].toxicity == MISSING)
    ]
    if is_stated or len(holders) < 2 * order.size:
        return alike, len(holders)
    return [at for at in alike if at <= holders[order.size - 1]], order.size


def _cohort_of(past: Past, advisor: Advisor, order: Order) -> tuple[int, int]:
    """Return the number and the whole size of the cohort that an order starts or fills."""
    latest = max((own.cohort for own in past.patients), default=0)
    if not order.continues_cohort:
        return latest + 1, order.size
    is_replaced = advisor.plan.replaces_lost
    own = [
        p
        for p in past.patients
        if p.cohort == latest and not (is_replaced and p.dlt == "not evaluable")
    ]
    return latest, len(own) + order.size


def _unordered(past: Past, rows: list[Record], level: float) -> str:
    given, cut = f"Patient(s) {listed([row.name for row in rows])} had level {level}", past.cuts[-1]
    if orders := past.orders():
        return f"{given}, where {orders[0].source} level {orders[0].level}."
    if past.ruling and past.ruling.stop:
        return f"{given}, after the committee had ended the trial (entry {past.ruling.number})."
    said = "wait" if cut.advice.wait else "stop"
    return (
        f"{given}, after advice to {said} (entry {cut.number}), with no later advice or decision."
    )
