"""A user's own design in words."""

from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part
from trialsim.designs.rules.base import Rule
from trialsim.designs.user.rule import CHOSEN, WAITS
from trialsim.designs.user.settings import SizingRule, UserSettings


class UserDescription(Description[UserSettings]):
    reasons: ClassVar[Mapping[int, str]] = {
        CHOSEN: "The design chose this dose.",
        WAITS: "The design waits for the pending outcomes.",
    }

    def __init__(self, design: UserSettings, context: TrialContext, rules: Sequence[Rule]) -> None:
        super().__init__(
            design, context, [*rules, SizingRule()] if design.sets_cohort_size else rules
        )

    def aim(self) -> str:
        return "the MTD, from DLTs alone" if self.design.aims_at_mtd else super().aim()

    def protocol(self) -> Iterator[Part]:
        design = self.design
        origin = f"The Python class {design.class_name} (fingerprint {design.fingerprint})."
        sizes = " It sets the size of each cohort." if design.sets_cohort_size else ""
        yield "Method", " ".join(f"{origin}{sizes} {design.description}".split())
