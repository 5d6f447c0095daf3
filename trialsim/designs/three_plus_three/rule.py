"""The 3+3 design. It counts evaluable patients, so one who is lost is made up for."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.one_in_six import first_failed, select_highest_passed
from trialsim.designs.reasons import FIRST_DOSE
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import (
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    dose_count,
    total,
)
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision, Stop, reason_code, stop, suspend, treat
from trialsim.engine.scores import DoseScores, rule_out_from

PASSED = reason_code("3+3 passed")
ONE_OF_THREE = reason_code("3+3 one of three")
FAILED_ABOVE = reason_code("3+3 failed above")
FILLING = reason_code("3+3 filling")
AWAITING = reason_code("3+3 awaiting")
COHORT = 3


class ThreePlusThree(NamedTuple):
    confirms: bool  # variant B: the dose below a failed one needs six patients
    confirms_highest: bool  # and so does the highest dose

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        if total(history, TREATED) == 0:
            return treat(scores, plan.start_level, FIRST_DOSE, COHORT)
        failed, current = first_failed(history), current_level(history)
        rule_out_from(scores, failed)
        if failed == 0:
            return stop(Stop.TOO_TOXIC)
        level = min(current, failed - 1)
        lacking = _lacking(self, history, level, failed)
        if lacking == 0 and history.counts[TOXICITY_PENDING, level] > 0:
            return suspend(AWAITING)
        if lacking == 0:
            is_last = level == failed - 1
            return stop(Stop.SETTLED) if is_last else treat(scores, level + 1, PASSED, COHORT)
        reason = ONE_OF_THREE if lacking == COHORT and seen_toxic(history, level) else FILLING
        return treat(scores, level, FAILED_ABOVE if level < current else reason, lacking)

    def rules_out(self, history: History, level: int) -> bool:
        return level >= first_failed(history)

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return select_highest_passed(history, scores)


@inline_kernel
def _lacking(rule: ThreePlusThree, history: History, level: int, failed: int) -> int:
    """Count the patients that a dose needs before it can be judged, or judged again."""
    known = seen_either_way(history, level)
    at_risk = known + int(history.counts[TOXICITY_PENDING, level])
    confirms = rule.confirms if failed < dose_count(history) else rule.confirms_highest
    is_last_hope = confirms and level == failed - 1
    needs_six = known >= COHORT and (seen_toxic(history, level) > 0 or is_last_hope)
    return max((2 * COHORT if needs_six else COHORT) - at_risk, 0)
