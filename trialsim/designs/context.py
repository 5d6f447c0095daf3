"""All that a design is told of its trial. It holds no scenario."""

from dataclasses import dataclass

from trialsim.arrays import Floats
from trialsim.designs.editions import Edition
from trialsim.designs.keys import Utility
from trialsim.engine.plan import Plan
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds


@dataclass(frozen=True, eq=False)
class TrialContext:
    plan: Plan
    scale: DoseScale
    amounts: Floats
    dose_labels: list[str]
    levels: tuple[float, ...]  # the protocol's own number for each dose
    thresholds: Thresholds
    overdose: float
    utility: Utility | None
    seed: int  # for randomizing
    edition: Edition

    @property
    def target(self) -> float:
        """Γ."""
        return self.thresholds.toxicity

    def name(self, level: int) -> str:
        """Name a level, which counts from 0, as the protocol does."""
        return f"level {self.levels[level]}"

    def name_and_dose(self, level: int) -> str:
        return f"{self.name(level)} ({self.dose_labels[level]})"
