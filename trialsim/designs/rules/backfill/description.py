"""Backfill in a protocol."""

from trialsim.designs.boin_family.interval import HIGHEST_LIMIT, boin_interval
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import steps


def backfill_text(context: TrialContext) -> str:
    edge = boin_interval(min(context.target, HIGHEST_LIMIT)).deescalate
    return steps(
        "A patient who arrives while the escalation waits gets the highest open dose below the "
        "current one.",
        "A dose is open if it has a patient through the DLT window, has fewer than "
        f"{context.plan.backfill_limit} patients, is no fallback and is not ruled out. A response "
        "must also have been seen at it or below it.",
        f"It is closed, with all above it, while its DLT rate is {edge:.4f} or more, and so is "
        "that of it and the next dose pooled (Zhao et al. 2024).",
        "Backfilled patients are beyond the sample size, and nothing waits for them, but their "
        "outcomes feed the design.",
    )
