"""The benchmark in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.cr_family.description import CrDescription, lord_aim, parts_without_safety
from trialsim.designs.explaining.text import Part
from trialsim.designs.fixed_lord.rule import FILLING_QUOTA
from trialsim.designs.fixed_lord.settings import FixedLordSettings


class FixedLordDescription(CrDescription[FixedLordSettings]):
    summary = "It shows what the best fixed allocation would achieve if the true curves were known."
    reasons: ClassVar[Mapping[int, str]] = {
        FILLING_QUOTA: "The benchmark, which is told the truth, is filling this dose's quota."
    }

    def protocol(self) -> Iterator[Part]:
        aim = lord_aim(self.design.criterion, self.design.restriction)
        allocation = (
            "This benchmark is told the true curves, so no real trial can run it. It gives the "
            f"{aim}, rounded to whole patients, from the lowest dose up. For a table of "
            "probabilities it uses the nearest continuation-ratio curves."
        )
        yield "Allocation", allocation
        yield from parts_without_safety(self.context, self.design)
