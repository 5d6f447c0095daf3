"""The keys that limit a step."""

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from trialsim.arrays import Floats, Ints
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import Ladder
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.guards.settings import guards_of
from trialsim.designs.rules.steps.rule import STEP_DOWN_LIMITED, STEP_UP_LIMITED, Stepped
from trialsim.designs.traits import Traits
from trialsim.engine.protocol import DoseRule
from trialsim.fields import MOST_DOSES, FieldError, Number, Patients, Section, Whole

_ROUNDING = 1e-9
Levels = Annotated[Whole, Field(ge=1, le=MOST_DOSES)]


class Increment(Section):
    """
    Keys:
        multiple: The next dose is at most this many times the current one.
        from_dose: The row applies once the current dose has reached this amount.
        from_dlts: The row applies once the trial has had this many DLTs.
    """

    multiple: Annotated[Number, Field(gt=1)]
    from_dose: Annotated[Number, Field(gt=0)] | None = None
    from_dlts: Patients | None = None


class StepsRule(Rule):
    """
    Keys:
        increments: Rows that limit the next dose to a multiple of the current one.
        max_levels_up: The next dose is at most this many levels up. By default the design's own
            rule holds, or beside `increments` there is no limit.
        max_levels_down: The next dose is at most this many levels down, unless no dose within that
            limit may be given. By default there is no limit, but in edition 2 it is 1 for
            `robust_lord`; give the number of doses to lift that.
    """

    increments: Annotated[tuple[Increment, ...], Field(min_length=1, max_length=50)] | None = None
    max_levels_up: Levels | None = None
    max_levels_down: Levels | None = None

    reasons: ClassVar[Mapping[int, str]] = {
        STEP_DOWN_LIMITED: "The design points lower still, but `max_levels_down` limits the step.",
        STEP_UP_LIMITED: "The design points higher, but the protocol limits the step up.",
    }

    def reach(self, amounts: Floats) -> Ints:
        """Tabulate the highest next level, by the trial's DLTs and the current level."""
        if not (self.increments or self.max_levels_up):
            return np.empty((0, len(amounts)), np.int64)
        rows = self.increments or ()
        multiples = np.full(
            (1 + max((r.from_dlts or 0 for r in rows), default=0), len(amounts)), np.inf
        )
        for row in sorted((r for r in rows if not r.from_dlts), key=lambda r: r.from_dose or 0):
            multiples[:, amounts >= (row.from_dose or 0) * (1 - _ROUNDING)] = row.multiple
        by_dlts = np.full((len(multiples), 1), np.inf)
        for row in sorted((r for r in rows if r.from_dlts), key=lambda r: r.from_dlts or 0):
            by_dlts[row.from_dlts :] = row.multiple
        is_unstated = np.isinf(multiples) if rows else False
        # No multiple of 0 reaches a dose, so a dose of 0 may be left for the next.
        bases, multiples = np.where(amounts > 0, amounts, 1), np.minimum(multiples, by_dlts)
        limits = np.where(amounts > 0, bases * multiples, amounts[1]) * (1 + _ROUNDING)
        most = self.max_levels_up or np.where(is_unstated, 1, MOST_DOSES)
        by_levels = np.arange(len(amounts)) + most
        return np.minimum(np.searchsorted(amounts, limits, side="right") - 1, by_levels)

    def check(self, design: Traits, ladder: Ladder) -> None:
        seen = set()
        for at, row in enumerate(self.increments or ()):
            if row.from_dose and row.from_dlts:
                raise FieldError(("increments", at), "give from_dose or from_dlts, not both")
            if (begins := (row.from_dose, row.from_dlts)) in seen:
                raise FieldError(("increments", at), "begins where an earlier row does")
            seen.add(begins)
        lowest = ladder.amounts[ladder.start] * (1 + _ROUNDING)
        has_first = any(not dlts and (dose or 0) <= lowest for dose, dlts in seen)
        if self.increments and not (has_first or self.max_levels_up):
            cause = "sets no limit at the starting dose; add a row such as {multiple: 2}"
            raise FieldError(("increments",), cause)

    def doubts(self, ladder: Ladder) -> Iterator[str]:
        reach = self.reach(np.array(ladder.amounts, float))
        for level in range(ladder.start, len(ladder.levels) - 1):
            if len(stuck := np.flatnonzero(reach[:, level] == level)):
                when = f" once the trial has {stuck[0]} DLT(s)" if stuck[0] else ""
                ratio = ladder.amounts[level + 1] / ladder.amounts[level]
                yield (
                    f"increments: level {ladder.levels[level + 1]} is {ratio:.4g} times level "
                    f"{ladder.levels[level]}, so that step cannot be climbed{when}"
                )

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        # In any edition, a limit must not hold patients on a condemned dose.
        guards = guards_of(design, True, context)._replace(has_fifth=True)
        return Stepped(inner, guards, self.max_levels_down or MOST_DOSES, design.is_users_own)

    def _step_up_text(self, design: Traits) -> str:
        limits = [f"{self.max_levels_up} level(s) above it"] if self.max_levels_up else []
        for row in self.increments or ():
            when = f" from a dose of {row.from_dose:g}" if row.from_dose else ""
            when = f" once the trial has {row.from_dlts} DLT(s)" if row.from_dlts else when
            limits.append(f"{row.multiple:g} times it{when}")
        text = f"From the current dose, the next is at most {'; '.join(limits)}."
        if len(limits) > 1:
            text += (
                " Of the multiples by dose, and of those by DLTs, the last one reached applies, "
                "and the lowest limit wins."
            )
        if not (design.has_model or design.is_users_own):
            return f"{text} This design goes up one level at most in any case."
        walk = (
            ""
            if design.aims_at_mtd
            else " A random walk goes up by one step too, and down to the nearest tried dose."
        )
        return (
            f"{text} That is one step, which takes the place of one level in the design's reach."
            f"{walk} Where doses are skipped, the dose below an untried one is the nearest tried."
        )

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        if self.increments or self.max_levels_up:
            yield "Steps up", self._step_up_text(design)
        if not self.max_levels_down:
            return
        most = "one level" if self.max_levels_down == 1 else f"{self.max_levels_down} levels"
        text = (
            f"The next dose is at most {most} below the current one, unless no dose within that "
            "limit may be given. A lower choice gives way to the nearest dose within that limit "
            "which passes all of the design's own limits, and which is neither ruled out nor "
            "condemned by its own patients. If there is none, the highest such dose below the "
            "limit is given."
        )
        yield "Steps down", text
