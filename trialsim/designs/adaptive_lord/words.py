"""The adaptive LORD in words."""

from collections.abc import Mapping
from typing import ClassVar

from trialsim.designs.adaptive_lord.rule import EMPTY_WINDOW, OPTIMAL_WEIGHT, AveragingLord
from trialsim.designs.adaptive_lord.settings import AdaptiveLordSettings
from trialsim.designs.averaging.words import curves_text, selection_facts, selection_text
from trialsim.designs.cr_family.words import CrWords, StagedWords, lord_aim, selection_part
from trialsim.designs.words import Part, describe_utility
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, Stop
from trialsim.optimal.settings import solver_of


class AdaptiveLordWords(StagedWords[AdaptiveLordSettings]):
    reasons: ClassVar[Mapping[int, str]] = {
        **CrWords.reasons,
        OPTIMAL_WEIGHT: "Of the allowed doses, the optimal design most needs this one.",
        EMPTY_WINDOW: "No allowed dose reaches the estimated minimum effective dose, so "
        "the highest allowed dose is given.",
    }
    score_names: ClassVar[Mapping[int, str]] = {OPTIMAL_WEIGHT: "Optimal weights"}

    def allocation(self) -> str:
        return _lord_allocation(self.design)

    def facts(self, history: History, decision: Decision) -> list[str]:
        rule = self.design.rule(self.frame) if decision.reason == Stop.COMPLETED else None
        if isinstance(rule, AveragingLord):
            return selection_facts(self.frame, rule.averaging, history)
        return super().facts(history, decision)

    def selection(self, condition: str) -> Part:
        design = self.design
        if design.selection == "averaged":
            floor = design.futility_floor or 0.0
            return "Selection", f"{curves_text(self.frame)} {selection_text(design.utility, floor)}"
        if design.utility is None:
            return super().selection(condition)
        return selection_part(design, condition, f"utility ({describe_utility(design.utility)})")


def _lord_allocation(design: AdaptiveLordSettings) -> str:
    swarm = solver_of(design).swarm
    solver = "an interior-point solver"
    if design.solver == "swarm":
        solver = f"a swarm of {swarm.particles} particles over up to {swarm.iterations} iterations"
        solver += ", finished by Newton steps if need be" * design.polish
    choice = (
        "It is found for the patients still to come, given those already treated, and the cohort "
        "gets the dose of greatest weight."
        if design.allocation == "remaining"
        else "The cohort gets the dose whose share of patients is furthest below its weight."
    )
    empty = " If none reaches MinED′, the highest allowed is given." * (
        design.restriction == "window"
    )
    caution = (
        f" The highest dose allowed, once it has {design.drop_min_patients} patients, must be "
        f"within MTD′ even with the logit of toxicity raised by {design.caution:g} standard "
        "errors."
    ) * (design.caution > 0)
    aim = lord_aim(design.criterion, design.restriction)
    return (
        f"Before each later cohort the model is refitted, and the locally {aim} is "
        f"found at that estimate. {choice} No dose is allowed above one whose isotonic estimate "
        f"of toxicity reaches the target.{caution} If one dose is allowed, it is given.{empty} "
        f"The weights come from {solver}, to a certified efficiency of {design.tolerance:g}."
    )
