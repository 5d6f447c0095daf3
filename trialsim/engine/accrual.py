"""Who comes next: a new arrival, or a patient who has waited through a pause."""

from typing import NamedTuple

from trialsim.arrays import Floats
from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.patients import recruiting_days
from trialsim.engine.plan import NO_RECRUITING, Plan


class Accrual(NamedTuple):
    waiting: int
    turned_away: int
    arrivals: int
    last_arrival: float


FIRST_PATIENT = Accrual(0, 0, 1, 0.0)


@inline_kernel
def hold(plan: Plan, accrual: Accrual) -> Accrual:
    """Keep a patient who cannot be dosed now, if there is room."""
    stays = int(plan.waiting_list == NO_RECRUITING or accrual.waiting < plan.waiting_list)
    waiting, turned_away, arrivals, last_arrival = accrual
    return Accrual(waiting + stays, turned_away + 1 - stays, arrivals, last_arrival)


@inline_kernel
def reopen(
    plan: Plan, draws: Floats, accrual: Accrual, day: float, treated: int
) -> tuple[float, Accrual]:
    """Open enrolment on a day, and return when the next patient is ready."""
    if plan.waiting_list == NO_RECRUITING:
        ready = day if accrual.waiting > 0 else day + recruiting_days(plan, draws, treated)
        return ready, Accrual(0, 0, accrual.arrivals, accrual.last_arrival)
    while True:
        coming = next_arrival(plan, draws, accrual)
        if coming >= day and accrual.waiting > 0:
            return day, Accrual(
                accrual.waiting - 1, accrual.turned_away, accrual.arrivals, accrual.last_arrival
            )
        accrual = arrive(accrual, coming)
        if coming >= day:
            return coming, accrual
        accrual = hold(plan, accrual)


@inline_kernel
def next_arrival(plan: Plan, draws: Floats, accrual: Accrual) -> float:
    return accrual.last_arrival + recruiting_days(plan, draws, accrual.arrivals)


@inline_kernel
def arrive(accrual: Accrual, day: float) -> Accrual:
    return Accrual(accrual.waiting, accrual.turned_away, accrual.arrivals + 1, day)
