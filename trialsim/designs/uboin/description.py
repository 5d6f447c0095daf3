"""U-BOIN in words."""

from collections.abc import Iterator

from trialsim.designs.boin_family.description import IntervalDescription, boundary_table
from trialsim.designs.boin_family.interval import boundary_counts
from trialsim.designs.explaining.description import DecisionTable
from trialsim.designs.explaining.text import Part
from trialsim.designs.uboin.rule import MIN_PATIENTS
from trialsim.designs.uboin.settings import UboinSettings


class UboinDescription(IntervalDescription[UboinSettings]):
    def tables(self, patients: int) -> Iterator[DecisionTable]:
        rule = self.rule
        most = min(patients, self.design.stage_one_patients)
        yield boundary_table(
            boundary_counts(rule.interval, most), rule.admission.toxic, most, "U-BOIN's start-up"
        )

    def protocol(self) -> Iterator[Part]:
        up, down = self.design.interval()
        start_up = (
            f"Until a dose has had {self.design.stage_one_patients} patients, U-BOIN (Zhou, Lee "
            "and Yuan 2019) goes up one level if the DLT rate among the known outcomes at the "
            f"current dose is at most {up:.4f}, goes down one if it is {down:.4f} or more, and "
            "otherwise stays. It gives no dose that is too toxic or out of reach."
        )
        yield "Start-up", start_up
        yield self.admission_part(
            f", on {MIN_PATIENTS} or more known outcomes", " after the start-up"
        )
        allocation = (
            f"{self.utility_text()} Its mean utility is (U + u)/(m + 1), where u is the mean of "
            "the four utilities, over 100. After the start-up, the dose above the highest tried "
            "one is given if it is admissible and the DLT rate at the highest tried one is at "
            f"most {up:.4f}. Otherwise the tried, admissible dose of best mean utility is given, "
            "the lower on a tie. With none, the trial stops with no dose."
        )
        yield "Allocation", allocation
        yield "Selection", "The tried, admissible dose of best mean utility is selected."
