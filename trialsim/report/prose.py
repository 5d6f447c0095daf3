"""The trial and each design in a protocol's words, from their actual settings."""

from trialsim.designs import words_of
from trialsim.designs.guard_words import guards_part
from trialsim.designs.words import listed, percent
from trialsim.report.content import Paragraph
from trialsim.study.schema import Study
from trialsim.study.setting import dose_labels, frame_of


def trial_prose(study: Study) -> list[Paragraph]:
    trial, targets, doses = study.trial, study.targets, dose_labels(study)
    arrive = (
        "at random (a Poisson process), on average" if trial.accrual == "poisson" else "exactly"
    )
    pending = (
        f"A cohort may start while up to {trial.max_pending} patients are still in follow-up. A "
        "toxicity counts for safety when it is seen, and enters a fit when its window ends."
        if trial.max_pending
        else "Enrolment pauses after each cohort until all its outcomes are known."
    )
    timing = [
        f"While enrolment is open, patients arrive {arrive} {trial.days_between_patients:g} days "
        f"apart. Toxicity is assessed over {trial.toxicity_window_days:g} days, and efficacy at "
        f"{trial.efficacy_window_days:g} days.",
        pending,
    ]
    if trial.dropout:
        timing.append(f"{percent(trial.dropout)} of patients drop out, and are not replaced.")
    if trial.interim_analyses:
        looks = listed(list(map(str, trial.interim_analyses)))
        timing.append(f"Enrolment pauses for an interim analysis after {looks} patients.")
    mined = (
        f"efficacy given no toxicity is nearest {percent(targets.efficacy)}"
        if targets.efficacy
        else f"chance of neither efficacy nor toxicity is nearest {percent(targets.neutral)}"
    )
    return [
        Paragraph(
            f"Up to {trial.patients} patients are treated at {listed(doses)}, in cohorts of "
            f"{trial.cohort_size} unless a design says otherwise, starting at "
            f"{doses[trial.start_level - 1]}.",
            "Patients and doses.",
        ),
        Paragraph(" ".join(timing), "Calendar."),
        Paragraph(
            "A success is efficacy without toxicity. The maximum tolerated dose (MTD′) is the dose "
            f"whose toxicity is nearest {percent(targets.toxicity)}. The optimal biological dose "
            "(OBD′) has the most successes. The minimum effective dose (MinED′) is the dose whose "
            f"{mined}. Without the prime, each is the exact point on the continuous curve.",
            "Target doses.",
        ),
    ]


def design_prose(study: Study, name: str) -> list[Paragraph]:
    words = words_of(study.designs[name], frame_of(study))
    parts = (*words.protocol(), guards_part(words))
    return [Paragraph(text, f"{lead}.") for lead, text in parts]
