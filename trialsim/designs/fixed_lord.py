"""The benchmark that is told the truth: the LORD at the true θ, rounded to whole patients."""

from typing import NamedTuple

from trialsim.arrays import Floats, Ints
from trialsim.designs.selection import Selection, best_estimated_dose
from trialsim.engine.batch import Model
from trialsim.engine.history import TREATED, History
from trialsim.engine.protocol import Decision, Plan, Reason, treat


class FixedLord(NamedTuple):
    model: Model
    selection: Selection
    quota: Ints

    def next_decision(self, history: History, plan: Plan, scores: Floats) -> Decision:
        level = 0
        while history.counts[TREATED, level] >= self.quota[level]:
            level += 1
        size = min(plan.cohort_size, int(self.quota[level] - history.counts[TREATED, level]))
        return treat(level, size, Reason.BENCHMARK_QUOTA, 1 << level, 0)

    def final_selection(self, history: History, scores: Floats) -> int:
        return best_estimated_dose(self.model, self.selection, history, scores)
