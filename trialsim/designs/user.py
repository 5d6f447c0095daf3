"""A user's plain-Python design, adapted to the engine's protocol."""

import copy
import hashlib
import inspect
import pickle
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral
from typing import Protocol

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.engine import history as rows
from trialsim.engine.history import History
from trialsim.engine.protocol import NO_DOSE, Decision, Plan, Reason, stop, treat
from trialsim.errors import InputError


@dataclass(frozen=True)
class TrialData:
    """What a design may know when it decides.

    The counts hold one entry for each dose, so level `k` is at index `k - 1`. The four outcomes
    count only patients whose follow-up is complete.
    """

    doses: Floats
    levels: Ints  # each patient's dose level, in order of enrolment
    treated: Ints
    pending: Ints
    toxicities: Ints  # all seen so far, in pending patients too
    neither: Ints
    efficacy_only: Ints
    toxicity_only: Ints
    both: Ints
    start_level: int


class UserDesign(Protocol):
    def next_level(self, data: TrialData) -> int | None:
        """Return the next cohort's dose level, or None to stop without a selection."""

    def select_level(self, data: TrialData) -> int | None:
        """Return the selected dose level, or None, once all patients are followed up."""


def identify(name: str, design: object) -> dict[str, str]:
    """Check a design, and describe it so that a change to its code or state shows."""
    if inspect.isclass(design):
        raise InputError(f"design '{name}': pass an instance, {design.__name__}(), not the class")
    for method in ("next_level", "select_level"):
        if not callable(getattr(design, method, None)):
            raise InputError(f"design '{name}': {type(design).__name__} has no {method}(data)")
    digest = hashlib.sha256()
    for owner in type(design).__mro__[:-1]:
        try:
            digest.update(inspect.getsource(owner).encode())
        except (OSError, TypeError):  # typed at a prompt
            for member in filter(inspect.isfunction, vars(owner).values()):
                plain = [c for c in member.__code__.co_consts if not inspect.iscode(c)]
                digest.update(member.__code__.co_code + repr(plain).encode())
    with suppress(pickle.PicklingError, TypeError, AttributeError):
        digest.update(pickle.dumps(design.__getstate__(), protocol=4))
    return {
        "type": "python",
        "class_name": type(design).__qualname__,
        "description": " ".join((type(design).__doc__ or "").split()),
        "fingerprint": digest.hexdigest()[:16],
    }


class UserRule:
    """Gives each trial its own copy of the design, so that no state leaks between replicates."""

    def __init__(self, design: UserDesign, amounts: Floats, start_level: int) -> None:
        self._original = self._design = design
        self._amounts, self._start_level = amounts, start_level

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        data = self._view(history)
        if len(data.levels) == 0:
            self._design = copy.deepcopy(self._original)
        level = self._checked("next_level", self._design.next_level(data))
        if level == NO_DOSE:
            return stop(Reason.STOPPED_BY_DESIGN, 0)
        return treat(level, plan.cohort_size, Reason.CHOSEN_BY_DESIGN, 1 << level, 0)

    def final_selection(self, history: History, scores: Floats) -> int:
        return self._checked("select_level", self._design.select_level(self._view(history)))

    def _view(self, history: History) -> TrialData:
        counts = history.counts.copy()
        return TrialData(
            doses=self._amounts.copy(),
            levels=history.patients[rows.LEVEL, : counts[rows.TREATED].sum()] + 1,
            treated=counts[rows.TREATED],
            pending=counts[rows.INCOMPLETE],
            toxicities=counts[rows.TOXIC] + counts[rows.TOXIC_EARLY],
            neither=counts[rows.TOLERATED] - counts[rows.SUCCESS],
            efficacy_only=counts[rows.SUCCESS],
            toxicity_only=counts[rows.TOXIC_ONLY],
            both=counts[rows.BOTH],
            start_level=self._start_level + 1,
        )

    def _checked(self, method: str, level: object) -> int:
        if level is None:
            return NO_DOSE
        whole = isinstance(level, Integral) and not isinstance(level, bool | np.bool_)
        if whole and level in range(1, len(self._amounts) + 1):
            return int(str(level)) - 1
        raise ValueError(
            f"{method} returned {level!r}, which is no dose level; "
            f"return a whole number from 1 to {len(self._amounts)}, or None"
        )
