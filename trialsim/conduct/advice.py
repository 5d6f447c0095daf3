"""The next dose of a real trial."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from trialsim.compiling.cache import code_fingerprint
from trialsim.conduct.advisor import count_followed
from trialsim.conduct.dose_table import DoseSummary, summarize_doses
from trialsim.conduct.trial_so_far import TrialSoFar, trial_so_far
from trialsim.data.columns.dates import written
from trialsim.designs import UserDesign
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.decisions import DoseDecision
from trialsim.study.loading import StudySource
from trialsim.study.writing import to_json
from trialsim.version import __version__


@dataclass(frozen=True)
class Advice(DoseDecision):
    """A decision, with what it rests on. `dataclasses.asdict` gives its JSON record."""

    dose: float | None
    selected_level: int | None
    wait: bool
    patients: int
    pending: int
    warnings: tuple[str, ...]
    design: str
    input_sha256: str
    study_sha256: str
    version: str
    engine: str
    doses: tuple[DoseSummary, ...] = ()  # what was understood of the patients
    columns: dict[str, str] = field(default_factory=dict)  # the heading read as each thing
    as_of: str | None = None
    stage: str = "escalation"
    backfill_level: int | None = None


def next_dose(
    study: StudySource,
    design: str,
    *,
    outcomes: str | None = None,
    data: Any = None,
    as_of: date | str | None = None,
    designs: Mapping[str, UserDesign] | None = None,
) -> Advice:
    """Give the next dose level, a stop, or the final selection, as the simulator would.

    The history is an outcome string, or `data`: a CSV, TSV, xlsx or SAS file's path, or a data
    frame. `as_of` is the day of the data cut. `designs` adds designs written in Python.

    >>> next_dose("scenarios/paper.yaml", "rwr", outcomes="1N 2N 3E").level
    3
    """
    return advice_on(trial_so_far(study, design, outcomes, data, as_of, designs))


def advice_on(trial: TrialSoFar) -> Advice:
    advisor, records, patients, now = trial
    doses = dict(zip(advisor.context.levels, advisor.context.amounts.tolist(), strict=True))
    return Advice(
        **vars(replace(now, warnings=tuple(trial.warnings()))),
        dose=None if now.level is None else doses[now.level],
        patients=len(patients),
        pending=count_followed(patients),
        design=advisor.name,
        input_sha256=records.sha256,
        study_sha256=hashlib.sha256(to_json(advisor.study).encode()).hexdigest(),
        version=__version__,
        engine=code_fingerprint(),
        doses=summarize_doses(advisor, patients),
        columns=records.columns,
        as_of=None if records.as_of is None else written(records.as_of),
    )


def headline(advice: Advice, context: TrialContext) -> str:
    text = _main_line(advice, context)
    if advice.backfill_level is None:
        return text
    level = context.levels.index(advice.backfill_level)
    return f"{text.removesuffix('.')}. Backfill is open at {context.name_and_dose(level)}"


def _main_line(advice: Advice, context: TrialContext) -> str:
    def name(level: int) -> str:
        return context.name_and_dose(context.levels.index(level))

    if advice.level is not None:
        lead = "WAIT for pending outcomes. So far" if advice.wait else "Next"
        lead += ", in the expansion" if advice.stage == "expansion" else ""
        text = f"{lead}: {name(advice.level)}, for {advice.cohort_size} patient(s)"
        is_untried = not any(d.level == advice.level and d.treated for d in advice.doses)
        if (days := context.plan.sentinel_days) and is_untried and advice.cohort_size > 1:
            text += f": one first, and the others no sooner than {days:g} days later"
        return text
    if advice.stop_reason is None:
        return "WAIT for pending outcomes: the design suspends enrolment."
    if advice.selected_level is not None:
        return f"Stop ({advice.stop_reason}). Selected: {name(advice.selected_level)}"
    lead = "WAIT for pending outcomes. So far: stop" if advice.wait else "Stop"
    return f"{lead} ({advice.stop_reason}). No dose is selected{' yet' if advice.wait else ''}."


def how_it_was_read(advice: Advice) -> list[str]:
    read = ", ".join(
        f"'{title}' as {role.replace('_', ' ')}" for role, title in advice.columns.items()
    )
    lines = [f"Columns read: {read}."] if read else []
    return [*lines, f"Follow-up is counted to {advice.as_of}."] if advice.as_of else lines
