"""The benchmark that is told the truth: the LORD at the true θ, rounded to whole patients."""

from typing import NamedTuple

from trialsim.arrays import Ints
from trialsim.designs.beliefs import Beliefs
from trialsim.designs.cr_family.fit import Model, believe_fit, fit_model
from trialsim.designs.cr_family.selection import Selection, best_estimated_dose
from trialsim.engine.history import BACKFILLED, LOST, TREATED, History
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision, chosen, reason_code, treat
from trialsim.engine.scores import DoseScores

FILLING_QUOTA = reason_code("filling quota")


class FixedLord(NamedTuple):
    model: Model
    selection: Selection
    quota: Ints

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        level = unfilled = 0
        for level in range(len(self.quota)):
            replaced = history.counts[LOST, level] if plan.replaces_lost else 0
            unfilled = int(self.quota[level] - history.counts[TREATED, level] + replaced)
            unfilled += history.counts[BACKFILLED, level]
            if unfilled > 0:
                break
        return treat(scores, level, FILLING_QUOTA, unfilled)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(best_estimated_dose(self.model, self.selection, history, scores))

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        return believe_fit(self.model, fit_model(self.model, history.counts), beliefs)
