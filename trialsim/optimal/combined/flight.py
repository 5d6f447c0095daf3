"""The swarm, for a score that is worked out in Python."""

from collections.abc import Callable

from trialsim.arrays import Floats
from trialsim.compiling.entry_points import Compiled
from trialsim.optimal.swarm import Swarm, SwarmSettings, launch, move, remember


def _step(swarm: Swarm, settings: SwarmSettings, iteration: int, seed: int) -> None:
    remember(swarm)
    move(swarm, settings, iteration, seed)


_compiled_step = Compiled(_step, "the swarm")


def fly(
    score: Callable[[Floats], Floats], coordinates: int, settings: SwarmSettings, seed: int
) -> Floats:
    """Return the best position found. `score` takes a row for each particle, and is positive.

    The particles start in the unit cube, and may leave it.
    """
    swarm, count = launch(coordinates, settings.particles, seed, False), settings.particles
    for iteration in range(settings.iterations):
        swarm.score[:count] = score(swarm.position[:, :count].T)
        _compiled_step(swarm, settings, iteration, seed)
    return swarm.leader
