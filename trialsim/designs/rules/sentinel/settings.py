"""The key of sentinel dosing, which the engine carries out."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import Ladder
from trialsim.designs.rules.base import Rule
from trialsim.designs.traits import Traits
from trialsim.fields import FieldError, Number


class SentinelRule(Rule):
    """
    Keys:
        sentinel_days: At each dose, the second patient is treated no sooner than this many days
            after the first. It is at most the DLT window.
    """

    sentinel_days: Annotated[Number, Field(ge=0)] | None = None

    def is_in_force(self) -> bool:
        return bool(self.sentinel_days)

    def check(self, design: Traits, ladder: Ladder) -> None:
        if (self.sentinel_days or 0) > ladder.toxicity_window:
            cause = f"must be at most toxicity_window_days, which is {ladder.toxicity_window:g}"
            raise FieldError(("sentinel_days",), cause)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        text = (
            f"At each dose, the second patient is treated no sooner than {self.sentinel_days:g} "
            "days after the first. A DLT in that time closes the cohort only where a rule of the "
            "design, or a guard, closes its dose."
        )
        yield "Sentinel dosing", text
