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
from trialsim.designs.explaining.text import (
    Part,
    appendix,
    lines,
    one_step,
    percent,
    steps,
    weights_text,
)
from trialsim.designs.robust_lord.explanation import why_this_dose
from trialsim.designs.robust_lord.restriction import EVALUABLE_TO_JUDGE, MOST_CANDIDATES, NEVER
from trialsim.designs.robust_lord.rule import (
    ALL_TOO_TOXIC,
    AWAITING_TOXICITY,
    LEAST_VARIANCE,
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
    summary = (
        "After a short random walk, it averages over many dose–toxicity and dose–response "
        "curves, plateaus and peaks among them. Each cohort gets the dose, of those likely to be "
        "safe, that tells most about which dose is best, allowing for the risk to its patients. "
        "At the end it selects the dose that the data most favour as the best."
    )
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
        yield "Start-up", lines(start_up, cap_text(context))
        sampling = steps(
            "" if design.weighs_pending() else "A DLT counts here only once its window has ended.",
            f"Each decision's probabilities and means come from {PAIRS_TO_DECIDE} pairs of "
            "curves, resampled systematically from the posterior. The same data always give the "
            "same sample. Where the allocation's criterion is nearly flat, another sample can "
            "move the weights widely, and give another of the allowed doses.",
        )
        guesses = appendix(*self._guesses())
        yield "Estimation", lines(shared.curves_text(context), sampling, guesses)
        if design.weighs_pending():
            yield "Pending outcomes", lines(weights_text(context), steps(PACED))
        yield "Allocation", lines(steps(*self._allocation()), appendix(self._criterion()))
        yield safety_part(context, design)
        yield "Stopping", steps(*self._stopping())
        yield "Selection", shared.selection_text(context, design.utility, design.efficacy_floor)

    def _stopping(self) -> Iterator[str]:
        design, context = self.design, self.context
        if (cutoff := self.rule.toxicity_cutoff) < 1:
            too_toxic = percent(round(OVERLY_TOXIC * context.target, 4))
            yield (
                f"After the start-up, once the lowest dose has {EVALUABLE_TO_JUDGE} evaluable "
                "patients, find the probability that every dose is too toxic (a DLT rate above "
                f"{too_toxic}). If it exceeds {cutoff:g}, wait for any pending DLT outcome, and "
                "stop with no dose if it still does."
            )
        when = "At the interim analyses" if context.plan.has_interims else "After the start-up"
        yield (
            f"{when}, find the probability that no dose up to the MTD has an efficacy of "
            f"{percent(design.efficacy_floor)}; under a curve by which every dose is too toxic, "
            f"the lowest is judged. If it is above {design.futility_cutoff:g}, stop with no dose "
            "selected."
        )

    def _guesses(self) -> Iterator[str]:
        if (guess := self.design.prior_mtd) is not None:
            yield (
                "The prior probability that a dose is the MTD is multiplied by 0.1 + exp(−z²/2), "
                f"where z is its distance from level {guess} in quarters of the number of doses."
            )
        if shape := self.design.prior_shape:
            yield f"The {shape} efficacy curves are given three quarters of the prior weight."

    def _allocation(self) -> Iterator[str]:
        design, context, limits = self.design, self.context, self.rule.restriction
        yield (
            "Allow a dose only if it is no higher than the highest safe dose, passes the guards, "
            f"and is at most {one_step(context)} above the current one."
        )
        yield (
            "Its posterior probability of being above the MTD must be at most "
            f"{design.above_mtd_cutoff:g}, and that of a DLT rate above "
            f"{percent(context.overdose)} (an overdose) at most {design.overdose_cutoff:g}."
        )
        if limits.retry_after != NEVER:
            yield (
                "Waive those two limits for a dose with one DLT in fewer than "
                f"{EVALUABLE_TO_JUDGE} evaluable or pending patients, once the dose below it has "
                f"{limits.retry_after} or more evaluable, with a DLT rate below the target."
            )
        if limits.heeds_own_patients:
            yield (
                "Do not allow the current dose, or any above it, while all three of these hold. "
                "Its latest cohort (the last patients in a row at that dose, up to the cohort "
                "size) had a DLT; the dose has had two or more DLTs in all; and its own evaluable "
                "patients make it more likely than not an overdose (uniform prior)."
            )
            yield (
                "Do not allow a higher dose if too few patients are left to bring it to the "
                f"{EVALUABLE_TO_SELECT} that a selection needs."
            )
        yield "Only the guards and the stopping rules can close the lowest dose."
        yield "The candidates are the highest allowed dose and the doses below it."
        if context.plan.first_preferred < context.plan.first_regular:
            yield (
                "But a fallback dose is a candidate only if no other can be, or if the observed "
                f"DLT rate at the dose above the fallbacks is {percent(context.target)} or more."
            )
        if design.max_levels_down:
            yield "A dose beyond the limit on the step down is a candidate only if no other can be."
        if len(context.levels) > MOST_CANDIDATES:
            yield (
                f"Of more than {MOST_CANDIDATES} candidates, keep the highest and the "
                f"{MOST_CANDIDATES - 1} others that are likeliest to be best (see Selection), the "
                "higher on a tie."
            )
        yield (
            "Find the weights that spread the remaining patients over the candidates so as to "
            "learn most about which dose is best. The appendix gives the criterion."
        )
        yield (
            "Give the cohort the dose of greatest weight. Going up from the lowest candidate, a "
            "dose takes the lead only if it is ahead by more than 0.005."
        )

    def _criterion(self) -> str:
        design, costs = self.design, self.rule.costs
        risk = "Pr(above the MTD)"
        if costs.overdose_weight:
            risk = f"[{risk} + {costs.overdose_weight:g}·Pr(overdose)]"
        solver = "multiplicative steps"
        if design.solver == "swarm":
            solver = f"a swarm of {design.swarm.particles} particles"
            solver += ", finished by multiplicative steps if need be" if design.polish else ""
        pending = (
            "For each candidate with k such outcomes pending, first reduce Σ as a normal "
            "observation of its rate would, with the variance v/k."
        )
        return lines(
            "The weights w of the candidates minimize the posterior variance of the doses' "
            "utilities about their mean, weighted by each dose's probability of being best, plus "
            f"{costs.mtd_interest:g} times that of their DLT rates. "
            "Work out V and A below once for DLT, and once for response.",
            steps(
                "A patient's information at a dose is divided by its cost, c = 1 + "
                f"{design.overdose_cost:g}·{risk} + {costs.regret:g}·(1 − u/u*). Here u is the "
                "dose's posterior mean utility, and u* the greatest among the candidates.",
                "Let Σ be the posterior covariance of the outcome's rates over all doses, v "
                f"their binomial variances at the posterior means (at least {LEAST_VARIANCE:g}), "
                "and n the places left, this cohort's included.",
                pending if self.rule.counts_pending else "",
                "The weights leave the covariance V = (Σ⁻¹ + n·diag(w/(v·c)))⁻¹.",
                "Let A = J(diag(p) − ppᵀ)J, where p holds the probabilities of being best, "
                "corrected as in the selection and scaled to sum to 1, and J is diagonal. It holds "
                "each dose's derivative of utility by that outcome's rate, at the posterior "
                f"means. For DLTs, add {costs.mtd_interest:g}·diag(p) to A.",
                "Minimize the sum of the two outcomes' traces of AV. The weights come from "
                f"{solver}, to a certified efficiency of {design.tolerance:g}.",
            ),
        )
