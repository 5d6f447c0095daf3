"""The protocol that a design's own rule meets. It proposes, and the guards dispose."""

from typing import Protocol

from trialsim.compiling.kernels import stands_for_method
from trialsim.engine.history import History
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision
from trialsim.engine.scores import DoseScores


class Rule(Protocol):
    """A NamedTuple of settings whose methods are pure functions of the history."""

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        """Choose the next dose or a stop, and note in the scores how each dose stood."""

    def rules_out(self, history: History, level: int) -> bool:
        """Tell whether a dose must not be given now, for a cause that the guards do not share."""

    def select(self, history: History, scores: DoseScores) -> int:
        """Select a level or NO_DOSE, and allow and score every dose that would do."""


@stands_for_method("propose")
def proposal_of(rule: Rule, history: History, plan: Plan, scores: DoseScores) -> Decision:
    return rule.propose(history, plan, scores)


@stands_for_method("rules_out")
def is_ruled_out_by(rule: Rule, history: History, level: int) -> bool:
    return rule.rules_out(history, level)


@stands_for_method("select")
def selection_of(rule: Rule, history: History, scores: DoseScores) -> int:
    return rule.select(history, scores)
