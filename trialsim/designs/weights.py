"""How much a pending patient counts: the share of the window that has passed with no event."""

from trialsim.compiling.kernels import inline_kernel
from trialsim.engine.history import History, follow_up
from trialsim.engine.plan import Plan


@inline_kernel
def _share(days: float, window: float) -> float:
    return min(days / window, 1.0) if window > 0.0 else 0.0


@inline_kernel
def toxicity_weight(history: History, plan: Plan, patient: int) -> float:
    return _share(follow_up(history, patient), plan.toxicity_window)


@inline_kernel
def efficacy_weight(history: History, plan: Plan, patient: int) -> float:
    """Where a response shows only at the window's end, having seen none yet says nothing."""
    return (
        _share(follow_up(history, patient), plan.efficacy_window) if plan.early_responses else 0.0
    )
