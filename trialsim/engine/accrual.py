"""Who comes next: a new arrival, or a patient who has waited through a pause."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.patients import recruiting_days
from trialsim.engine.plan import NO_RECRUITING, Plan


class Door(NamedTuple):
    waiting: int
    turned_away: int
    arrivals: int
    last_arrival: float


FIRST_PATIENT = Door(0, 0, 1, 0.0)


@inline_kernel
def hold(plan: Plan, door: Door) -> Door:
    """Keep a patient who cannot be dosed now, if there is room."""
    stays = int(plan.waiting_list == NO_RECRUITING or door.waiting < plan.waiting_list)
    return Door(
        door.waiting + stays, door.turned_away + 1 - stays, door.arrivals, door.last_arrival
    )


@inline_kernel
def admit(plan: Plan, draws: Floats, door: Door, day: float, treated: int) -> tuple[float, Door]:
    """Open enrolment on a day, and return when the next patient is ready."""
    if plan.waiting_list == NO_RECRUITING:
        ready = day if door.waiting > 0 else day + recruiting_days(plan, draws, treated)
        return ready, Door(0, 0, door.arrivals, door.last_arrival)
    while True:
        coming = next_arrival(plan, draws, door)
        if coming >= day and door.waiting > 0:
            return day, Door(door.waiting - 1, door.turned_away, door.arrivals, door.last_arrival)
        door = arrive(door, coming)
        if coming >= day:
            return coming, door
        door = hold(plan, door)


@inline_kernel
def next_arrival(plan: Plan, draws: Floats, door: Door) -> float:
    return door.last_arrival + recruiting_days(plan, draws, door.arrivals)


@inline_kernel
def arrive(door: Door, day: float) -> Door:
    return Door(door.waiting, door.turned_away, door.arrivals + 1, day)
