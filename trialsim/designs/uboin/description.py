"""U-BOIN in words."""

from collections.abc import Iterator

from trialsim.designs.boin_family.description import IntervalDescription, boundary_table
from trialsim.designs.boin_family.interval import boundary_counts
from trialsim.designs.explaining.description import DecisionTable
from trialsim.designs.explaining.text import Part, lines, steps
from trialsim.designs.uboin.rule import MIN_PATIENTS
from trialsim.designs.uboin.settings import UboinSettings


class UboinDescription(IntervalDescription[UboinSettings]):
    summary = (
        "It first escalates on DLTs alone, by BOIN's boundaries. Then it gives the admissible "
        "dose of best mean utility."
    )

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        rule = self.rule
        most = min(patients, self.design.stage_one_patients)
        yield boundary_table(
            boundary_counts(rule.interval, most), rule.admission.toxic, most, "U-BOIN's start-up"
        )

    def protocol(self) -> Iterator[Part]:
        up, down = self.design.interval()
        start_up = steps(
            "U-BOIN (Zhou, Lee and Yuan 2019) is in its start-up until a dose has had "
            f"{self.design.stage_one_patients} patients.",
            "Go up one level if the DLT rate among the known outcomes at the current dose is at "
            f"most {up:.4f}, go down one if it is {down:.4f} or more, and otherwise stay.",
            "Give no dose that is too toxic or out of reach.",
        )
        yield "Start-up", start_up
        yield self.admission_part(
            f", on {MIN_PATIENTS} or more known outcomes", " after the start-up"
        )
        mean = (
            "The dose's mean utility is (U + u)/(m + 1), where u is the mean of the four "
            "utilities, divided by 100."
        )
        yield "Utility", lines(self.utility_text(), steps(mean))
        allocation = steps(
            "After the start-up, give the dose above the highest tried one if it is admissible "
            f"and the DLT rate at the highest tried one is at most {up:.4f}.",
            "Otherwise give the tried, admissible dose of best mean utility, the lower on a tie.",
            "With none, the trial stops with no dose.",
        )
        yield "Allocation", allocation
        yield "Selection", "The tried, admissible dose of best mean utility is selected."
