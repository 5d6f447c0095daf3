"""The base of every rule's settings."""

from collections.abc import Callable, Iterator, Mapping
from typing import ClassVar

from trialsim.designs.beliefs import Beliefs
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import Ladder
from trialsim.designs.traits import Traits
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, DoseRule
from trialsim.fields import Section


class Rule(Section):
    """A rule that wraps any design. Its fields are its keys in the study file."""

    reasons: ClassVar[Mapping[int, str]] = {}  # a sentence for each of its `reason_code`s
    reads_beliefs: ClassVar[bool] = False  # so the design's `believe` must be compiled too
    is_innermost: ClassVar[bool] = False  # it changes the dose, though its keys stand under `trial`

    def is_in_force(self) -> bool:
        """The other methods are called only if it is."""
        return any(getattr(self, key) is not None for key in type(self).model_fields)

    def is_safety_rule(self) -> bool:
        """Tell whether toxicity can make it close a dose or stop the trial."""
        return False

    def check(self, design: Traits, ladder: Ladder) -> None:
        """Raise a `FieldError` for what this design, or this trial, cannot follow."""

    def doubts(self, ladder: Ladder) -> Iterator[str]:
        """Warn, from its key on, of what is allowed but may not be meant."""
        return iter(())

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        """A rule that the plan or the design's model carries out wraps nothing."""
        return inner

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        """State the rule for a protocol, from its actual settings."""
        raise NotImplementedError

    def facts(
        self,
        design: Traits,
        context: TrialContext,
        history: History,
        decision: Decision,
        beliefs: Callable[[float], Beliefs],
    ) -> list[str]:
        """Say what the rule had to do with a decision. `beliefs` takes the rate to exceed."""
        return []
