"""The next dose of a real trial."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from trialsim.compiling.cache import code_fingerprint
from trialsim.conduct.advisor import count_followed, of_escalation
from trialsim.conduct.dose_table import DoseSummary, summarize_doses
from trialsim.conduct.trial_so_far import TrialSoFar
from trialsim.data.columns.dates import written
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.decisions import DoseDecision
from trialsim.engine.history import NO, PENDING
from trialsim.showing import Shown
from trialsim.study.writing import to_json
from trialsim.version import __version__

UNUSED_CELLS = "Going up rests on these patients. Check their cells that were not used."
_LONGEST_QUOTED = 1000


@dataclass(frozen=True, repr=False)
class Advice(Shown, DoseDecision):
    """A decision, with what it rests on. `dataclasses.asdict` gives its JSON record."""

    dose: float | None
    selected_level: float | None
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
    backfill_level: float | None = None
    arms: tuple[float, ...] = ()
    unused_cells: tuple[str, ...] = ()  # of the patients on whom advice to go up rests
    changes: tuple[str, ...] = ()  # since the record's last data cut
    entry: int | None = None  # its number in the record

    def _parts(self) -> Iterator[Any]:
        if self.level is not None:
            lead = "WAIT for pending outcomes. So far" if self.wait else "Next"
            yield (
                f"{lead}: level {self.level} (dose {self.dose:g}), for {self.cohort_size} "
                "patient(s)"
            )
        elif self.wait:
            yield "WAIT for pending outcomes."
        else:
            chosen = "no dose" if self.selected_level is None else f"level {self.selected_level}"
            yield f"Stop ({self.stop_reason}). Selected: {chosen}"
        if self.backfill_level is not None:
            yield f"Backfill is open at level {self.backfill_level}."
        counted = ("level", "dose", "treated", "evaluable", "dlts", "responses")
        shown = (*counted, "dlt_pending", "response_pending")
        yield {name: [getattr(dose, name) for dose in self.doses] for name in shown}
        yield from (*self.warnings, *self.reasons, *self.changes)
        yield from (UNUSED_CELLS, *self.unused_cells) if self.unused_cells else ()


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
        unused_cells=tuple(_unused_cells(trial)),
        columns=records.columns,
        as_of=None if records.as_of is None else written(records.as_of),
    )


def _unused_cells(trial: TrialSoFar) -> Iterator[str]:
    """No reader understands every remark, so a person is shown those that could matter."""
    advisor, records, patients, now = trial
    if now.level is None or not patients or not records.in_order or now.stage != "escalation":
        return
    current, level = of_escalation(patients)[-1].level, advisor.context.levels.index(now.level)
    pairs = enumerate(zip(records.rows, patients, strict=True), start=1)
    for number, (record, patient) in pairs:
        is_relied_on = current < level and current <= patient.level <= level
        if is_relied_on and patient.toxicity in (NO, PENDING) and record.unused:
            cells = (f"{title}: {cell[:_LONGEST_QUOTED]}" for title, cell in record.unused)
            yield " ".join(
                f"Patient {record.name or number} ({record.place}). {'; '.join(cells)}".split()
            )


def headline(advice: Advice, context: TrialContext) -> str:
    text = _main_line(advice, context)
    if advice.backfill_level is None:
        return text
    level = context.levels.index(advice.backfill_level)
    return f"{text.removesuffix('.')}. Backfill is open at {context.name_and_dose(level)}"


def _main_line(advice: Advice, context: TrialContext) -> str:
    def name(level: float) -> str:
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
