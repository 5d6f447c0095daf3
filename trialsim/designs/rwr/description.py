"""The random walk rule in words."""

from collections.abc import Iterator

from trialsim.designs.cr_family import description as shared
from trialsim.designs.explaining.text import Part, lines
from trialsim.designs.rwr.settings import RwrSettings


class RwrDescription(shared.CrDescription[RwrSettings]):
    summary = (
        "Each patient's dose is one step from that of the latest patient with a known outcome. A "
        "model is fitted only at the end, to select a dose."
    )

    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        walk = f"Patients are treated {shared.walk_text(context, design)}"
        yield "Allocation", lines(walk, shared.cap_text(context) if design.cap else "")
        if not design.cap:
            yield from shared.parts_without_safety(context, design, drops=False)
            return
        yield shared.safety_part(context, design)
        yield "Estimation", shared.estimation_text(context, design)
        yield shared.selection_part(design, shared.NOT_DROPPED)
