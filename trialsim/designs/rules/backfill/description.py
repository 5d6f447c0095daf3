"""Backfill in a protocol."""

from trialsim.designs.boin_family.interval import HIGHEST_LIMIT, boin_interval
from trialsim.designs.context import TrialContext


def backfill_text(context: TrialContext) -> str:
    edge = boin_interval(min(context.target, HIGHEST_LIMIT)).deescalate
    return (
        "A patient who arrives while the escalation waits gets the highest open dose below the "
        "current one. Such patients are beyond the sample size, and nothing waits for them, but "
        "their outcomes feed the design. A dose is open if it has a patient through the DLT "
        f"window, has fewer than {context.plan.backfill_limit} patients, is no fallback and is not "
        "ruled out, and if a response has been seen at it or below it. It is closed, with all "
        f"above it, while its DLT rate is {edge:.4f} or more, and so is that of it and the next "
        "dose pooled (Zhao et al. 2024)."
    )
