"""The rolling six (Skolnik et al. 2008), which decides as each patient comes."""

from typing import NamedTuple

from trialsim.designs.one_in_six import FEWEST, first_failed, select_highest_passed
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import (
    ASSESSED,
    INCOMPLETE,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision, Stop, reason_code, stop, suspend, treat
from trialsim.engine.scores import DoseScores, rule_out_from

PASSED = reason_code("rolling six passed")
FILLING = reason_code("rolling six filling")
FAILED_ABOVE = reason_code("rolling six failed above")
AWAITING = reason_code("rolling six awaiting")


class RollingSix(NamedTuple):
    most: int  # patients at a dose

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, 1)
        failed, current = first_failed(history), current_level(history)
        rule_out_from(scores, failed)
        if failed == 0:
            return stop(Stop.TOO_TOXIC)
        level = min(current, failed - 1)
        known, pending = seen_either_way(history, level), history.counts[TOXICITY_PENDING, level]
        clear, is_full = known - seen_toxic(history, level), known + pending >= self.most
        has_passed = is_full and (clear >= self.most - 1 or pending == 0)
        if level + 1 < failed and (has_passed or (clear == known >= FEWEST and pending == 0)):
            needed = 0 if history.counts[TREATED, level + 1] else plan.min_evaluable[level]
            if history.counts[ASSESSED, level] >= needed:
                return treat(scores, level + 1, PASSED, 1)
            if is_full and history.counts[INCOMPLETE, level] > 0:
                return suspend(AWAITING)
            return treat(scores, level, FILLING, 1)
        if not is_full:
            return treat(scores, level, FAILED_ABOVE if level < current else FILLING, 1)
        return suspend(AWAITING) if pending > 0 else stop(Stop.SETTLED)

    def rules_out(self, history: History, level: int) -> bool:
        return level >= first_failed(history)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return select_highest_passed(history, scores)
