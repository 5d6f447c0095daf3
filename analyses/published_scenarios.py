"""The robust LORD against BOIN12, on other authors' scenarios and on the realistic study.

published_scenarios.csv names each scenario's source. The figures of the four papers were taken from
the R packages simFastBOIN and bfboin. A source with no efficacy floor is given 0.2.

Usage: python analyses/published_scenarios.py
"""

from pathlib import Path
from typing import Any

import pandas as pd

import trialsim

HERE, SEED = Path(__file__).parent, 2029
METRICS = ["right_selection", "share_overdosed", "steep_drop", "at_condemned_dose"]


def study_of(row: int, scenario: Any) -> dict[str, Any]:
    rates = {"toxicity": scenario.toxicity.split(), "efficacy": scenario.efficacy.split()}
    floor = scenario.efficacy_floor
    return {
        "doses": [10 * 2**level for level in range(len(rates["toxicity"]))],
        "targets": {"toxicity": scenario.toxicity_limit, "success_floor": 0.7 * floor},
        "utility": {"both": 60, "neither": 40},
        "trial": {"patients": scenario.patients},
        "scenarios": {f"row {row}": rates},
        "designs": {
            "robust": {"type": "robust_lord", "efficacy_floor": floor},
            "boin12": {"type": "boin12", "efficacy_floor": floor},
        },
    }


def measured(study: dict[str, Any], edition: int, replicates: int, seed: int) -> pd.DataFrame:
    results = trialsim.simulate(study | {"edition": edition}, replicates=replicates, seed=seed)
    summary = results.summary[METRICS].assign(has_right=results.benchmarks["right"].any("dose"))
    table = summary.to_dataframe(["scenario", "design"])[[*METRICS, "has_right"]]
    table[METRICS[:3]] *= 100
    return table


def show(title: str, table: pd.DataFrame) -> pd.DataFrame:
    by_scenario = table[METRICS[:2]].unstack("design", sort=False)
    means = table.groupby(["has_right", "design"]).mean()
    print(f"\n{title}\n{by_scenario.round(1).to_string()}\n{means.round(2).to_string()}")
    return means


def main(replicates: int = 4000, editions: tuple[int, ...] = (1, 2)) -> pd.DataFrame:
    """Return the last edition's means over the published scenarios."""
    published = pd.read_csv(HERE / "published_scenarios.csv")
    realistic = trialsim.load_study(HERE.parent / "scenarios" / "realistic.yaml")
    keys = realistic.model_dump(exclude_unset=True)
    keys["designs"] = {name: keys["designs"][name] for name in ("robust", "boin12")}
    for edition in editions:
        show(f"The realistic study, edition {edition}", measured(keys, edition, replicates, SEED))
        # Each has its own patients, so that the errors of a mean over them cancel.
        tables = (
            measured(study_of(row, scenario), edition, replicates, SEED + row)
            for row, scenario in enumerate(published.itertuples(), start=1)
        )
        means = show(f"The published scenarios, edition {edition}", pd.concat(tables))
    return means


if __name__ == "__main__":
    main()
