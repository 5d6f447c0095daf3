"""The base of every design's settings."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Ladder, Utility
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.rules.guards.settings import guards_of
from trialsim.designs.rules.table import DesignRules
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule
from trialsim.model.truth import Truth


class Design(DesignRules, Traits):
    """A design's keys in the study file: its own, and those of the rules that any design takes."""

    # By edition, the defaults that differ from the fields' own.
    edition_defaults: ClassVar[Mapping[int, Mapping[str, Any]]] = {}

    def take_defaults_of(self, edition: int, patients: int) -> None:
        for key, default in self.edition_defaults.get(edition, {}).items():
            if key not in self.model_fields_set:
                vars(self)[key] = default

    def complete(self, patients: int, target: float, utility: Utility | None) -> None:
        """Fill in the defaults that depend on the study, or raise a `FieldError`."""
        self.fill_in(guards=self.is_guarded_by_default())

    def fit_to(self, ladder: Ladder) -> None:
        """Do the same for the keys that depend on the doses."""

    def own_doubts(self) -> Iterator[str]:
        """Warn, from its key on, of what is allowed but may not be meant."""
        if (self.max_levels_up or 1) > 1 and not (self.has_model or self.is_users_own):
            yield "max_levels_up: this design goes up one level at most, so the key changes nothing"

    def guards_for(self, context: TrialContext) -> Guards:
        return guards_of(self, bool(self.guards), context)

    def rule(self, context: TrialContext) -> DoseRule:
        raise NotImplementedError

    def benchmark_rule(self, context: TrialContext, truth: Truth) -> DoseRule:
        """Build the rule of a design that `knows_truth`."""
        raise NotImplementedError
