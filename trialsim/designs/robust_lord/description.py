"""The robust LORD in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.averaging import description as shared
from trialsim.designs.averaging.posterior import PAIRS_TO_DECIDE, posterior_of
from trialsim.designs.cr_family.description import (
    PACED,
    CrDescription,
    cap_text,
    safety_part,
    walk_text,
)
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part, percent, weights_text
from trialsim.designs.robust_lord.rule import MOST_CANDIDATES, MOST_INFORMATIVE, ONLY_CANDIDATE
from trialsim.designs.robust_lord.settings import MTD_INTEREST, REGRET_COST, RobustLordSettings
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, Stop


class RobustLordDescription(Description[RobustLordSettings]):
    ruled_out = "Ruled out for toxicity"
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        MOST_INFORMATIVE: "Of the allowed doses, this one does most to tell the likely best doses "
        "apart, for its cost to patients.",
        ONLY_CANDIDATE: "Only this dose is allowed.",
    }
    score_names: ClassVar[Mapping[int, str]] = {MOST_INFORMATIVE: "Optimal weights"}

    def facts(self, history: History, decision: Decision) -> list[str]:
        averaging = self.rule.averaging
        if decision.reason == Stop.COMPLETED:
            return shared.selection_facts(self.context, averaging, history)
        if not decision.used_fit:
            return []
        weighted = self.design.weighs_pending()
        found = posterior_of(
            averaging.library, averaging.aim, history, self.context.plan, weighted, PAIRS_TO_DECIDE
        )
        return shared.chance_facts(self.context, history, found)

    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        start_up = f"The first {design.startup} patients are treated {walk_text(context, design)}"
        yield "Start-up", f"{start_up} {cap_text(context)}"
        yield "Estimation", " ".join([shared.curves_text(context), *self._guesses()])
        if design.weighs_pending():
            yield "Pending outcomes", f"{weights_text(context)} {PACED}"
        yield "Allocation", self._allocation()
        yield safety_part(context, design)
        when = "At the interim analyses" if context.plan.has_interims else "After the start-up"
        stopping = (
            f"{when}, the trial stops with no dose selected if the chance that no dose up to the "
            f"MTD has an efficacy of {percent(design.efficacy_floor)} is above "
            f"{design.futility_cutoff:g}."
        )
        yield "Stopping", stopping
        yield "Selection", shared.selection_text(design.utility, design.efficacy_floor)

    def _guesses(self) -> Iterator[str]:
        if (guess := self.design.prior_mtd) is not None:
            yield (
                f"The prior chance that a dose is the MTD is multiplied by 0.1 + exp(−z²/2), "
                f"where z is its distance from level {guess} in quarters of the number of doses."
            )
        if shape := self.design.prior_shape:
            yield f"The {shape} efficacy curves are given three quarters of the prior weight."

    def _allocation(self) -> str:
        design = self.design
        solver = "multiplicative steps"
        if design.solver == "swarm":
            solver = f"a swarm of {design.swarm.particles} particles"
            solver += ", finished by multiplicative steps if need be" if design.polish else ""
        return (
            "A dose is allowed if it is no higher than the highest safe dose, passes the guards, "
            "and is at most one level above the current one, and if its chance of being above the "
            f"MTD is at most {design.above_mtd_cutoff:g}, and that of a toxicity above "
            f"{percent(self.context.overdose)} at most {design.overdose_cutoff:g}; the highest "
            f"such dose and the {MOST_CANDIDATES - 1} others likeliest to be best take part. The "
            "patients to come are spread over them so as most to reduce the posterior variance of "
            "the doses' worths about their mean, weighted by each dose's chance of being best, "
            f"plus {MTD_INTEREST:g} times that of their toxicities. A patient's information is "
            f"divided by 1 + {design.overdose_cost:g}·Pr(above the MTD) + {REGRET_COST:g}·(the "
            "dose's relative shortfall in expected worth). The cohort gets the dose of greatest "
            "weight. In full, with Σ an outcome's posterior covariance over the doses, v its "
            "binomial variances at the means, c those divisors and n the patients to come, weights "
            "w leave the covariance (Σ⁻¹ + n·diag(w/(v·c)))⁻¹. Its trace is taken against "
            "J(diag(p) − ppᵀ)J, where p holds the chances of being best, corrected as in the "
            "selection and scaled to sum to 1, and J the slopes of worth in that outcome; for DLTs "
            f"{MTD_INTEREST:g}·diag(p) is added. The two traces are summed. A higher dose must "
            f"lead by more than 0.005. The weights come from {solver}, to a certified efficiency "
            f"of {design.tolerance:g}."
        )
