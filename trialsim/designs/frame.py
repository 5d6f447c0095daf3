"""All that a design is told of its trial. It holds no scenario."""

from dataclasses import dataclass

from trialsim.arrays import Floats
from trialsim.engine.protocol import Plan
from trialsim.model.scale import DoseScale
from trialsim.model.targets import Thresholds


@dataclass(frozen=True, eq=False)
class Frame:
    plan: Plan
    scale: DoseScale
    amounts: Floats
    dose_labels: list[str]
    thresholds: Thresholds
    seed: int  # for drawing lots

    @property
    def target(self) -> float:
        """Γ."""
        return self.thresholds.toxicity
