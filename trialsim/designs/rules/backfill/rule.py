"""Where a patient who arrives during a wait may go, for any design (Zhao et al. 2024)."""

from trialsim.arrays import Ints
from trialsim.compiling.kernels import inline_kernel, kernel
from trialsim.designs.rule import Rule, is_ruled_out_by
from trialsim.designs.safety import Boundary, first_dropped, seen_either_way, seen_toxic
from trialsim.engine.history import ASSESSED, RESPONDED, TREATED, History, current_level
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import NO_DOSE


@inline_kernel
def pooled(history: History, lowest: int, highest: int) -> tuple[int, int]:
    """Sum the toxicities, and the patients whose toxicity is known, over some levels."""
    toxic = known = 0
    for level in range(lowest, highest + 1):
        toxic, known = toxic + seen_toxic(history, level), known + seen_either_way(history, level)
    return toxic, known


@inline_kernel
def has_too_many(too_many: Ints, history: History, lowest: int, highest: int) -> bool:
    toxic, known = pooled(history, lowest, highest)
    return bool(toxic >= too_many[known])


@kernel
def highest_open_dose(
    rule: Rule, drop: Boundary, too_many: Ints, history: History, plan: Plan
) -> int:
    counts, highest, has_response = history.counts, NO_DOSE, False
    for level in range(min(current_level(history), first_dropped(drop, history, 0))):
        if has_too_many(too_many, history, level, level) and has_too_many(
            too_many, history, level, level + 1
        ):
            break
        has_response = has_response or counts[RESPONDED, level] > 0
        is_cleared = level >= plan.first_regular and counts[ASSESSED, level] > 0
        has_room = counts[TREATED, level] < plan.backfill_limit
        if has_response and is_cleared and has_room and not is_ruled_out_by(rule, history, level):
            highest = level
    return highest
