"""What every design's description has: its protocol text, and the reasons for its decisions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from trialsim.designs.beliefs import Beliefs, believe, blank_beliefs
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part, percent, with_outcomes
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.settings import Design
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision
from trialsim.engine.scores import DoseScores
from trialsim.model.fitting import ModelFit

Settings = TypeVar("Settings", bound=Design)


class DecisionTable(NamedTuple):
    name: str
    caption: str
    header: list[str]
    rows: list[list[Any]]  # None for an empty cell


class Description(Generic[Settings]):
    summary: ClassVar[str] = ""  # how the design works, in two or three sentences without formulas
    reasons: ClassVar[Mapping[int, str]] = {}  # a sentence for each `reason_code`
    score_names: ClassVar[Mapping[int, str]] = {}  # what the scores are, by the reason
    ruled_out: ClassVar[str] = "Ruled out for toxicity or for lack of efficacy"
    is_efficacy_conditional: ClassVar[bool] = False  # the model's is of patients without a DLT

    def __init__(self, design: Settings, context: TrialContext, rules: Sequence[Rule]) -> None:
        self.design, self.context, self.rules = design, context, rules

    @cached_property
    def guards(self) -> Guards:
        return self.design.guards_for(self.context)

    @cached_property
    def rule(self) -> Any:
        return self.design.rule(self.context)

    def beliefs(self, history: History, rate: float, with_intervals: bool = False) -> Beliefs:
        return self._believed(history, rate, with_intervals)[0]

    def model_beliefs(self, history: History, rate: float) -> Beliefs | None:
        found, is_modelled = self._believed(history, rate, False)
        return found if is_modelled else None

    def _believed(
        self, history: History, rate: float, with_intervals: bool
    ) -> tuple[Beliefs, bool]:
        found = blank_beliefs(len(self.context.levels), rate, with_intervals)
        has_rule = not (self.design.is_users_own or self.design.knows_truth)
        return found, believe(self.rule if has_rule else (), history, self.context.plan, found)

    def protocol(self) -> Iterator[Part]:
        """State the design for a protocol, from its actual settings."""
        raise NotImplementedError

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        """Tabulate the rule for up to so many patients at a dose, where it can be."""
        return iter(())

    def aim(self) -> str:
        if self.design.aims_at_mtd:
            return f"the MTD, from DLTs alone, with a target of {percent(self.context.target)}"
        return "the best dose, from DLTs and responses"

    def explain(self, history: History, decision: Decision, scores: DoseScores) -> str | None:
        """Give this very decision's reason, where the one in `reasons` would say too little."""
        return None

    def facts(self, history: History, decision: Decision) -> list[str]:
        """State what a decision rested on."""
        return []

    def facts_of_rules(self, history: History, decision: Decision) -> list[str]:
        beliefs = cache(partial(self.beliefs, history))  # most conditions ask about one rate
        asked = self.design, self.context, history, decision, beliefs
        return [fact for rule in self.rules for fact in rule.facts(*asked)]

    def fit(self, history: History, decision: Decision) -> ModelFit | None:
        """Return the continuation-ratio fit that a decision used, if any."""
        return None

    def exclusions(self, history: History, levels: Iterable[int]) -> str:
        found = self.with_outcomes(history, levels, efficacy_too="efficacy" in self.ruled_out)
        return f"{self.ruled_out}: {found}."

    def with_outcomes(
        self, history: History, levels: Iterable[int], efficacy_too: bool = False
    ) -> str:
        return with_outcomes(self.context, history, levels, efficacy_too)
