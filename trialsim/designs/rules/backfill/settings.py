"""Backfill's keys."""

from collections.abc import Iterator

from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.rules.backfill.description import backfill_text
from trialsim.designs.rules.backfill.rule import Backfilled
from trialsim.designs.rules.base import Rule
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule
from trialsim.fields import Patients, Section


class Backfill(Section):
    """
    Keys:
        max_per_dose: A dose closes to backfill once it has this many patients.
    """

    max_per_dose: Patients = 12


class BackfillRule(Rule):
    """
    Keys:
        backfill: Patients who arrive during a wait get a lower dose, and come on top of `patients`.
            Write `true` for the defaults. It makes `waiting_list` 0 by default.
    """

    backfill: Backfill | None = None

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        return Backfilled(inner, design.safety(context).drop, design.boundaries(context).deescalate)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        yield "Backfill", backfill_text(context)
