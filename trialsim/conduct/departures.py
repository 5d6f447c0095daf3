"""What the design called for at an earlier cohort, as far as today's data can tell."""

from collections.abc import Iterator

from trialsim.conduct.advisor import Advisor, Patients, of_escalation
from trialsim.designs.explaining.decisions import Working
from trialsim.designs.rules.guards.description import objections
from trialsim.designs.rules.guards.rule import (
    BELOW_MIN_EVALUABLE,
    OPENED_TOO_SOON,
    broken_by,
    first_closed,
    first_closed_by_fifth,
    is_forbidden,
)
from trialsim.engine.history import ASSESSED, BACKFILL, MISSING, PENDING, TREATED, YES
from trialsim.engine.plan import (
    WAIT_FOR_BOTH,
    WAIT_FOR_NOTHING,
    WAIT_FOR_TOXICITY,
    Plan,
    runs_ahead,
)
from trialsim.engine.protocol import NO_DOSE
from trialsim.engine.scores import is_open

# Each decision that is retraced reads the whole history, so a huge one has only its end retraced.
_MOST_PATIENTS_READ = 250_000
_MOST_RESPONSES_BLANKED, _MOST_LISTED = 6, 100


def first_retraced(patients: Patients) -> int:
    return max(len(patients) - _MOST_PATIENTS_READ // max(len(patients), 1), 0)


def past_decision(advisor: Advisor, earlier: Patients) -> tuple[Working, bool]:
    """Return the decision after these patients, and whether it knew all their outcomes."""
    plan, own = advisor.plan, of_escalation(earlier)
    filled = len(own) - plan.replaces_lost * sum(patient.toxicity == MISSING for patient in own)
    is_a_look = plan.interim_after[min(filled, plan.patients)]
    is_exact = bool(not earlier or is_a_look or not runs_ahead(plan)) and own == earlier
    return advisor.decide(earlier if is_exact else _surely_known(earlier, plan)), is_exact


def departure(advisor: Advisor, earlier: Patients, level: int) -> str | None:
    """Say how a cohort at this level departed from the design, where that is certain."""
    (seen, called_for, scores), is_exact = past_decision(advisor, earlier)
    plan, guards = advisor.plan, advisor.description_for(earlier).guards
    # Outcomes that are blanked here may have been known, and may have lifted guard 5.
    may_lift = first_closed_by_fifth(guards, seen) <= level < first_closed(guards, seen)
    is_for_good = advisor.settings.excludes_for_good() and not may_lift
    was_out = not is_open(scores, level) and (is_exact or is_for_good)
    ruled_out = ", which was ruled out" if was_out else None
    if is_exact and level != called_for.level:
        name = "none" if called_for.level == NO_DOSE else advisor.context.name(called_for.level)
        return f"{ruled_out or ''}; the design called for {name}"
    if is_exact or was_out:
        return ruled_out
    history = advisor.history(earlier)
    broken = broken_by(guards, history, plan, level)
    # Too few evaluable patients today were too few then. Toxicities may have come since.
    knew_toxicity = plan.wait_for == WAIT_FOR_TOXICITY and plan.max_pending == 0
    knew_toxicity &= of_escalation(earlier) == earlier
    is_skipped = bool(broken & OPENED_TOO_SOON and history.counts[ASSESSED, level - 1] == 0)
    is_skipped &= history.counts[TREATED, level - 1] == 0 or guards.enforced
    if is_skipped or is_forbidden(
        guards, broken if knew_toxicity else broken & BELOW_MIN_EVALUABLE
    ):
        return f", although {objections(advisor.context, history, level, broken)}"
    return None


def is_unaccounted_for(advisor: Advisor, earlier: Patients, level: int) -> bool:
    """Tell whether only outcomes that were then pending could explain a cohort's level."""
    (_, called_for, _), is_exact = past_decision(advisor, earlier)
    if is_exact or level == called_for.level:
        return False
    return all(level != advisor.decide(own).decision.level for own in _as_responses_came(earlier))


def was_surely_unaccounted_for(advisor: Advisor, earlier: Patients, level: int) -> bool:
    """Tell whether every state in which the trial can have stood calls for another level."""
    states = _possible_states(advisor, earlier)
    return bool(states) and all(level != advisor.decide(own).decision.level for own in states)


def may_have_had_a_fit(advisor: Advisor, earlier: Patients) -> bool:
    """Tell whether a fit, and not the walk, can have made the decision after these patients."""
    states = _possible_states(advisor, earlier)
    if not states or advisor.settings.weighs_pending():
        return True
    return any(advisor.decide(own).decision.used_fit for own in states)


def _possible_states(advisor: Advisor, earlier: Patients) -> list[Patients]:
    """List the states in which the trial can have stood, or none if the data do not tell them.

    Where each cohort waits for its DLTs, only the latest responses can have been pending.
    """
    plan = advisor.plan
    knew_toxicity = plan.wait_for == WAIT_FOR_TOXICITY and plan.max_pending == 0
    is_plain = of_escalation(earlier) == earlier and all(p.efficacy != MISSING for p in earlier)
    if not (knew_toxicity and is_plain) or plan.early_responses or len(earlier) > _MOST_LISTED:
        return []
    return list(_as_responses_came(earlier, len(earlier)))


def _as_responses_came(
    patients: Patients, most: int = _MOST_RESPONSES_BLANKED
) -> Iterator[Patients]:
    """Yield the history with ever more of the latest responses pending."""
    known = list(patients)
    yield patients
    for at in reversed(range(len(patients))[-most:]):
        if known[at].efficacy <= YES:
            known[at] = known[at]._replace(efficacy=PENDING)
            yield tuple(known)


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
