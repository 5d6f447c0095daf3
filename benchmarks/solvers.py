"""Optimal designs through `optimal_design`: scenario A's I′ and I."""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import trialsim
from benchmarks import rivals
from benchmarks.timing import PAPER, median_seconds, show

THETA, DOSES = np.array(PAPER.scenarios["A"].theta), np.array(PAPER.log_doses[:7])


def race(name: str, rival: Callable[[], Any], repeats: int, target: float, **options: Any) -> None:
    """Time ours, over several swarm seeds, against a rival that returns (support, weights)."""
    ours: list[Any] = []
    theirs: list[Any] = []

    def solve() -> None:
        ours[:] = [
            trialsim.optimal_design(PAPER, "A", seed=seed, **options) for seed in range(repeats)
        ]

    our_time, their_time = median_seconds(solve, lambda: theirs.append(rival()), rounds=9)
    best = trialsim.optimal_design(
        PAPER, "A", solver="exact", space=options.get("space", "discrete")
    )
    show(name, their_time / our_time * repeats, "times", least=target)
    for who, taken, designs in (
        ("trialsim", our_time / repeats, [(design.support, design.weights) for design in ours]),
        ("rival", their_time, theirs),
    ):
        efficiency = np.median(
            [best.efficiency_of(weights, support) for support, weights in designs]
        )
        show(f"  {who}, at a median efficiency of {efficiency:.6f}", 1000 * taken, "ms")


def all_32() -> None:
    for scenario, criterion, restriction, space in product(
        PAPER.scenarios, "Dc", ("mtd", "window"), ("discrete", "continuous")
    ):
        trialsim.optimal_design(
            PAPER, scenario, criterion=criterion, restriction=restriction, space=space
        )


def maximin() -> None:
    prior = {"theta_mean": PAPER.scenarios["A"].theta, "theta_sd": [0.5, 0.15, 1, 0.2]}
    scenarios = {"prior": {"random": "normal", "count": 100, **prior}}
    study = trialsim.load_study(PAPER.model_dump() | {"scenarios": scenarios})
    for criterion, space in product("Dc", ("discrete", "continuous")):
        choices = {"across": "maximin", "criterion": criterion, "space": space}
        solve = partial(trialsim.optimal_design, study, "prior", **choices)
        assert solve().certified
        name = f"A certified maximin design, 100 scenarios, {criterion}, {space}"
        show(name, median_seconds(solve)[0], "s", most=1)


def main() -> None:
    mtd = trialsim.optimal_design(PAPER, "A").targets["mtd"]

    def on_doses() -> Any:
        return DOSES, rivals.swarm_on_doses(THETA, DOSES, np.zeros(7), 7)

    def on_range() -> Any:
        return rivals.swarm_on_range(THETA, DOSES[0], mtd)

    # A tolerance of 1 is not reached, so the swarm flies all its iterations.
    full = {"swarm": "paper", "polish": False, "tolerance": 1}
    race("The paper's full swarm on the doses, against pyswarms", on_doses, 10, 100, **full)
    race(
        "A certified discrete design, against cvxpy",
        lambda: (DOSES, rivals.convex_design(THETA, DOSES)),
        200,
        100,
    )
    race("A certified continuous design, against pyswarms", on_range, 20, 50, space="continuous")
    show("The paper's 32 designs, warm", median_seconds(all_32)[0], "s", most=1)
    maximin()
