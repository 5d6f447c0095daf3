"""The adaptive LORD in words."""

from collections.abc import Mapping
from typing import ClassVar

from trialsim.designs.adaptive_lord.rule import EMPTY_WINDOW, OPTIMAL_WEIGHT, AveragingLord
from trialsim.designs.adaptive_lord.settings import AdaptiveLordSettings
from trialsim.designs.averaging.description import curves_text, selection_facts, selection_text
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.description import CrDescription, StagedDescription, selection_part
from trialsim.designs.explaining.text import Part, describe_utility, percent
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, Stop
from trialsim.optimal.settings import solver_of


class AdaptiveLordDescription(StagedDescription[AdaptiveLordSettings]):
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        OPTIMAL_WEIGHT: "Of the allowed doses, the optimal design most needs this one.",
        EMPTY_WINDOW: "No allowed dose reaches the estimated minimum effective dose, so "
        "the highest allowed dose is given.",
    }
    score_names: ClassVar[Mapping[int, str]] = {OPTIMAL_WEIGHT: "Optimal weights"}

    def allocation(self) -> str:
        return f"{_allowed_doses(self.design, self.context)}\n{_lord_allocation(self.design)}"

    def facts(self, history: History, decision: Decision) -> list[str]:
        rule = self.rule if decision.reason == Stop.COMPLETED else None
        if isinstance(rule, AveragingLord):
            return selection_facts(self.context, rule.averaging, history)
        return super().facts(history, decision)

    def selection(self, condition: str) -> Part:
        design = self.design
        if design.selection == "averaged":
            floor = design.futility_floor or 0.0
            rule = selection_text(self.context, design.utility, floor)
            return "Selection", f"{curves_text(self.context)} {rule}"
        if design.utility is None:
            return super().selection(condition)
        return selection_part(design, condition, f"utility ({describe_utility(design.utility)})")


def _allowed_doses(design: AdaptiveLordSettings, context: TrialContext) -> str:
    target, aims = percent(context.target), context.thresholds
    caution = (
        f" Then, while the top dose is not the lowest and has {design.drop_min_patients} or more "
        "evaluable patients, it is judged with caution. The DLT curve's intercept is raised "
        f"by {design.caution:g} times the standard error of a + b·x halfway, in x, between the "
        "top dose and the one below. If the mean of the raised curve's rates at those two doses "
        f"is {target} or more, the top dose is lowered by one level, and judged again."
    )
    bottom = context.name_and_dose(context.plan.first_regular)
    if design.restriction == "window":
        rate = "e" if aims.mined_by_efficacy else "(1 − e)(1 − t)"
        bottom = (
            f"the estimated minimum effective dose (MinED), whose {rate} is nearest "
            f"{percent(aims.mined)}, but never below {bottom}"
        )
    return (
        "Before each cohort after the start-up the model is refitted. The top dose is the lowest "
        "of: the highest safe dose; the estimated MTD; and the lowest dose whose isotonic DLT "
        f"rate is {target} or more (that dose itself, which the start-up would "
        f"avoid).{caution if design.caution else ''} The bottom dose is {bottom}. If the top dose "
        "is not above it, the top dose is given."
    )


def _lord_allocation(design: AdaptiveLordSettings) -> str:
    swarm = solver_of(design).swarm
    solver = "an interior-point solver"
    if design.solver == "swarm":
        solver = f"a swarm of {swarm.particles} particles over up to {swarm.iterations} iterations"
        solver += ", finished by Newton steps if need be" if design.polish else ""
    information = (
        "M is 4 by 4, with a block for each curve. It sums one patient's information in both "
        "blocks, at the estimates, over the patients so far who are evaluable or whose DLT outcome "
        "is pending, and over the places left in the trial, this cohort's included, which are "
        "spread by the weights. The cohort gets the dose of greatest weight."
        if design.allocation == "remaining"
        else "M is the weighted mean of one patient's information at the estimates. The cohort "
        "gets the dose whose weight most exceeds its patients' share of the total after this "
        "cohort."
    )
    criterion = "maximize det M"
    if design.criterion == "c":
        criterion = (
            "minimize gᵀM⁻¹g, where g is the gradient, in the four parameters, of the optimal "
            "biological dose (OBD): the x at which e(1 − t) is greatest"
        )
    return (
        "Otherwise the weights of the locally optimal restricted design (LORD; Sverdlov, Ryeznik "
        "and Wong) are found, on the doses from the bottom to the top. They sum to 1, and "
        f"{criterion}. {information} Going up from the bottom, a dose takes the lead only if it is "
        f"ahead by more than 0.005. The weights come from {solver}, until the equivalence theorem "
        f"shows them to be at least {design.tolerance:g} as efficient as the best. Another "
        "optimizer gives the same doses, near ties aside."
    )
