"""The adaptive LORD in words."""

from collections.abc import Mapping
from typing import ClassVar

from trialsim.designs.adaptive_lord.rule import EMPTY_WINDOW, OPTIMAL_WEIGHT, AveragingLord
from trialsim.designs.adaptive_lord.settings import AdaptiveLordSettings
from trialsim.designs.averaging.description import curves_text, selection_facts, selection_text
from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family.description import CrDescription, StagedDescription, selection_part
from trialsim.designs.explaining.text import Part, appendix, describe_utility, lines, percent, steps
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, Stop
from trialsim.optimal.settings import solver_of


class AdaptiveLordDescription(StagedDescription[AdaptiveLordSettings]):
    summary = (
        "After a short random walk, it refits a model of toxicity and response before each "
        "cohort. The cohort gets the dose that an optimal design most needs, among those "
        "estimated to be safe."
    )
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        OPTIMAL_WEIGHT: "Of the allowed doses, the optimal design most needs this one.",
        EMPTY_WINDOW: "No allowed dose reaches the estimated minimum effective dose, so "
        "the highest allowed dose is given.",
    }
    score_names: ClassVar[Mapping[int, str]] = {OPTIMAL_WEIGHT: "Optimal weights"}

    def allocation(self) -> str:
        return lines(_allowed_doses(self.design, self.context), _lord_allocation(self.design))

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
            return "Selection", lines(curves_text(self.context), rule)
        if design.utility is None:
            return super().selection(condition)
        return selection_part(design, condition, f"utility ({describe_utility(design.utility)})")


def _allowed_doses(design: AdaptiveLordSettings, context: TrialContext) -> str:
    target, aims = percent(context.target), context.thresholds
    caution = (
        f"For the test of caution, raise the DLT curve's intercept by {design.caution:g} times "
        "the standard error of a + b·x halfway, in x, between the top dose and the one below. "
        "The top dose fails if the mean of the raised curve's rates at those two doses is "
        f"{target} or more."
    )
    bottom = context.name_and_dose(context.plan.first_regular)
    if design.restriction == "window":
        rate = "e" if aims.mined_by_efficacy else "(1 − e)(1 − t)"
        bottom = (
            f"the estimated minimum effective dose (MinED), whose {rate} is nearest "
            f"{percent(aims.mined)}, but never below {bottom}"
        )
    judged = (
        f"While the top dose is not the lowest and has {design.drop_min_patients} or more "
        "patients through the window, lower it by one level if it fails the test of caution in "
        "the appendix, and judge again."
    )
    choice = steps(
        "Before each cohort after the start-up, refit the model.",
        "The top dose is the lowest of: the highest safe dose; the estimated MTD; and the lowest "
        f"dose whose isotonic DLT rate is {target} or more (that dose itself, which the start-up "
        "would avoid).",
        judged if design.caution else "",
        f"The bottom dose is {bottom}. If the top dose is not above it, give the top dose.",
    )
    return lines(appendix(caution if design.caution else ""), choice)


def _lord_allocation(design: AdaptiveLordSettings) -> str:
    swarm = solver_of(design).swarm
    solver = "an interior-point solver"
    if design.solver == "swarm":
        solver = f"a swarm of {swarm.particles} particles over up to {swarm.iterations} iterations"
        solver += ", finished by Newton steps if need be" if design.polish else ""
    information = "M is the weighted mean of one patient's information at the estimates."
    choice = "whose weight most exceeds its patients' share of the total after this cohort"
    if design.allocation == "remaining":
        information = (
            "M is 4 by 4, with a block for each curve, and sums one patient's information in "
            "both blocks, at the estimates. The sum is over the patients so far who are "
            "through the window or whose DLT outcome is pending, and over the places left in the "
            "trial (this cohort's included), which are spread by the weights."
        )
        choice = "of greatest weight"
    criterion = "maximize det M"
    if design.criterion == "c":
        criterion = (
            "minimize gᵀM⁻¹g, where g is the gradient, in the four parameters, of the optimal "
            "biological dose (OBD): the x at which e(1 − t) is greatest"
        )
    return lines(
        steps(
            "Otherwise find the weights of the locally optimal restricted design (LORD; "
            "Sverdlov, Ryeznik and Wong) on the doses from the bottom to the top. The appendix "
            "gives the criterion.",
            f"Give the cohort the dose {choice}. Going up from the bottom, a dose takes the lead "
            "only if it is ahead by more than 0.005.",
        ),
        appendix(
            steps(
                f"The weights sum to 1, and {criterion}.",
                information,
                f"They come from {solver}, until the equivalence theorem shows them to be at "
                f"least {design.tolerance:g} as efficient as the best. Another optimizer gives "
                "the same doses, near ties aside.",
            )
        ),
    )
