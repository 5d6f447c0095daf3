"""The operating characteristics: their names and meanings."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple


class Metric(NamedTuple):
    label: str
    meaning: str
    style: Literal["percent", "ratio", "count", "error"]


def _percent(label: str, meaning: str) -> Metric:
    return Metric(label, meaning, "percent")


def _accuracy(name: str, target: str) -> dict[str, Metric]:
    clipped = "on the model scale, with estimate and truth both moved into the dose range"
    covers = f"Trials whose 95% {{}} interval holds the true {target}"
    width = "Mean share of the dose range that this interval spans"
    outside = "Trials whose estimate is outside the dose range"
    own = {
        "bias": Metric("bias", f"Mean error of the {target}, {clipped}", "error"),
        "rmse": Metric("RMSE", f"Root mean squared error, {clipped}", "error"),
        "median_error": Metric("median error", f"Median absolute error, {clipped}", "error"),
        "coverage": _percent("Wald coverage", covers.format("Wald")),
        "interval_coverage": _percent("interval coverage", covers.format("profile-likelihood")),
        "interval_width": _percent("interval width", width),
        "outside_range": _percent("outside range", outside),
    }
    return {f"{name}_{end}": m._replace(label=f"{target} {m.label}") for end, m in own.items()}


PER_DOSE = {
    "selection": _percent("Selected", "Trials that select the dose"),
    "patients": Metric("Patients", "Mean patients treated at the dose", "count"),
    "toxicities": Metric("Toxicities", "Mean toxicities seen at the dose", "count"),
    "successes": Metric("Successes", "Mean successes seen at the dose", "count"),
    "escalation_selection": _percent(
        "Selected by the escalation", "Trials whose escalation selects the dose"
    ),
    "patients_backfilled": Metric("Backfilled", "Mean patients backfilled at the dose", "count"),
    "patients_randomized": Metric(
        "Randomized", "Mean patients of the expansion at the dose", "count"
    ),
}
PER_TRIAL = {
    "right_selection": _percent(
        "Right dose", "Trials that select a right dose, or none where none is right"
    ),
    "near_right_selection": _percent(
        "Within 5% of right", "The same, counting doses within 5% of the best"
    ),
    "mtd_selection": _percent(
        "MTD′ selected", "Trials that select the true MTD′, or none where all doses are too toxic"
    ),
    "selection_above_mtd": _percent(
        "Selected above MTD′", "Trials that select a dose above the true MTD′"
    ),
    "selection_overdosed": _percent(
        "Overdose selected", "Trials that select a dose whose true toxicity is an overdose"
    ),
    "no_selection": _percent("No dose selected", "Trials that select no dose"),
    "share_above_mtd": _percent(
        "Patients above MTD′", "Mean share of a trial's patients above the true MTD′"
    ),
    "share_overdosed": _percent(
        "Patients overdosed", "Mean share of a trial's patients who are given an overdose"
    ),
    "share_below_mined": _percent(
        "Patients below MinED′", "Mean share of a trial's patients below the true MinED′"
    ),
    "share_inactive": _percent(
        "Patients at inactive doses", "Mean share of a trial's patients at a dose that hardly works"
    ),
    "steep_drop": _percent(
        "Drop of 2 or more levels", "Trials with a cohort two or more levels below the one before"
    ),
    "at_condemned_dose": Metric(
        "Patients at a condemned dose",
        "Mean patients given a dose that its own patients had condemned",
        "ratio",
    ),
    "toxicity_rate": _percent("Toxicity seen", "Mean share of those treated, dropouts included"),
    "success_rate": _percent("Success seen", "Mean share of those treated, dropouts included"),
    "d_efficiency": Metric("D-efficiency", "Of the realized allocation, against I′", "ratio"),
    "c_efficiency": Metric("c-efficiency", "Of the realized allocation, against III′", "ratio"),
    "s": Metric("s", "Expected successes, against treating everyone at OBD′", "ratio"),
    "score": Metric("Score", "Mean of the paper's Score of the two efficiencies and s", "ratio"),
    "sample_size": Metric("Sample size", "Mean patients treated", "count"),
    "dropouts": Metric("Dropouts", "Mean patients who left before follow-up ended", "count"),
    "turned_away": Metric("Turned away", "Mean patients turned away during a pause", "count"),
    "duration_days": Metric("Duration (days)", "From first dose to last follow-up", "count"),
    "escalation_right_selection": _percent(
        "Right after escalation", "Trials whose escalation alone selects a right dose"
    ),
    "escalation_mtd_selection": _percent(
        "MTD′ after escalation", "Trials whose escalation alone selects the true MTD′"
    ),
    "escalation_size": Metric("Escalation patients", "Mean patients in its cohorts", "count"),
    "escalation_days": Metric(
        "Escalation (days)", "To its last follow-up, backfill included", "count"
    ),
    "backfill_size": Metric("Backfill patients", "Mean patients backfilled", "count"),
    "expansion_size": Metric("Expansion patients", "Mean patients in the expansion", "count"),
    "expansion_toxicities": Metric("Expansion DLTs", "Mean toxicities among them", "count"),
    "guard_breaches": Metric("Guard breaches", "Mean decisions that broke a guard", "ratio"),
    "stop_completed": _percent("Completed", "Trials that enrol all their patients"),
    "stop_too_toxic": _percent("Too toxic", "Trials stopped for the lowest dose's toxicity"),
    "stop_futile": _percent("Futile", "Trials stopped by the futility rule"),
    "stop_precise": _percent("Precise enough", "Trials stopped by the precision rule"),
    "stop_no_admissible_dose": _percent(
        "No admissible dose", "Trials stopped with no admissible dose in reach"
    ),
    "stop_stopped_by_design": _percent(
        "Stopped by design", "Trials stopped by a design written in Python"
    ),
    "stop_dose_full": _percent("Dose full", "Trials ended by staying at a full dose"),
    "stop_settled": _percent("Settled", "Trials that the design ended with its answer"),
    **_accuracy("obd", "OBD"),
    **_accuracy("mtd", "MTD"),
    "mle_efficacy": _percent("Efficacy MLE", "Trials that end with a rising efficacy MLE"),
    "mle_toxicity": _percent("Toxicity MLE", "Trials that end with a rising toxicity MLE"),
    "mle_both": _percent("Both MLEs", "Trials that end with both"),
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
    *("right_selection", "near_right_selection", "mtd_selection"),
    *("selection_above_mtd", "selection_overdosed"),
    *("share_above_mtd", "share_overdosed", "share_below_mined", "toxicity_rate", "success_rate"),
    *("d_efficiency", "c_efficiency", "s", "score"),
    *("sample_size", "duration_days"),
)
FOR_A_COMMITTEE = ("steep_drop", "at_condemned_dose", "share_inactive")
HEADLINE = ("right_selection", "share_above_mtd", "share_overdosed", "d_efficiency", "c_efficiency")
# For the others, a high value is the bad one.
HIGH_IS_GOOD = (
    *("right_selection", "near_right_selection", "mtd_selection", "success_rate", "s", "score"),
    *("escalation_right_selection", "escalation_mtd_selection", "d_efficiency", "c_efficiency"),
    *("mle_efficacy", "mle_toxicity", "mle_both"),
)
# What each is in a trial that has one stage.
OF_STAGES = {
    "escalation_selection": "selection",
    "escalation_right_selection": "right_selection",
    "escalation_mtd_selection": "mtd_selection",
    "escalation_size": "sample_size",
    "escalation_days": "duration_days",
    **dict.fromkeys(("patients_backfilled", "patients_randomized"), ""),
    **dict.fromkeys(("backfill_size", "expansion_size", "expansion_toxicities"), ""),
}
# `until_se` watches these proportions.
WATCHED = ("right_selection", "selection_above_mtd", "no_selection", "share_above_mtd")
NOT_DEFINED = "–"


def with_errors(metrics: Iterable[str]) -> list[str]:
    """Name each metric's variable, and then that of its standard error."""
    return [f"{name}{end}" for name in metrics for end in ("", "_mcse")]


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


def format_estimate(metric: str, value: float, error: float) -> str:
    text = format_value(metric, value)
    return text if math.isnan(error) else f"{text} ± {format_error(metric, error)}"


def format_error(metric: str, error: float) -> str:
    """Write a standard error, in points for a percentage, with a digit that is not 0."""
    error *= 100 if METRICS[metric].style == "percent" else 1
    if error < 1e-9:
        return "0"
    if 0.95 <= error < 10:
        return f"{error:.1f}"
    return f"{error:.0f}" if 10 <= error < 1e6 else f"{error:.1g}"
