"""The CRM in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.crm import rule as crm
from trialsim.designs.crm.settings import CrmSettings
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part, appendix, lines, listed, one_step, percent, steps
from trialsim.engine.history import TREATED, History, total
from trialsim.engine.protocol import Decision


class CrmDescription(Description[CrmSettings]):
    summary = (
        "It updates a one-parameter dose–toxicity curve after each cohort, and gives the dose "
        "whose estimated DLT rate is nearest the target."
    )
    ruled_out = "Ruled out for toxicity"
    reasons: ClassVar[Mapping[int, str]] = {
        crm.NEAREST_TARGET: "This dose's estimated DLT rate is nearest the target.",
        crm.ONE_STEP: "The model points higher, but the dose goes up one step at a time.",
        crm.COHERENT: "The model points higher, but the DLTs seen at the current dose, or the "
        "lack of outcomes there, forbid a step up.",
        crm.ABOVE_FALLBACK: "The model points lower, but a fallback is given only from the dose "
        "above it.",
    }

    def _rates(self, beta: float) -> list[float]:
        return [crm.toxicity_at(self.rule.is_logistic, label, beta) for label in self.rule.labels]

    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED):
            return []
        beta, too_toxic = crm.estimate(self.rule, history, self.context.plan)
        rates = (f"{self.context.name(k)}: {rate:.1%}" for k, rate in enumerate(self._rates(beta)))
        return [
            f"The posterior mean of β is {beta:.3f}. Estimated DLT rates: {', '.join(rates)}.",
            f"Probability that the lowest dose is above the target: {too_toxic:.0%}.",
        ]

    def protocol(self) -> Iterator[Part]:
        design, target = self.design, percent(self.context.target)
        curve = "s^exp(β)"
        if self.rule.is_logistic:
            curve = f"expit[{crm.INTERCEPT:g} + exp(β)·(logit s − {crm.INTERCEPT:g})]"
        model = lines(
            "The continual reassessment method (O'Quigley, Pepe and Fisher 1990) has one "
            "parameter, β. The DLT rates are estimated at its posterior mean, by the model in "
            "the appendix. A DLT counts as soon as it is seen.",
            appendix(
                f"The DLT rate at a dose is {curve}, with the skeleton s = "
                f"{listed([f'{rate:.4g}' for rate in self._rates(0.0)])}. The prior of β is "
                f"normal, with mean 0 and variance {design.prior_variance:g}."
            ),
        )
        yield "Estimation", model
        if design.weighs_pending():
            weights = (
                "A patient who has completed the fraction w of the window without a DLT "
                "contributes 1 − w·p to the likelihood (Cheung and Chappell 2000)."
            )
            yield "Pending outcomes", weights
        nearest = (
            f"Each cohort gets the dose whose estimate is nearest {target}, the lower on a tie, "
            f"but at most {one_step(self.context)} above the last cohort's."
        )
        coherent = ""
        if design.coherence == "dose":
            coherent = (
                "It does not go up if the DLT rate of all that dose's patients is above "
                f"{target}, or none of their outcomes is known."
            )
        elif not design.weighs_pending():
            coherent = (
                f"It does not go up if that cohort's DLT rate was {target} or more, or none of "
                "its outcomes is known."
            )
        fallback = "It goes down to a fallback dose only from the dose just above that one."
        has_fallback = self.context.plan.first_preferred
        yield "Allocation", steps(nearest, coherent, fallback if has_fallback else "")
        stopping = (
            f"Once the lowest dose has {crm.PATIENTS_TO_STOP} evaluable patients, the trial ends "
            f"with no dose if the posterior probability that its DLT rate exceeds {target} is "
            f"above {design.stop_cutoff:g}."
        )
        yield "Safety and stopping", stopping if design.stop_cutoff < 1 else "It never stops early."
        tried = (
            ", or the highest below it with a patient through the window"
            if self.context.plan.has_expansion
            else ", tried or not"
        )
        yield "Selection", f"The dose whose final estimate is nearest {target} is selected{tried}."
