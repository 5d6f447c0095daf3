"""The benchmark that is told the truth: the LORD at the true θ, rounded to whole patients."""

from typing import NamedTuple

from trialsim.arrays import Ints
from trialsim.designs.cr_family.fit import Model
from trialsim.designs.cr_family.selection import Selection, best_estimated_dose
from trialsim.engine.history import TREATED, History
from trialsim.engine.protocol import Decision, Plan, reason_code, treat
from trialsim.engine.sheet import Sheet

FILLING_QUOTA = reason_code("filling quota")


class FixedLord(NamedTuple):
    model: Model
    selection: Selection
    quota: Ints

    def propose(self, history: History, plan: Plan, sheet: Sheet) -> Decision:
        level = 0
        while history.counts[TREATED, level] >= self.quota[level]:
            level += 1
        unfilled = int(self.quota[level] - history.counts[TREATED, level])
        return treat(sheet, level, FILLING_QUOTA, unfilled)

    def rules_out(self, history: History, level: int) -> bool:
        return False

    def select(self, history: History, sheet: Sheet) -> int:
        return best_estimated_dose(self.model, self.selection, history, sheet)
