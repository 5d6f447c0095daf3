"""The rule of the randomized stage, after BARD (Zhao et al. 2025)."""

from typing import NamedTuple

from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.boin_family.interval import Admission, Utilities, is_futile, mean_utility
from trialsim.designs.rules.guards.rule import Guards, broken_by_selecting, first_closed_by_fifth
from trialsim.designs.safety import surely_crosses
from trialsim.engine.expansion import Arms
from trialsim.engine.history import TREATED, History, dose_count
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE, DoseRule
from trialsim.engine.scores import UNMARKED, DoseScores, best_allowed, is_open
from trialsim.optimal.swarm import scramble


class Expanded(NamedTuple):
    inner: DoseRule
    guards: Guards
    ranks_by_utility: bool

    def runner_up(self, history: History, plan: Plan, scores: DoseScores, selected: int) -> int:
        """Return the next best dose that could be selected, or else the one below."""
        has_below = selected > plan.first_regular and is_open(scores, selected - 1)
        for level in range(dose_count(history)):
            is_out = level == selected or level < plan.first_regular
            if is_out or broken_by_selecting(self.guards, history, scores, level) != 0:
                scores.marks[level] = UNMARKED
        best = best_allowed(scores) if self.ranks_by_utility else NO_DOSE
        return selected - 1 if best == NO_DOSE and has_below else best


class Randomized(NamedTuple):
    patients_per_arm: int
    has_two_arms: bool
    admission: Admission
    utilities: Utilities
    seed: int
    guards: Guards

    def next_arm(self, history: History, arms: Arms) -> int:
        """Draw one of the places left, so that the arms fill together."""
        lower, upper = ordered(self, arms)
        below, above = room(self, history, lower, lower), room(self, history, lower, upper)
        if below + above == 0:
            return NO_DOSE
        draw = scramble(0, self.seed)
        for level in range(dose_count(history)):
            draw = scramble(draw, int(history.counts[TREATED, level]))
        return lower if draw % (below + above) < below else upper

    def best_arm(self, history: History, arms: Arms) -> int:
        best, greatest, (lower, upper) = NO_DOSE, -1.0, ordered(self, arms)
        for level in (lower, upper):
            if level != NO_DOSE and not is_closed(self, history, lower, level):
                utility = mean_utility(self.utilities, history, level)
                if utility > greatest and not is_futile(self.admission, history, level):
                    best, greatest = level, utility
        return best


@inline_kernel
def ordered(rule: Randomized, arms: Arms) -> Arms:
    """Return the lower arm, and the upper one or NO_DOSE."""
    if not rule.has_two_arms or arms[1] == NO_DOSE:
        return arms[0], NO_DOSE
    return min(arms[0], arms[1]), max(arms[0], arms[1])


@inline_kernel
def is_closed(rule: Randomized, history: History, lower: int, level: int) -> bool:
    """An arm that is too toxic takes the one above with it."""
    toxic = rule.admission.toxic
    if rule.guards.enforced and level >= first_closed_by_fifth(rule.guards, history):
        return True
    return surely_crosses(toxic, history, level) or surely_crosses(toxic, history, lower)


@inline_kernel
def room(rule: Randomized, history: History, lower: int, level: int) -> int:
    if level == NO_DOSE or is_closed(rule, history, lower, level):
        return 0
    return max(rule.patients_per_arm - int(history.counts[TREATED, level]), 0)
