"""The event queue: in order of day, then by patient, then by kind."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.compiling.kernels import as_unsigned, inline_kernel

TOXICITY_ONSET, DROPOUT, TOXICITY_WINDOW_END, EFFICACY_WINDOW_END = range(4)
BOTH_WINDOWS_END = 4  # one event where the two windows are equally long
RESPONSE, SENTINEL_WAIT_END = 5, 6
_KIND_BITS = 3
_MOST_EVENTS_A_PATIENT = 5


class Queue(NamedTuple):
    """A sorted list with room for a whole trial's events.

    A new event is nearly always the latest or close to it, so this is quicker than a heap. The
    caller keeps the places of the first event and of the end, where they can stay in registers.
    """

    days: Floats
    keys: Ints


def empty_queue(patients: int) -> Queue:
    capacity = _MOST_EVENTS_A_PATIENT * patients
    return Queue(np.empty(capacity), np.empty(capacity, np.int64))


@inline_kernel
def push(queue: Queue, first: int, end: int, day: float, patient: int, kind: int) -> int:
    """Add an event, and return the new end."""
    days, keys = queue
    key, slot = (patient << _KIND_BITS) + kind, end
    while slot > first:
        own, before = as_unsigned(slot), as_unsigned(slot - 1)
        if days[before] < day or (days[before] == day and keys[before] < key):
            break
        days[own], keys[own], slot = days[before], keys[before], slot - 1
    days[as_unsigned(slot)], keys[as_unsigned(slot)] = day, key
    return end + 1


@inline_kernel
def event_at(queue: Queue, slot: int) -> tuple[float, int, int]:
    """Return an event's day, patient and kind."""
    key = int(queue.keys[as_unsigned(slot)])
    return queue.days[as_unsigned(slot)], key >> _KIND_BITS, key & ((1 << _KIND_BITS) - 1)
