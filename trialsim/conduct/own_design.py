"""A design written in Python, brought to the state that it would have in a simulated trial."""

import copy
import math
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import numpy as np

from trialsim.designs import UserDesign, UserRule
from trialsim.designs.context import TrialContext
from trialsim.engine.course import enrolment_of, is_full
from trialsim.engine.history import NO_COHORT, History, Patient, history_of
from trialsim.engine.plan import Plan, runs_ahead
from trialsim.engine.protocol import Decision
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

    def own_cohort_size(self, history: History, level: int) -> int:
        def size(rule: UserRule) -> int:
            # As in a simulation, the dose is asked for first.
            rule.propose(history, self._context.plan, blank_scores(len(self._context.levels)))
            return rule.own_cohort_size(history, level)

        return self._ask(history, size)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        def selection(rule: UserRule) -> Decision:
            if not is_full(plan, enrolment_of(history, plan)):
                rule.propose(
                    history, plan, blank_scores(len(scores.marks))
                )  # which ended the trial
            return rule.select(history, plan, scores)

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
        rule = UserRule(copy.deepcopy(self._design), self._context)
        before = _state_of(rule.design)
        rows = np.vstack([history.patients, history.stages]).T.tolist()
        patients = [Patient(k, t, e, math.nan, stage) for k, t, e, stage in rows]
        numbers, firsts = np.unique(history.cohorts, return_index=True)
        may_ask_again = runs_ahead(plan) or plan.backfill_limit or plan.sentinel_days
        for first in firsts[numbers != NO_COHORT]:
            earlier = history_of(patients[:first], doses)
            rule.propose(earlier, plan, blank_scores(doses))
            if plan.own_sizes:
                rule.own_cohort_size(earlier, patients[first].level)
            if may_ask_again and _state_of(rule.design) != before:
                raise InputError(
                    f"design '{self._name}' keeps state between its decisions, and the data do not "
                    "show which outcomes were pending at each; decide from `data` alone"
                )
        return rule


def _state_of(design: UserDesign) -> bytes | str:
    with suppress(*_UNPICKLABLE):
        return pickle.dumps(copy.deepcopy(design.__getstate__()))
    return repr(design.__getstate__())
