"""Equal randomization's keys."""

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.settings import CrDesign
from trialsim.designs.equal.rule import Equal


class EqualSettings(CrDesign):
    def rule(self, context: TrialContext) -> Equal:
        return Equal(
            self.model(context), self._selection(context), context.seed, self.guards_for(context)
        )

    def has_safety_rule(self) -> bool:
        return False

    def randomizes(self) -> bool:
        return True
