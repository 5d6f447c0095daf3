"""The robust LORD against BOIN12 and the adaptive LORD, on random truths that it was not tuned on.

Usage: python analyses/robust_lord.py
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import trialsim

PAPER = Path(__file__).parents[1] / "scenarios" / "paper.yaml"
SEED = 2027  # tune_robust_lord.py uses others
FAMILIES = ("logistic", "rising", "plateau", "umbrella")
DESIGNS = {
    "robust": {"type": "robust_lord"},
    "boin12": {"type": "boin12", "efficacy_floor": 0.2},
    "adaptive": {"type": "adaptive_lord"},
    "averaged": {"type": "adaptive_lord", "selection": "averaged"},
}
NO_DOSE_IS_RIGHT = {
    "all toxic": {"toxicity": [0.5, 0.55, 0.62, 0.7, 0.8], "efficacy": [0.3, 0.4, 0.5, 0.6, 0.65]},
    "efficacy to 6%": {
        "toxicity": [0.03, 0.08, 0.15, 0.28, 0.5],
        "efficacy": [0.02, 0.03, 0.04, 0.05, 0.06],
    },
    "efficacy to 10%": {
        "toxicity": [0.03, 0.06, 0.1, 0.15, 0.25],
        "efficacy": [0.05, 0.06, 0.08, 0.09, 0.1],
    },
}


def study_of(
    scenarios: dict[str, Any], doses: int = 5, patients: int = 48, **top: Any
) -> dict[str, Any]:
    return {
        "edition": 2,
        "doses": list(10 * 2.0 ** np.arange(doses)),
        "targets": {"toxicity": 0.3},
        "trial": {"patients": patients},
        "scenarios": scenarios,
        "designs": DESIGNS,
        "seed": SEED,
    } | top


def families(count: int) -> dict[str, Any]:
    return {name: {"random": name, "count": count} for name in FAMILIES}


def review(count: int) -> dict[str, Any]:
    return study_of(
        {"review": {"random": "review", "count": count}},
        patients=36,
        utility={"both": 60, "neither": 40},
    )


def rows_of(results: trialsim.Results, name: str = "") -> pd.DataFrame:
    """Give the right dose (patients overdosed) in %, by family; or, with a name, over all."""
    means = 100 * results.families[["right_selection", "share_overdosed", "right_selection_mcse"]]
    if name:
        error = np.sqrt(
            (means["right_selection_mcse"] ** 2).mean("scenario") / means.sizes["scenario"]
        )
        means = (
            means.mean("scenario").assign(right_selection_mcse=error).expand_dims(scenario=[name])
        )
    right, harmed, error = (array.to_pandas() for array in means.values())
    table = right.map("{:.1f}".format) + harmed.map(" ({:.1f})".format)
    return table.assign(SE=error.max(axis=1).round(1))


def main(count: int = 1000, replicates: int = 5, fixed_replicates: int = 2000) -> pd.DataFrame:
    main_run = trialsim.simulate(study_of(families(count)), replicates=replicates)
    rows = [rows_of(main_run), rows_of(main_run, "all four")]
    two = {name: DESIGNS[name] for name in ("robust", "boin12")}
    for doses, patients in ((4, 48), (7, 48), (9, 48), (5, 30), (5, 120)):
        study = study_of(families(count // 4), doses, patients, designs=two)
        name = f"{doses} doses, {patients} patients"
        rows.append(rows_of(trialsim.simulate(study, replicates=replicates), name))
    rows.append(rows_of(trialsim.simulate(review(10 * count), replicates=2 * replicates)))
    first = {"edition": 1, "designs": {"robust": DESIGNS["robust"]}}
    for name, study, trials in (
        ("all four", study_of(families(count)), replicates),
        ("review", review(10 * count), 2 * replicates),
    ):
        earlier = trialsim.simulate(study | first, replicates=trials).families["right_selection"]
        print(f"Edition 1's robust LORD, {name}: right in {earlier.mean().item():.1%}")
    table = pd.concat(rows).fillna("")
    print(f"Right dose, % (patients overdosed, %)\n{table.to_string()}")
    yardstick = main_run.benchmarks["complete_information"].mean().item()
    print(f"Complete information, over the four families: {yardstick:.1%}")

    floored = DESIGNS | {
        name: DESIGNS[name] | {"futility_floor": 0.2} for name in ("adaptive", "averaged")
    }
    hopeless = trialsim.simulate(
        study_of(NO_DOSE_IS_RIGHT, designs=floored), replicates=fixed_replicates
    )
    paper = trialsim.load_study(PAPER).model_dump(exclude_unset=True) | {
        "designs": DESIGNS,
        "seed": SEED,
    }
    curves = trialsim.simulate(paper, replicates=fixed_replicates).summary
    shown = {"no_selection": hopeless.summary["no_selection"]}
    shown |= {name: curves[name] for name in ("near_right_selection", "share_above_mtd")}
    for title, values in shown.items():
        print(f"\n{title} (%)\n{(100 * values).to_pandas().round(1).to_string()}")
    names = [
        f"{t}_{end}"
        for t in ("obd", "mtd")
        for end in ("interval_coverage", "interval_width", "coverage")
    ]
    both = (curves, main_run.families.sel(scenario=["logistic"]))
    intervals = pd.concat(s.sel(design="adaptive")[names].to_dataframe()[names] for s in both)
    print(f"\nThe adaptive LORD's intervals (%)\n{(100 * intervals).round(1).to_string()}")
    return table


if __name__ == "__main__":
    main()
