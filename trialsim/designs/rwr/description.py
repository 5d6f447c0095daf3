"""The random walk rule in words."""

from collections.abc import Iterator

from trialsim.designs.cr_family.description import (
    NOT_DROPPED,
    CrDescription,
    cap_text,
    estimation_text,
    parts_without_safety,
    safety_part,
    selection_part,
    walk_text,
)
from trialsim.designs.explaining.text import Part
from trialsim.designs.rwr.settings import RwrSettings


class RwrDescription(CrDescription[RwrSettings]):
    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        yield (
            "Allocation",
            f"Patients are treated {walk_text(context, design)}"
            + (f" {cap_text(context)}" if design.cap else ""),
        )
        if not design.cap:
            yield from parts_without_safety(context, design, drops=False)
            return
        yield safety_part(context, design)
        yield "Estimation", estimation_text(context, design)
        yield selection_part(design, NOT_DROPPED)
