"""EffTox in words."""

from collections.abc import Iterator

from trialsim.designs.efftox.posterior import POINTS
from trialsim.designs.efftox.settings import EfftoxSettings, default_priors
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import (
    Part,
    appendix,
    lines,
    listed,
    model_scale,
    one_step,
    percent,
    steps,
    weights_text,
)


class EfftoxDescription(Description[EfftoxSettings]):
    summary = (
        "It models toxicity and response together, and gives the acceptable dose with the best "
        "trade-off between them."
    )

    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        priors = design.priors or default_priors(design.toxicity_limit or 0)
        normals = [
            f"{key.replace('_', ' ')} ({m:.4g}, {sd:.4g})"
            for key, (m, sd) in priors.model_dump().items()
        ]
        dose = model_scale(context)
        scaled = "" if design.priors else ", in units of half the dose range"
        model = steps(
            "The logit of toxicity is linear, and that of efficacy quadratic, in the centred "
            f"{dose}{scaled}.",
            "With e and t the two rates, and ψ the association, the probability of both outcomes "
            "is et + e(1 − e)t(1 − t)·tanh(ψ/2).",
            f"The normal priors (mean, SD) are {listed(normals)}.",
            f"The posterior is computed by importance sampling on {POINTS:,} fixed points.",
        )
        estimation = lines(
            "EffTox (Thall and Cook 2004) updates the model in the appendix before each cohort.",
            appendix(model),
        )
        yield "Estimation", estimation
        if design.weighs_pending():
            yield "Pending outcomes", weights_text(context)
        contour = design.contour
        choice = steps(
            "Find each dose's utility at the posterior means, by the formula in the appendix.",
            f"Give the acceptable dose of best utility, within {one_step(context)} of the doses "
            "tried and the starting dose. A tie goes to the lower dose.",
            "Give no dose that is out of reach, or above one with a DLT in an open window.",
        )
        utility = appendix(
            "Utility is 0 on the contour through (efficacy, toxicity) = "
            f"({contour.efficacy_without_toxicity:g}, 0), ({contour.efficacy:g}, "
            f"{contour.toxicity:g}) and (1, {contour.toxicity_with_full_efficacy:g}). With e₀ and "
            "t₁ the contour's two ends, it is 1 − [((1 − e)/(1 − e₀))^p + (t/t₁)^p]^(1/p), for "
            "the p that passes through the middle point."
        )
        yield "Allocation", lines(choice, utility)
        safety = steps(
            "A dose is acceptable if the probability of toxicity below "
            f"{percent(design.toxicity_limit)} exceeds {design.toxicity_certainty:g} there and at "
            "every lower dose, and the probability of efficacy above "
            f"{percent(design.efficacy_floor)} exceeds {design.efficacy_certainty:g}.",
            "The next untried dose need only meet the first condition.",
            "With no acceptable dose, the trial stops with no dose.",
        )
        yield "Safety and stopping", safety
        yield "Selection", "The tried, acceptable dose of best utility is selected."
