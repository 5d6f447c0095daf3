"""The four adaptive LORDs against the random walk rule, at 30, 60 and 120 patients.

Usage: python analyses/adaptive_lord_vs_rwr.py [OUT]
"""

import sys
from pathlib import Path

import xarray as xr
from matplotlib.figure import Figure

import trialsim

STUDY = trialsim.load_study(Path(__file__).parents[1] / "scenarios" / "paper.yaml")
SIZES = (30, 60, 120)
METRICS = {
    "d_efficiency": ("D-efficiency", 1),
    "c_efficiency": ("c-efficiency", 1),
    "right_selection": ("Right dose (%)", 100),
    "share_above_mtd": ("Patients above MTD′ (%)", 100),
}
LOOKS = ("o-", "s-", "^-", "D-", "v--")
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#000000")


def draw(summary: xr.Dataset, path: Path) -> None:
    figure = Figure(figsize=(9, 7.5), layout="constrained")
    panels = figure.subplots(len(METRICS), len(STUDY.scenarios), sharex=True, sharey="row")
    for row, (metric, (label, factor)) in zip(panels, METRICS.items(), strict=True):
        for axes, scenario in zip(row, STUDY.scenarios, strict=True):
            for design, look, colour in zip(STUDY.designs, LOOKS, COLOURS, strict=True):
                values = factor * summary[metric].sel(scenario=scenario, design=design)
                axes.plot(SIZES, values, look, color=colour, markersize=4, label=design)
            axes.set_xticks(SIZES)
            axes.spines[["top", "right"]].set_visible(False)
        row[0].set_ylabel(label)
    for top, bottom, scenario in zip(panels[0], panels[-1], STUDY.scenarios, strict=True):
        top.set_title(f"Scenario {scenario}")
        bottom.set_xlabel("Patients")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(path, dpi=110)


def main(out: Path, replicates: int | None = None) -> None:
    summaries = []
    for size in SIZES:
        study = STUDY.model_dump(exclude_unset=True)
        study["trial"]["patients"] = size
        results = trialsim.simulate(study, out / f"patients_{size}", replicates=replicates)
        summaries.append(results.summary.expand_dims(trial_size=[size]))
        print(f"\n{size} patients. {results}")
    draw(xr.concat(summaries, "trial_size"), out / "adaptive_lord_vs_rwr.png")
    print(f"\nThe results and the figure are in {out}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/adaptive_lord_vs_rwr"))
