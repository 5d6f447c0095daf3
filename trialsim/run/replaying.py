"""One stored trial, run again uncompiled with every event and decision written down."""

import logging
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.cache import code_fingerprint
from trialsim.designs import UserDesign
from trialsim.designs.explaining.decisions import DoseDecision, Working, describe_decision
from trialsim.designs.rules.guards.rule import mark_guarded_doses
from trialsim.engine import events
from trialsim.engine.follow_up import schedule_follow_up
from trialsim.engine.history import LEVEL, STAGES, TREATED, History, dose_count, total
from trialsim.engine.patients import Fate, fate_of
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import STOP_REASONS, Decision, DoseRule, propose
from trialsim.engine.scores import DoseScores, blank_scores
from trialsim.engine.trial import Workspace
from trialsim.errors import RunError, require_count, require_known
from trialsim.results.results import ResultsSource, open_results
from trialsim.results.storage.upgrading import announce_old_rules, began_before_guards
from trialsim.results.trials import rows_of
from trialsim.run.cell import Cell
from trialsim.run.study_run import same_course
from trialsim.showing import Shown
from trialsim.study.schema import Study


class Event(NamedTuple):
    """`kind` is decision, dosed, toxicity, no_toxicity, efficacy, no_efficacy or dropout."""

    day: float
    kind: str
    patient: int  # for a decision, the next one to be dosed
    level: float | None
    decision: DoseDecision | None = None


@dataclass(frozen=True, repr=False)
class Replay(Shown):
    scenario: str
    design: str
    replicate: int
    events: tuple[Event, ...]
    stop_reason: str
    selected_level: float | None
    duration_days: float
    study: Study = field(repr=False)
    stages: tuple[str, ...] = ()  # each patient's: escalation, backfill or expansion

    def _parts(self) -> Iterator[Any]:
        chosen = "no dose" if self.selected_level is None else f"level {self.selected_level}"
        yield (
            f"Trial {self.replicate} of {self.design} under {self.scenario}: {self.stop_reason} "
            "after "
            f"{self.duration_days:.0f} days, selecting {chosen}"
        )
        seen = {(event.patient, event.kind) for event in self.events}

        def outcome(patient: int, kind: str) -> str:
            return (
                "yes"
                if (patient, kind) in seen
                else "no"
                if (patient, f"no_{kind}") in seen
                else ""
            )

        yield [
            {"patient": own.patient, "day": round(own.day), "level": own.level}
            | {
                "DLT": outcome(own.patient, "toxicity"),
                "response": outcome(own.patient, "efficacy"),
            }
            for own in self.events
            if own.kind == "dosed"
        ]


class Recorder:
    """A dose rule that keeps what another saw and decided."""

    def __init__(self, rule: DoseRule) -> None:
        self.inner = rule
        self.steps: list[Working] = []

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        treated = total(history, TREATED)
        days = history.days[[*range(treated), -1]]
        patients, counts = history.patients[:, :treated].copy(), history.counts.copy()
        stages, cohorts = history.stages[:treated].copy(), history.cohorts[:treated].copy()
        seen = History(patients, counts, days, stages, cohorts)
        scores = blank_scores(dose_count(history))
        self.steps.append(Working(seen, propose(self.inner, history, plan, scores), scores))
        return self.steps[-1].decision


def replay(
    results: ResultsSource,
    scenario: str,
    design: str,
    replicate: int,
    *,
    designs: Mapping[str, UserDesign] | None = None,
) -> Replay:
    """Show one simulated trial event by event, checked against its stored row.

    Args:
        results: What `simulate` returned, or a run's folder.
        scenario: The name of one of the study's scenarios.
        design: The name of one of the study's designs.
        replicate: The trial's number, from 1.
        designs: Any design written in Python, as it was passed to `simulate`.

    Returns:
        The trial's `events`, each decision with its reasons, and its `stop_reason`,
        `selected_level` and `duration_days`.

    >>> import trialsim
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "scenarios": {"hoped": {"toxicity": [0.05, 0.2, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> trial = replay(trialsim.simulate(study, replicates=5), "hoped", "boin", 1)
    >>> [event.kind for event in trial.events[:2]]
    ['decision', 'dosed']
    """
    results = open_results(results)
    if began_before_guards(results.tree.attrs):
        announce_old_rules()
    study = results.study
    require_known("scenario", scenario, study.scenarios)
    require_known("design", design, study.designs)
    replicate = require_count("replicate", replicate, study.replicates)
    cell = Cell.of(study, scenario, design, designs or {})
    recorder, workspace = Recorder(cell.rule()), cell.workspace()
    row = cell.simulate(replicate - 1, 1, workspace, recorder)[0]
    place = {"scenario": scenario, "design": design, "replicate": [replicate]}
    if study.summary_only:
        if results.tree.attrs["engine"] != code_fingerprint():
            logging.getLogger("trialsim").warning(
                "This run kept no trials and is of another version, so the replay is not checked."
            )
    elif not same_course(row, rows_of(results.trials.sel(place))[0]):
        raise RunError(
            f"replicate {replicate} of design '{design}' does not replay as it was stored: the "
            f"design, or trialsim, has changed since ({results.tree.attrs['versions']})"
        )
    listed = tuple(_events(cell, recorder, workspace, cell.draws(replicate - 1, 1)[:, 0]))
    reason, days = STOP_REASONS[row["stop_reason"]], float(row["duration_days"])
    selected = (None, *cell.design_context.context.levels)[row["selected_level"]]
    stages = tuple(STAGES[stage] for stage in workspace.history.stages[: row["n_patients"].sum()])
    return Replay(scenario, design, replicate, listed, reason, selected, days, study, stages)


def _events(cell: Cell, recorder: Recorder, workspace: Workspace, draws: Floats) -> list[Event]:
    listed, description = ([], cell.design_context.description)
    for seen, decision, scores in recorder.steps:
        mark_guarded_doses(description.guards, seen, cell.plan, scores)
        described = describe_decision(description, seen, decision, scores)
        day, treated = float(seen.days[-1]), int(total(seen, TREATED))
        listed.append(Event(day, "decision", treated + 1, described.level, described))
    for patient in range(total(workspace.history, TREATED)):
        level = int(workspace.history.patients[LEVEL, patient])
        day = float(workspace.history.days[patient])
        fate = fate_of(cell.plan, cell.probabilities, level, draws[patient])
        label = cell.design_context.context.levels[level]
        listed.append(Event(day, "dosed", patient + 1, label))
        queued = schedule_follow_up(cell.plan, workspace.queue, 0, 0, day, patient, fate)
        for slot in range(queued):
            day, _, kind = events.event_at(workspace.queue, slot)
            for name in _event_names(kind, fate):
                listed.append(Event(float(day), name, patient + 1, label))
    return sorted(listed, key=lambda event: (event.day, event.patient))


def _event_names(kind: int, fate: Fate) -> list[str]:
    of_toxicity = [] if fate.toxic else ["no_toxicity"]
    response = "efficacy" if fate.responds else "no_efficacy"
    of_efficacy = [response] if math.isinf(fate.response) else []
    return {
        events.TOXICITY_ONSET: ["toxicity"],
        events.RESPONSE: ["efficacy"],
        events.DROPOUT: ["dropout"],
        events.TOXICITY_WINDOW_END: of_toxicity,
        events.EFFICACY_WINDOW_END: of_efficacy,
        events.BOTH_WINDOWS_END: of_toxicity + of_efficacy,
    }[kind]
