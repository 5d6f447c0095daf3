"""The robust LORD in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.averaging import description as shared
from trialsim.designs.averaging.posterior import PAIRS_TO_DECIDE, Posterior, posterior_of
from trialsim.designs.cr_family.description import (
    PACED,
    CrDescription,
    cap_text,
    safety_part,
    walk_text,
)
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part, one_step, percent, weights_text
from trialsim.designs.robust_lord.explanation import why_this_dose
from trialsim.designs.robust_lord.restriction import EVALUABLE_TO_JUDGE, MOST_CANDIDATES, NEVER
from trialsim.designs.robust_lord.rule import (
    ALL_TOO_TOXIC,
    AWAITING_TOXICITY,
    MOST_INFORMATIVE,
    ONLY_CANDIDATE,
)
from trialsim.designs.robust_lord.settings import RobustLordSettings
from trialsim.designs.rules.guards.rule import EVALUABLE_TO_SELECT
from trialsim.engine.history import History
from trialsim.engine.protocol import Decision, Stop
from trialsim.engine.scores import DoseScores
from trialsim.model.truth import OVERLY_TOXIC


class RobustLordDescription(Description[RobustLordSettings]):
    ruled_out = "Ruled out for toxicity"
    reasons: ClassVar[Mapping[int, str]] = {
        **CrDescription.reasons,
        ALL_TOO_TOXIC: "The model is confident that every dose is too toxic, so the trial stops "
        "with no dose selected.",
        AWAITING_TOXICITY: "The model is confident that every dose is too toxic. Enrolment waits "
        "for the pending DLT outcomes, and the trial stops if they do not change that.",
    }
    score_names: ClassVar[Mapping[int, str]] = {MOST_INFORMATIVE: "Optimal weights"}

    def _posterior(self, history: History) -> Posterior:
        library, aim = self.rule.averaging[:2]
        plan, weighted = self.context.plan, self.design.weighs_pending()
        return posterior_of(library, aim, history, plan, weighted, PAIRS_TO_DECIDE)

    def explain(self, history: History, decision: Decision, scores: DoseScores) -> str | None:
        if decision.reason not in (MOST_INFORMATIVE, ONLY_CANDIDATE):
            return None
        table = self._posterior(history).doses
        return why_this_dose(self.context, self.rule, history, table, decision.level, scores)

    def facts(self, history: History, decision: Decision) -> list[str]:
        if decision.reason == Stop.COMPLETED:
            return shared.selection_facts(self.context, self.rule.averaging, history)
        return [shared.chances_of_no_dose(self._posterior(history))] if decision.used_fit else []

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
        if (cutoff := self.rule.toxicity_cutoff) < 1:
            stopping += (
                " After the start-up, it also stops so if the lowest dose has "
                f"{EVALUABLE_TO_JUDGE} evaluable patients and the chance that every dose is too "
                f"toxic (a DLT rate above {percent(round(OVERLY_TOXIC * context.target, 4))}) "
                f"exceeds {cutoff:g}. It first waits for any pending DLT outcome."
            )
        yield "Stopping", stopping
        yield "Selection", shared.selection_text(context, design.utility, design.efficacy_floor)

    def _guesses(self) -> Iterator[str]:
        if (guess := self.design.prior_mtd) is not None:
            yield (
                f"The prior chance that a dose is the MTD is multiplied by 0.1 + exp(−z²/2), "
                f"where z is its distance from level {guess} in quarters of the number of doses."
            )
        if shape := self.design.prior_shape:
            yield f"The {shape} efficacy curves are given three quarters of the prior weight."

    def _allocation(self) -> str:
        design, costs = self.design, self.rule.costs
        pending = " Σ is first reduced by the information that the pending outcomes will bring."
        risk = "Pr(above the MTD)"
        if costs.overdose_weight:
            risk = f"[{risk} + {costs.overdose_weight:g}·Pr(overdose)]"
        solver = "multiplicative steps"
        if design.solver == "swarm":
            solver = f"a swarm of {design.swarm.particles} particles"
            solver += ", finished by multiplicative steps if need be" if design.polish else ""
        return (
            "A dose is allowed if it is no higher than the highest safe dose, passes the guards, "
            f"and is at most {one_step(self.context)} above the current one, "
            "and if its chance of being above the "
            f"MTD is at most {design.above_mtd_cutoff:g}, and that of a toxicity above "
            f"{percent(self.context.overdose)} at most {design.overdose_cutoff:g}.{self._reach()} "
            f"The highest allowed dose and the {MOST_CANDIDATES - 1} others likeliest to be best "
            "take part. The patients to come are spread over them so as most to reduce the "
            "posterior variance of "
            "the doses' worths about their mean, weighted by each dose's chance of being best, "
            f"plus {costs.mtd_interest:g} times that of their toxicities. A patient's "
            f"information is divided by 1 + {design.overdose_cost:g}·{risk} + "
            f"{costs.regret:g}·(the dose's relative shortfall in expected worth). "
            "The cohort gets the dose of greatest "
            "weight. In full, with Σ an outcome's posterior covariance over the doses, v its "
            "binomial variances at the means, c those divisors and n the patients to come, weights "
            "w leave the covariance (Σ⁻¹ + n·diag(w/(v·c)))⁻¹. Its trace is taken against "
            "J(diag(p) − ppᵀ)J, where p holds the chances of being best, corrected as in the "
            "selection and scaled to sum to 1, and J the slopes of worth in that outcome; for DLTs "
            f"{costs.mtd_interest:g}·diag(p) is added. The two traces are summed. A higher dose "
            f"must lead by more than 0.005. The weights come from {solver}, to a certified "
            f"efficiency of {design.tolerance:g}.{pending if self.rule.counts_pending else ''}"
        )

    def _reach(self) -> str:
        text, limits = "", self.rule.restriction
        if limits.retry_after != NEVER:
            text += (
                " Those two limits are waived for a dose with one DLT in fewer than "
                f"{EVALUABLE_TO_JUDGE} evaluable or pending patients, once the dose below it has "
                f"{limits.retry_after} or more evaluable, with a DLT rate below the target."
            )
        if limits.heeds_own_patients:
            text += (
                " The current dose is not allowed if its latest cohort had a DLT, it has had two "
                "or more, and its own evaluable patients make it more likely than not an overdose "
                "(uniform prior); it may be given again later. Nor is a higher dose, if too few "
                f"patients are left to bring it to the {EVALUABLE_TO_SELECT} that a selection "
                "needs. None of these limits closes the lowest dose."
            )
        if self.context.plan.first_preferred < self.context.plan.first_regular:
            text += (
                " A fallback dose takes part only if no other can, or if the dose above the "
                "fallbacks has had DLTs at the target rate or more."
            )
        if self.design.max_levels_down:
            text += " Doses beyond the limit on the step down take part only if no other can."
        return text
