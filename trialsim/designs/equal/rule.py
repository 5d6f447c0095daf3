"""Fixed equal randomization of cohorts, in permuted blocks. It has no safety rule."""

import math
from typing import NamedTuple

from trialsim.designs.beliefs import Beliefs
from trialsim.designs.cr_family.fit import Model, believe_fit, fit_model
from trialsim.designs.cr_family.selection import Selection, best_estimated_dose
from trialsim.designs.randomization import draw_candidate
from trialsim.designs.rules.guards.rule import Guards, first_closed
from trialsim.engine.history import TREATED, History, dose_count
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import FULL_COHORT, Decision, chosen, reason_code, treat
from trialsim.engine.scores import ALLOWED, DoseScores

FIRST_BLOCK = reason_code("first block")
RANDOMIZED = reason_code("randomized")


class Equal(NamedTuple):
    model: Model
    selection: Selection
    seed: int
    guards: Guards

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        treated = history.counts[TREATED]
        open_doses = dose_count(history)
        if self.guards.enforced:  # or the guards would heap a closed dose's share on the next one
            open_doses = max(first_closed(self.guards, history), 1)
        lowest = min(plan.first_regular, open_doses - 1)
        fewest = treated[lowest]
        for level in range(lowest, open_doses):
            if treated[level] == 0:  # the first block rises, so that no dose is skipped
                return treat(scores, level, FIRST_BLOCK, FULL_COHORT)
            fewest = min(fewest, treated[level])
        for level in range(lowest, open_doses):
            if treated[level] == fewest:
                scores.marks[level] = ALLOWED
        return treat(
            scores, draw_candidate(self.seed, history, scores, -math.inf), RANDOMIZED, FULL_COHORT
        )

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return chosen(best_estimated_dose(self.model, self.selection, history, scores))

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        return believe_fit(self.model, fit_model(self.model, history.counts), beliefs)
