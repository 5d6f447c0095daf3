"""The keys that limit a step."""

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.guards.settings import guards_of
from trialsim.designs.rules.steps.rule import STEP_DOWN_LIMITED, Stepped
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule
from trialsim.fields import MOST_DOSES, Whole


class StepsRule(Rule):
    max_levels_down: Annotated[Whole, Field(ge=1, le=MOST_DOSES)] | None = None

    reasons: ClassVar[Mapping[int, str]] = {
        STEP_DOWN_LIMITED: "The design points lower still, but `max_levels_down` limits the step."
    }

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        assert self.max_levels_down is not None
        # In any edition, a limit must not hold patients on a condemned dose.
        guards = guards_of(design, True, context)._replace(has_fifth=True)
        return Stepped(inner, guards, self.max_levels_down, design.is_users_own)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        most = "one level" if self.max_levels_down == 1 else f"{self.max_levels_down} levels"
        text = (
            f"The next dose is at most {most} below the current one. A lower choice gives way to "
            "the nearest dose within that limit which the design allows, and which is neither "
            "ruled out nor condemned by its own patients. If there is none, safety comes first: "
            "the highest such dose below the limit is given."
        )
        yield "Steps", text
