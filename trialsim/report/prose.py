"""The trial and each design in a protocol's words, from their actual settings."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from trialsim.designs import description_of
from trialsim.designs.explaining.text import APPENDIX, STEP, Part, listed, percent
from trialsim.designs.rules.table import rules_in
from trialsim.report.content import Paragraph, Steps
from trialsim.study.engine_inputs import context_for, context_of
from trialsim.study.schema import Study, Trial

Prose = Paragraph | Steps
APPENDIX_TITLE = "Appendix: formulas and constants"
_TERMS = {
    "Tried": "A dose is tried once anyone has had it.",
    "Cohorts": (
        "A dose is decided for a whole cohort at once, and the last cohort is cut short to fit."
    ),
    "Evaluable": (
        "A patient is evaluable if the DLT outcome is known: the patient has had a DLT, or has "
        "ended the DLT window without one. The outcome is pending for any other patient still in "
        "the window. A patient who leaves in the window without a DLT is neither."
    ),
    "Through the window": (
        "A patient is through the window once the DLT window has ended, with or without a DLT, "
        "and is fully followed once the response is known too."
    ),
    "Within reach": (
        "A dose is within reach if it is no higher than the starting dose, or at most one level "
        "above the highest dose with an evaluable patient free of DLT."
    ),
    "A dose's probability of a DLT rate above a limit": (
        "With y DLTs among the dose's N known and pending outcomes, this is the probability that "
        "Beta(1 + y, 1 + N − y) exceeds the limit. With no DLT it is taken as 0."
    ),
    "Isotonic DLT rates": (
        "These are the non-decreasing rates that best fit the observed ones, over the doses with "
        "a known outcome. Unless a design says otherwise, each dose is weighted by its number of "
        "known outcomes."
    ),
}
_ARRIVALS = {
    "poisson": "at random (a Poisson process), on average",
    "uniform": "at random (gaps uniform from 0 to twice the mean), on average",
    "fixed": "exactly",
}


def _as_blocks(parts: Iterable[Part], in_appendix: bool = False) -> Iterator[Prose]:
    """Lay out those lines of each part that belong in the main text, or else in the appendix."""
    for heading, text in parts:
        lead = f"{heading}."
        own = [
            line.removeprefix(APPENDIX)
            for line in text.splitlines()
            if line.startswith(APPENDIX) == in_appendix
        ]
        for are_steps, group in groupby(own, lambda line: line.startswith(STEP)):
            if are_steps:
                yield from [Paragraph("", lead)] if lead else []
                yield Steps(tuple(line.removeprefix(STEP) for line in group))
            else:
                yield from (Paragraph(line, "" if at else lead) for at, line in enumerate(group))
            lead = ""


def _by_dose(sizes: int | tuple[int, ...]) -> str:
    return str(sizes) if isinstance(sizes, int) else f"{listed(list(map(str, sizes)))} (by dose)"


def _ladder(study: Study) -> Iterator[str]:
    trial, context = study.trial, context_of(study)
    doses = context.dose_labels
    if study.levels:
        doses = [context.name_and_dose(level) for level in range(len(doses))]
    yield (
        f"Up to {trial.patients} patients are treated at {listed(doses)}, in cohorts of "
        f"{_by_dose(trial.cohort_size)} unless the design sets another size, starting at "
        f"{doses[context.plan.start_level]}."
    )
    if fallbacks := doses[context.plan.lowest_given : context.plan.first_regular]:
        yield (
            f"A fallback dose, here {listed(fallbacks)}, is given only on the way down, as each "
            "design says."
        )
    needed = (
        "The number of patients through the window that a dose needs, before the untried dose "
        f"above it is opened, is {_by_dose(trial.min_evaluable)}"
    )
    if trial.min_evaluable == 1:
        yield f"{needed} in the designs whose guards are on."
    else:
        again = "a dose that lacks them is given again in place of the one above"
        yield f"{needed}. In every design, {again}."
    if trial.max_per_dose:
        yield (
            "The trial ends, and selects a dose, when a design would stay at a dose that has "
            f"{trial.max_per_dose} patients, once their outcomes are known."
        )


def _waiting(trial: Trial) -> str:
    if trial.wait_for == "nothing":
        return "Enrolment does not wait for outcomes, unless a design suspends it."
    awaited = "in follow-up" if trial.wait_for == "both" else "in their DLT window"
    if trial.max_pending:
        return f"A cohort may start while up to {trial.max_pending} patients are still {awaited}."
    if trial.wait_for == "both":
        return "Enrolment pauses after each cohort until all its outcomes are known."
    return "Enrolment pauses after each cohort until its DLT windows end, but not for responses."


def conduct_prose(study: Study, has_responses: bool) -> list[Prose]:
    """State a real trial's plan, without what only a simulation assumes."""
    trial = study.trial
    response = f", and responses over {trial.efficacy_window_days:g} days" if has_responses else ""
    calendar = [
        f"DLTs are assessed over {trial.toxicity_window_days:g} days{response}.",
        _waiting(trial),
    ]
    if trial.replace_dropouts:
        calendar.append("A patient who leaves within the DLT window, without a DLT, is replaced.")
    ladder, _, *rest = trial_prose(study)
    return [ladder, Paragraph(" ".join([*calendar, *_interim_analyses(trial)]), "Calendar."), *rest]


def _interim_analyses(trial: Trial) -> Iterator[str]:
    if trial.interim_analyses:
        looks = listed(list(map(str, trial.interim_analyses)))
        yield f"Enrolment pauses for an interim analysis after {looks} patients."


def _calendar(study: Study) -> Iterator[str]:
    trial = study.trial
    efficacy = "at" if trial.efficacy_seen == "at_window_end" else "over"
    has_efficacy = any(scenario.has_efficacy for scenario in study.scenarios.values())
    response = (
        f", and response {efficacy} {trial.efficacy_window_days:g} days" if has_efficacy else ""
    )
    yield (
        f"{'While enrolment is open, patients' if trial.waiting_list is None else 'Patients'} "
        f"arrive {_ARRIVALS[trial.accrual]} {trial.days_between_patients:g} days apart. DLTs "
        f"are assessed over {trial.toxicity_window_days:g} days{response}."
    )
    yield _waiting(trial)
    if trial.waiting_list is not None:
        kept = f"Up to {trial.waiting_list} patients wait through a pause, and any others"
        yield f"{kept if trial.waiting_list else 'Patients who arrive in a pause'} are turned away."
    if trial.dropout:
        replaced = (
            ". Those who leave within the DLT window, without a DLT, are replaced in their cohort, "
            "and do not count toward the sample size."
        )
        fate = replaced if trial.replace_dropouts else ", and are not replaced."
        yield f"{percent(trial.dropout)} of patients drop out, at a uniform time in follow-up{fate}"
    yield from _interim_analyses(trial)


def _rules(study: Study) -> Iterator[Part]:
    """A rule of the trial is stated once, so its text cannot depend on the design."""
    for rule in rules_in(study.trial):
        yield from rule.protocol(next(iter(study.designs.values())), context_of(study))


def _terms(study: Study) -> Iterator[Part]:
    aside = ", backfill aside" if study.trial.backfill else ""
    yield "Current dose", f"This is the latest patient's dose{aside}."
    yield from _TERMS.items()


def trial_prose(study: Study) -> list[Prose]:
    ladder = Paragraph(" ".join(_ladder(study)), "Patients and doses.")
    calendar = Paragraph(" ".join(_calendar(study)), "Calendar.")
    return [ladder, calendar, *_as_blocks([*_rules(study), *_terms(study)])]


def trial_appendix(study: Study) -> list[Prose]:
    return list(_as_blocks(_rules(study), in_appendix=True))


def _design_parts(study: Study, name: str) -> list[Part]:
    design = study.designs[name]
    description = description_of(design, study.trial, context_for(study, design))
    waits = "It never waits for a response, nor for the window of a patient who has had a DLT."
    aim = (
        f"It aims at {description.aim()}.",
        description.summary,
        waits if design.aims_at_mtd else "",
    )
    own = (part for rule in rules_in(design) for part in rule.protocol(design, description.context))
    return [("In brief", " ".join(filter(None, aim))), *description.protocol(), *own]


def design_prose(study: Study, name: str) -> list[Prose]:
    """State a design as a summary and numbered steps."""
    return list(_as_blocks(_design_parts(study, name)))


def design_appendix(study: Study, name: str) -> list[Prose]:
    """Give the formulas and constants that the steps refer to."""
    return list(_as_blocks(_design_parts(study, name), in_appendix=True))
