"""The defaults on 120 random curves and dose sets that played no part in choosing them.

Usage: python analyses/random_curves.py
"""

from typing import Any

import numpy as np
import pandas as pd

import trialsim

LORD = {"type": "adaptive_lord"}
DESIGNS = {
    "lord_I": LORD,
    "lord_I, caution 0": LORD | {"caution": 0},
    "lord_I, caution 1": LORD | {"caution": 1},
    "lord_I, chase": LORD | {"allocation": "chase"},
    "lord_III": LORD | {"criterion": "c"},
    "rwr": {"type": "rwr"},
    "boin12": {"type": "boin12"},
    "uboin": {"type": "uboin"},
}


def random_study(random: np.random.Generator) -> dict[str, Any]:
    """Draw 4 to 9 doses, and six truths whose MTD lies from a fifth of the range to beyond it."""
    count, is_linear = random.integers(4, 10), random.random() < 0.25
    doses = np.cumprod(random.uniform(1.3, 2.6, count)) * 10 ** random.uniform(-2, 3)
    if is_linear:
        doses = np.cumsum(random.uniform(50, 200, count))
    scale = doses if is_linear else np.log(doses)
    width, target = scale[-1] - scale[0], float(random.choice([0.2, 0.25, 0.3]))
    scenarios = {}
    for number in range(6):
        efficacy, toxicity = np.exp(random.uniform(np.log([1.5, 2.5]), np.log([14, 16]))) / width
        mtd = scale[0] + width * random.uniform(0.2, 1.1)
        half_effective = mtd - width * random.uniform(0, 0.7)
        at_zero = np.log(target / (1 - target)) - toxicity * mtd
        scenarios[str(number)] = {
            "theta": [-efficacy * half_effective, efficacy, at_zero, toxicity]
        }
    return {
        "edition": 2,
        "doses": list(doses),
        "dose_scale": "linear" if is_linear else "log",
        "targets": {"toxicity": target},
        "trial": {"patients": 60},
        "scenarios": scenarios,
        "designs": DESIGNS,
    }


def main(studies: int = 20, replicates: int = 500) -> pd.DataFrame:
    random = np.random.default_rng(20261221)
    metrics = ["d_efficiency", "c_efficiency", "right_selection", "share_above_mtd"]
    runs = (trialsim.simulate(random_study(random), replicates=replicates) for _ in range(studies))
    by_design = pd.concat(run.summary[metrics].to_dataframe() for run in runs).groupby(
        "design", sort=False
    )
    table = by_design.median().add_prefix("median ")
    table["most above MTD′"] = by_design["share_above_mtd"].max()
    table["curves over 12%"] = by_design["share_above_mtd"].agg(
        lambda shares: (shares > 0.12).mean()
    )
    print(table.round(3).to_string())
    return table


if __name__ == "__main__":
    main()
