"""Exact designs under limits, after Filová, Somogyi and Harman (2025).

An efficiency is concave in the patients, so it lies under each of its tangents. An integer program
finds the design that is best under the tangents so far; that design gives another tangent, and
the program's value is a ceiling. The first tangent is at the continuous optimum.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.optimal.combined.criteria import Aim, OnDoses

_RELAXED_ROUNDS, _MOST_ROUNDS, _MOST_NODES, _NODES_A_ROUND = 60, 60, 1000, 100
_GAP, _ROWS_A_ROUND, _STEEPEST = 1e-5, 5, 1e5
_INFEASIBLE = 2


class Limit(NamedTuple):
    """Each row's sum, over the patients and over the doses that are used, is at most `most`."""

    by_patient: Floats
    by_dose: Floats
    most: float


class Allocation(NamedTuple):
    patients: Ints
    efficiency: float
    ceiling: float  # no design within the limits is more efficient


class Program:
    """The unknowns are each dose's patients, whether each dose is used, and the efficiency."""

    def __init__(
        self, patients: int, sizes: tuple[int, int], doses: int, limits: list[Limit]
    ) -> None:
        self.patients, self._doses, self._most = patients, doses, min(sizes[1], patients)
        each, ones, none = np.eye(doses), np.ones((1, doses)), np.zeros((1, doses))
        own = [
            Limit(ones, none, patients),
            Limit(-ones, none, -patients),
            Limit(each, -self._most * each, 0),
            Limit(-each, sizes[0] * each, 0),
            *limits,
        ]
        self._rows = [np.pad(np.hstack(limit[:2]), ((0, 0), (0, 1))) for limit in own]
        self._mosts = [np.full(len(limit.by_patient), limit.most) for limit in own]

    def add_tangents(self, slopes: Floats) -> None:
        rows = np.zeros((len(slopes), 2 * self._doses + 1))
        rows[:, : self._doses], rows[:, -1] = -slopes / self.patients, 1
        self._rows.append(rows)
        self._mosts.append(np.zeros(len(rows)))

    def solve(self, is_whole: bool, **options: Any) -> Any:
        from scipy.optimize import Bounds, LinearConstraint, milp

        tops = np.repeat([self._most, 1, 1], [self._doses, self._doses, 1])
        is_last = np.arange(len(tops)) == len(tops) - 1
        return milp(
            -1.0 * is_last,
            constraints=LinearConstraint(np.vstack(self._rows), ub=np.concatenate(self._mosts)),
            integrality=~is_last & is_whole,
            bounds=Bounds(0, tops),
            options=options,
        )

    def is_met(self) -> bool:
        return bool(self.solve(True).status != _INFEASIBLE)


def best_allocation(aim: Aim, doses: Floats, program: Program, optimum: Floats) -> Allocation:
    """`optimum` holds the best continuous weights, against which the efficiency is taken."""
    table, count = aim.criteria.on(doses), len(doses)
    unit = aim.rows(table.sensitivities(optimum)[0]).min()

    def visit(patients: Floats) -> float:
        program.add_tangents(_tangents(aim, table, patients / patients.sum(), unit))
        return math.exp(aim.rows(table.sensitivities(patients / patients.sum())[0]).min() - unit)

    visit(optimum)
    for _ in range(_RELAXED_ROUNDS):  # which cost little, and leave tangents where they matter
        relaxed = program.solve(False).x
        if visit(relaxed[:count].clip(0)) > relaxed[-1] - 10 * _GAP:
            break
    best, nodes, seen = Allocation(np.zeros(count, np.int64), -1.0, 1.0), 0, set[bytes]()
    for _ in range(_MOST_ROUNDS):
        found = program.solve(True, node_limit=_NODES_A_ROUND, mip_rel_gap=_GAP)
        found = program.solve(True, mip_rel_gap=0.1) if found.x is None else found
        patients, nodes = np.rint(found.x[:count]).astype(np.int64), nodes + found.mip_node_count
        best = best._replace(ceiling=min(best.ceiling, -found.mip_dual_bound))
        if (efficiency := visit(patients.astype(float))) > best.efficiency:
            best = best._replace(patients=patients, efficiency=efficiency)
        is_proved = best.efficiency > best.ceiling * (1 - 2 * _GAP)
        if is_proved or nodes > _MOST_NODES or patients.tobytes() in seen:
            break
        seen.add(patients.tobytes())
    return best


def _tangents(aim: Aim, table: OnDoses, shares: Floats, unit: float) -> Floats:
    """Return the slopes of the lowest rows' tangents, at a design or as near as they are tame."""
    for blend in (0.0, 1e-6, 1e-4, 1e-2, 1.0):
        logs, slopes = map(
            aim.rows, table.sensitivities((1 - blend) * shares + blend / len(shares))
        )
        worst = np.argsort(logs)[:_ROWS_A_ROUND]
        tangents = np.exp(logs[worst] - unit)[:, None] * slopes[worst]
        if tangents.max() < _STEEPEST:
            break
    return np.asarray(tangents)
