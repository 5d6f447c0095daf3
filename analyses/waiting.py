"""What waiting less costs: the months saved, against the right dose and the patients above MTD′.

Toxicity is known at 28 days and response at 84, a patient comes every 10 days, and 48 are treated.

Usage: python analyses/waiting.py [OUT]
"""

import sys
from itertools import product
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

import trialsim

TARGET, DAYS_A_MONTH = 0.3, 30.4375
FAMILIES = ("logistic", "rising", "plateau", "umbrella")
WAITS = {"both": "o", "toxicity": "s", "nothing": "^"}
ONSETS = {"Toxicity at any time": None, "Late toxicity (80% in the second half)": 0.8}
DESIGNS = {
    "Adaptive I′, weighted": {"type": "adaptive_lord", "pending": "weighted"},
    "Adaptive I′, pending ignored": {"type": "adaptive_lord"},
    "TITE-BOIN12": {"type": "boin12", "pending": "weighted", "efficacy_floor": 0.2},
}
COLOURS = ("#0072B2", "#E69F00", "#009E73")
METRICS = {
    "duration_days": ("Months", 1 / DAYS_A_MONTH),
    "right_selection": ("Right dose (%)", 100),
    "share_above_mtd": ("Patients above MTD′ (%)", 100),
}


def simulate(seed: int, truths: int, replicates: int) -> pd.DataFrame:
    """Run every way of waiting on one set of truths, and on one set of patients."""
    parts = {}
    for (onset, late), wait_for in product(ONSETS.items(), WAITS):
        study = {
            "edition": 2,
            "doses": [10, 20, 40, 80, 160],
            "targets": {"toxicity": TARGET},
            "trial": {"patients": 48, "efficacy_window_days": 84, "wait_for": wait_for},
            "scenarios": {
                f: {"random": f, "count": truths, "late_toxicity": late} for f in FAMILIES
            },
            "designs": DESIGNS,
        }
        summary = trialsim.simulate(study, replicates=replicates, seed=seed).summary
        parts[onset, wait_for] = summary[list(METRICS)].mean("scenario").to_dataframe()
    table = pd.concat(parts, names=["onset", "wait_for"])
    return pd.DataFrame({label: table[name] * by for name, (label, by) in METRICS.items()})


def draw(means: pd.DataFrame, path: Path) -> None:
    figure = Figure(figsize=(9, 6), layout="constrained")
    panels = figure.subplots(2, len(ONSETS), sharex=True, sharey="row")
    for (row, label), (column, onset) in product(enumerate(means.columns[1:]), enumerate(ONSETS)):
        axes = panels[row, column]
        for design, colour in zip(DESIGNS, COLOURS, strict=True):
            own = means.xs((onset, design), level=("onset", "design"))
            axes.plot(own["Months"], own[label], color=colour, label=design)
            for wait_for, marker in WAITS.items():
                axes.plot(*own.loc[wait_for, ["Months", label]], marker, color=colour)
        axes.spines[["top", "right"]].set_visible(False)
        axes.set(title="" if row else onset, xlabel="Months" * row, ylabel="" if column else label)
    for wait_for, marker in WAITS.items():
        panels[0, 0].plot([], [], marker, color="grey", label=f"wait_for: {wait_for}")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    figure.savefig(path, dpi=110)


def main(out: Path, replicates: int = 100, studies: int = 10, truths: int = 5) -> pd.DataFrame:
    runs = pd.concat(
        {seed: simulate(seed, truths, replicates) for seed in range(1, studies + 1)}, names=["seed"]
    )
    levels = ["onset", "wait_for", "design"]
    means = runs.groupby(levels, sort=False).mean()
    changes = runs.sub(runs.xs("both", level="wait_for")).reorder_levels(runs.index.names)
    errors = changes.groupby(levels).sem().add_prefix("SE of change, ").iloc[:, 1:]
    print(
        f"Means over {studies * truths * len(FAMILIES)} truths, with {replicates} trials of each."
    )
    print(means.join(errors).round(1).to_string())
    out.mkdir(parents=True, exist_ok=True)
    draw(means, out / "waiting.png")
    print(f"\nThe figure is in {out}")
    return means


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/waiting"))
