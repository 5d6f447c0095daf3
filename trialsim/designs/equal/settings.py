"""Equal randomization's keys."""

from trialsim.designs.context import Frame
from trialsim.designs.cr_family.settings import CrDesign
from trialsim.designs.equal.rule import Equal


class EqualSettings(CrDesign):
    def rule(self, frame: Frame) -> Equal:
        return Equal(self.model(frame), self._selection(frame), frame.seed, self.guards_for(frame))

    def has_safety_rule(self) -> bool:
        return False

    def draws_lots(self) -> bool:
        return True
