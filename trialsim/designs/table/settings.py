"""The keys of a protocol's own table."""

import re
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, model_validator

from trialsim.designs.boin_family.tabled import Tabled
from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Ladder
from trialsim.designs.settings import Design
from trialsim.designs.table.rule import LETTERS, table_rule
from trialsim.fields import FieldError, Patients


def _row(value: Any) -> Any:
    text = " ".join(map(str, value)) if isinstance(value, list | tuple) else value
    return " ".join(re.findall(r"[^\s,;]+", text.upper())) if isinstance(text, str) else text


def _fault(size: int, row: list[str]) -> str | None:
    if unknown := [letter for letter in row if letter not in LETTERS]:
        return f"'{unknown[0][:20]}' is no decision; write E, S, D or DU"
    if len(row) > size + 1 or (len(row) <= size and row[-1:] != ["DU"]):
        return f"has {len(row)} decisions, but needs one for each of 0 to {size} DLTs"
    if row != sorted(row, key=LETTERS.index):
        return "must run from E through S and D to DU, since a further DLT cannot be safer"
    return "cannot go down with no DLT" if row[0] in ("D", "DU") else None


class TableSettings(Design):
    """
    Keys:
        decisions: The protocol's own table. For each number of evaluable patients, give the
            decision at 0, 1, 2 … DLTs, as in `3: E S D DU`.
    """

    decisions: Annotated[dict[Patients, Annotated[str, BeforeValidator(_row)]], Field(min_length=1)]

    aims_at_mtd: ClassVar[bool] = True

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        for size, row in self.decisions.items():
            if cause := _fault(size, row.split()):
                raise FieldError(("decisions", str(size)), cause)
        return self

    def fit_to(self, ladder: Ladder) -> None:
        most, last = ladder.most_at_a_dose, max(self.decisions)
        for step in sorted(set(ladder.cohort_sizes)):
            end_size, run_in = min(most + step, ladder.patients + 1), ladder.run_in_size
            after_run_in = range(run_in + step * ladder.run_in_expands, end_size, step)
            for size in sorted({*range(step, end_size, step), *(after_run_in if run_in else ())}):
                if size not in self.decisions:
                    end = f", or set trial.max_per_dose to {last}" if size > last else ""
                    cause = f"has no row for {size} patients, whom a dose can have; add it{end}"
                    raise FieldError(("decisions",), cause)

    def rule(self, context: TrialContext) -> Tabled:
        rows = {size: row.split() for size, row in self.decisions.items()}
        return table_rule(context.target, rows, context.plan.capacity)

    def has_safety_rule(self) -> bool:
        return any("DU" in row for row in self.decisions.values())
