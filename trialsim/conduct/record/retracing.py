"""Each patient of the escalation, set against the advice and the decisions in force at the dose.

The whole trial is gone through at each cut, so a patient who is entered late, or whose dose is
corrected, ends in the same cohort as one who was entered rightly and on time.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, takewhile
from statistics import multimode
from typing import NamedTuple

from trialsim.conduct.record.entries import Cut, Ruling, StoredPatient
from trialsim.conduct.record.past import Past
from trialsim.data.columns.dates import day_of, written
from trialsim.data.patients import patient_key
from trialsim.data.records import Record, Unordered
from trialsim.designs.explaining.text import listed
from trialsim.engine.history import ESCALATION, MISSING, NO, PENDING
from trialsim.engine.plan import WAIT_FOR_NOTHING, Plan

_BEFORE_THE_RECORD = -1


class Order(NamedTuple):
    """A dose for the next patients: the committee's, or else the advice."""

    entry: int
    level: float
    size: int
    continues_cohort: bool
    source: str


@dataclass
class Cohort:
    members: list[int]
    size: int = 0  # 0 where no order set it; such patients may be several cohorts
    order: Order | None = None  # the latest that it was filled under
    cut: int = _BEFORE_THE_RECORD  # the latest that left it open
    instead_of: Order | None = None  # what stood when its patients had another dose


class Retraced:
    """`departures` tells how the doses that are new to the record differ from those called for."""

    def __init__(
        self, past: Past, plan: Plan, rows: list[Record], is_stated: bool, as_of: int | None = None
    ) -> None:
        self._past, self._plan, self._rows, self._is_stated = past, plan, rows, is_stated
        self._names = [patient_key(row.name) for row in rows]
        self._filed = [{patient_key(p.name): p for p in cut.patients} for cut in past.cuts]
        self._days = [*(day_of(cut.as_of) if cut.as_of else 0 for cut in past.cuts), as_of or 0]
        self._news = {
            at
            for at, name in enumerate(self._names)
            if name not in past.by_name or past.by_name[name].level != rows[at].level
        }
        self._used = 0  # the entry up to which every order has been followed, or overtaken
        self._spent = 0  # the latest cut whose advice is spent, though a decision may stand
        self.cohorts: list[Cohort] = []
        self.judged, self.departures = set(range(len(rows))) - self._news, list[str]()
        left = [at for at, row in enumerate(rows) if row.stage == ESCALATION]
        cuts = accumulate(map(self._cut_before, reversed(left)), min)
        self._cut_of = dict(zip(reversed(left), cuts, strict=True))
        while left:
            left = left[len(self._place(self._run_of(left), left)) :]
        self.unordered = tuple(self._unordered())

    def standing_ruling(self) -> Ruling | None:
        """Return the committee's dose for the next cohort, while that cohort has not begun."""
        ruling = self._past.ruling
        return ruling if ruling and ruling.cohort_size and ruling.number > self._used else None

    def last_escalated_on(self) -> int:
        """Return the entry of the last cut before the escalation's latest dose, or 0."""
        cut = max(self._cut_of.values(), default=_BEFORE_THE_RECORD)
        return 0 if cut == _BEFORE_THE_RECORD else self._past.cuts[cut].number

    def keep_as_filed(self, cut: int) -> None:
        """Fix the cohorts of no order as this cut had them, since another study parted them."""
        filed, advice = self._filed[cut], self._past.cuts[cut].advice
        sized = {at for own in self.cohorts if own.size for at in own.members}
        latest = max((own.cohort for own in filed.values()), default=0)
        parts: list[tuple[list[int], list[StoredPatient]]] = []
        before = None
        for at in sorted(self._cut_of):
            if at in sized or self._cut_of[at] >= cut:
                before = None
                continue
            own = filed.get(self._names[at])
            known = [own] if own and own.level == self._rows[at].level else []
            is_alike = before is not None and self._is_alike(before, at)
            if not is_alike or len({p.cohort for p in parts[-1][1] + known}) > 1:
                parts.append(([], []))
            parts[-1][0].append(at)
            parts[-1][1].extend(known)
            before = at
        for members, known in parts:
            if known:
                lost = self._plan.replaces_lost * sum(p.dlt == "not evaluable" for p in known)
                seats = advice.cohort_size * (advice.continues_cohort and known[0].cohort == latest)
                size = max(len(known) - lost + seats, self._places(members))
                self.cohorts.append(Cohort(members, size))

    def _unordered(self) -> Iterator[Unordered]:
        """Also report those who lack the dose of the cohort that the export puts them in."""
        levels_in = defaultdict[int, list[float]](list)
        for row in self._rows if self._is_stated else ():
            levels_in[row.cohort].append(row.level or 0)
        for own in (own for own in self.cohorts if not own.order):
            row = self._rows[own.members[0]]
            usual = min(multimode(levels_in[row.cohort]), default=row.level)
            if own.instead_of:
                yield Unordered(own.members, own.instead_of.level, own.instead_of.size)
            elif usual != row.level:
                text = f"{self._given(own.members)}, in a cohort that had level {usual}."
                self._report(own.members, text)
                yield Unordered(own.members, usual)
            elif own.cut != _BEFORE_THE_RECORD:
                yield Unordered(own.members)

    def _cut_before(self, at: int) -> int:
        """Return the place, among the cuts, of the last before this patient's dose."""
        day, cuts = self._rows[at].first_dose, len(self._filed)
        cut = next((k for k in range(cuts) if self._has_had(k, at)), cuts) - 1
        while cut >= 0 and day and written(day) < (self._past.cuts[cut].as_of or ""):
            cut -= 1
        return cut

    def _has_had(self, cut: int, at: int) -> bool:
        """Without dates, one who stands in a removed patient's place is that one, renamed."""
        row, then = self._rows[at], self._past.cuts[cut].patients[at : at + 1]
        return self._is_filed(at, cut) or any(
            own.level == row.level and patient_key(own.name) not in self._names
            for own in ([] if row.first_dose else then)
        )

    def _run_of(self, left: list[int]) -> list[int]:
        def when(at: int) -> tuple[int, int]:
            return self._cut_of[at], len(self._rulings_before(at))

        first = when(left[0])
        return list(takewhile(lambda at: self._is_alike(at, left[0]) and when(at) == first, left))

    def _is_alike(self, at: int, other: int) -> bool:
        one, another = self._rows[at], self._rows[other]
        return one.level == another.level and (one.cohort == another.cohort or not self._is_stated)

    def _places(self, patients: list[int]) -> int:
        is_replaced = self._plan.replaces_lost
        return sum(not (is_replaced and self._rows[at].toxicity == MISSING) for at in patients)

    def _rulings_by(self, cut: int) -> list[Ruling]:
        """List the decisions that were filed before the following cut."""
        end = next((own.number for own in self._past.cuts[cut + 1 :]), len(self._past.entries) + 1)
        return [e for e in self._past.entries if isinstance(e, Ruling) and e.number < end]

    def _rulings_before(self, at: int) -> list[Ruling]:
        """Leave out those filed after the dose, unless the trial is being entered in retrospect.

        One for the same dose may be late minutes, until the patient's DLT window has ended.
        """
        row, cut = self._rows[at], self._cut_of[at]

        def is_in_time(own: Ruling) -> bool:
            filed = day_of(own.filed[:10]) - 1  # it is in UTC
            grace = self._plan.toxicity_window if own.cohort_size and own.level == row.level else 0
            return not (row.first_dose and row.first_dose + grace < filed <= self._days[cut + 1])

        return list(takewhile(is_in_time, self._rulings_by(cut)))

    def _orders(self, cut: int, left: list[int], rulings: list[Ruling]) -> list[Order]:
        """List what these patients may have. After a decision, only advice to go no higher."""
        entry, found = self._past.cuts[cut], list[Order]()
        advice, given = (
            entry.advice,
            [self._rows[at].level for at in left if self._cut_of[at] == cut],
        )
        for own in reversed(rulings):
            # Of two with no cut between, the first was withdrawn, unless both were carried out.
            is_live = not found or (own.number > entry.number and found[-1].level in given)
            if not (is_live and own.cohort_size and own.level is not None):
                break
            continues = advice.continues_cohort and own.level == advice.level
            source = f"the committee (entry {own.number}) decided on"
            found.append(Order(own.number, own.level, own.cohort_size, continues, source))
        found = [order for order in found if order.entry > self._used]
        is_superseded = rulings and rulings[-1].number > entry.number
        is_spent = entry.number <= max(self._used, self._spent)
        if advice.level is None or self._holds_back(cut, left[0]) or is_superseded or is_spent:
            return found
        own_order = advice.level, advice.cohort_size, advice.continues_cohort
        advised = Order(entry.number, *own_order, f"entry {entry.number} advised")
        return found if found and advised.level > found[0].level else [*found, advised]

    def _holds_back(self, cut: int, at: int) -> bool:
        """Tell whether a wait held for this dose. One for a sentinel ends of itself."""
        entry, row, plan = self._past.cuts[cut], self._rows[at], self._plan
        own = [p for p in entry.patients if p.level == row.level]
        is_overdue = any(
            p.dlt == "pending" and (p.follow_up_days or 0) > plan.toxicity_window
            for p in entry.patients
        )
        if is_overdue or not (plan.sentinel_days and entry.advice.continues_cohort) or own[1:]:
            return entry.advice.wait
        days = [
            row.first_dose - day_of(p.first_dose) for p in own if row.first_dose and p.first_dose
        ]
        return entry.advice.wait and any(gap < plan.sentinel_days for gap in days)

    def _place(self, run: list[int], left: list[int]) -> list[int]:
        """Give the first of these patients a cohort, and return those who went with that one."""
        cut, level = self._cut_of[run[0]], self._rows[run[0]].level
        if cut == _BEFORE_THE_RECORD:
            self.cohorts.append(Cohort(run))
            return run
        latest = self.cohorts[-1] if self.cohorts else None
        alike = latest if latest and self._is_alike(latest.members[-1], run[0]) else None
        rulings = self._rulings_before(run[0])
        orders = self._orders(cut, left, rulings)
        # A decision may be filed after it was carried out.
        possible = orders + self._orders(cut, left, self._rulings_by(cut))
        order = next((own for own in possible if own.level == level), None)
        is_overruled = any(
            own.number > self._used and (own.stop or own.cohort_size) for own in rulings[-1:]
        )
        has_room = alike and not is_overruled and self._places(alike.members) < alike.size
        # A cut that knew nothing of a cohort cannot have closed it.
        if alike and has_room and not any(self._is_filed(at, cut) for at in alike.members):
            self._spent = self._past.cuts[cut].number
            return self._fill(alike, run)
        if order:
            self._used, cohort = max(self._used, order.entry), Cohort([], order.size)
            if order.continues_cohort and alike:
                cohort, alike.size = alike, self._as_filed(alike, cut) + order.size
            else:
                self.cohorts.append(cohort)
            cohort.order, cohort.cut = order, cut
            return self._fill(cohort, run, order.size)
        if alike and self._replaces_one(alike, cut):
            return self._fill(alike, run)
        return self._resume(run, cut) or self._depart(run, cut, alike, orders)

    def _is_filed(self, at: int, cut: int) -> bool:
        return self._names[at] in self._filed[cut]

    def _as_filed(self, cohort: Cohort, cut: int) -> int:
        """Part patients of no order as that cut did. Return the places that its last part held."""
        filed = self._filed[cut]
        number = max((own.cohort for own in filed.values()), default=0)
        if not cohort.size:
            others = {name for name, own in filed.items() if own.cohort != number}
            last = takewhile(lambda at: self._names[at] not in others, reversed(cohort.members))
            cohort.members = list(last)[::-1] or cohort.members[-1:]
        states = [own.dlt for own in filed.values() if own.cohort == number]
        return len(states) - self._plan.replaces_lost * states.count("not evaluable")

    def _replaces_one(self, cohort: Cohort, cut: int) -> bool:
        """Where the plan replaces one who has left since the cut, that needs no advice."""
        filed, is_stopped = self._filed[cut], any(own.stop for own in self._rulings_by(cut)[-1:])
        has_lost = any(
            self._is_filed(at, cut)
            and (filed[self._names[at]].dlt, self._rows[at].toxicity) == ("pending", MISSING)
            for at in cohort.members
        )
        return has_lost and not is_stopped and self._places(cohort.members) < cohort.size

    def _fill(self, cohort: Cohort, run: list[int], ordered: int = 0) -> list[int]:
        """A few too many make one large cohort. Any more are several, unless dosed at once."""
        due = max(cohort.size - self._places(cohort.members), ordered)
        if not self._is_stated and self._places(run) >= due + cohort.size:
            fit = next(n for n in range(1, len(run) + 1) if self._places(run[:n]) >= due)
            run = run[:fit] + self._at_once(run[:fit], run[fit:])
        if (taken := self._places(run)) > due and cohort.order:
            level, source = cohort.order.level, cohort.order.source
            text = f"{taken} patients had level {level}, where {source} {due}."
            if len(late := [at for at in run if at in self._news]) < len(run):
                text += f" Patient(s) {self._named(late)} were entered late."
            self._report(run, text)
        cohort.members += run
        self.judged.update(run)
        return run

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

    def _resume(self, run: list[int], cut: int) -> list[int]:
        """Where another dose parts a cohort, its last part has only the places left."""
        for place, broken in enumerate(self.cohorts[:-1]):
            if broken.cut == cut and self._is_alike(broken.members[-1], run[0]):
                since = [at for own in self.cohorts[place:] for at in own.members]
                if (places := broken.size - self._places(since)) > 0:
                    self.cohorts.append(Cohort([], places, broken.order, cut))
                    return self._fill(self.cohorts[-1], run)
        return []

    def _depart(
        self, run: list[int], cut: int, alike: Cohort | None, orders: list[Order]
    ) -> list[int]:
        entry, latest = self._past.cuts[cut], self.cohorts[-1] if self.cohorts else None
        if latest and latest.cut == cut and not orders:
            unfilled = latest.order if self._places(latest.members) < latest.size else None
            if unfilled:
                text = f"in a cohort that was to have level {unfilled.level}"
                self._report(run, f"{self._given(run)}, {text}.")
            # Further cohorts, for which nobody asked, are judged on today's data.
            self.cohorts.append(self._of_no_order(run, cut, unfilled))
            return run
        against = _against(entry, self._rulings_before(run[0]), orders)
        self._report(run, f"{self._given(run)}, {against}.")
        if alike:
            size = alike.size or self._as_filed(alike, cut)
            is_few = entry.advice.wait and self._places(run) < size
            if extra := run if is_few or self._is_stated else self._at_once(alike.members, run):
                alike.members, alike.size, alike.cut = alike.members + extra, size, cut
                self.judged.update(extra)
                return extra
        self.cohorts.append(self._of_no_order(run, cut, orders[0] if orders else None))
        # A decision outlasts any departure, and the advice one that is less than its cohort.
        if self._places(run) >= entry.advice.cohort_size or not orders:
            self._spent = entry.number
        return run

    def _of_no_order(self, run: list[int], cut: int, due: Order | None) -> Cohort:
        """Close it as it stands if it is above the dose called for, or was all dosed at once."""
        sizes, places = self._plan.cohort_sizes, self._places(run)
        is_higher = due and (self._rows[run[0]].level or 0) > due.level and len(run) < sizes.min()
        usual, more = run[: sizes.max()], run[sizes.max() :]
        is_one = places > sizes.max() and self._at_once(usual, more) == more
        size = places if is_higher or (is_one and not self._is_stated) else 0
        return Cohort(run, size, cut=cut, instead_of=due)

    def _named(self, patients: list[int]) -> str:
        return listed([self._rows[at].name for at in patients]) if patients else ""

    def _given(self, run: list[int]) -> str:
        return f"Patient(s) {self._named(run)} had level {self._rows[run[0]].level}"

    def _report(self, run: list[int], text: str) -> None:
        self.judged.add(run[0])
        if self._news.intersection(run):
            self.departures.append(text)


def _against(cut: Cut, rulings: list[Ruling], orders: list[Order]) -> str:
    if orders:
        return f"where {orders[0].source} level {orders[0].level}"
    if rulings and rulings[-1].stop:
        return f"after the committee had ended the trial (entry {rulings[-1].number})"
    said = "wait" if cut.advice.wait else "stop"
    if cut.advice.level is not None and not cut.advice.wait:
        return f"beyond what entry {cut.number} advised"
    return f"after advice to {said} (entry {cut.number}), with no later advice or decision"
