"""A replayed trial's events and ending, in words."""

from collections.abc import Mapping

from trialsim.run.replaying import Event, Replay


def event_text(trial: Replay, event: Event, doses: Mapping[float, str]) -> str:
    _, kind, patient, level, decision = event
    if decision is None:
        what = f"gets {doses[level or 0]}" if kind == "dosed" else kind.replace("_", " ")
        stage = trial.stages[patient - 1]
        note = f" ({stage})" if kind == "dosed" and stage != "escalation" else ""
        return f"Patient {patient}: {what}{note}"
    if level is not None:
        return f"DECISION: treat {decision.cohort_size} at {doses[level]}"
    return f"DECISION: {'stop' if decision.stop_reason else 'wait'}"


def reasons_of(event: Event) -> list[str]:
    if (decision := event.decision) is None:
        return []
    theta = [f"θ = ({', '.join(f'{v:.4g}' for v in decision.theta)})"] if decision.theta else []
    return [*decision.reasons, *theta]


def ending_text(trial: Replay, doses: Mapping[float, str]) -> str:
    selected = "no dose" if trial.selected_level is None else doses[trial.selected_level]
    ended = f"Ended after {trial.duration_days:.1f} days ({trial.stop_reason})."
    return f"{ended} Selected: {selected}."
