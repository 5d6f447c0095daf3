"""The operating characteristics: their names and meanings."""

import math
from typing import Literal, NamedTuple


class Metric(NamedTuple):
    label: str
    meaning: str
    style: Literal["percent", "ratio", "count", "error"]


def _accuracy(name: str, target: str) -> dict[str, Metric]:
    clipped = "on the model scale, with estimate and truth both moved into the dose range"
    return {
        f"{name}_bias": Metric(f"{target} bias", f"Mean error of the {target}, {clipped}", "error"),
        f"{name}_rmse": Metric(f"{target} RMSE", f"Root mean squared error, {clipped}", "error"),
        f"{name}_median_error": Metric(
            f"{target} median error", f"Median absolute error, {clipped}", "error"
        ),
        f"{name}_coverage": Metric(
            f"{target} Wald coverage",
            f"Trials whose 95% Wald interval holds the true {target}",
            "percent",
        ),
        f"{name}_interval_coverage": Metric(
            f"{target} interval coverage",
            f"Trials whose 95% profile-likelihood interval holds the true {target}",
            "percent",
        ),
        f"{name}_interval_width": Metric(
            f"{target} interval width",
            "Mean share of the dose range that this interval spans",
            "percent",
        ),
        f"{name}_outside_range": Metric(
            f"{target} outside range", "Trials whose estimate is outside the dose range", "percent"
        ),
    }


PER_DOSE = {
    "selection": Metric("Selected", "Trials that select the dose", "percent"),
    "patients": Metric("Patients", "Mean patients treated at the dose", "count"),
    "toxicities": Metric("Toxicities", "Mean toxicities seen at the dose", "count"),
    "successes": Metric("Successes", "Mean successes seen at the dose", "count"),
    "escalation_selection": Metric(
        "Selected by the escalation", "Trials whose escalation selects the dose", "percent"
    ),
    "patients_backfilled": Metric("Backfilled", "Mean patients backfilled at the dose", "count"),
    "patients_randomized": Metric(
        "Randomized", "Mean patients of the expansion at the dose", "count"
    ),
}
PER_TRIAL = {
    "right_selection": Metric(
        "Right dose", "Trials that select a right dose, or none where none is right", "percent"
    ),
    "near_right_selection": Metric(
        "Within 5% of right", "The same, counting doses within 5% of the best", "percent"
    ),
    "mtd_selection": Metric(
        "MTD′ selected",
        "Trials that select the true MTD′, or none where all doses are too toxic",
        "percent",
    ),
    "selection_above_mtd": Metric(
        "Selected above MTD′", "Trials that select a dose above the true MTD′", "percent"
    ),
    "selection_overdosed": Metric(
        "Overdose selected",
        "Trials that select a dose whose true toxicity is an overdose",
        "percent",
    ),
    "no_selection": Metric("No dose selected", "Trials that select no dose", "percent"),
    "share_above_mtd": Metric(
        "Patients above MTD′", "Mean share of a trial's patients above the true MTD′", "percent"
    ),
    "share_overdosed": Metric(
        "Patients overdosed",
        "Mean share of a trial's patients who are given an overdose",
        "percent",
    ),
    "share_below_mined": Metric(
        "Patients below MinED′", "Mean share of a trial's patients below the true MinED′", "percent"
    ),
    "toxicity_rate": Metric(
        "Toxicity seen", "Mean share of those treated, dropouts included", "percent"
    ),
    "success_rate": Metric(
        "Success seen", "Mean share of those treated, dropouts included", "percent"
    ),
    "d_efficiency": Metric("D-efficiency", "Of the realized allocation, against I′", "ratio"),
    "c_efficiency": Metric("c-efficiency", "Of the realized allocation, against III′", "ratio"),
    "s": Metric("s", "Expected successes, against treating everyone at OBD′", "ratio"),
    "score": Metric("Score", "Mean of the paper's Score of the two efficiencies and s", "ratio"),
    "sample_size": Metric("Sample size", "Mean patients treated", "count"),
    "dropouts": Metric("Dropouts", "Mean patients who left before follow-up ended", "count"),
    "turned_away": Metric("Turned away", "Mean patients turned away during a pause", "count"),
    "duration_days": Metric("Duration (days)", "From first dose to last follow-up", "count"),
    "escalation_right_selection": Metric(
        "Right after escalation", "Trials whose escalation alone selects a right dose", "percent"
    ),
    "escalation_mtd_selection": Metric(
        "MTD′ after escalation", "Trials whose escalation alone selects the true MTD′", "percent"
    ),
    "escalation_size": Metric("Escalation patients", "Mean patients in its cohorts", "count"),
    "escalation_days": Metric(
        "Escalation (days)", "To its last follow-up, backfill included", "count"
    ),
    "backfill_size": Metric("Backfill patients", "Mean patients backfilled", "count"),
    "expansion_size": Metric("Expansion patients", "Mean patients in the expansion", "count"),
    "expansion_toxicities": Metric("Expansion DLTs", "Mean toxicities among them", "count"),
    "guard_breaches": Metric("Guard breaches", "Mean decisions that broke a guard", "ratio"),
    "stop_completed": Metric("Completed", "Trials that enrol all their patients", "percent"),
    "stop_too_toxic": Metric(
        "Too toxic", "Trials stopped for the lowest dose's toxicity", "percent"
    ),
    "stop_futile": Metric("Futile", "Trials stopped by the futility rule", "percent"),
    "stop_precise": Metric("Precise enough", "Trials stopped by the precision rule", "percent"),
    "stop_no_admissible_dose": Metric(
        "No admissible dose", "Trials stopped with no admissible dose in reach", "percent"
    ),
    "stop_stopped_by_design": Metric(
        "Stopped by design", "Trials stopped by a design written in Python", "percent"
    ),
    "stop_dose_full": Metric("Dose full", "Trials ended by staying at a full dose", "percent"),
    "stop_settled": Metric("Settled", "Trials that the design ended with its answer", "percent"),
    **_accuracy("obd", "OBD"),
    **_accuracy("mtd", "MTD"),
    "mle_efficacy": Metric("Efficacy MLE", "Trials that end with a rising efficacy MLE", "percent"),
    "mle_toxicity": Metric("Toxicity MLE", "Trials that end with a rising toxicity MLE", "percent"),
    "mle_both": Metric("Both MLEs", "Trials that end with both", "percent"),
    "model_decisions": Metric("Decisions from a fit", "Mean decisions made from a fit", "count"),
    "penalized_decisions": Metric(
        "Of those, penalized", "Mean decisions that used a penalized estimate", "count"
    ),
    "uncertified": Metric(
        "Missed tolerance", "Mean decisions whose computation missed its tolerance", "error"
    ),
}
METRICS = PER_DOSE | PER_TRIAL

# Designs meet the same patients, so their differences in these are paired.
PAIRED = (
    "right_selection",
    "near_right_selection",
    "mtd_selection",
    "selection_above_mtd",
    "selection_overdosed",
    "share_above_mtd",
    "share_overdosed",
    "share_below_mined",
    "toxicity_rate",
    "success_rate",
    "d_efficiency",
    "c_efficiency",
    "s",
    "score",
    "sample_size",
    "duration_days",
)
HEADLINE = ("right_selection", "share_above_mtd", "d_efficiency", "c_efficiency")
OVERDOSING = ("share_overdosed", "selection_overdosed")
# What each is in a trial that has one stage.
OF_STAGES = {
    "escalation_selection": "selection",
    "escalation_right_selection": "right_selection",
    "escalation_mtd_selection": "mtd_selection",
    "escalation_size": "sample_size",
    "escalation_days": "duration_days",
} | dict.fromkeys(
    (
        "patients_backfilled",
        "patients_randomized",
        "backfill_size",
        "expansion_size",
        "expansion_toxicities",
    ),
    "",
)
# `until_se` watches these proportions.
WATCHED = ("right_selection", "selection_above_mtd", "no_selection", "share_above_mtd")
NOT_DEFINED = "–"


def format_value(metric: str, value: float) -> str:
    """Write a value as every table shows it."""
    style = METRICS[metric].style
    if math.isnan(value):
        return NOT_DEFINED
    if style == "percent":
        return f"{100 * value:z.1f}%"
    if abs(value) >= 100:
        return f"{value:z,.0f}" if abs(value) < 1e6 else f"{value:.2e}"
    if style == "error" and 0 < abs(value) < 0.01:
        return f"{value:.1e}" if abs(value) < 0.0005 else f"{value:.3f}"
    return f"{value:z.{1 if style == 'count' else 2}f}"


def format_error(metric: str, error: float) -> str:
    """Write a standard error, in points for a percentage, with a digit that is not 0."""
    error *= 100 if METRICS[metric].style == "percent" else 1
    if error < 1e-9:
        return "0"
    return (
        f"{error:.1f}"
        if 0.95 <= error < 10
        else f"{error:.0f}"
        if 10 <= error < 1e6
        else f"{error:.1g}"
    )
