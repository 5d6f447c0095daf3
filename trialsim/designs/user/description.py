"""A user's own design in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part
from trialsim.designs.user.rule import CHOSEN
from trialsim.designs.user.settings import UserSettings


class UserDescription(Description[UserSettings]):
    reasons: ClassVar[Mapping[int, str]] = {CHOSEN: "The design chose this dose."}

    def protocol(self) -> Iterator[Part]:
        design = self.design
        origin = f"The Python class {design.class_name} (fingerprint {design.fingerprint})."
        yield "Method", f"{origin} {design.description}".strip()
