"""Today's patients, with the cohorts and the arms that the record knows for them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.record.past import Order, Past
from trialsim.data.matching import levels_in_study
from trialsim.data.patients import patient_key
from trialsim.data.records import Records, Settled
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import ESCALATION, EXPANSION, MISSING, NO, PENDING
from trialsim.engine.plan import WAIT_FOR_NOTHING


class Settling:
    """`departures` tells how the doses given since the last cut differ from those called for."""

    def __init__(self, past: Past, advisor: Advisor, read: Records) -> None:
        self._past, self._plan, self._rows = past, advisor.plan, list(read.rows)
        self._levels = [advisor.context.levels[k] for k in levels_in_study(read, advisor.study)]
        self._is_stated = "cohort" in read.columns
        stored = (past.by_name.get(patient_key(row.name)) for row in read.rows)
        self._known = {at: own for at, own in enumerate(stored) if own}
        self._judged = {at for at, own in self._known.items() if own.level == self._levels[at]}
        self._escalated = [at for at, row in enumerate(read.rows) if row.stage == ESCALATION]
        self._cohorts = {at: self._known[at].cohort for at in self._escalated if at in self._judged}
        self._latest = max((own.cohort for own in past.patients), default=0)
        self.departures: list[str] = []
        for at, cohort in self._cohorts.items():
            if size := self._known[at].cohort_size:
                self._put(at, cohort, size)
        for at, own in self._known.items():
            if own.cohort_size and at not in self._judged:
                self._judged.add(at)
                self.departures.append(
                    f"Patient {own.name} had level {self._levels[at]}, in a cohort that was to "
                    f"have level {own.level}."
                )
        last = max(self._known.keys() & self._escalated, default=-1)
        for at in (at for at in self._escalated if at < last and at not in self._known):
            self._place_late_entry(at)
        if past.cuts and (fresh := [at for at in self._escalated if at > last]):
            self._place_new(fresh)
        self._shorten_broken_cohorts()
        self.records = replace(read, rows=self._rows, settled=self._state())

    def _state(self) -> Settled:
        past, names = self._past, tuple(row.name for row in self._rows)
        arms = past.arms(any(row.stage == EXPANSION for row in self._rows))
        state = Settled(frozenset(self._judged), arms if self._plan.has_expansion else (), names)
        if past.ruling and past.ruling.stop:
            return state._replace(stop=past.ruling.reason, selected=past.ruling.level)
        return state

    def _put(self, at: int, cohort: int, size: int) -> None:
        row, self._cohorts[at] = self._rows[at], cohort
        self._rows[at] = row._replace(
            cohort=row.cohort if self._is_stated else cohort, cohort_size=size
        )
        self._judged.add(at)

    def _members(self, cohort: int) -> list[int]:
        return sorted(at for at, own in self._cohorts.items() if own == cohort)

    def _places(self, patients: list[int]) -> int:
        is_replaced = self._plan.replaces_lost
        return sum(not (is_replaced and self._rows[at].toxicity == MISSING) for at in patients)

    def _is_alike(self, at: int, other: int) -> bool:
        is_parted = self._is_stated and self._rows[at].cohort != self._rows[other].cohort
        return self._levels[at] == self._levels[other] and not is_parted

    def _place_late_entry(self, at: int) -> None:
        """A patient who was dosed among those of an earlier cut joins a neighbour's cohort."""
        before = [own for own in self._escalated if own < at][-1:]
        after = [own for own in self._escalated if own > at and own in self._known][:1]
        for other in (*before, *after):
            if other in self._cohorts and self._is_alike(at, other):
                cohort, size = self._cohorts[other], self._rows[other].cohort_size
                if self._size_of(cohort):
                    self._put(at, cohort, size)
                    if (taken := self._places(self._members(cohort))) > size:
                        self.departures.append(
                            f"Patient {self._rows[at].name}, entered late, makes {taken} in a "
                            f"cohort of {size}."
                        )
                return

    def _size_of(self, cohort: int) -> int:
        return max(
            (p.cohort_size or 0 for p in self._past.patients if p.cohort == cohort), default=0
        )

    def _place_new(self, fresh: list[int]) -> None:
        past, level = self._past, self._levels[fresh[0]]
        alike = list(takewhile(lambda at: self._is_alike(at, fresh[0]), fresh))
        order = next(
            (own for own in (*past.orders(), *self._replacing()) if own.level == level), None
        )
        earlier = self._members(self._latest)
        size = self._size_of(self._latest) or self._places(earlier)
        if order is None:
            self.departures.append(_unordered(past, [self._rows[at].name for at in alike], level))
            self._judged.add(alike[0])
            if not (earlier and self._is_alike(earlier[-1], alike[0])):
                return
            cohort, is_few = self._latest, past.cuts[-1].advice.wait and self._places(alike) < size
            members = alike if is_few or self._is_stated else self._at_once(earlier, alike)
        else:
            cohort = self._latest + (not order.continues_cohort)
            if not order.continues_cohort:
                earlier, size = [], order.size
            elif order in past.orders():
                size = self._places_at_last_cut() + order.size
            members = self._dosed_under(order, alike, size)
            if (taken := self._places(members)) > order.size:
                self.departures.append(
                    f"{taken} patients had level {level}, where {order.source} {order.size}."
                )
        for at in (*earlier, *members) if members else ():
            self._put(at, cohort, size)

    def _places_at_last_cut(self) -> int:
        own = [p.dlt for p in self._past.patients if p.cohort == self._latest]
        return len(own) - self._plan.replaces_lost * own.count("not evaluable")

    def _dosed_under(self, order: Order, alike: list[int], whole: int) -> list[int]:
        """A few too many make one large cohort. Any more are several, unless dosed at once."""
        if self._is_stated or self._places(alike) < order.size + whole:
            return alike
        due = next(n for n in range(len(alike) + 1) if self._places(alike[:n]) == order.size)
        return alike[:due] + self._at_once(alike[:due], alike[due:])

    def _at_once(self, members: list[int], others: list[int]) -> list[int]:
        """Return those who were dosed before a plan that waits could have begun another cohort."""
        rows, window = self._rows, self._plan.toxicity_window
        days = [
            day
            for at in members
            if rows[at].toxicity in (NO, PENDING) and (day := rows[at].first_dose)
        ]
        if not days or self._plan.wait_for == WAIT_FOR_NOTHING or self._plan.max_pending:
            return []
        return list(
            takewhile(lambda at: 0 < (rows[at].first_dose or 0) < max(days) + window - 1, others)
        )

    def _replacing(self) -> Iterator[Order]:
        """Where the plan replaces one who has left since the last cut, that needs no advice."""
        lost = [
            at
            for at in self._members(self._latest)
            if at in self._known
            and (self._known[at].dlt, self._rows[at].toxicity) == ("pending", MISSING)
        ]
        is_stopped = self._past.ruling and self._past.ruling.stop
        if lost and self._plan.replaces_lost and self._size_of(self._latest) and not is_stopped:
            yield Order(self._levels[lost[0]], len(lost), True, "the places to be replaced were")

    def _shorten_broken_cohorts(self) -> None:
        """Where a corrected dose parts a cohort, its last part has only the places left."""
        run = list(
            takewhile(lambda at: self._cohorts.get(at) == self._latest, self._escalated[::-1])
        )
        size = self._size_of(self._latest)
        before = [
            at for at, own in self._known.items() if own.cohort == self._latest and at not in run
        ]
        for at in run if size and before else ():
            self._put(at, self._latest, max(size - self._places(before), 1))


def _unordered(past: Past, names: list[str], level: float) -> str:
    given, cut = f"Patient(s) {listed(names)} had level {level}", past.cuts[-1]
    if orders := past.orders():
        return f"{given}, where {orders[0].source} level {orders[0].level}."
    if past.ruling and past.ruling.stop:
        return f"{given}, after the committee had ended the trial (entry {past.ruling.number})."
    said = "wait" if cut.advice.wait else "stop"
    return (
        f"{given}, after advice to {said} (entry {cut.number}), with no later advice or decision."
    )
