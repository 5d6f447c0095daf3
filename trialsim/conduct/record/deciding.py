"""Filing what a committee decided."""

import os
from collections.abc import Sequence

from trialsim.conduct.record.chain import adding_to, read_chain
from trialsim.conduct.record.entries import Ruling
from trialsim.conduct.record.past import Past, stated_reason
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import listed
from trialsim.engine.cohorts import places_due
from trialsim.engine.history import escalated, history_of
from trialsim.engine.plan import places_filled
from trialsim.engine.protocol import FULL_COHORT
from trialsim.errors import InputError, require_count
from trialsim.fields import MOST_PATIENTS
from trialsim.study.engine_inputs import context_for, level_names


def decide(
    record: str | os.PathLike[str],
    *,
    reason: str,
    level: float | None = None,
    cohort_size: int | None = None,
    stop: bool = False,
    arms: Sequence[float] = (),
) -> Ruling:
    """File the committee's decision on the record's latest advice.

    It is one of three: a next cohort, a stop, or the arms of the expansion.

    Args:
        record: The record's folder.
        reason: Why the committee so decided.
        level: The next cohort's level; or with `stop`, the selected one, if any.
        cohort_size: The next cohort's size, if it is not the usual one.
        stop: Whether the trial ends.
        arms: The levels of the expansion's arms.

    Returns:
        The entry that was filed. Its `departure` says how it differs from the advice.

    >>> import pandas, tempfile, trialsim, yaml
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> export = pandas.DataFrame({"patient": ["a", "b", "c"], "dose": 10, "dlt": "no"})
    >>> study |= yaml.safe_load(trialsim.map_data(export, study))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     advice = trialsim.next_dose(study, "boin", data=export, record=folder)
    ...     ruling = decide(folder, reason="A grade 2 rash.", level=1)
    >>> advice.level, ruling.level, bool(ruling.departure)
    (2, 1, True)
    """
    reason = stated_reason("reason", reason)
    if (bool(arms) and (stop or level is not None)) or (cohort_size is not None and (stop or arms)):
        raise InputError("decide one thing: the next cohort, a stop, or the expansion's arms")
    if level is None and cohort_size is None and not (stop or arms):
        raise InputError("say what was decided: a level, a stop, or the expansion's arms")
    if cohort_size is not None:
        cohort_size = require_count("cohort size", cohort_size, MOST_PATIENTS)
    read_chain(record)
    with adding_to(record) as chain:
        past = Past(chain.entries)
        if not past.cuts:
            raise InputError(f"{record}: has no data cut yet; file one with `trialsim next`")
        advice, names = past.cuts[-1].advice, level_names(past.study)
        context = context_for(past.study, next(iter(past.study.designs.values())))
        if cohort_size is not None and level is None and (level := advice.level) is None:
            raise InputError("cohort size: needs a level, since the advice names none")
        for own in (*arms, *([] if level is None else [level])):
            if own not in names:
                raise InputError(
                    f"level {own:g} is not in the study, which has {', '.join(map(str, names))}"
                )
        if arms:
            _check_arms(past, arms)
            headline = f"Expand at {listed([names[arm] for arm in sorted(arms)])}"
        elif stop:
            headline = "Stop, with no dose" if level is None else f"Stop, and select {names[level]}"
        else:
            assert level is not None
            _require_room(past, context, cohort_size or 1)
            cohort_size = cohort_size or _usual_size(past, context, level)
            headline = f"Treat {cohort_size} patient(s) at {names[level]}"
        ruling = Ruling(
            headline=headline,
            reason=reason,
            departure=None,
            level=level,
            cohort_size=cohort_size,
            stop=stop,
            arms=sorted(arms),
        )
        return chain.add(ruling.model_copy(update={"departure": _departure(past, ruling)}))


def _check_arms(past: Past, arms: Sequence[float]) -> None:
    if (expansion := past.study.trial.expansion) is None:
        raise InputError("arms: the study has no trial.expansion; add one by an amendment first")
    if not past.patients:
        raise InputError("arms: the escalation has not begun")
    if not len(arms) == len(set(arms)) <= expansion.arms:
        raise InputError(f"arms: the expansion has at most {expansion.arms}, each at its own level")


def _require_room(past: Past, context: TrialContext, size: int) -> None:
    if any(own.stage == "expansion" for own in past.patients):
        raise InputError("level: the expansion has begun, so decide on its arms, or to stop")
    history = history_of(past.engine_patients(), len(context.levels))
    planned = context.plan.patients
    if (left := planned - places_filled(context.plan, history)) < size:
        cause = f"level: all {planned} planned patients are enrolled"
        if left > 0:
            cause = f"cohort size: only {left} of the {planned} planned patients are left"
        raise InputError(f"{cause}; first raise trial.patients by an amendment")


def _usual_size(past: Past, context: TrialContext, level: float) -> int:
    advice = past.cuts[-1].advice
    if level == advice.level:
        return advice.cohort_size
    plan, history = context.plan, history_of(past.engine_patients(), len(context.levels))
    most = 1 if escalated(history) < plan.single_patients else FULL_COHORT
    first, filled = len(past.patients), places_filled(plan, history)
    return int(places_due(history, plan, first, filled, context.levels.index(level), most))


def _departure(past: Past, ruling: Ruling) -> str | None:
    advice = (cut := past.own_advice()).advice
    if ruling.arms:
        agrees = ruling.arms == advice.arms
    elif ruling.stop:
        agrees = bool(advice.stop_reason) and ruling.level == advice.selected_level
    else:
        agrees = (ruling.level, ruling.cohort_size) == (advice.level, advice.cohort_size)
    if agrees and not advice.wait:
        return None
    text = f"The advice (entry {cut.number}) was: {advice.headline.removesuffix('.')}."
    if out := [k for k in (ruling.level, *ruling.arms) if k in advice.ruled_out_levels]:
        text += f" The design had ruled out level {out[0]}."
    highest = max((own.level for own in past.patients), default=advice.level)
    if highest is not None and ruling.level is not None:
        skipped = [f"{k:g}" for k in level_names(past.study) if highest < k < ruling.level]
        text += f" This skips the untried level(s) {listed(skipped)}." if skipped else ""
    return text
