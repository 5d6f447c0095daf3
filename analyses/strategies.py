"""Whole strategies, from the first patient to the dose that goes forward, on the same patients.

Toxicity is known at 28 days and response at 84, and a patient comes every 10 days.

Usage: python analyses/strategies.py
"""

from typing import Any

import pandas as pd

import trialsim

DAYS_A_MONTH, SEED = 30.4375, 2028
FAMILIES = ("logistic", "rising", "plateau", "umbrella")
NO_DOSE_IS_RIGHT = {
    "all toxic": {"toxicity": [0.5, 0.55, 0.62, 0.7, 0.8], "efficacy": [0.3, 0.4, 0.5, 0.6, 0.65]},
    "inactive": {
        "toxicity": [0.03, 0.08, 0.15, 0.28, 0.5],
        "efficacy": [0.02, 0.03, 0.04, 0.05, 0.06],
    },
}
BRISK = {"patients": 48, "wait_for": "nothing", "efficacy_seen": "at_onset"}
STRATEGIES: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "3+3, expanded to 20": (
        {"type": "three_plus_three"},
        {"patients": 30, "expansion": {"arms": 1}},
    ),
    "BF-BOIN, randomized to 20 + 20": (
        {"type": "boin"},
        {"patients": 30, "max_per_dose": 9, "backfill": True, "expansion": True},
    ),
    "TITE-BOIN12": ({"type": "boin12", "pending": "weighted", "efficacy_floor": 0.2}, BRISK),
    "Robust LORD, weighted": ({"type": "robust_lord", "pending": "weighted"}, BRISK),
}
METRICS = {
    "right_selection": ("Right dose (%)", 100),
    "mtd_selection": ("MTD′ (%)", 100),
    "selection_overdosed": ("Overdose selected (%)", 100),
    "share_overdosed": ("Patients overdosed (%)", 100),
    "sample_size": ("Patients", 1),
    "duration_days": ("Months", 1 / DAYS_A_MONTH),
}


def main(count: int = 500, replicates: int = 20) -> pd.DataFrame:
    rows = {}
    for name, (design, trial) in STRATEGIES.items():
        study = {
            "edition": 2,
            "doses": [10, 20, 40, 80, 160],
            "targets": {"toxicity": 0.3},
            "trial": {"efficacy_window_days": 84, **trial},
            "designs": {"design": design},
            "seed": SEED,
        }
        drawn = {"scenarios": {family: {"random": family, "count": count} for family in FAMILIES}}
        families = trialsim.simulate(study | drawn, replicates=replicates).families.isel(design=0)
        hopeless = trialsim.simulate(
            study | {"scenarios": NO_DOSE_IS_RIGHT}, replicates=100 * replicates
        )
        rows[name] = {
            label: by * families[key].mean().item() for key, (label, by) in METRICS.items()
        }
        errors = families["right_selection_mcse"]
        rows[name]["SE of right dose"] = 100 * ((errors**2).sum().item() ** 0.5) / errors.size
        stops = 100 * hopeless.summary["no_selection"].isel(design=0).to_series()
        rows[name] |= stops.add_prefix("No dose if ").to_dict()
    table = pd.DataFrame(rows)
    print(f"Means over {count * len(FAMILIES):,} truths, with {replicates} trials of each.")
    print(table.round(1).to_string())
    return table


if __name__ == "__main__":
    main()
