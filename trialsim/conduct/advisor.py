"""A study's design, ready to decide on real histories by the simulator's own code."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from trialsim.conduct.own_design import ConductedRule
from trialsim.designs import UserDesign, description_of
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.decisions import DoseDecision, describe_decision
from trialsim.designs.explaining.description import Description
from trialsim.designs.rules.guards.description import guard_warnings, leap_warnings, overruling
from trialsim.designs.rules.guards.rule import Guarded, mark_guarded_doses
from trialsim.engine.expansion import Arms
from trialsim.engine.history import (
    ESCALATION,
    MISSING,
    PENDING,
    History,
    Patient,
    history_of,
    is_followed,
)
from trialsim.engine.plan import WAIT_FOR_TOXICITY, Plan, is_awaited, is_full, must_wait, runs_ahead
from trialsim.engine.protocol import (
    NO_DOSE,
    Decision,
    Stop,
    compiled_decide,
    decide,
    is_stop,
    select,
    stop,
)
from trialsim.engine.scores import RULED_OUT, DoseScores, blank_scores
from trialsim.errors import InputError, require_known
from trialsim.study.engine_inputs import context_for
from trialsim.study.loading import with_overrides
from trialsim.study.schema import Study
from trialsim.study.writing import from_json, to_json

# A few decisions are quicker uncompiled than a compilation is. Both ways give the same bits.
_UNCOMPILED_SECONDS = 15.0
Patients = tuple[Patient, ...]


@dataclass(frozen=True)
class Step:
    """A decision, whose words are worked out only if they are asked for."""

    made: Decision
    history: History
    scores: DoseScores
    description: Description[Any]

    @property
    def stops(self) -> bool:
        return is_stop(self.made.reason)

    @cached_property
    def ruled_out(self) -> list[int]:
        if self.made.reason != Stop.COMPLETED:
            mark_guarded_doses(
                self.description.guards, self.history, self.description.context.plan, self.scores
            )
        return list(np.flatnonzero(self.scores.marks == RULED_OUT))

    @cached_property
    def decision(self) -> DoseDecision:
        return describe_decision(self.description, self.history, self.made, self.scores)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        told = self.description, self.history, self.made
        return (*guard_warnings(*told), *leap_warnings(*told))


class Selected(NamedTuple):
    level: int | None
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    arms: Arms  # for an expansion, with levels from 0


class Advisor:
    def __init__(self, study: Study, name: str, own: UserDesign | None = None) -> None:
        self.study, self.name, self.settings, self._own = study, name, study.designs[name], own
        self.context = context_for(study, self.settings)
        self.plan = self.context.plan
        self.rule, self.description = (
            self._guarded(self.context),
            description_of(self.settings, self.context),
        )
        self._patience = 0.0 if self.settings.is_slow_uncompiled else _UNCOMPILED_SECONDS
        self.decide = lru_cache(maxsize=4096)(self._decide)

    def rule_for(self, patients: Patients) -> Guarded:
        """Return the rule with tables that reach these patients, even beyond those planned."""
        if len(patients) <= self.plan.capacity:
            return self.rule
        return self._guarded(context_for(self.study, self.settings, len(patients)))

    def _guarded(self, context: TrialContext) -> Guarded:
        guards = self.settings.guards_for(context)
        if self._own is not None:
            return Guarded(ConductedRule(self.name, self._own, context), guards)
        return Guarded(self.settings.rule(context), guards)

    @property
    def _compiles(self) -> bool:
        return self._patience <= 0 and self._own is None

    def history(self, patients: Patients) -> History:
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

    def _decide(self, patients: Patients) -> Step:
        history, scores = self.history(patients), blank_scores(len(self.context.levels))
        if self.is_full(patients):
            return Step(stop(Stop.COMPLETED), history, scores, self.description)
        started = time.perf_counter()
        made = (compiled_decide if self._compiles else decide)(
            self.rule_for(patients), history, self.plan, scores
        )
        self._patience -= time.perf_counter() - started
        return Step(made, history, scores, self.description)

    def select(self, patients: Patients) -> Selected:
        rule, history = self.rule_for(patients), self.history(patients)
        selection = select(rule, history, scores := blank_scores(len(self.context.levels)))
        return Selected(
            None if selection.level == NO_DOSE else self.context.levels[selection.level],
            tuple(overruling(self.description, history, selection)),
            tuple(guard_warnings(self.description, history, selection)),
            (selection.level, rule.runner_up(history, self.plan, scores, selection.level)),
        )

    def places_filled(self, patients: Patients) -> int:
        is_lost = [patient.toxicity == MISSING for patient in of_escalation(patients)]
        return len(is_lost) - self.plan.replaces_lost * sum(is_lost)

    def is_full(self, patients: Patients) -> bool:
        return is_full(self.plan, self.places_filled(patients), len(of_escalation(patients)))

    def must_wait(self, patients: Patients) -> bool:
        """Tell whether the plan holds back a new cohort."""
        filled, own = min(self.places_filled(patients), self.plan.patients), of_escalation(patients)
        return must_wait(self.plan, filled, count_followed(own), count_in_window(self.plan, own))

    @property
    def uses_responses(self) -> bool:
        has_stages = self.plan.has_expansion or self.plan.backfill_limit > 0
        return has_stages or not self.settings.aims_at_mtd

    @property
    def runs_ahead(self) -> bool:
        """Tell whether a cohort may start while outcomes that the design uses are pending."""
        plan = self.plan
        waits_for_dlts = plan.wait_for == WAIT_FOR_TOXICITY and plan.max_pending == 0
        return runs_ahead(plan) and not (waits_for_dlts and self.settings.aims_at_mtd)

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


def count_in_window(plan: Plan, patients: Patients) -> int:
    return sum(is_awaited(plan, patient.toxicity, patient.efficacy) for patient in patients)


def advisor_for(study: Study, name: str, own: Mapping[str, UserDesign] | None = None) -> Advisor:
    if own and name in own:
        return Advisor(with_overrides(study, None, None, {name: own[name]}), name, own[name])
    design = study.designs[require_known("design", name, [*study.designs, *(own or ())])]
    if design.knows_truth:
        raise InputError(f"design '{name}' is told the true curves, so it cannot run a real trial")
    if design.is_users_own:
        raise InputError(f"design '{name}' was written in Python, so pass it in `designs=`")
    return _advisor(to_json(study), name)


@lru_cache(maxsize=8)
def _advisor(study_json: str, name: str) -> Advisor:
    return Advisor(from_json(study_json, "study"), name)
