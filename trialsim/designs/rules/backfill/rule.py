"""Where a patient who arrives during a wait may go, for any design (Zhao et al. 2024)."""

from typing import NamedTuple

from trialsim.arrays import Ints
from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.safety import Boundary, first_dropped, pooled
from trialsim.engine.history import ASSESSED, RESPONDED, TREATED, History, current_level
from trialsim.engine.pacing import is_running_in
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE, DoseRule, rules_out


@inline_kernel
def has_too_many(too_many: Ints, history: History, lowest: int, highest: int) -> bool:
    toxic, known = pooled(history, lowest, highest)
    return bool(toxic >= too_many[known])


class Backfilled(NamedTuple):
    inner: DoseRule
    drop: Boundary
    too_many: Ints  # the fewest toxicities that close a dose to backfill, by patients

    def backfill_level(self, history: History, plan: Plan) -> int:
        if is_running_in(history, plan):
            return NO_DOSE
        counts, highest, has_response = history.counts, NO_DOSE, False
        for level in range(min(current_level(history), first_dropped(self.drop, history, 0))):
            is_toxic = has_too_many(self.too_many, history, level, level)
            if is_toxic and has_too_many(self.too_many, history, level, level + 1):
                break
            has_response = has_response or counts[RESPONDED, level] > 0
            is_cleared = level >= plan.first_regular and counts[ASSESSED, level] > 0
            is_open = has_response and is_cleared and counts[TREATED, level] < plan.backfill_limit
            if is_open and not rules_out(self.inner, history, level):
                highest = level
        return highest
