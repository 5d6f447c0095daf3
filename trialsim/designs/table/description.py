"""A protocol's own table in words."""

from trialsim.designs.boin_family.tabled_description import PlainTableDescription
from trialsim.designs.safety import seen_either_way
from trialsim.designs.table.settings import TableSettings
from trialsim.engine.history import History, current_level
from trialsim.engine.protocol import Decision


class TableDescription(PlainTableDescription[TableSettings]):
    title = "The protocol's own table"

    def facts(self, history: History, decision: Decision) -> list[str]:
        facts = super().facts(history, decision)
        if facts and seen_either_way(history, current_level(history)) not in self.design.decisions:
            facts.append(
                "The table has no row for that many, so this follows from the nearest rows."
            )
        return facts

    def steps_text(self) -> str:
        return (
            "The protocol's own table decides, by the evaluable patients and their DLTs at the "
            "current dose. Where it has no row for that many patients, the dose goes up if the row "
            "before says so for that many DLTs, and down if the row after does, or the last."
        )

    def elimination_text(self) -> str:
        return "A dose is eliminated, with all above it, where the table says DU."
