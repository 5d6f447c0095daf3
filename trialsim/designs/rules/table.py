"""The table of rules. A study's keys for them come from here, and so does their order."""

from collections.abc import Sequence

from trialsim.designs.context import TrialContext
from trialsim.designs.rules.backfill.settings import BackfillRule
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.expansion.settings import ExpansionRule
from trialsim.designs.rules.guards.settings import GuardsRule
from trialsim.designs.rules.prior_data.settings import PriorDataRule
from trialsim.designs.rules.run_in.settings import RunInRule
from trialsim.designs.rules.sentinel.settings import SentinelRule
from trialsim.designs.rules.steps.settings import StepsRule
from trialsim.designs.rules.stopping.settings import StoppingRule
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule


# In each list a rule wraps those after it, and the trial's rules wrap the design's.
class TrialRules(ExpansionRule, BackfillRule, SentinelRule, RunInRule):
    """The rules whose keys stand under `trial`."""


class DesignRules(StoppingRule, GuardsRule, StepsRule, PriorDataRule):
    """The rules whose keys stand in each design."""


def rules_in(section: TrialRules | DesignRules) -> list[Rule]:
    """Return a section's rules that are in force, from the innermost."""
    table = TrialRules if isinstance(section, TrialRules) else DesignRules
    rules = (
        kind.model_construct(**{key: getattr(section, key) for key in kind.model_fields})
        for kind in reversed(table.__bases__)
        if issubclass(kind, Rule)
    )
    return [rule for rule in rules if rule.is_in_force()]


def wrapped(
    inner: DoseRule, rules: Sequence[Rule], design: Traits, context: TrialContext
) -> DoseRule:
    for rule in rules:
        inner = rule.wrap(inner, design, context)
    return inner
