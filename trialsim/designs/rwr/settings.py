"""The random walk rule's keys."""

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import WalkingDesign
from trialsim.designs.rwr.rule import RandomWalk

_NEVER = 1.0  # no probability exceeds this cut-off


class RwrSettings(WalkingDesign):
    """
    Keys:
        cap: With `false` it is the bare walk, which has no safety rule, and by default no guards.
    """

    cap: bool = True

    def rule(self, context: TrialContext) -> RandomWalk:
        own = self
        if not self.cap:
            own = self.model_copy(update={"drop_cutoff": _NEVER, "stop_cutoff": _NEVER})
        return RandomWalk(own.model(context), own.safety(context), own._selection(context), own.cap)

    def has_safety_rule(self) -> bool:
        return self.cap

    def single_patients(self, capacity: int) -> int:
        return capacity
