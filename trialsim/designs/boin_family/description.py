"""The words that the designs built on the BOIN interval share."""

from collections.abc import Mapping
from typing import ClassVar, TypeVar

from trialsim.designs.boin_family import interval
from trialsim.designs.boin_family.settings import IntervalDesign
from trialsim.designs.explaining.description import DecisionTable, Description
from trialsim.designs.explaining.text import Part, describe_utility, percent, steps
from trialsim.designs.safety import Boundary
from trialsim.engine.history import TREATED, History, current_level, total
from trialsim.engine.protocol import NO_DOSE, Decision

Settings = TypeVar("Settings", bound=IntervalDesign)


INTERVAL_REASONS = {
    interval.AWAITING_OUTCOMES: "No outcome at the current dose is known yet, so the dose stays.",
    interval.EXPLORE_HIGHER: "The dose below looks safe enough to try this untried one.",
    interval.DEESCALATE: "Toxicity at the current dose calls for a lower one, if any.",
    interval.ESCALATE: "The toxicity rate is at or below the escalation boundary.",
    interval.STAY: "The toxicity rate is between the boundaries, or no higher dose is open.",
}


def boundary_table(
    counts: interval.Counts,
    elimination: Boundary,
    patients: int,
    subject: str,
    up: str = "Escalate",
) -> DecisionTable:
    def possible(toxic: int, size: int) -> int | None:
        return int(toxic) if 0 <= toxic <= size else None

    def eliminates(size: int) -> int | None:
        fewest = int(elimination.toxicities[size])
        return fewest if elimination.min_patients <= size >= fewest else None

    return DecisionTable(
        "boundaries",
        f"{subject}, by the evaluable patients and their DLTs at the current dose. Once these "
        "outcomes eliminate a dose, the design gives neither it nor any above it; an empty cell "
        "means that no count does so.",
        ["Patients", f"{up} if DLTs ≤", "De-escalate if DLTs ≥", "Eliminate if DLTs ≥"],
        [
            [n, possible(counts.escalate[n], n), possible(counts.deescalate[n], n), eliminates(n)]
            for n in range(1, patients + 1)
        ],
    )


class IntervalDescription(Description[Settings]):
    reasons: ClassVar[Mapping[int, str]] = INTERVAL_REASONS

    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED) or decision.level == NO_DOSE:
            return []
        up, down = self.design.interval()
        return [
            f"The current dose is {self.with_outcomes(history, [current_level(history)])}. The "
            f"boundaries are {up:.3f} to escalate and {down:.3f} to de-escalate."
        ]

    def admission_part(self, enough: str = "", stage: str = "") -> Part:
        design = self.design
        return "Admissible doses", steps(
            "A dose is too toxic, with all above it, if its probability of a DLT rate above "
            f"{percent(design.toxicity_limit)} exceeds {design.toxicity_cutoff:g}{enough}.",
            f"A dose alone is too weak{stage} if at least one of its fully followed patients has "
            "not responded, and under a uniform prior the probability that its response rate is "
            f"below {percent(design.efficacy_floor)} exceeds {design.efficacy_cutoff:g}.",
            "For that probability, count the fully followed patients as they are, with or "
            "without a DLT, and those still in follow-up as responders. Leave out those who left "
            "before their response was assessed.",
            "Any other dose is admissible, tried or not.",
        )

    def utility_text(self) -> str:
        return steps(
            f"A patient's utility is {describe_utility(self.design.utility)}.",
            "A dose's m patients with a utility are those who are fully followed, and any others "
            "with a DLT. Those others score as a DLT alone, whether their response is pending or "
            "will never be assessed.",
            "U is the sum of their utilities, divided by 100.",
        )
