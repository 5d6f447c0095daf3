"""The guards' key."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.guards.description import REASONS, ZERO_DOSE_TEXT, guards_text
from trialsim.designs.rules.guards.rule import Guarded, Guards
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule


class GuardsRule(Rule):
    """
    Keys:
        guards: Whether the safety guards bind. By default they do for `robust_lord`,
            `adaptive_lord`, `penalized` and `rwr`.
    """

    guards: bool | None = None

    reasons: ClassVar[Mapping[int, str]] = REASONS

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        return Guarded(inner, guards_of(design, bool(self.guards), context))

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        off = "They are off: the design follows its own rules alone."
        yield "Guards", guards_text(design, context) if self.guards else off
        if context.plan.lowest_given:
            yield "The dose of 0", ZERO_DOSE_TEXT


def guards_of(design: Traits, enforced: bool, context: TrialContext) -> Guards:
    plan = context.plan
    return Guards(
        enforced=enforced,
        target=context.target,
        safety=design.safety(context),
        may_reopen=design.reopens_doses,
        expands=plan.has_expansion,
        has_fifth=context.edition.has_guard_5,
        condemning=plan.condemning,
        lowest=plan.lowest_given,
    )
