"""The random walk rule, from the first patient to the last."""

from typing import NamedTuple

from trialsim.designs.beliefs import Beliefs
from trialsim.designs.cr_family.fit import Model, believe_fit, fit_model
from trialsim.designs.cr_family.selection import Selection, best_estimated_dose
from trialsim.designs.cr_family.walk import walk
from trialsim.designs.safety import Safety
from trialsim.engine.history import History
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision, chosen
from trialsim.engine.scores import DoseScores


class RandomWalk(NamedTuple):
    model: Model
    safety: Safety
    selection: Selection
    capped: bool

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return walk(
            history, plan, scores, self.safety, self.model.thresholds.toxicity, self.capped, False
        )

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(best_estimated_dose(self.model, self.selection, history, scores))

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        return believe_fit(self.model, fit_model(self.model, history.counts), beliefs)
