"""Fixed equal randomization of cohorts, in permuted blocks. It has no safety rule."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.designs.lots import draw_lot
from trialsim.designs.selection import Selection, best_estimated_dose
from trialsim.engine.batch import Model
from trialsim.engine.history import TREATED, History, dose_count
from trialsim.engine.protocol import Decision, Plan, Reason, treat


class Equal(NamedTuple):
    model: Model
    selection: Selection
    seed: int

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        treated = history.counts[TREATED]
        fewest, candidates = treated[0], 0
        for level in range(dose_count(history)):
            if treated[level] == 0:  # the first block rises, so that no dose is skipped
                return treat(level, plan.cohort_size, Reason.FIRST_BLOCK, 1 << level, 0)
            if treated[level] < fewest:
                fewest, candidates = treated[level], 0
            if treated[level] == fewest:
                candidates |= 1 << level
        level = draw_lot(self.seed, history, candidates)
        return treat(level, plan.cohort_size, Reason.RANDOMIZED, candidates, 0)

    def final_selection(self, history: History, scores: Floats) -> int:
        return best_estimated_dose(self.model, self.selection, history, scores)
