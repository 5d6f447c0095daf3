"""A user's plain-Python design, adapted to the engine's protocol."""

import copy
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, NamedTuple, Protocol, cast

import numpy as np

from trialsim.arrays import Flags, Floats, Ints
from trialsim.designs.context import TrialContext
from trialsim.engine import history as rows
from trialsim.engine.history import History
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    DoseRule,
    Stop,
    chosen,
    own_cohort_size,
    propose,
    reason_code,
    stop,
    suspend,
    treat,
)
from trialsim.engine.scores import DoseScores, prefer_the_nearest_below

CHOSEN = reason_code("chosen by the user's design")
WAITS = reason_code("the user's design waits")


@dataclass(frozen=True)
class TrialData:
    """What a design may know when it decides.

    The counts hold one entry for each dose, so level `k` is at index `k - 1`. The four outcomes
    count only patients whose follow-up is complete.

    Attributes:
        doses: The doses, in the study's unit.
        levels: Each patient's dose level, in order of enrolment, backfill aside.
        treated: The patients at each dose.
        pending: Those of them whose follow-up is not complete.
        toxicities: The DLTs seen so far, in pending patients too.
        neither: Patients with no DLT and no response.
        efficacy_only: Patients with a response and no DLT.
        toxicity_only: Patients with a DLT and no response.
        both: Patients with a DLT and a response.
        start_level: The level of the first cohort.
        labels: The protocol's own number for each dose.
        follow_up_days: The days since each patient's dose.
        toxicity_pending: For each patient, whether the DLT outcome is still unknown.
        efficacy_pending: For each patient, whether the response is still unknown.
        evaluable: The patients at each dose whose DLT outcome is known.
    """

    doses: Floats
    levels: Ints
    treated: Ints
    pending: Ints
    toxicities: Ints
    neither: Ints
    efficacy_only: Ints
    toxicity_only: Ints
    both: Ints
    start_level: int
    labels: tuple[float, ...] = ()
    follow_up_days: Floats = field(default_factory=lambda: np.empty(0))
    toxicity_pending: Flags = field(default_factory=lambda: np.empty(0, bool))
    efficacy_pending: Flags = field(default_factory=lambda: np.empty(0, bool))
    evaluable: Ints = field(default_factory=lambda: np.empty(0, int))


class UserDesign(Protocol):
    def next_level(self, data: TrialData) -> int | str | None:
        """Return the next cohort's level, "wait", "select", or None to stop with no dose."""

    def select_level(self, data: TrialData) -> int | None:
        """Return the selected dose level, or None, once all patients are followed up."""


class Sized(NamedTuple):
    """Asks for a cohort's size only once every rule has had its say on the dose."""

    inner: DoseRule

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        made = propose(self.inner, history, plan, scores)
        if made.level == NO_DOSE:
            return made
        return made._replace(size=min(made.size, own_cohort_size(self.inner, history, made.level)))


class UserRule:
    """Gives each trial its own copy of the design, so that no state leaks between replicates."""

    def __init__(self, design: UserDesign, context: TrialContext) -> None:
        self._original = self.design = design
        self._context, self._amounts = context, context.amounts

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        data = self._view(history)
        if len(data.levels) == 0:
            self.design = copy.deepcopy(self._original)
        answer = self.design.next_level(data)
        if isinstance(answer, str) and answer == "select":
            return stop(Stop.SETTLED)
        if isinstance(answer, str) and answer == "wait":
            if not data.pending.any():
                raise ValueError('next_level returned "wait", but no outcome is pending')
            return suspend(WAITS)
        level = self._checked("next_level", answer)
        if level == NO_DOSE:
            return stop(Stop.STOPPED_BY_DESIGN)
        return treat(scores, level, CHOSEN, FULL_COHORT)

    def own_cohort_size(self, history: History, level: int) -> int:
        size = cast(Any, self.design).next_cohort_size(self._view(history), int(level) + 1)
        if not _is_whole(size) or size < 1:
            raise ValueError(f"next_cohort_size returned {size!r}; return a whole number from 1")
        return min(int(size), self._context.plan.patients)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        selected = self._checked("select_level", self.design.select_level(self._view(history)))
        return chosen(prefer_the_nearest_below(scores, selected))

    def _view(self, history: History) -> TrialData:
        counts = history.counts.copy()
        levels, toxicity, efficacy = history.patients[:, : counts[rows.TREATED].sum()]
        is_own = history.stages[: len(levels)] == rows.ESCALATION
        toxic = counts[rows.TOXIC] + counts[rows.TOXIC_EARLY]
        evaluable = counts[rows.ASSESSED] + counts[rows.TOXIC_EARLY]
        data = TrialData(
            doses=self._amounts.copy(),
            levels=levels[is_own] + 1,
            treated=counts[rows.TREATED],
            pending=counts[rows.INCOMPLETE],
            toxicities=toxic,
            neither=counts[rows.TOLERATED] - counts[rows.SUCCESS],
            efficacy_only=counts[rows.SUCCESS],
            toxicity_only=counts[rows.TOXIC_ONLY],
            both=counts[rows.BOTH],
            start_level=self._context.plan.start_level + 1,
            labels=self._context.levels,
            follow_up_days=history.days[-1] - history.days[: len(levels)][is_own],
            toxicity_pending=toxicity[is_own] == rows.PENDING,
            efficacy_pending=efficacy[is_own] == rows.PENDING,
            evaluable=evaluable,
        )
        if not self._context.plan.dlt_ends_wait:
            return data
        # It does without efficacy, so it is shown none, as in a trial that records none.
        return replace(
            data,
            pending=counts[rows.TOXICITY_PENDING],
            neither=evaluable - toxic,
            efficacy_only=np.zeros_like(toxic),
            toxicity_only=toxic.copy(),
            both=np.zeros_like(toxic),
            efficacy_pending=np.zeros_like(data.efficacy_pending),
        )

    def _checked(self, method: str, level: object) -> int:
        if level is None:
            return NO_DOSE
        if _is_whole(level) and level in range(1, len(self._amounts) + 1):
            return int(str(level)) - 1
        raise ValueError(
            f"{method} returned {level!r}, which is no dose level; "
            f"return a whole number from 1 to {len(self._amounts)}, or None"
            + (', "wait" or "select"' if method == "next_level" else "")
        )


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool | np.bool_)
