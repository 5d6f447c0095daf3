"""The random walk rule in words."""

from collections.abc import Iterator

from trialsim.designs.cr_family.description import (
    NOT_DROPPED,
    CrWords,
    cap_text,
    estimation_text,
    parts_without_safety,
    safety_part,
    selection_part,
    walk_text,
)
from trialsim.designs.explaining.description import Part
from trialsim.designs.rwr.settings import RwrSettings


class RwrWords(CrWords[RwrSettings]):
    def protocol(self) -> Iterator[Part]:
        design, frame = self.design, self.frame
        yield (
            "Allocation",
            f"Patients are treated {walk_text(frame, design)}" + f" {cap_text(frame)}" * design.cap,
        )
        if not design.cap:
            yield from parts_without_safety(frame, design, drops=False)
            return
        yield safety_part(frame, design)
        yield "Estimation", estimation_text(frame, design)
        yield selection_part(design, NOT_DROPPED)
