"""The random walk rule in words."""

from collections.abc import Iterator

from trialsim.designs.cr_family import description as shared
from trialsim.designs.explaining.text import Part
from trialsim.designs.rwr.settings import RwrSettings


class RwrDescription(shared.CrDescription[RwrSettings]):
    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        yield (
            "Allocation",
            f"Patients are treated {shared.walk_text(context, design)}"
            + (f" {shared.cap_text(context)}" if design.cap else ""),
        )
        if not design.cap:
            yield from shared.parts_without_safety(context, design, drops=False)
            return
        yield shared.safety_part(context, design)
        yield "Estimation", shared.estimation_text(context, design)
        yield shared.selection_part(design, shared.NOT_DROPPED)
