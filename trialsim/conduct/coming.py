"""What `next` has to say."""

from typing import NamedTuple

from trialsim.designs.explaining.decisions import DoseDecision


class ComingStep(NamedTuple):
    decision: DoseDecision
    selected: int | None
    wait: bool
    warnings: tuple[str, ...]
    stage: str = "escalation"
    backfill_level: int | None = None  # for a patient who arrives while the escalation waits
