"""BOIN12 in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.boin12 import rule as boin12
from trialsim.designs.boin12.pending import estimate, rate_of
from trialsim.designs.boin12.settings import Boin12Settings
from trialsim.designs.boin12.table_description import desirability_scores
from trialsim.designs.boin_family.description import IntervalDescription, boundary_table
from trialsim.designs.boin_family.interval import boundary_counts
from trialsim.designs.explaining.description import DecisionTable
from trialsim.designs.explaining.text import Part, appendix, lines, percent, steps
from trialsim.engine.history import INCOMPLETE, History, current_level
from trialsim.engine.protocol import Decision

_TITE = steps(
    "As in TITE-BOIN12 (Zhou et al. 2022), enrolment first waits until more than half of the "
    "patients at the current dose have their DLT outcome known, and more than half their "
    "response, unless the lowest dose is too toxic. Dropouts do not count there.",
    "At each dose with patients in follow-up, estimate each outcome's rate π and effective "
    "number as in the appendix. π stands for y/n in the steps above, where n includes the "
    "pending patients.",
    "Such a dose is also too toxic, or too weak, if it meets that rule on the events and the "
    "effective number.",
    "Its patients in follow-up all enter m and U, each by the expected utility.",
)
_TITE_FORMULAS = (
    "A pending outcome has the weight w, the fraction of its window that has passed.",
    "An outcome's effective number is its known patients plus those weights. Its rate π is its "
    "events over that number.",
    "For the expected utility, a pending outcome has the probability π(1 − w)/(1 − πw), and the "
    "two outcomes are independent.",
)
_MOST_SCORED = 18  # patients at a dose
_LATE = "A response is seen only when its window ends, so until then its weight is 0."


class Boin12Description(IntervalDescription[Boin12Settings]):
    summary = (
        "It scores each patient's outcomes by a utility, and moves to the most desirable of the "
        "current dose and its neighbours. BOIN's boundaries on the DLT rate limit those moves."
    )
    reasons: ClassVar[Mapping[int, str]] = {
        **IntervalDescription.reasons,
        boin12.MOSTLY_PENDING: "Enrolment waits until more than half of the patients at the "
        "current dose have their toxicity known, and more than half their response.",
        boin12.MOST_DESIRABLE: "Of the allowed neighbouring doses, this one is the most desirable.",
    }
    score_names: ClassVar[Mapping[int, str]] = {boin12.MOST_DESIRABLE: "Desirability"}

    def facts(self, history: History, decision: Decision) -> list[str]:
        facts = super().facts(history, decision)
        if (
            facts
            and self.design.weighs_pending()
            and history.counts[INCOMPLETE, current_level(history)]
        ):
            dose = estimate(
                self.design.utilities(), history, self.context.plan, current_level(history)
            )
            facts.append(
                f"With the pending patients weighted, its rate of toxicity is "
                f"{rate_of(dose.toxicity):.3f}, and of efficacy {rate_of(dose.efficacy):.3f}."
            )
        return facts

    def protocol(self) -> Iterator[Part]:
        design = self.design
        benchmark = boin12.utility_benchmark(
            design.utilities(), design.toxicity_limit or 0, design.efficacy_floor
        )
        desirability = lines(
            self.utility_text(),
            steps(
                "In BOIN12 (Lin et al. 2020) the dose's desirability is the probability that "
                f"Beta(1 + U, 1 + m − U) exceeds the benchmark {benchmark:.6g}. An untried dose "
                f"thus has a desirability of {1 - benchmark:.6g}."
            ),
            appendix(
                f"The benchmark is halfway to 1 from {2 * benchmark - 1:.6g}, the scaled utility "
                f"of a dose with {percent(design.toxicity_limit)} DLTs and "
                f"{percent(design.efficacy_floor)} responses."
            ),
        )
        yield "Desirability", desirability
        yield self.admission_part()
        introduction, *choices = self._steps()
        yield "Allocation", lines(introduction, steps(*choices))
        if design.weighs_pending():
            late = "" if self.context.plan.early_responses else _LATE
            yield "Pending outcomes", lines(_TITE, appendix(steps(*_TITE_FORMULAS, late)))
        ties = "the highest is taken, even above that limit"
        if design.mtd_ties == "as_boin":
            ties = (
                "the highest is taken if its estimate is below that limit, and otherwise the "
                "lowest, as in BOIN"
            )
        selection = steps(
            "Fit an isotonic regression, with equal weights, to y/n over all doses with n above 0.",
            "The estimated MTD is the dose whose estimate is nearest "
            f"{percent(design.toxicity_limit)}. Of several, {ties}.",
            "Of the admissible doses up to it with m above 0, select the one of greatest (U + "
            "1)/(m + 2), the lower on a tie.",
        )
        yield "Selection", selection

    def _steps(self) -> Iterator[str]:
        (up, down), has_fallback = self.design.interval(), bool(self.context.plan.first_preferred)
        first = self.context.name_and_dose(self.context.plan.first_preferred)
        ties = "to a dose drawn at random" if self.design.randomizes() else "to the higher dose"
        yield (
            "The first cohort gets the starting dose. After that, with y DLTs among the n patients "
            "at the current dose whose DLT outcome is known, the first step that fits is taken. "
            f"The limits {up:.4f} and {down:.4f} are BOIN's boundaries for the DLT limit."
        )
        yield "If n is 0 and the dose is admissible, stay."
        yield (
            f"If y/n is {down:.4f} or more, or the dose is too toxic, or n is 0, go to the "
            "highest admissible dose below it that is within reach; at the lowest dose, stay if it "
            "is admissible."
            + (
                f" From above {first}, a fallback is considered only if that level is too toxic."
                if has_fallback
                else ""
            )
            + " If it finds none, the trial stops with no dose."
        )
        yield (
            f"If n is {boin12.ENOUGH_TO_EXPLORE} or more, and the dose and the next one up are "
            "admissible, and that one is untried, go up."
        )
        yield (
            "Otherwise give the most desirable admissible dose of the current one and its two "
            f"neighbours, with a tie going {ties}. The higher neighbour is left out if n is "
            f"{boin12.ENOUGH_TO_JUDGE} or more and y/n is above {up:.4f}."
            + (
                " A lower neighbour that is a fallback is left out. From a fallback, the dose "
                f"above is given if it is a candidate and its own y/n is below {down:.4f}."
                if has_fallback
                else ""
            )
            + " With no candidate, the trial stops with no dose."
        )

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        rule = self.rule
        subject = "BOIN12's limits on the next dose, once outcomes are known"
        counts = boundary_counts(rule.interval, patients)
        limits = boundary_table(counts, rule.admission.toxic, patients, subject, "May escalate")
        # Until a dose has enough patients, only the boundary to de-escalate bars the way up.
        for size, row in enumerate(limits.rows[: boin12.ENOUGH_TO_JUDGE - 1], start=1):
            row[1] = int(counts.deescalate[size]) - 1
        yield limits._replace(
            caption=f"{limits.caption} Where {boin12.ENOUGH_TO_EXPLORE} or more patients do not "
            "de-escalate, and the next dose is untried, it is given."
        )
        yield desirability_scores(rule, self.context, min(patients, _MOST_SCORED))
