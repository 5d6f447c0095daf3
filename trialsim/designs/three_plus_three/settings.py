"""The 3+3 design's keys."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator

from trialsim.designs.context import TrialContext
from trialsim.designs.settings import Design
from trialsim.designs.three_plus_three.rule import COHORT, ThreePlusThree


def _capital(value: Any) -> Any:
    return value.upper() if isinstance(value, str) else value


class ThreePlusThreeSettings(Design):
    """
    Keys:
        variant: In `B`, the dose below a failed one needs six patients. In `A`, three will do.
        confirm_highest: Whether the highest dose needs six patients too.
    """

    variant: Annotated[Literal["A", "B"], BeforeValidator(_capital)] = "B"
    confirm_highest: bool | None = None

    aims_at_mtd: ClassVar[bool] = True
    cohort_size_needed: ClassVar[int | None] = COHORT
    sizes_own_cohorts: ClassVar[bool] = True

    def rule(self, context: TrialContext) -> ThreePlusThree:
        return ThreePlusThree(self.variant == "B", bool(self.confirm_highest))
