"""The keys that end a trial."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import ClassVar

import numpy as np

from trialsim.arrays import Ints
from trialsim.designs.beliefs import Beliefs, blank_beliefs
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import Part
from trialsim.designs.keys import Ladder
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.guards.settings import guards_of
from trialsim.designs.rules.stopping import rule as kinds
from trialsim.designs.rules.stopping.description import how_judged, in_words, target_interval
from trialsim.designs.rules.stopping.keys import Condition, WholeCondition
from trialsim.designs.rules.stopping.rule import Conditions, Stopping, holds, standing
from trialsim.designs.traits import Traits
from trialsim.engine.history import TREATED, History, total
from trialsim.engine.protocol import NO_DOSE, Decision, DoseRule
from trialsim.fields import FieldError

Placed = tuple[tuple[str | int, ...], Condition]
_ROUNDING = 1e-9
_KINDS = {
    "all": kinds.ALL,
    "any": kinds.ANY,
    "patients": kinds.PATIENTS,
    "cohorts": kinds.COHORTS,
    "patients_at_dose": kinds.NEAR,
    "patients_near_dose": kinds.NEAR,
    "target_probability": kinds.ON_TARGET,
    "lowest_dose_above": kinds.LOWEST_ABOVE,
    "best_probability": kinds.IS_MTD,
    "mtd_precision": kinds.PRECISE,
}


class StoppingRule(Rule):
    """
    Keys:
        stop_when: A condition that ends the trial with no dose.
        select_when: A condition that ends the escalation, and selects a dose.
    """

    stop_when: WholeCondition | None = None
    select_when: WholeCondition | None = None

    reasons: ClassVar[Mapping[int, str]] = {
        kinds.STOP_WHEN: "The protocol's `stop_when` holds, so the trial stops with no dose.",
        kinds.SELECT_WHEN: "The protocol's `select_when` holds, so the escalation ends.",
    }
    reads_beliefs: ClassVar[bool] = True

    def conditions(self) -> list[Placed]:
        """List them in the order of their bits."""
        rules = {"stop_when": self.stop_when, "select_when": self.select_when}
        return [placed for key, own in rules.items() if own for placed in own.walk(key)]

    def is_safety_rule(self) -> bool:
        return any(own.lowest_dose_above for _, own in self.conditions())

    def check(self, design: Traits, ladder: Ladder) -> None:
        if self.stop_when == self.select_when:
            raise FieldError(("select_when",), "is the same as stop_when, which selects no dose")
        for place, condition in self.conditions():
            if cause := _fault(place[0] == "stop_when", condition, design, ladder):
                raise FieldError(place, cause)

    def _tables(self, design: Traits, context: TrialContext) -> Conditions:
        placed = self.conditions()
        places, every = [place for place, _ in placed], [own for _, own in placed]
        own_kinds = _KINDS | ({"best_probability": kinds.IS_BEST} if design.ranks_doses else {})
        members = [
            sum(1 << row for row, other in enumerate(places) if other[:-2] == place)
            for place in places
        ]
        return Conditions(
            kinds=np.array([own_kinds[own.key] for own in every], np.int64),
            members=np.array(members, np.int64),
            needed=np.array(list(map(_needed, every)), float),
            patients=np.array(
                [getattr(own.lowest_dose_above, "patients", 0) or 0 for own in every], np.int64
            ),
            rates=np.array([_rates(own, design, context) for own in every]).clip(max=1 - _ROUNDING),
            spans=np.array([_spans(own, context) for own in every], np.int64),
            to_stop=sum(place[0] == "stop_when" for place in places),
        )

    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        guards = guards_of(design, bool(getattr(design, "guards", False)), context)
        return Stopping(inner, self._tables(design, context), guards, design.aims_at_mtd)

    def protocol(self, design: Traits, context: TrialContext) -> Iterator[Part]:
        text = []
        if self.stop_when:
            text.append(
                f"The trial stops with no dose when {in_words(self.stop_when, design, context)}. "
                "This comes first, and is judged once more on the final data, at the selected dose."
            )
        if self.select_when:
            selected = "It selects a dose as it would at its full size."
            if design.aims_at_mtd:
                selected = "The dose that would be given next is selected, unless a guard forbids."
            words = in_words(self.select_when, design, context)
            text.append(f"The escalation ends when {words}. {selected}")
        yield "The protocol's stopping rules", "\n".join([*text, how_judged(design)])

    def facts(
        self,
        design: Traits,
        context: TrialContext,
        history: History,
        decision: Decision,
        beliefs: Callable[[float], Beliefs],
    ) -> list[str]:
        is_in_place_of_a_dose = decision.conditions and decision.level == NO_DOSE
        level = decision.proposed if is_in_place_of_a_dose else decision.level
        if level == NO_DOSE or not total(history, TREATED):
            return []
        tables, facts, holding = self._tables(design, context), [], 0
        for row, (place, condition) in reversed(list(enumerate(self.conditions()))):
            is_count = tables.kinds[row] < kinds.ON_TARGET
            lower, upper = (
                blank_beliefs(1, r, False) if is_count else beliefs(r)
                for r in tables.rates[row].tolist()
            )
            value = standing(tables, row, history, context.plan, level, lower, upper)
            is_met = holds(tables, row, value, holding)
            holding, verdict = holding | is_met << row, "met" if is_met else "not met"
            if len(place) == 2 and condition.members:
                facts.append(f"`{place[0]}` as a whole is {verdict}. Its conditions follow.")
            if not condition.members:
                now = (
                    "too few data yet"
                    if math.isnan(value)
                    else f"now {value:.{0 if is_count else 3}f}"
                )
                words = in_words(condition, design, context)
                facts.append(f"`{place[0]}`: {words}. This is {verdict} ({now}).")
        return [f"The conditions are judged at {context.name_and_dose(level)}.", *reversed(facts)]


def _fault(stops: bool, condition: Condition, design: Traits, ladder: Ladder) -> str | None:
    if (condition.patients or condition.cohorts or 0) > ladder.patients:
        return f"can never hold in a trial of {ladder.patients} patients"
    if condition.lowest_dose_above and not stops:
        return "would select a dose because the lowest is too toxic; put it under stop_when"
    can_rank = design.ranks_doses or (design.has_model and design.aims_at_mtd)
    if condition.best_probability and not can_rank:
        return "cannot be judged, since this design has no probability of the best dose"
    if not (precision := condition.mtd_precision):
        return None
    if not design.has_model:
        return "cannot be judged, since this design has no model of the DLT rates"
    amounts = np.array(ladder.amounts)
    if not (amounts[1:] <= amounts[:-1] * precision.ratio * (1 + _ROUNDING)).any():
        return f"can never hold, since no two doses are within a ratio of {precision.ratio:g}"
    return None


def _needed(condition: Condition) -> float:
    value = 0 if condition.members else getattr(condition, condition.key)
    return float(getattr(value, "probability", getattr(value, "patients", value)))


def _rates(condition: Condition, design: Traits, context: TrialContext) -> tuple[float, ...]:
    if condition.target_probability:
        return target_interval(design, context)
    above = condition.lowest_dose_above
    return (above.rate if above else context.target,) * 2


def _spans(condition: Condition, context: TrialContext) -> Ints:
    near, precision, amounts = (
        condition.patients_near_dose,
        condition.mtd_precision,
        context.amounts,
    )
    share = near.within if near else precision.ratio - 1 if precision else 0
    lowest = np.searchsorted(amounts, amounts * (1 - share) * (1 - _ROUNDING))
    beyond = np.searchsorted(amounts, amounts * (1 + share) * (1 + _ROUNDING), side="right")
    return np.stack([lowest, beyond - 1], axis=1)
