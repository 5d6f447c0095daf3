"""What every design's words have: its protocol text, and the reasons for its decisions."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from trialsim.designs.context import TrialContext
from trialsim.designs.rules.guards.rule import Guards
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.designs.settings import Design, Utility
from trialsim.engine.history import BOTH, SUCCESS, History, completed
from trialsim.engine.protocol import Decision
from trialsim.model.fitting import ModelFit

Part = tuple[str, str]  # a few words of heading, and a paragraph for each line of text
Settings = TypeVar("Settings", bound=Design)


class DecisionTable(NamedTuple):
    name: str
    caption: str
    header: list[str]
    rows: list[list[Any]]  # None for an empty cell


class Description(Generic[Settings]):
    reasons: ClassVar[Mapping[int, str]] = {}  # a sentence for each `reason_code`
    score_names: ClassVar[Mapping[int, str]] = {}  # what the scores are, by the reason

    def __init__(self, design: Settings, context: TrialContext) -> None:
        self.design, self.context = design, context

    @cached_property
    def guards(self) -> Guards:
        return self.design.guards_for(self.context)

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

    def facts(self, history: History, decision: Decision) -> list[str]:
        """State what a decision rested on."""
        return []

    def fit(self, history: History, decision: Decision) -> ModelFit | None:
        """Return the continuation-ratio fit that a decision used, if any."""
        return None

    def exclusions(self, history: History, levels: Iterable[int]) -> str:
        found = self.with_outcomes(history, levels, efficacy_too=True)
        return f"Ruled out for toxicity or for lack of efficacy: {found}."

    def with_outcomes(
        self, history: History, levels: Iterable[int], efficacy_too: bool = False
    ) -> str:
        """Name levels, which count from 0, each with what has been seen there."""

        def one(level: int) -> str:
            if not (patients := seen_either_way(history, level)):
                return self.context.name(level)
            seen = f"toxicity in {seen_toxic(history, level)} of {patients}"
            if efficacy_too:
                responders = history.counts[SUCCESS, level] + history.counts[BOTH, level]
                seen += f", efficacy in {responders} of {completed(history, level)}"
            return f"{self.context.name(level)} ({seen})"

        return ", ".join(map(one, levels))


def percent(share: float | None) -> str:
    return f"{100 * (share or 0):g}%"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def describe_utility(utility: Utility | None) -> str:
    assert utility is not None
    return (
        f"{utility.efficacy_only} for a response alone, {utility.both} for a response with a DLT, "
        f"{utility.neither} for neither and {utility.toxicity_only} for a DLT alone"
    )


def model_scale(context: TrialContext) -> str:
    return "log dose" if context.scale.is_log else "dose"


def weights_text(context: TrialContext) -> str:
    efficacy = (
        "A response counts at once too, and its pending patients are weighted in the same way."
        if context.plan.early_responses
        else "A response counts when its window ends."
    )
    return (
        "A DLT enters the likelihood at once. A patient who has gone the share w of the "
        "window without one contributes 1 − w·p, where p is the DLT rate (Cheung and "
        f"Chappell 2000). {efficacy}"
    )
