"""What the design called for at an earlier cohort, as far as today's data can tell."""

from typing import NamedTuple

from trialsim.conduct.advisor import Advisor, Patients, Step
from trialsim.designs.rules.guards.description import objections
from trialsim.designs.rules.guards.rule import (
    BELOW_MIN_EVALUABLE,
    OPENED_TOO_SOON,
    broken_by,
    is_forbidden,
)
from trialsim.engine.history import ASSESSED, BACKFILL, MISSING, PENDING, TREATED
from trialsim.engine.plan import (
    WAIT_FOR_BOTH,
    WAIT_FOR_NOTHING,
    WAIT_FOR_TOXICITY,
    Plan,
)
from trialsim.engine.protocol import NO_DOSE


class Past(NamedTuple):
    step: Step
    is_exact: bool  # it was made on all these patients' outcomes


def past_decision(advisor: Advisor, earlier: Patients) -> Past:
    plan = advisor.plan
    is_a_look = plan.interim_after[min(advisor.places_filled(earlier), plan.patients)]
    is_exact = bool(not earlier or is_a_look or not advisor.runs_ahead) and not _has_backfill(
        earlier
    )
    return Past(advisor.decide(earlier if is_exact else _surely_known(earlier, plan)), is_exact)


def departure(advisor: Advisor, earlier: Patients, level: int) -> str | None:
    """Say how a cohort at this level departed from the design, where that is certain."""
    (step, is_exact), plan = past_decision(advisor, earlier), advisor.plan
    was_out = level in step.ruled_out and (is_exact or advisor.settings.excludes_for_good())
    ruled_out, called_for = ", which was ruled out" * was_out, step.made.level
    if is_exact and level != called_for:
        name = "none" if called_for == NO_DOSE else advisor.context.name(called_for)
        return f"{ruled_out}; the design called for {name}"
    if is_exact or was_out:
        return ruled_out or None
    history, guards = advisor.history(earlier), advisor.rule.guards
    broken = broken_by(guards, history, plan, level)
    # Too few evaluable patients today were too few then. Toxicities may have come since.
    knew_toxicity = plan.wait_for == WAIT_FOR_TOXICITY and plan.max_pending == 0
    knew_toxicity &= not _has_backfill(earlier)
    is_skipped = bool(broken & OPENED_TOO_SOON and history.counts[ASSESSED, level - 1] == 0)
    is_skipped &= history.counts[TREATED, level - 1] == 0 or guards.enforced
    if is_skipped or is_forbidden(
        guards, broken if knew_toxicity else broken & BELOW_MIN_EVALUABLE
    ):
        return f", although {objections(advisor.description, history, level, broken)}"
    return None


def _has_backfill(patients: Patients) -> bool:
    return any(patient.stage == BACKFILL for patient in patients)


def _surely_known(patients: Patients, plan: Plan) -> Patients:
    """Blank the outcomes that may still have been pending. Dropouts do not count as pending."""
    most = len(patients) if plan.wait_for == WAIT_FOR_NOTHING else plan.max_pending
    known = list(patients)
    for at, patient in reversed(list(enumerate(patients))):
        if patient.stage == BACKFILL:  # nothing waited for it
            known[at] = patient._replace(toxicity=PENDING, efficacy=PENDING, follow_up=None)
        elif most > 0 and not (patient.toxicity == MISSING and plan.replaces_lost):
            most -= patient.efficacy != MISSING
            known[at] = patient._replace(toxicity=PENDING, efficacy=PENDING, follow_up=None)
        elif plan.wait_for != WAIT_FOR_BOTH and patient.efficacy != MISSING:
            known[at] = patient._replace(efficacy=PENDING, follow_up=None)
    return tuple(known)
