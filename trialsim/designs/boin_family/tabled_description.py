"""The words that the designs which step by a table share."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.boin_family import interval, tabled
from trialsim.designs.boin_family.description import INTERVAL_REASONS, boundary_table
from trialsim.designs.explaining.description import DecisionTable, Description, Settings
from trialsim.designs.explaining.text import Part, appendix, lines, percent, steps
from trialsim.designs.safety import seen_either_way
from trialsim.engine.history import TREATED, History, current_level, total
from trialsim.engine.protocol import Decision

POOLING = steps(
    "As in BF-BOIN (Zhao et al. 2024), backfilled patients count at their dose.",
    "A backfilled dose below the current one conflicts if its own data say de-escalate, or say "
    "stay while the current dose would escalate.",
    "Pool the data from the highest such dose up to the current one, and decide on them.",
    "If they say de-escalate, give the highest dose whose pool from the conflicting dose does "
    "not say so, or else the one below the conflicting dose.",
    "Pooling never raises the dose above what the current dose's own data give.",
)


class TabledDescription(Description[Settings]):
    summary = (
        "The DLTs at the current dose decide whether the next cohort goes up, stays or goes "
        "down, so its decisions can be tabulated in advance. A dose that is clearly too toxic is "
        "eliminated."
    )
    ruled_out = "Eliminated for toxicity"
    reasons: ClassVar[Mapping[int, str]] = {
        **INTERVAL_REASONS,
        tabled.ELIMINATED: "The current dose is eliminated, so the highest one left is given.",
        tabled.TOO_MANY_PENDING: "Too many patients at the current dose are pending, so enrolment "
        "waits.",
        tabled.POOLED: "The DLTs at a backfilled dose, pooled with the doses up to the current "
        "one, call for this dose.",
    }

    def selection_part(self) -> Part:
        choice = steps(
            "Estimate the DLT rates of the tried doses that are left, by the isotonic regression "
            "in the appendix.",
            f"Select the dose whose estimate is nearest {percent(self.context.target)}. Of "
            "several, take the highest if it is below the target, and otherwise the lowest.",
        )
        formula = appendix(
            "With y DLTs in n patients at a dose, the isotonic regression is fitted to (y + "
            "0.05)/(n + 0.1), with the weights (n + 0.1)²(n + 1.1)/[(y + 0.05)(n − y + 0.05)]."
        )
        return "Selection", lines(choice, formula)


class PlainTableDescription(TabledDescription[Settings]):
    """For a design that is its table and no more."""

    title: ClassVar[str]
    reasons: ClassVar[Mapping[int, str]] = {
        **TabledDescription.reasons,
        interval.ESCALATE: "The table says escalate.",
        interval.STAY: "The table says stay, or no higher dose is open.",
    }

    def steps_text(self) -> str:
        raise NotImplementedError

    def elimination_text(self) -> str:
        raise NotImplementedError

    def facts(self, history: History, decision: Decision) -> list[str]:
        patients = (
            seen_either_way(history, current_level(history)) if total(history, TREATED) else 0
        )
        up, down = self.rule.counts
        if not 0 < patients < len(up):
            return []
        escalates = f"escalates at {up[patients]} DLT(s) or fewer"
        deescalates = f"de-escalates at {down[patients]} or more"
        return [
            f"With {patients} evaluable patient(s), the table "
            f"{escalates if up[patients] >= 0 else 'never escalates'}, and "
            f"{deescalates if down[patients] <= patients else 'never de-escalates'}."
        ]

    def protocol(self) -> Iterator[Part]:
        allocation = steps(
            "Count a DLT as soon as it is seen, and leave out pending patients.",
            self.steps_text(),
            "A move is of one level. One off the doses, or to an eliminated dose, is a stay.",
        )
        yield "Allocation", allocation
        if self.context.plan.backfill_limit:
            yield "With backfill", POOLING
        safety = steps(
            f"{self.elimination_text()} Pending patients count here as free of DLT.",
            "If the lowest dose is eliminated, the trial stops with no dose.",
        )
        yield "Safety and stopping", safety
        yield self.selection_part()

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        yield boundary_table(self.rule.counts, self.rule.elimination, patients, self.title)
