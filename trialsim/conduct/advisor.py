"""A study's design, ready to decide on real histories by the simulator's own code."""

import time
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from trialsim.designs import words_of
from trialsim.designs.explaining import DoseDecision, describe_decision
from trialsim.designs.frame import Frame
from trialsim.designs.guard_words import guard_warnings, leap_warnings, objections, overruling
from trialsim.designs.guards import (
    BELOW_MIN_EVALUABLE,
    OPENED_TOO_SOON,
    Guarded,
    broken_by,
    is_forbidden,
    latest_cohort_had_toxicity,
)
from trialsim.designs.words import percent
from trialsim.engine.history import (
    ASSESSED,
    MISSING,
    PENDING,
    TREATED,
    Patient,
    history_of,
    is_followed,
    is_in_window,
)
from trialsim.engine.plan import (
    WAIT_FOR_BOTH,
    WAIT_FOR_NOTHING,
    WAIT_FOR_TOXICITY,
    Plan,
    is_full,
    must_wait,
)
from trialsim.engine.protocol import (
    NO_DOSE,
    Stop,
    compiled_decide,
    compiled_select,
    decide,
    select,
    stop,
)
from trialsim.engine.sheet import blank_sheet
from trialsim.errors import InputError, require_known
from trialsim.study.schema import Study
from trialsim.study.setting import frame_of
from trialsim.study.writing import from_json, to_json

# A few decisions are quicker uncompiled than a compilation is. Both ways give the same bits.
_UNCOMPILED_SECONDS = 5.0


class Step(NamedTuple):
    decision: DoseDecision
    reason: int
    warnings: tuple[str, ...]


class Selected(NamedTuple):
    level: int | None
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]


class Advisor:
    def __init__(self, study: Study, name: str) -> None:
        self.study, self.settings = study, study.designs[name]
        self.frame = frame_of(study)
        self.plan, self._doses = self.frame.plan, len(self.frame.amounts)
        self._rule, self._words = self._rule_for(self.frame), words_of(self.settings, self.frame)
        self._patience = 0.0 if self.settings.is_slow_uncompiled else _UNCOMPILED_SECONDS
        self.decide = lru_cache(maxsize=4096)(self._decide)

    def _rule_for(self, frame: Frame) -> Guarded:
        return Guarded(self.settings.rule(frame), self.settings.guards_for(frame))

    def is_beyond_recall(self, reason: int) -> bool:
        """Tell whether a stop holds whatever the pending outcomes prove to be."""
        return reason == Stop.COMPLETED or (
            reason == Stop.TOO_TOXIC and self.settings.excludes_for_good()
        )

    def _decide(self, patients: tuple[Patient, ...]) -> Step:
        history = history_of(patients, self._doses)
        sheet, started = blank_sheet(self._doses), time.perf_counter()
        if self.is_full(patients):
            decision = stop(Stop.COMPLETED)
        else:
            run = decide if self._patience > 0 else compiled_decide
            decision = run(self._rule, history, self.plan, sheet)
        self._patience -= time.perf_counter() - started
        warnings = guard_warnings(self._words, history, decision) + leap_warnings(
            self._words, history, decision
        )
        described = describe_decision(self._words, history, decision, sheet)
        return Step(described, decision.reason, tuple(warnings))

    def why_cohort_closes(self, patients: tuple[Patient, ...]) -> str | None:
        """Say why the latest patient's dose should go to nobody else, guards or none, if so."""
        decision, level = self.decide(patients).decision, patients[-1].level
        if decision.stop_reason:
            return "the trial stops"
        if self.frame.levels[level] in decision.ruled_out_levels:
            return "the design has ruled its dose out"
        if self._rule.review_cohort(history_of(patients, self._doses), level).broken:
            return f"the toxicity at its dose is probably above {percent(self.frame.target)}"
        return None

    def select(self, patients: tuple[Patient, ...]) -> Selected:
        rule = self._rule
        if len(patients) > self.plan.capacity:  # its tables must reach the patients enrolled
            trial = self.study.trial.model_copy(update={"patients": len(patients)})
            rule = self._rule_for(frame_of(self.study.model_copy(update={"trial": trial})))
        history = history_of(patients, self._doses)
        run = select if self._patience > 0 else compiled_select
        selection = run(rule, history, blank_sheet(self._doses))
        return Selected(
            None if selection.level == NO_DOSE else self.frame.levels[selection.level],
            tuple(overruling(self._words, history, selection)),
            tuple(guard_warnings(self._words, history, selection)),
        )

    def places_filled(self, patients: tuple[Patient, ...]) -> int:
        lost = sum(patient.toxicity == MISSING for patient in patients)
        return len(patients) - lost * self.plan.replaces_lost

    def is_full(self, patients: tuple[Patient, ...]) -> bool:
        return is_full(self.plan, self.places_filled(patients), len(patients))

    def must_wait(self, patients: tuple[Patient, ...]) -> bool:
        """Tell whether the plan holds back a new cohort."""
        in_window = sum(is_in_window(patient.toxicity, patient.efficacy) for patient in patients)
        filled = min(self.places_filled(patients), self.plan.patients)
        return must_wait(self.plan, filled, count_followed(patients), in_window)

    def seats_to_fill(self, patients: tuple[Patient, ...]) -> int:
        """Count the empty seats of a cohort that is still enrolling.

        A short cohort whose outcomes are all in is taken as closed, unless the plan refills it.
        """
        is_live = count_followed(patients) > 0 or self.plan.replaces_lost
        if not is_live or self.is_full(patients) or self.settings.sizes_cohorts_by_outcomes():
            return 0
        history, level = history_of(patients, self._doses), patients[-1].level if patients else 0
        seats = int(self._rule.open_seats(history, self.plan))
        if seats == 0 or self.why_cohort_closes(patients):
            return 0
        run = len(list(takewhile(lambda patient: patient.level == level, reversed(patients))))
        if self.departure(patients[:-run], level):
            return 0
        # A start-up that was dosed in whole cohorts leaves seats that are empty only on paper.
        may_be_full = (
            self.settings.single_patients(self.frame) and run % self.plan.cohort_sizes[level] == 0
        )
        is_toxic = may_be_full and latest_cohort_had_toxicity(history, self.plan)
        return 0 if is_toxic and self.would_go_down(patients) else seats

    def would_go_down(self, patients: tuple[Patient, ...]) -> bool:
        level = self.decide(patients).decision.level
        return level is not None and level < self.frame.levels[patients[-1].level]

    def knew_everything(self, earlier: tuple[Patient, ...]) -> bool:
        """Tell whether the decision after these patients was made on all their outcomes."""
        is_a_look = self.plan.interim_after[self.places_filled(earlier)]
        return bool(not earlier or is_a_look or not runs_ahead(self.plan))

    def departure(self, earlier: tuple[Patient, ...], level: int) -> str | None:
        """Say how a cohort at this level departed from the design, where that is certain."""
        label, is_exact = self.frame.levels[level], self.knew_everything(earlier)
        decision = self.decide(earlier if is_exact else surely_known(earlier, self.plan)).decision
        was_out = label in decision.ruled_out_levels and (
            is_exact or self.settings.excludes_for_good()
        )
        ruled_out = ", which was ruled out" * was_out
        if is_exact and label != decision.level:
            called_for = "none" if decision.level is None else f"level {decision.level}"
            return f"{ruled_out}; the design called for {called_for}"
        if is_exact or was_out:
            return ruled_out or None
        history, guards = history_of(earlier, self._doses), self._rule.guards
        broken = broken_by(guards, history, self.plan, level)
        # Too few evaluable patients today were too few then. Toxicities may have come since.
        knew_toxicity = self.plan.wait_for == WAIT_FOR_TOXICITY and self.plan.max_pending == 0
        is_skipped = bool(broken & OPENED_TOO_SOON and history.counts[ASSESSED, level - 1] == 0)
        is_skipped &= history.counts[TREATED, level - 1] == 0 or guards.enforced
        if is_skipped or is_forbidden(
            guards, broken if knew_toxicity else broken & BELOW_MIN_EVALUABLE
        ):
            return f", although {objections(self._words, history, level, broken)}"
        return None

    def lacks_follow_up(self, patients: tuple[Patient, ...]) -> int | None:
        """Return the first patient, from 1, whose weight needs a follow-up time, and lacks it."""
        for number, (_, toxicity, efficacy, days) in enumerate(patients, start=1):
            is_weighed = toxicity == PENDING or (efficacy == PENDING and self.plan.early_responses)
            if is_weighed and days is None and self.settings.weighs_pending():
                return number
        return None


def runs_ahead(plan: Plan) -> bool:
    return plan.max_pending > 0 or plan.wait_for != WAIT_FOR_BOTH


def surely_known(patients: tuple[Patient, ...], plan: Plan) -> tuple[Patient, ...]:
    """Blank the outcomes that may still have been pending. Dropouts do not count as pending."""
    most = len(patients) if plan.wait_for == WAIT_FOR_NOTHING else plan.max_pending
    known = list(patients)
    for at in reversed(range(len(known))):
        level, toxicity, efficacy, _ = known[at]
        if most > 0 and not (toxicity == MISSING and plan.replaces_lost):
            most -= efficacy != MISSING
            known[at] = Patient(level, PENDING, PENDING)
        elif plan.wait_for != WAIT_FOR_BOTH and efficacy != MISSING:
            known[at] = Patient(level, toxicity, PENDING)
    return tuple(known)


def count_followed(patients: tuple[Patient, ...]) -> int:
    return sum(is_followed(patient.toxicity, patient.efficacy) for patient in patients)


def advisor_for(study: Study, name: str) -> Advisor:
    design = study.designs[require_known("design", name, study.designs)]
    if design.knows_truth:
        raise InputError(f"design '{name}' is told the true curves, so it cannot run a real trial")
    if design.is_users_own:
        raise InputError(f"design '{name}' was written in Python; call its next_level yourself")
    return _advisor(to_json(study), name)


@lru_cache(maxsize=8)
def _advisor(study_json: str, name: str) -> Advisor:
    return Advisor(from_json(study_json, "study"), name)
