"""A design written in Python, brought to the state that it would have in a simulated trial."""

import copy
import math
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from trialsim.designs import UserDesign, UserRule
from trialsim.designs.cohorts import cohort_from
from trialsim.designs.context import TrialContext
from trialsim.engine.history import LEVEL, TREATED, History, Patient, escalated, history_of, total
from trialsim.engine.plan import Plan, cohort_size_at, is_full, places_filled, runs_ahead
from trialsim.engine.protocol import FULL_COHORT, Decision
from trialsim.engine.scores import DoseScores, blank_scores
from trialsim.errors import InputError, RunError, describe_failure

Answer = TypeVar("Answer")
_UNPICKLABLE = (pickle.PicklingError, TypeError, AttributeError)


class ConductedRule:
    """Asks a fresh copy for each earlier cohort first, since a design may keep state."""

    def __init__(self, name: str, design: UserDesign, context: TrialContext) -> None:
        self._name, self._design, self._context = name, design, context

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return self._ask(history, lambda rule: rule.propose(history, plan, scores))

    def rules_out(self, history: History, level: int) -> bool:
        return False

    def select(self, history: History, scores: DoseScores) -> int:
        plan = self._context.plan

        def selection(rule: UserRule) -> int:
            if not is_full(plan, places_filled(plan, history), escalated(history)):
                rule.propose(
                    history, plan, blank_scores(len(scores.marks))
                )  # which ended the trial
            return rule.select(history, scores)

        return self._ask(history, selection)

    def _ask(self, history: History, question: Callable[[UserRule], Answer]) -> Answer:
        try:
            rule = self._brought_up_to(history)
            return question(rule)
        except InputError:
            raise
        except Exception as error:
            raise RunError(f"design '{self._name}' failed: {describe_failure(error)}") from error

    def _brought_up_to(self, history: History) -> UserRule:
        plan, doses = self._context.plan, len(self._context.levels)
        rule, start, filled = UserRule(copy.deepcopy(self._design), self._context), 0, 0
        states, before = (
            [
                Patient(k, t, e, math.nan, stage)
                for (k, t, e), stage in zip(
                    history.patients.T.tolist(), history.stages.tolist(), strict=True
                )
            ],
            _state_of(rule.design),
        )
        while start < total(history, TREATED):
            rule.propose(history_of(states[:start], doses), plan, blank_scores(doses))
            if (runs_ahead(plan) or plan.backfill_limit) and _state_of(rule.design) != before:
                raise InputError(
                    f"design '{self._name}' keeps state between its decisions, and the data do not "
                    "show which outcomes were pending at each; decide from `data` alone"
                )
            places = cohort_size_at(plan, filled, history.patients[LEVEL, start], FULL_COHORT)
            start, size = cohort_from(history, plan, start, places)
            filled += size
        return rule


def _state_of(design: UserDesign) -> bytes | str:
    with suppress(*_UNPICKLABLE):
        return pickle.dumps(copy.deepcopy(design.__getstate__()))
    return repr(design.__getstate__())
