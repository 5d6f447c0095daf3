"""A study's design, ready to decide on real histories by the simulator's own code."""

import time
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from trialsim.conduct.own_design import ConductedRule
from trialsim.designs import UserDesign, description_of
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.decisions import Working
from trialsim.designs.explaining.description import Description
from trialsim.designs.linking import CompiledDesign
from trialsim.designs.rules.guards.rule import mark_guarded_doses
from trialsim.designs.rules.table import wrapped
from trialsim.engine.course import enrolment_of, is_full
from trialsim.engine.history import (
    ESCALATION,
    MISSING,
    PENDING,
    History,
    Patient,
    history_of,
    is_followed,
)
from trialsim.engine.protocol import DoseRule, Stop, propose, stop
from trialsim.engine.scores import blank_scores
from trialsim.errors import InputError, require_known
from trialsim.study.engine_inputs import context_for
from trialsim.study.loading import with_overrides
from trialsim.study.schema import Study
from trialsim.study.writing import from_json, to_json

# A few decisions are quicker uncompiled than a compilation is. Both ways give the same bits.
_UNCOMPILED_SECONDS = 15.0
Patients = tuple[Patient, ...]


class Advisor:
    def __init__(
        self, study: Study, name: str, states_min_evaluable: bool, own: UserDesign | None = None
    ) -> None:
        self.states_min_evaluable = states_min_evaluable
        self.study, self.name, self.settings, self._own = study, name, study.designs[name], own
        self.context = self._context(0)
        self.plan = self.context.plan
        self._description_reaching = lru_cache(maxsize=4)(self._described)
        self.description = self.description_for(())
        self._rule_reaching = lru_cache(maxsize=4)(self._wrapped)
        self._patience = 0.0 if self.settings.is_slow_uncompiled else _UNCOMPILED_SECONDS
        self.decide = lru_cache(maxsize=4096)(self._decide)

    def rule_for(self, patients: Patients) -> DoseRule:
        """Return the rule with tables that reach these patients, even beyond those planned."""
        is_compiled = self._patience <= 0 and self._own is None
        return self._rule_reaching(max(len(patients), self.plan.capacity), is_compiled)

    def description_for(self, patients: Patients) -> Description[Any]:
        """Return the description whose tables reach these patients."""
        return self._description_reaching(max(len(patients), self.plan.capacity))

    def _described(self, patients: int) -> Description[Any]:
        return description_of(self.settings, self.study.trial, self._context(patients))

    def _context(self, patients: int) -> TrialContext:
        context = context_for(self.study, self.settings, patients)
        return replace(context, plan=context.plan._replace(whole_cohorts=True))

    def _wrapped(self, patients: int, is_compiled: bool) -> DoseRule:
        own, context = self._own, self._description_reaching(patients).context
        rule = (
            self.settings.rule(context) if own is None else ConductedRule(self.name, own, context)
        )
        inner = CompiledDesign(rule) if is_compiled else rule
        return wrapped(inner, self.description.rules, self.settings, context)

    def history(self, patients: Patients) -> History:
        if self.plan.sentinel_days:  # a sentinel who left on an unknown day is not waited for
            days = self.plan.sentinel_days
            patients = tuple(
                p._replace(follow_up=days) if (p.toxicity, p.follow_up) == (MISSING, None) else p
                for p in patients
            )
        if self._own is not None:  # it is shown every follow-up time, so none may be made up
            patients = tuple(
                p._replace(follow_up=np.nan) if p.follow_up is None else p for p in patients
            )
        return history_of(patients, len(self.context.levels))

    def is_beyond_recall(self, reason: int) -> bool:
        """Tell whether a stop holds whatever the pending outcomes prove to be."""
        return reason == Stop.COMPLETED or (
            reason == Stop.TOO_TOXIC and self.settings.excludes_for_good()
        )

    def _decide(self, patients: Patients) -> Working:
        """Ask for a new cohort's dose, whether or not one is due."""
        history, scores = self.history(patients), blank_scores(len(self.context.levels))
        if is_full(self.plan, enrolment_of(history, self.plan)):
            return Working(history, stop(Stop.COMPLETED), scores)
        started = time.perf_counter()
        decision = propose(self.rule_for(patients), history, self.plan, scores)
        self._patience -= time.perf_counter() - started
        mark_guarded_doses(self.description_for(patients).guards, history, self.plan, scores)
        return Working(history, decision, scores)

    @property
    def uses_responses(self) -> bool:
        has_stages = self.plan.has_expansion or self.plan.backfill_limit > 0
        return has_stages or not self.settings.aims_at_mtd

    def lacks_follow_up(self, patients: Patients) -> int | None:
        """Return the first patient, from 1, whose weight needs a follow-up time, and lacks it."""
        for number, patient in enumerate(patients, start=1):
            is_weighed = patient.toxicity == PENDING or (
                patient.efficacy == PENDING
                and self.plan.early_responses
                and not self.settings.aims_at_mtd
            )
            if is_weighed and patient.follow_up is None and self.settings.weighs_pending():
                return number
        return None


def of_escalation(patients: Patients) -> Patients:
    return tuple(patient for patient in patients if patient.stage == ESCALATION)


def count_followed(patients: Patients) -> int:
    return sum(is_followed(patient.toxicity, patient.efficacy) for patient in patients)


def advisor_for(study: Study, name: str, own: Mapping[str, UserDesign] | None = None) -> Advisor:
    is_stated = "min_evaluable" in study.trial.model_fields_set
    if own and name in own:
        with_own = with_overrides(study, None, None, {name: own[name]})
        return Advisor(with_own, name, is_stated, own[name])
    design = study.designs[require_known("design", name, [*study.designs, *(own or ())])]
    if design.knows_truth:
        raise InputError(f"design '{name}' is told the true curves, so it cannot run a real trial")
    if design.is_users_own:
        raise InputError(f"design '{name}' was written in Python, so pass it in `designs=`")
    return _advisor(to_json(study), name, is_stated)


@lru_cache(maxsize=8)
def _advisor(study_json: str, name: str, states_min_evaluable: bool) -> Advisor:
    return Advisor(from_json(study_json, "study"), name, states_min_evaluable)
