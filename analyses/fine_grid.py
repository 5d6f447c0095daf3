"""The adaptive LORDs on 100 doses and on the paper's 9, against its continuous designs I to IV.

Usage: python analyses/fine_grid.py [OUT]
"""

import sys
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import trialsim

PAPER = trialsim.load_study(Path(__file__).parents[1] / "scenarios" / "paper.yaml")
DESIGNS = ("lord_I", "lord_II", "lord_III", "lord_IV")
SIZES = (60, 240)
STEP = 3.2  # the greatest of the paper's own ladder
LADDERS = {"9": (9, False), "9, limited": (9, True), "100, limited": (100, True)}


def simulated(doses: int, is_limited: bool, patients: int, replicates: int) -> trialsim.Results:
    study = PAPER.model_dump(exclude_unset=True)
    study["trial"]["patients"] = patients
    study["designs"] = {name: study["designs"][name] for name in DESIGNS}
    if doses != len(PAPER.log_doses):
        study["log_doses"] = np.linspace(PAPER.log_doses[0], PAPER.log_doses[-1], doses).tolist()
    for design in study["designs"].values() if is_limited else ():
        design["increments"] = [{"multiple": STEP}]
    return trialsim.simulate(study, replicates=replicates)


def continuous(scenario: str, name: str) -> Any:
    design = PAPER.designs[name]
    keys = {"criterion": design.criterion, "restriction": design.restriction}
    return trialsim.optimal_design(PAPER, scenario, space="continuous", **keys)


def figures_of(results: trialsim.Results) -> dict[tuple[str, str], dict[str, float]]:
    doses, rows = np.array(results.study.log_doses), {}
    for scenario, name in product(PAPER.scenarios, DESIGNS):
        ideal, cell = continuous(scenario, name), {"scenario": scenario, "design": name}
        patients = results.trials.n_patients.sel(cell).transpose("replicate", ...).values
        rows[scenario, name] = {
            "median efficiency": np.median([ideal.efficiency_of(own, doses) for own in patients]),
            "overdosed, %": 100 * float(results.summary.share_overdosed.sel(cell)),
        }
    return rows


def draw(results: trialsim.Results, path: Path) -> None:
    figure, doses = Figure(figsize=(10, 7.5), layout="constrained"), results.study.log_doses
    panels = figure.subplots(len(DESIGNS), len(PAPER.scenarios), sharex=True, sharey=True)
    for axes, (name, scenario) in zip(panels.flat, product(DESIGNS, PAPER.scenarios), strict=True):
        patients = results.trials.n_patients.sel(scenario=scenario, design=name).sum("replicate")
        ideal = continuous(scenario, name)
        ends = [doses[0], *ideal.support, doses[-1]]
        axes.step(ends, [0, *np.cumsum(ideal.weights), 1], "k--", where="post", label="Continuous")
        shares = patients.cumsum() / patients.sum()
        axes.step(doses, shares, color="#0072B2", where="post", label="Adaptive, on 100 doses")
        axes.set_title(f"Design {name.removeprefix('lord_')}, scenario {scenario}", fontsize=10)
        axes.spines[["top", "right"]].set_visible(False)
    figure.supxlabel("Log dose")
    figure.supylabel("Share of patients at or below the dose")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=100)


def main(out: Path, replicates: int = 500, sizes: tuple[int, ...] = SIZES) -> pd.DataFrame:
    tables = {}
    for patients, name in product(sizes, LADDERS):
        results = simulated(*LADDERS[name], patients, replicates)
        tables[patients, name] = pd.DataFrame(figures_of(results)).T
    out.mkdir(parents=True, exist_ok=True)
    draw(results, out / "fine_grid.png")
    table = pd.concat(tables, axis=1, names=["patients", "doses", "figure"])
    for figure in table.columns.unique("figure"):
        print(f"\n{figure}\n{table.xs(figure, axis=1, level='figure').round(2)}")
    print(f"\nThe figure, at {sizes[-1]} patients, is in {out}")
    return table


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/fine_grid"))
