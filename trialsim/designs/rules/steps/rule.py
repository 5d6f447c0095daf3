"""Limits on the step up, and on the step down, which toxicity may always overrule."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.rules.guards.rule import Guards, first_unsafe
from trialsim.engine.history import TREATED, History, current_level, total
from trialsim.engine.plan import Plan, limits_steps, step_up
from trialsim.engine.protocol import (
    NO_DOSE,
    Decision,
    DoseRule,
    Stop,
    computed,
    propose,
    reason_code,
    stop,
    treat,
)
from trialsim.engine.scores import ALLOWED, DoseScores, disallow, is_open

STEP_DOWN_LIMITED = reason_code("step down limited")
STEP_UP_LIMITED = reason_code("step up limited")


class Stepped(NamedTuple):
    inner: DoseRule
    guards: Guards
    most_down: int
    allows_any: bool  # the design names one dose, and says nothing of the others

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        proposal = propose(self.inner, history, plan, scores)
        if proposal.level == NO_DOSE or total(history, TREATED) == 0:
            return proposal
        level, current = proposal.level, current_level(history)
        floor, cap = current - self.most_down, step_up(plan, history, current)
        if limits_steps(plan):
            disallow(scores, cap + 1, len(scores.marks) - 1)
            if level > cap:
                return _held_under(cap, proposal, scores)
        # The dose is raised only to one that the design allows and that toxicity leaves open.
        for higher in range(level + 1, min(current + 1, first_unsafe(self.guards, history))):
            if level < floor and (self.allows_any or scores.marks[higher] == ALLOWED):
                level = higher
        disallow(scores, 0, min(level, floor) - 1)
        if level == proposal.level:
            return proposal
        raised = treat(scores, level, STEP_DOWN_LIMITED, proposal.size)
        return computed(raised, proposal.used_fit, proposal.penalized, proposal.certified)


@inline_kernel
def _held_under(cap: int, proposal: Decision, scores: DoseScores) -> Decision:
    """A design that ranks doses has heeded the cap itself. Any other gets the highest dose left."""
    for level in range(cap, -1, -1):
        if is_open(scores, level):
            held = treat(scores, level, STEP_UP_LIMITED, proposal.size)
            return computed(held, proposal.used_fit, proposal.penalized, proposal.certified)
    return stop(Stop.NO_ADMISSIBLE_DOSE)
