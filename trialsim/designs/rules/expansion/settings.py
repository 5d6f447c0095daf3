"""The randomized stage as a rule of the trial."""

from collections.abc import Iterator

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.expansion.description import expansion_text
from trialsim.designs.rules.expansion.keys import Expansion
from trialsim.designs.rules.expansion.rule import Expanded
from trialsim.designs.rules.guards.settings import guards_of
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule


class ExpansionRule(Rule):
    """
    Keys:
        expansion: A randomized stage after the escalation, on top of `patients`. Write `true` for
            the defaults.
    """

    expansion: Expansion | None = None

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        return Expanded(inner, guards_of(design, True, context), not design.aims_at_mtd)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        assert self.expansion is not None
        yield "Expansion", expansion_text(self.expansion, context)
