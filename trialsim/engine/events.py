"""The event queue: a binary heap ordered by day, then by patient, then by kind."""

from typing import NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.jit import inline_kernel

TOXICITY_ONSET, DROPOUT, TOXICITY_WINDOW_END, EFFICACY_WINDOW_END = range(4)
BOTH_WINDOWS_END = 4  # one event where the two windows are equally long
RESPONSE = 5
_KIND_BITS = 3
_MOST_EVENTS_A_PATIENT = 4


class Queue(NamedTuple):
    """The heap's storage. Its size is kept by the caller, where it can stay in a register."""

    days: Floats
    keys: Ints


def empty_queue(patients: int) -> Queue:
    capacity = _MOST_EVENTS_A_PATIENT * patients
    return Queue(np.empty(capacity), np.empty(capacity, np.int64))


@inline_kernel
def _precedes(day: float, key: int, other_day: float, other_key: int) -> bool:
    return day < other_day or (day == other_day and key < other_key)


@inline_kernel
def push(queue: Queue, size: int, day: float, patient: int, kind: int) -> int:
    """Add an event, and return the new size."""
    days, keys = queue
    key, slot = (patient << _KIND_BITS) + kind, size
    while slot > 0:
        parent = (slot - 1) >> 1
        if not _precedes(day, key, days[parent], keys[parent]):
            break
        days[slot], keys[slot] = days[parent], keys[parent]
        slot = parent
    days[slot], keys[slot] = day, key
    return size + 1


@inline_kernel
def pop(queue: Queue, size: int) -> tuple[float, int, int]:
    """Remove the first of `size` events, and return its day, patient and kind."""
    days, keys = queue
    first_day, first_key = days[0], int(keys[0])
    last = size - 1
    day, key, slot = days[last], keys[last], 0
    while 2 * slot + 1 < last:
        child = 2 * slot + 1
        if child + 1 < last and _precedes(
            days[child + 1], keys[child + 1], days[child], keys[child]
        ):
            child += 1
        if not _precedes(days[child], keys[child], day, key):
            break
        days[slot], keys[slot] = days[child], keys[child]
        slot = child
    days[slot], keys[slot] = day, key
    return first_day, first_key >> _KIND_BITS, first_key & ((1 << _KIND_BITS) - 1)
