"""The choice of a trial's doses from the strengths that can be made."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from trialsim.arrays import Floats
from trialsim.errors import InputError
from trialsim.fields import MOST_DOSES, Number, Positive, Section, Whole
from trialsim.optimal.combined.ladders import Ladder, best_ladders
from trialsim.optimal.optimum import optimum_on_doses
from trialsim.optimal.settings import solver_of
from trialsim.planning.aims import EXACT_SOLVER
from trialsim.planning.design import Request
from trialsim.planning.ladder_study import study_on
from trialsim.planning.optimal_design import request_of
from trialsim.planning.restriction import Curves
from trialsim.planning.scenario_set import Names, ScenarioSet
from trialsim.quantities import format_dose
from trialsim.showing import Shown
from trialsim.study.engine_inputs import scale_of
from trialsim.study.loading import StudySource, load_study, validate

_MOST_CHOSEN, _SWARM_ITERATIONS, _BOLD_STEP = 15, 20, 3.5
_LEAST_EFFICIENCY, _TIE_BREAK, _ROUNDING = 1e-12, 1e-6, 1e-9


class _Offer(Section):
    strengths: Annotated[tuple[Positive, ...], Field(min_length=2, max_length=MOST_DOSES)]
    count: Annotated[Whole, Field(ge=2, le=_MOST_CHOSEN)]
    start: Positive | None = None
    max_step: Annotated[Number, Field(gt=1)] | None = None


class DoseLadder(NamedTuple):
    """Each efficiency is that of the best design on these doses, against that on all strengths."""

    doses: tuple[float, ...]
    efficiency: float  # the prior's geometric mean over the scenarios, or for maximin the least
    efficiencies: dict[str, float]


@dataclass(frozen=True, eq=False, repr=False)
class DoseChoice(Shown):
    ladders: list[DoseLadder]  # the best of 2 doses, of 3, and so on
    notes: list[str]
    _scenarios: ScenarioSet = field(repr=False)
    _title: str = field(repr=False)

    @property
    def doses(self) -> tuple[float, ...]:
        return self.ladders[-1].doses

    def study_file(self) -> str:
        """Return the study as YAML, with these doses and scenarios, ready to simulate."""
        return study_on(self._scenarios, self.doses)

    def _parts(self) -> Iterator[Any]:
        yield self._title
        doses = [", ".join(format_dose(dose, "") for dose in own.doses) for own in self.ladders]
        yield {"doses": doses, "efficiency": [own.efficiency for own in self.ladders]}
        yield from self.notes


def choose_doses(
    study: StudySource,
    scenario: Names,
    strengths: Sequence[float],
    count: int,
    *,
    start: float | None = None,
    max_step: float | None = None,
    criterion: str = "D",
    restriction: str = "mtd",
    target: str = "obd",
    across: str | None = None,
    prior: Sequence[float] | None = None,
    seed: int = 1,
) -> DoseChoice:
    """Choose the doses on which each scenario's own optimal design loses least.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        scenario: A scenario's name, a random family's, or a list of either.
        strengths: The amounts that can be made.
        count: How many doses to choose.
        start: The lowest dose; by default the lowest strength.
        max_step: The most that a dose may be, as a multiple of the one below.
        criterion: "D" or "c".
        restriction: As for `optimal_design`, but each scenario has its own true MTD and MinED.
        target: As for `optimal_design`.
        across: As for `optimal_design`.
        prior: As for `optimal_design`.
        seed: The swarm's seed.

    Returns:
        The chosen `doses`, and in `ladders` the best of each smaller number too.

    >>> made = [0.3, 1, 2, 5, 10, 20, 40, 60, 80, 120]
    >>> choice = choose_doses("scenarios/paper.yaml", ["A", "B"], made, 5, across="bayesian")
    >>> choice.doses, round(choice.ladders[-1].efficiency, 2)
    ((0.3, 1.0, 10.0, 60.0, 120.0), 0.98)
    """
    choices = {"criterion": criterion, "restriction": restriction, "target": target}
    request = request_of(**choices, across=across, prior=prior, seed=seed)
    if request.criterion not in ("D", "c"):
        raise InputError("criterion: doses are chosen by D or c")
    limits = {"count": count, "start": start, "max_step": max_step}
    offer = validate(_Offer, {"strengths": list(strengths), **limits}, "doses")
    scenarios = ScenarioSet.of(loaded := load_study(study), scenario, request)
    (amounts, reach), scale = _within_reach(offer), scale_of(loaded)
    doses = scale.to_standard(np.log(amounts) if scale.is_log else amounts)
    judges = [_Judge(own, request, doses) for own in scenarios.curves]
    counts = np.array([own.best > 0 for own in judges])
    if not counts.any():
        raise InputError(
            f"strengths: no scenario allows two of them under the restriction {request.restriction}"
        )
    left_out = [own.name for own in judges if not own.best]
    judges = [own for own in judges if own.best]
    shares = scenarios.prior[counts] / scenarios.prior[counts].sum()

    def value(ladder: Ladder) -> float:
        each = np.array([own.efficiency(ladder) for own in judges]).clip(_LEAST_EFFICIENCY)
        mean = math.exp(shares @ np.log(each))
        return float(each.min() + 10 * _TIE_BREAK * mean) if request.across == "maximin" else mean

    use = shares @ np.array([own.is_allowed for own in judges])

    def preference(ladder: Ladder) -> float:
        """Doses that add nothing should be ones that may be given, and even the steps."""
        steps = np.diff(np.log(amounts[list(ladder)]))
        return value(ladder) * (
            1 + _TIE_BREAK * (use[list(ladder)].sum() + 1 / (1 + steps @ steps))
        )

    def described(ladder: Ladder) -> DoseLadder:
        each = {own.name: own.efficiency(ladder) for own in judges}
        least, chosen = min(each.values()), tuple(amounts[list(ladder)].tolist())
        return DoseLadder(
            chosen, value(ladder) if least and request.across != "maximin" else least, each
        )

    swarm = solver_of(request).swarm._replace(iterations=_SWARM_ITERATIONS)
    ladders = list(
        map(described, best_ladders(preference, reach, offer.count, swarm, request.seed))
    )
    unusable = [dose for dose in ladders[-1].doses if not use[amounts.searchsorted(dose) :].any()]
    notes = list(_notes(ladders[-1], left_out, scenarios.prior[~counts].sum(), unusable, offer))
    title = f"{scenarios.title}: doses for a {request.kind(scenarios.has_efficacy)} design"
    return DoseChoice(ladders, notes, scenarios, title)


def _notes(
    chosen: DoseLadder,
    left_out: list[str],
    their_prior: float,
    unusable: list[float],
    offer: _Offer,
) -> Iterator[str]:
    def some(names: list[str]) -> str:
        return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if names[5:] else "")

    if left_out:
        yield (
            f"Warning: the efficiencies leave out {some(left_out)}, with {their_prior:.0%} of the "
            "prior, where fewer than two strengths are allowed. The start may be too high."
        )
    if failed := [name for name, efficiency in chosen.efficiencies.items() if not efficiency]:
        yield f"Warning: fewer than two of the chosen doses are allowed in {some(failed)}."
    if unusable:
        doses = some([format_dose(dose, "") for dose in unusable])
        yield f"Warning: {doses} would be above the MTD in every scenario. Ask for fewer doses."
    step = max(high / low for low, high in pairwise(chosen.doses))
    if step > _BOLD_STEP and offer.max_step is None:
        yield (
            f"Warning: one dose is {step:.3g} times the one below. State the largest step allowed."
        )


def _within_reach(offer: _Offer) -> tuple[Floats, list[int]]:
    """Return the strengths that steps from the start can come to, and each one's highest next."""
    start, step = offer.start or min(offer.strengths), offer.max_step or math.inf
    if start not in offer.strengths:
        raise InputError(f"start: {format_dose(start, '')} is not among the strengths")
    amounts = sorted({own for own in offer.strengths if own >= start})
    gaps = (at for at, (a, b) in enumerate(pairwise(amounts), 1) if b > a * step * (1 + _ROUNDING))
    reached = np.array(amounts[: next(gaps, len(amounts))])
    if len(reached) < offer.count:
        steps = f", in steps of at most {step:g} times" if offer.max_step else ""
        raise InputError(
            f"count: only {len(reached)} strength(s) can be reached from {format_dose(start, '')}"
            f"{steps}, so {offer.count} cannot be chosen"
        )
    return reached, (reached.searchsorted(reached * step * (1 + _ROUNDING), "right") - 1).tolist()


class _Judge:
    """One scenario's optimal design on any ladder. The restriction is by its true MTD, since a
    ladder would otherwise be chosen for a nearest dose that lies far above it."""

    def __init__(self, curves: Curves, request: Request, doses: Floats) -> None:
        self.name, self._theta, self._doses = curves.name, curves.theta, doses
        self._criterion = curves.criterion(request.criterion, request.target)
        lowest = curves.mined if request.restriction == "window" else -math.inf
        highest = math.inf if request.restriction == "none" else curves.mtd
        is_allowed = (lowest - _ROUNDING <= doses) & (doses <= highest + _ROUNDING)
        self._allowed, self._value = set(np.flatnonzero(is_allowed).tolist()), cache(self._solved)
        self.best, self.is_allowed = 0.0, is_allowed
        with suppress(InputError):
            curves.require_information(
                self._criterion, doses[is_allowed] if self._allowed else doses[:1]
            )
            self.best = self._value(tuple(sorted(self._allowed)))

    def _solved(self, places: Ladder) -> float:
        if len(places) < 2:
            return 0.0
        doses = self._doses[list(places)]
        return optimum_on_doses(self._criterion, self._theta, doses, EXACT_SOLVER, 0).witness_value

    def efficiency(self, ladder: Ladder) -> float:
        return min(self._value(tuple(k for k in ladder if k in self._allowed)) / self.best, 1.0)
