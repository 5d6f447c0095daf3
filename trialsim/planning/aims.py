"""A request's criteria under a set of scenarios, each against its own best design."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs.keys import link_codes
from trialsim.errors import InputError
from trialsim.model.curves import ABSENT, Theta, has_efficacy, probability
from trialsim.model.links import LINKS
from trialsim.model.truth import Truth
from trialsim.optimal.combined.certificate import Space
from trialsim.optimal.combined.criteria import Aim
from trialsim.optimal.combined.divergence import Divergence, Rivalry
from trialsim.optimal.combined.precision import Precision
from trialsim.optimal.combined.solving import solve
from trialsim.optimal.continuous import DoseRange, optimum_on_range
from trialsim.optimal.optimum import optimum_on_doses
from trialsim.optimal.problem import Criterion
from trialsim.optimal.settings import SolverChoices, solver_of
from trialsim.planning.design import Request
from trialsim.planning.restriction import Curves
from trialsim.planning.scenario_set import ScenarioSet

EXACT_SOLVER = solver_of(SolverChoices(solver="exact", tolerance=0.999999))
_INDISTINCT = 1e-11  # a divergence at which no trial could tell the two apart


def aim_of(scenarios: ScenarioSet, request: Request, space: Space) -> tuple[Aim, list[str]]:
    """Return the aim, and a name for each of its criteria."""
    if request.criterion == "kl":
        named = dict(_rivalries(scenarios, request))
        divergences = [_best_divergence(name, own, space) for name, own in named.items()]
        criteria = Divergence(list(named.values()), np.array(divergences))
        each = len(named) // len(scenarios.names)
        prior = np.repeat(scenarios.prior / each, each)
        return Aim(criteria, None if request.across == "maximin" else prior), list(named)
    letters = "Dc" if request.criterion == "compound" else request.criterion
    parts = {
        own.name + (f", {letter}" if letters[1:] else ""): _against_its_best(
            own, own.criterion(letter, request.target), space
        )
        for own in scenarios.curves
        for letter in letters
    }
    prior = compound_prior(scenarios, 0.5) if letters[1:] else scenarios.prior
    precision = Precision.of(list(parts.values()))
    return Aim(precision, None if request.across == "maximin" else prior), list(parts)


def compound_prior(scenarios: ScenarioSet, d_weight: float) -> Floats:
    return np.outer(scenarios.prior, [d_weight, 1 - d_weight]).ravel()


def _against_its_best(
    curves: Curves, criterion: Criterion, space: Space
) -> tuple[Criterion, Theta, float]:
    try:
        curves.require_information(criterion, space.doses)
    except InputError as error:
        raise InputError(f"{error}; leave it out, narrow its prior, or allow more doses") from None
    if space.is_range:
        problem = DoseRange(criterion, curves.theta, *space.doses[[0, -1]].tolist())
        best = optimum_on_range(problem, EXACT_SOLVER, 0)
    else:
        best = optimum_on_doses(criterion, curves.theta, space.doses, EXACT_SOLVER, 0)
    return criterion, curves.theta, max(best.value, best.witness_value)


def _rivalries(scenarios: ScenarioSet, request: Request) -> Iterator[tuple[str, Rivalry]]:
    """With a plateau, the true response levels off there, and the rival's does not."""
    if request.plateau and not scenarios.has_efficacy:
        raise InputError("plateau: needs an efficacy curve in every scenario")
    for name, truth in zip(scenarios.names, scenarios.truths, strict=True):
        own = scenarios.study.scenarios[name]
        if own.theta or request.space == "continuous":
            rates = partial(
                _on_curves, Curves.of(scenarios.study, name).theta, request.plateau or 1
            )
        else:
            rates = partial(_in_table, truth, request.plateau or 1)
        rivals: dict[str, tuple[int, int]] = {
            rival: (LINKS.index(rival),) * 2 for rival in request.rival or ()
        }
        label = f"{name} with a plateau" if request.plateau else name
        for rival, (efficacy, toxicity) in (rivals or {"none": link_codes(own.link)}).items():
            links = efficacy if own.has_efficacy else ABSENT, toxicity
            yield f"{label} against {rival}", Rivalry(rates, links)


def _on_curves(theta: Theta, height: float, doses: Floats) -> tuple[Floats, Floats]:
    curves = theta if has_efficacy(theta) else (theta.toxicity,) * 2
    efficacy, toxicity = (np.array([probability(c, x) for x in doses.tolist()]) for c in curves)
    return height * efficacy, toxicity


def _in_table(truth: Truth, height: float, doses: Floats) -> tuple[Floats, Floats]:
    levels = np.abs(doses[:, None] - truth.doses).argmin(axis=1)
    return height * truth.efficacy_if_tolerated[levels], truth.toxicity[levels]


def _best_divergence(name: str, rivalry: Rivalry, space: Space) -> float:
    alone, count = Aim(Divergence([rivalry], np.zeros(1)), None), len(space.doses)
    if alone.value_of(space.doses, np.full(count, 1 / count)) < np.log(_INDISTINCT):
        why = "; any link fits two doses" if count < 3 else ""
        raise InputError(
            f"{name}: the rival fits the truth exactly on the allowed doses, so no design tells "
            f"them apart{why}"
        )
    return solve(alone, space, EXACT_SOLVER, 0).value
