"""The metrics in a clinician's words: DLTs, responses and months, with no primes."""

from trialsim.results.metrics.definitions import METRICS, format_error, format_value

DAYS_A_MONTH = 30.4375
_LABELS = {
    "mtd_selection": "MTD selected",
    "selection_above_mtd": "Selected above the MTD",
    "share_above_mtd": "Patients above the MTD",
    "toxicity_rate": "Patients with a DLT",
    "success_rate": "With a response and no DLT",
    "near_right_selection": "Nearly right dose",
    "sample_size": "Patients",
    "duration_days": "Months",
    "escalation_days": "Escalation months",
    "escalation_mtd_selection": "MTD after escalation",
}


def label_of(metric: str) -> str:
    return _LABELS.get(metric, METRICS[metric].label)


def _in_units(metric: str, value: float) -> float:
    return value / DAYS_A_MONTH if metric.endswith("_days") else value


def value_text(metric: str, value: float) -> str:
    return format_value(metric, _in_units(metric, value))


def error_text(metric: str, error: float) -> str:
    return format_error(metric, _in_units(metric, error))
