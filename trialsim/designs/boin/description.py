"""BOIN in words and tables."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from trialsim.designs.boin.rule import MIN_PATIENTS
from trialsim.designs.boin.settings import BoinSettings
from trialsim.designs.boin_family import tabled
from trialsim.designs.boin_family.description import boundary_table
from trialsim.designs.boin_family.tabled_description import POOLING, TabledDescription
from trialsim.designs.explaining.description import DecisionTable
from trialsim.designs.explaining.text import Part, appendix, lines, percent, steps
from trialsim.engine.history import TOXICITY_PENDING, TREATED, History, current_level, total
from trialsim.engine.protocol import Decision

_STEPS = {
    tabled.UP: "Escalate",
    tabled.HOLD: "Stay",
    tabled.DOWN: "De-escalate",
    tabled.SUSPEND: "Suspend enrolment",
}


class BoinDescription(TabledDescription[BoinSettings]):
    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED):
            return []
        level, (up, down) = current_level(history), self.rule.interval
        facts = [
            f"The current dose is {self.with_outcomes(history, [level])}. The boundaries are "
            f"{up:.3f} to escalate and {down:.3f} to de-escalate{self._exception()}."
        ]
        if (pending := history.counts[TOXICITY_PENDING, level]) and self.rule.weighted:
            share = tabled.followed_share(history, self.context.plan, level)
            facts.append(
                f"Its {pending} pending patient(s) have had {share:.2f} windows of follow-up in "
                "all (STFT)."
            )
        return facts

    def _exception(self) -> str:
        waits = ", once none of them is pending" if self.rule.weighted else ""
        return (
            f", but one DLT in three patients is a stay{waits}"
            if self.design.stay_on_1_of_3
            else ""
        )

    def protocol(self) -> Iterator[Part]:
        design, (up, down), target = self.design, self.rule.interval, percent(self.context.target)
        allocation = steps(
            "Find the DLT rate at the current dose. A DLT counts as soon as it is seen.",
            f"BOIN (Liu and Yuan 2015) goes up one level if the rate is at most {up:.4f}, goes "
            f"down one if it is {down:.4f} or more, and otherwise stays{self._exception()}.",
            "A move off the doses, or to an eliminated one, is a stay.",
        )
        yield "Allocation", allocation
        if design.weighs_pending():
            pending = steps(
                "As in TITE-BOIN (Yuan et al. 2018), let the current dose have n patients, y "
                "DLTs and c pending. De-escalate if y/n reaches the boundary.",
                f"Otherwise suspend enrolment if c/n is above {design.max_pending_share:g}.",
                "Otherwise compare the imputed rate in the appendix with the boundaries. "
                f"De-escalation then also needs y/n of {target} or more.",
            )
            formula = appendix(
                "Let S be the sum of the fractions of the window that the c pending patients "
                "have completed. The imputed rate is [y + (c − S)·p/(1 − p)]/n, with p = (y + "
                f"{self.context.target / 2:g})/(n − c + 1)."
            )
            yield "Pending outcomes", lines(pending, formula)
        if self.context.plan.backfill_limit:
            yield "With backfill", POOLING
        safety = steps(
            f"A dose with {MIN_PATIENTS} or more patients is eliminated, with all above it, if "
            f"under a uniform prior the probability that its DLT rate exceeds {target} is above "
            f"{design.elimination_cutoff:g}. Pending patients count as free of DLT.",
            "If the lowest dose is eliminated, the trial stops with no dose.",
        )
        yield "Safety and stopping", safety
        yield self.selection_part()

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        yield boundary_table(self.rule.counts, self.rule.elimination, patients, "BOIN's boundaries")
        if self.rule.weighted:
            step = min(int(self.context.plan.cohort_sizes.min()), patients)
            yield DecisionTable(
                "pending",
                "TITE-BOIN, with patients pending at the current dose. STFT is the sum of their "
                "days of follow-up, over the length of the DLT window.",
                ["Patients", "DLTs", "Pending", "Decision"],
                [row for size in range(step, patients + 1, step) for row in self._rows(size)],
            )

    def _rows(self, size: int) -> Iterator[list[Any]]:
        rule = self.rule
        most = int(rule.elimination.toxicities[size]) if size >= MIN_PATIENTS else size + 1
        for toxic in range(min(most, size + 1)):
            texts = {c: self._decision(size, toxic, c) for c in range(size - toxic + 1)}
            for text, group in groupby(texts, texts.__getitem__):
                first, *rest = group
                yield [size, str(toxic), f"{first} to {rest[-1]}" if rest else str(first), text]
        if most <= size:
            yield [size, f"≥ {most}", "any", "De-escalate and eliminate"]

    def _decision(self, size: int, toxic: int, pending: int) -> str:
        rule, known = self.rule, size - pending
        worst, best = (
            tabled.verdict(rule, toxic, known, pending, share) for share in (0.0, pending)
        )
        if worst == best:
            return _STEPS[worst]
        up, down = (
            pending - (size * edge - toxic) / tabled.pending_odds(rule, toxic, known)
            for edge in rule.interval
        )
        if best == tabled.UP:
            return f"Escalate if STFT ≥ {up:.2f}; otherwise stay"
        return f"De-escalate if STFT ≤ {down:.2f}; otherwise stay"
