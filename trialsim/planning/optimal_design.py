"""The one function that finds any optimal design in weights."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from trialsim.planning.combined import Posed
from trialsim.planning.design import ABOVE_MTD_CUTOFF, OptimalDesign, Request
from trialsim.planning.lord import solve_request
from trialsim.planning.restriction import Curves
from trialsim.planning.scenario_set import Names, ScenarioSet
from trialsim.study.loading import StudySource, load_study, validate


def optimal_design(
    study: StudySource,
    scenario: Names,
    *,
    criterion: str = "D",
    restriction: str = "mtd",
    space: str = "discrete",
    target: str = "obd",
    across: str | None = None,
    prior: Sequence[float] | None = None,
    above_mtd_cutoff: float = ABOVE_MTD_CUTOFF,
    d_weight: float | None = None,
    rival: Names | None = None,
    plateau: float | None = None,
    solver: str = "swarm",
    swarm: str | Mapping[str, float | Sequence[float]] | None = None,
    polish: bool = True,
    tolerance: float = 0.9999,
    seed: int = 1,
) -> OptimalDesign:
    """Find the best shares of patients at each dose, and certify them.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        scenario: A scenario's name, a random family's, or a list of either.
        criterion: "D" for the whole model, "c" for the `target`, "compound" for both, or "kl" to
            tell the truth from a `rival`.
        restriction: "none", "mtd" for the doses up to the MTD, or "window" for those from the
            MinED too.
        space: "discrete" for the study's doses, or "continuous" for their range.
        target: "obd" or "mtd". A toxicity curve alone has only the MTD.
        across: For several scenarios or rivals, "bayesian" maximizes the mean log efficiency, and
            "maximin" the least efficiency.
        prior: A weight for each name in `scenario`; equal by default.
        above_mtd_cutoff: The highest probability of being above the MTD that a dose may have.
        d_weight: The weight of D in a compound; by default that of least δ.
        rival: The link, or links, that "kl" tells the truth from.
        plateau: For "kl", the response rate at which the truth levels off. The rival does not.
        solver: "swarm", or "exact" for the polish alone.
        swarm: The study file's swarm settings, or "paper".
        polish: Whether to take the swarm's design to full precision.
        tolerance: The efficiency to certify.
        seed: The swarm's seed.

    Returns:
        The design, with its `doses`, `weights` and `efficiency_bound`.

    >>> design = optimal_design("scenarios/paper.yaml", "A")
    >>> design.support, design.weights.round(2), design.certified
    (array([-1.2 ,  2.02,  4.38]), array([0.28, 0.35, 0.36]), True)
    >>> both = optimal_design("scenarios/paper.yaml", ["A", "B"], across="maximin")
    >>> round(min(both.efficiencies.values()), 2), both.certified
    (0.95, True)
    """
    request = request_of(
        criterion=criterion,
        restriction=restriction,
        space=space,
        target=target,
        across=across,
        prior=prior,
        above_mtd_cutoff=above_mtd_cutoff,
        d_weight=d_weight,
        rival=(rival,) if isinstance(rival, str) else rival,
        plateau=plateau,
        solver=solver,
        swarm=swarm,
        polish=polish,
        tolerance=tolerance,
        seed=seed,
    )
    loaded = load_study(study)
    if request.across or request.criterion not in ("D", "c"):
        return Posed.of(ScenarioSet.of(loaded, scenario, request), request).design()
    if not (isinstance(scenario, str) and scenario in loaded.scenarios) or prior:
        (scenario,) = ScenarioSet.of(loaded, scenario, request).names
    return solve_request(Curves.of(loaded, scenario), request)


def request_of(**choices: Any) -> Request:
    is_plain = all(isinstance(own, str | int | float | None) for own in choices.values())
    return _plain_request(**choices) if is_plain else validate(Request, choices, "design")


@lru_cache(maxsize=256)
def _plain_request(**choices: Any) -> Request:
    """Validating takes as long as solving, so it is done once."""
    return validate(Request, choices, "design")
