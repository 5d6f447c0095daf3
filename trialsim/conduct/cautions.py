"""What a safety committee would object to in a piece of advice, in any edition."""

from collections.abc import Iterator

from trialsim.conduct.advisor import Advisor, Patients, of_escalation
from trialsim.conduct.cohorts import with_cohorts
from trialsim.designs.beliefs import ABOVE
from trialsim.designs.explaining.decisions import NextStep
from trialsim.designs.explaining.text import (
    dose_or_level,
    overdose_probability,
    percent,
    with_outcomes,
)
from trialsim.designs.rules.guards.description import condemnation
from trialsim.designs.safety import condemning_counts, first_condemned, seen_either_way, seen_toxic
from trialsim.engine.cohorts import latest_cohort
from trialsim.engine.history import (
    ASSESSED,
    EARLY,
    TOXIC_EARLY,
    TOXICITY_PENDING,
    TREATED,
    YES,
    History,
    current_level,
    dose_count,
    highest_with,
    history_of,
    total,
)
from trialsim.engine.pacing import is_running_in
from trialsim.engine.plan import rung_below
from trialsim.engine.protocol import NO_DOSE, propose
from trialsim.engine.scores import blank_scores

_COHORTS_BELOW_AN_ABANDONED_DOSE = 4


def cautions(advisor: Advisor, patients: Patients, step: NextStep) -> Iterator[str]:
    context, history = advisor.context, advisor.history(patients)
    for label in (step.level, step.backfill_level, step.selected_level):
        if label is not None:
            yield from _of_the_dose(advisor, history, context.levels.index(label), step)
    if step.level is not None and not (total(history, ASSESSED) + total(history, TOXIC_EARLY)):
        yield from _doubted_by_the_prior(advisor, history, context.levels.index(step.level))
    if step.selected_level is not None:
        yield from _abandoned(advisor, history, context.levels.index(step.selected_level))
    if step.level is None or step.stage != "escalation" or not patients:
        return
    level = context.levels.index(step.level)
    yield from _steep_drop(advisor, history, level, step)
    if not step.wait:
        yield from _opened_on_few(advisor, history, level)
        yield from _up_from_a_split_cohort(advisor, patients, history, level)
        yield from _up_from_a_large_cohort(advisor, patients, history, level)
        yield from _held_above_a_fallback(advisor, patients, level)
        if max(step.allowed_levels, default=step.level) <= step.level:
            yield from _abandoned(advisor, history, level)


def _of_the_dose(advisor: Advisor, history: History, level: int, step: NextStep) -> Iterator[str]:
    context, lowest = advisor.context, advisor.plan.lowest_given
    toxic, evaluable = seen_toxic(history, level), seen_either_way(history, level)
    counts = condemning_counts(context.overdose, len(history.stages))
    closed_from = first_condemned(history, counts, lowest)
    if context.amounts[level] == 0:
        yield (
            f"Warning: {context.name(level)} is a dose of 0, so it is no treatment. With "
            "`edition: 2` it is never advised or selected."
        )
    elif level >= closed_from:
        why = condemnation(context, history, level)
        needed = [] if context.edition.has_guard_5 else ["`edition: 2`"]
        needed += [] if advisor.settings.guards else ["`guards: true`"]
        ends = closed_from == lowest and step.selected_level is None
        ends = ends and not history.counts[TOXICITY_PENDING, lowest]
        remedy = (
            f" With {' and '.join(needed)}, guard 5 would close it"
            f"{', and stop the trial' if ends else ''}."
        )
        if not any(why in warning for warning in step.warnings):
            found = with_outcomes(context, history, [level])
            yield f"Warning: {found} {why}.{remedy if needed else ''}"
    elif not evaluable and context.levels[level] == step.selected_level:
        yield f"Warning: the selected dose, {context.name(level)}, has no evaluable patient."
    elif toxic and (probability := overdose_probability(context, history, level)) > 0.5:
        is_selected = context.levels[level] == step.selected_level
        yield (
            f"Warning: {'the selected dose' if is_selected else context.name(level)} had DLTs in "
            f"{toxic} of {evaluable} evaluable patients, which alone makes it an overdose with a "
            f"probability of {probability:.0%}."
        )


def _doubted_by_the_prior(advisor: Advisor, history: History, level: int) -> Iterator[str]:
    """Until an outcome is known a design gives the starting dose, whatever it believes."""
    if not advisor.settings.has_prior():
        return
    beliefs = advisor.description.beliefs(
        history_of((), dose_count(history)), min(advisor.context.overdose, 1 - 1e-9)
    )
    if (probability := beliefs.toxicity[level, ABOVE]) > 0.5:
        yield (
            f"Warning: the design's own prior makes {advisor.context.name(level)} an overdose with "
            f"a probability of {probability:.0%}. It is given only because the trial starts there."
        )


def _steep_drop(advisor: Advisor, history: History, level: int, step: NextStep) -> Iterator[str]:
    context, current = advisor.context, current_level(history)
    if advisor.settings.aims_at_mtd or advisor.settings.max_levels_down:
        return  # only toxicity takes such a design further down
    counts = condemning_counts(context.overdose, len(history.stages))
    reach = range(level + 1, min(current + 1, first_condemned(history, counts, 0)))
    passed = [k for k in reach if context.levels[k] in step.allowed_levels]
    if current - level > 1 and passed:
        yield (
            f"Warning: this goes down {current - level} levels at once, from "
            f"{dose_or_level(context, current)} to {dose_or_level(context, level)}, although "
            f"{context.name(passed[-1])} is allowed. `max_levels_down: 1` would prevent this."
        )


def _opened_on_few(advisor: Advisor, history: History, level: int) -> Iterator[str]:
    is_stated = advisor.states_min_evaluable or is_running_in(history, advisor.plan)
    if is_stated or level <= max(highest_with(history, TREATED), 0):
        return
    context, below = advisor.context, rung_below(advisor.plan, history, level)
    evaluable = history.counts[ASSESSED, below]
    if evaluable < (size := advisor.plan.cohort_sizes[below]):
        yield (
            f"Warning: {context.name_and_dose(level)} is untried, and opens on {evaluable} "
            f"evaluable patient(s) at the dose below, fewer than a cohort of {size}. The study "
            "states no `min_evaluable`; state the protocol's under `trial`."
        )


def _up_from_a_split_cohort(
    advisor: Advisor, patients: Patients, history: History, level: int
) -> Iterator[str]:
    """Guard 1 counts back only to the last change of dose, which one misdosed patient makes."""
    current = current_level(history)
    latest = of_escalation(patients)[-advisor.plan.cohort_sizes[current] :]
    has_dlt = any(p.level == current and p.toxicity in (YES, EARLY) for p in latest)
    is_split = any(p.level != current for p in latest)
    if level > current and has_dlt and is_split and not latest_cohort(history, advisor.plan)[0]:
        yield (
            f"Warning: this goes up although one of the last {len(latest)} patients had a DLT at "
            f"{advisor.context.name(current)}. A patient at another dose came in between, so they "
            "were not taken as one cohort."
        )


def _up_from_a_large_cohort(
    advisor: Advisor, patients: Patients, history: History, level: int
) -> Iterator[str]:
    """Where nothing states the cohorts, one too large looks like a full one and a short one."""
    current = current_level(history)
    is_unseen = seen_toxic(history, current) and not latest_cohort(history, advisor.plan)[0]
    if level <= current or not is_unseen or of_escalation(patients)[-1].cohort_size:
        return
    numbered, planned = with_cohorts(advisor, patients)
    last = of_escalation(numbered)[-1].cohort
    both = [p for p in of_escalation(numbered) if p.cohort >= last - 1 and p.level == current]
    is_short = sum(p.cohort == last for p in both) < planned
    if is_short and any(p.toxicity in (YES, EARLY) for p in both):
        yield (
            f"Warning: if the last {len(both)} patients were one cohort, this goes up straight "
            "after a cohort with a DLT. To state the cohorts, name their column in the study's "
            "`data:` section, or keep a record."
        )


def _held_above_a_fallback(advisor: Advisor, patients: Patients, level: int) -> Iterator[str]:
    context, plan, history = advisor.context, advisor.plan, advisor.history(patients)
    if plan.first_preferred == plan.lowest_given or advisor.settings.is_users_own:
        return
    unnumbered = plan._replace(first_preferred=plan.lowest_given)
    scores = blank_scores(len(context.levels))
    asked = propose(advisor.rule_for(patients), history, unnumbered, scores).level
    if NO_DOSE < asked < level == advisor.decide(patients).decision.level:
        yield (
            f"Warning: the design's own rule asks for {context.name_and_dose(asked)}. It gets "
            f"{context.name(level)} only because the levels below 1 are numbered as fallbacks. "
            "With `edition: 2` the numbering changes nothing."
        )


def _abandoned(advisor: Advisor, history: History, level: int) -> Iterator[str]:
    """Tell of a dose that one DLT has kept closed, while the one below has proved tolerable."""
    context, above = advisor.context, level + 1
    if above == len(context.levels) or not (
        history.counts[TREATED, above] == seen_toxic(history, above) == 1
    ):
        return
    toxic, evaluable = seen_toxic(history, level), seen_either_way(history, level)
    is_long = evaluable >= _COHORTS_BELOW_AN_ABANDONED_DOSE * max(
        advisor.plan.cohort_sizes[level], 3
    )
    if is_long and toxic < context.target * evaluable:
        yield (
            f"Warning: {context.name_and_dose(above)} has not been tried again since one DLT in "
            f"its only patient, although {with_outcomes(context, history, [level])} is below the "
            f"target of {percent(context.target)}. So it has not had a fair trial."
        )
