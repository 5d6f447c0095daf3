"""The best few of many strengths: a ladder from a fixed start, whose steps are limited."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from trialsim.arrays import Floats
from trialsim.optimal.combined.flight import fly
from trialsim.optimal.swarm import SwarmSettings

Ladder = tuple[int, ...]  # places among the strengths, rising from 0
_STARTS = 4


def best_ladders(
    value: Callable[[Ladder], float],
    reach: Sequence[int],
    most: int,
    swarm: SwarmSettings,
    seed: int,
) -> Iterator[Ladder]:
    """Yield the best ladder of 2 doses, of 3, and so on. `reach` is each strength's highest next.

    The swarm's best ladders, and the last one with a dose more, are improved by exchanges.
    """
    value, best = cache(value), Ladder((0,))
    for count in range(2, most + 1):
        met: set[Ladder] = set()

        def score(positions: Floats, met: set[Ladder] = met) -> Floats:
            met.update(ladders := [_ladder_at(position, reach) for position in positions])
            return np.array(list(map(value, ladders)))

        fly(score, count - 1, swarm, seed)
        starts = sorted(sorted(met), key=value)[-_STARTS:]
        starts += sorted(_with_one_more(best, reach), key=value)[-1:]
        yield (best := max((_exchanged(value, own, reach) for own in starts), key=value))


def _ladder_at(position: Floats, reach: Sequence[int]) -> Ladder:
    """Each coordinate picks the next dose, among those that leave room for the rest."""
    ladder = [0]
    for left, share in zip(range(len(position), 0, -1), position.clip(0, 1), strict=True):
        lowest, highest = ladder[-1] + 1, min(reach[ladder[-1]], len(reach) - left)
        ladder.append(min(lowest + int(share * (highest - lowest + 1)), highest))
    return tuple(ladder)


def _is_allowed(ladder: Ladder, reach: Sequence[int]) -> bool:
    return all(low < high <= reach[low] for low, high in pairwise(ladder))


def _with_one_more(ladder: Ladder, reach: Sequence[int]) -> Iterator[Ladder]:
    longer = (tuple(sorted((*ladder, added))) for added in range(1, len(reach)))
    return (own for own in longer if _is_allowed(own, reach))


def _neighbours(ladder: Ladder, reach: Sequence[int]) -> Iterator[Ladder]:
    """Put one dose anywhere else, or move a run of doses by one strength."""
    for first in range(1, len(ladder)):
        yield from _with_one_more(ladder[:first] + ladder[first + 1 :], reach)
        for stop in range(first + 2, len(ladder) + 1):
            for by in (-1, 1):
                moved = (*ladder[:first], *(own + by for own in ladder[first:stop]), *ladder[stop:])
                yield from [moved] if _is_allowed(moved, reach) else []


def _exchanged(value: Callable[[Ladder], float], ladder: Ladder, reach: Sequence[int]) -> Ladder:
    while value(better := max(_neighbours(ladder, reach), key=value)) > value(ladder):
        ladder = better
    return ladder
