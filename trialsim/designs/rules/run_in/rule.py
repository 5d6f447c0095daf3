"""The run-in's waits and doses. Its cohorts' sizes are the plan's."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.history import (
    ASSESSED,
    TOXICITY_PENDING,
    TREATED,
    History,
    current_level,
    escalated,
    total,
)
from trialsim.engine.pacing import is_running_in, run_in_places
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import (
    FULL_COHORT,
    NO_DOSE,
    Decision,
    DoseRule,
    propose,
    reason_code,
    rules_out,
    suspend,
    treat,
)
from trialsim.engine.scores import DoseScores, disallow, is_open

AWAITING_RUN_IN = reason_code("awaiting the run-in")
TITRATED, EXPANDED = reason_code("run-in titrated"), reason_code("run-in expanded")


class RunIn(NamedTuple):
    inner: DoseRule
    titrates: bool  # the design has no way of its own to judge so few patients

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        proposal, treated = propose(self.inner, history, plan, scores), total(history, TREATED)
        if proposal.level == NO_DOSE or treated == 0:
            return proposal
        current = current_level(history)
        has_passed = history.counts[ASSESSED, current] >= plan.run_in_size
        if not is_running_in(history, plan):
            is_short = run_in_places(history, plan, treated, current) < FULL_COHORT
            if (
                is_short
                and is_open(scores, current)
                and not rules_out(self.inner, history, current)
            ):
                return _instead(history, plan, scores, current, EXPANDED)
        elif total(history, TOXICITY_PENDING) > 0:
            disallow(scores, 0, len(scores.marks) - 1)
            return suspend(AWAITING_RUN_IN)
        elif self.titrates and has_passed and is_open(scores, current + 1):
            return _instead(history, plan, scores, current + 1, TITRATED)
        return proposal


@inline_kernel
def _instead(history: History, plan: Plan, scores: DoseScores, level: int, reason: int) -> Decision:
    disallow(scores, 0, len(scores.marks) - 1)
    is_single = escalated(history) < plan.single_patients
    return treat(scores, level, reason, 1 if is_single else FULL_COHORT)
