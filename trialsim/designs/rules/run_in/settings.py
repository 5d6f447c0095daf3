"""The run-in's keys."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import ClassVar

from trialsim.designs.beliefs import Beliefs
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import Ladder
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.run_in.rule import AWAITING_RUN_IN, EXPANDED, TITRATED, RunIn
from trialsim.designs.traits import Traits
from trialsim.engine.history import History
from trialsim.engine.pacing import is_running_in
from trialsim.engine.protocol import NO_DOSE, Decision, DoseRule
from trialsim.fields import FieldError, Patients, Positive, Section

_ROUNDING = 1e-9


class RunInSettings(Section):
    """
    Keys:
        cohort_size: The patients in each cohort of the run-in, at most the full cohort size.
        below_dose: A cohort at this dose or above has the full size, and ends the run-in. By
            default the highest dose.
        expand: Whether the cohort with the first DLT is filled to the full size, unless its dose is
            ruled out. 3+3 and the rolling six fill it in any case.
    """

    cohort_size: Patients = 1
    below_dose: Positive | None = None
    expand: bool = False

    def first_level_beyond(self, amounts: Sequence[float]) -> int:
        limit = (self.below_dose or amounts[-1]) * (1 - _ROUNDING)
        return sum(amount < limit for amount in amounts)


class RunInRule(Rule):
    """
    Keys:
        run_in: Small cohorts until the first DLT (accelerated titration). Write `true` for the
            defaults.
    """

    run_in: RunInSettings | None = None

    reasons: ClassVar[Mapping[int, str]] = {
        AWAITING_RUN_IN: "In the run-in, each cohort waits for the DLT outcomes of the one before.",
        TITRATED: "The trial has had no DLT, so the run-in goes up one level.",
        EXPANDED: "The first DLT has ended the run-in, and its cohort is filled to the full size.",
    }
    is_innermost: ClassVar[bool] = True

    def check(self, design: Traits, ladder: Ladder) -> None:
        assert self.run_in is not None
        size, beyond = self.run_in.cohort_size, self.run_in.first_level_beyond(ladder.amounts)
        if beyond <= ladder.start:
            cause = f"must be above the starting dose, {ladder.amounts[ladder.start]:g}"
            raise FieldError(("run_in", "below_dose"), cause)
        for level in range(ladder.start, beyond):
            at = f"at level {ladder.levels[level]}"
            if size > (full := ladder.cohort_sizes[level]):
                cause = f"must be at most the full cohort's size, which is {full} {at}"
                raise FieldError(("run_in", "cohort_size"), cause)
            if size < (needed := ladder.min_evaluable[level]):
                cause = (
                    f"{size} patient(s) cannot open the next dose, since min_evaluable is {needed} "
                    f"{at}; give min_evaluable by dose, with {size} for the doses of the run-in"
                )
                raise FieldError(("run_in", "cohort_size"), cause)

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        return RunIn(inner, not (design.has_model or design.is_users_own))

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        plan = context.plan
        text = (
            f"The trial starts with cohorts of {plan.run_in_size}, until {_end(context)}. Each "
            "waits for all the DLT outcomes before it, and nobody is backfilled. A design with a "
            "model, or one written in Python, chooses these cohorts' doses. Any other goes up one "
            f"level whenever the current dose has {plan.run_in_size} patient(s) through the window."
        )
        if plan.run_in_expands:
            text += (
                " The cohort that has the first DLT is then filled to the full size, unless its "
                "dose is ruled out or the trial stops. Those added count as a further cohort."
            )
        yield "Run-in", text

    def facts(
        self,
        design: Traits,
        context: TrialContext,
        history: History,
        decision: Decision,
        beliefs: Callable[[float], Beliefs],
    ) -> list[str]:
        if decision.level == NO_DOSE or not is_running_in(history, context.plan):
            return []
        if decision.level >= context.plan.run_in_below:
            return ["This dose ends the run-in."]
        return [f"The run-in has cohorts of {context.plan.run_in_size}, until {_end(context)}."]


def _end(context: TrialContext) -> str:
    if (beyond := context.plan.run_in_below) == len(context.levels):
        return "the first DLT"
    return f"the first DLT or the first cohort at {context.name_and_dose(beyond)} or above"
