"""The rolling six in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.explaining.description import DecisionTable, Description
from trialsim.designs.explaining.text import Part, steps
from trialsim.designs.rolling_six import rule as own
from trialsim.designs.rolling_six.settings import RollingSixSettings


class RollingSixDescription(Description[RollingSixSettings]):
    summary = (
        "It enrols up to six patients at a dose without waiting for each other's outcomes, so it "
        "pauses less often than 3+3. It uses no model."
    )
    ruled_out = "Failed, or above a dose that has"
    reasons: ClassVar[Mapping[int, str]] = {
        own.PASSED: "The current dose has passed, so the next is tried.",
        own.FILLING: "This dose needs more patients before the next can open.",
        own.FAILED_ABOVE: "The dose above has failed, so this one is filled to six patients.",
        own.AWAITING: "The dose has its six patients, so enrolment waits for their DLT outcomes.",
    }

    def aim(self) -> str:
        return "the highest dose with DLTs in at most one of six patients, whatever the target"

    def protocol(self) -> Iterator[Part]:
        allocation = steps(
            "The rolling six (Skolnik et al. 2008) decides as each patient comes, whatever the "
            "trial's cohort size and waits.",
            "Two DLTs fail a dose, which is never given again.",
            "A dose passes, and the next is tried, when three or more patients have all ended "
            "the window without a DLT and none is pending, or when five of its six have.",
            "Otherwise it takes up to six patients, and enrolment then waits. A patient who is "
            "lost is replaced.",
        )
        yield "Allocation", allocation
        selection = steps(
            "The dose below a failed one, or the highest dose, is filled to six patients. It is "
            "selected if at most one has a DLT.",
            "If the lowest dose fails, none is selected.",
            "If the patients run out first, the highest dose is selected that has no DLT in "
            "three or more patients, or one in six.",
        )
        yield "Selection", selection

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        yield DecisionTable(
            "decisions",
            "The rolling six, by the patients at the current dose when the next one comes.",
            ["Patients", "DLTs", "Pending", "Decision"],
            [
                ["any", "≥ 2", "any", "The dose fails: de-escalate"],
                ["1 or 2", "≤ 1", "any", "Stay"],
                ["3 to 5", "0", "0", "Escalate"],
                ["3 to 5", "0", "≥ 1", "Stay"],
                ["3 to 5", "1", "any", "Stay"],
                ["6", "0", "≤ 1", "Escalate"],
                ["6", "0", "≥ 2", "Suspend enrolment"],
                ["6", "1", "0", "Escalate"],
                ["6", "1", "≥ 1", "Suspend enrolment"],
            ],
        )
