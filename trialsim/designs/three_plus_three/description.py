"""The 3+3 design in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.explaining.description import DecisionTable, Description
from trialsim.designs.explaining.text import Part, steps
from trialsim.designs.three_plus_three import rule as own
from trialsim.designs.three_plus_three.settings import ThreePlusThreeSettings
from trialsim.engine.history import TREATED, History, current_level, total
from trialsim.engine.protocol import Decision


class ThreePlusThreeDescription(Description[ThreePlusThreeSettings]):
    summary = (
        "It treats three patients at a time, adds three after one DLT, and stops escalating "
        "after two. It uses no model."
    )
    ruled_out = "Failed, or above a dose that has"
    reasons: ClassVar[Mapping[int, str]] = {
        own.PASSED: "The current dose has passed, so the next is tried.",
        own.ONE_OF_THREE: "One of three patients had a DLT, so three more get this dose.",
        own.FAILED_ABOVE: "The dose above has failed, and this one needs more patients.",
        own.FILLING: "This dose needs more evaluable patients before it is judged.",
        own.AWAITING: "The 3+3 design decides only once the current dose's DLT windows have ended.",
    }

    def aim(self) -> str:
        return "the highest dose with DLTs in at most one of six patients, whatever the target"

    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED):
            return []
        return [f"The current dose is {self.with_outcomes(history, [current_level(history)])}."]

    def _after_failure(self) -> str:
        if self.design.variant == "A":
            return "the dose below is selected, once it has passed"
        return (
            "the dose below is selected if it has passed with six patients. If it has only three "
            "it gets three more, and is selected or fails in turn"
        )

    def _at_the_top(self) -> str:
        when = (
            "once it has passed with six patients"
            if self.design.confirm_highest
            else "as soon as it passes"
        )
        return f"The highest dose is selected {when}."

    def protocol(self) -> Iterator[Part]:
        backfilled = (
            "A backfilled dose counts as failed only while two or more, and a third or more, of "
            "its known outcomes are DLTs."
        )
        allocation = steps(
            "In the 3+3 design (Storer 1989), three patients get a dose. With no DLT it passes, "
            "and the next is tried.",
            "With one DLT, three more get it, and it passes if none of them has a DLT.",
            "With two or more DLTs it fails, and is never given again.",
            "Only evaluable patients count, so one who is lost is replaced. No decision is made "
            "while a DLT window at the dose is open.",
            backfilled if self.context.plan.backfill_limit else "",
        )
        yield "Allocation", allocation
        selection = steps(
            f"When a dose fails, {self._after_failure()}.",
            "If the lowest dose fails, none is selected.",
            self._at_the_top(),
            "If the patients run out first, the highest dose that has passed is selected.",
        )
        yield "Selection", selection

    def tables(self, patients: int) -> Iterator[DecisionTable]:
        yield DecisionTable(
            "decisions",
            "The 3+3 design, by the evaluable patients and their DLTs at the current dose. When a "
            f"dose fails, {self._after_failure()}. {self._at_the_top()}",
            ["Patients", "DLTs", "Decision"],
            [
                [3, "0", "The dose passes: escalate"],
                [3, "1", "Treat 3 more"],
                [3, "≥ 2", "The dose fails"],
                [6, "≤ 1", "The dose passes: escalate"],
                [6, "≥ 2", "The dose fails"],
            ],
        )
