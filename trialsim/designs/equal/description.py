"""Equal randomization in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.cr_family.description import CrDescription, parts_without_safety
from trialsim.designs.equal.rule import FIRST_BLOCK, RANDOMIZED
from trialsim.designs.equal.settings import EqualSettings
from trialsim.designs.explaining.text import Part


class EqualDescription(CrDescription[EqualSettings]):
    summary = (
        "It spreads the patients equally over the doses, whatever their outcomes, and fits a "
        "model at the end."
    )
    reasons: ClassVar[Mapping[int, str]] = {
        FIRST_BLOCK: "The first block of cohorts rises through the doses in order.",
        RANDOMIZED: "This dose was drawn from those with the fewest patients.",
    }

    def protocol(self) -> Iterator[Part]:
        allocation = (
            "Cohorts are spread equally over all doses in blocks: the first block from the lowest "
            "dose in rising order, and the later ones in random order."
        )
        yield "Allocation", allocation
        yield from parts_without_safety(self.context, self.design)
