"""Tables 1-7 and the figures of the LORD paper, from scenarios/paper.yaml alone.

Usage: python analyses/reproduce_paper.py [OUT]
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import trialsim

STUDY = trialsim.load_study(Path(__file__).parents[1] / "scenarios" / "paper.yaml")
DOSES = np.array(STUDY.log_doses)
AIMS = {"I": ("D", "mtd"), "II": ("D", "window"), "III": ("c", "mtd"), "IV": ("c", "window")}
PRIMED = [f"{name}'" for name in AIMS]
# Table 4 adds a dose, Table 5 removes four, and Table 6 defines the MinED by efficacy.
VARIATIONS = {
    "table4": ("C", ("I", "I'"), {"log_doses": [*DOSES, 6.91]}),
    "table5": ("A", ("I'", "III'"), {"log_doses": list(DOSES[[0, 1, 3, 5, 7]])}),
    "table6": ("A", ("II", "II'"), {"targets": {"toxicity": 0.2, "efficacy": 0.6}}),
}
LOOKS = ("o-", "s-", "^-", "D-", "v--")
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#000000")
Row = dict[str, Any]


def lord(scenario: str, name: str, study: trialsim.Study = STUDY) -> Any:
    criterion, restriction = AIMS[name.rstrip("'")]
    space = "discrete" if name.endswith("'") else "continuous"
    return trialsim.optimal_design(
        study, scenario, criterion=criterion, restriction=restriction, space=space
    )


def row(scenario: str, name: str, support: np.ndarray, weights: np.ndarray) -> Row:
    return {
        "scenario": scenario,
        "design": name,
        "support": " ".join(f"{dose:.3f}" for dose in support),
        "weights": " ".join(f"{weight:.3f}" for weight in weights),
    }


def relative(scenario: str, design: Any, for_d: Any, for_c: Any) -> Row:
    """Give a design's two efficiencies, each against the design named for it."""
    efficiencies = {}
    for key, yardstick, against in (("d_eff", "I", for_d), ("c_eff", "III", for_c)):
        efficiency_of = lord(scenario, yardstick).efficiency_of
        efficiencies[key] = efficiency_of(design.weights, design.support) / efficiency_of(
            against.weights, against.support
        )
    return efficiencies


def tables_2_and_3(out: Path) -> Iterator[Row]:
    for scenario in STUDY.scenarios:
        for name in (*AIMS, *PRIMED):
            design = lord(scenario, name)
            found = relative(scenario, design, lord(scenario, "I"), lord(scenario, "III"))
            delta = np.hypot(1 - found["d_eff"], 1 - found["c_eff"])
            yield row(scenario, name, design.support, design.weights) | found | {"delta": delta}
            plot_sensitivity(design, out, scenario, name)


def varied_table(out: Path, table: str) -> Iterator[Row]:
    scenario, names, changes = VARIATIONS[table]
    study = trialsim.load_study(STUDY.model_dump() | changes)
    for name in names:
        design, original = lord(scenario, name, study), lord(scenario, name)
        found = relative(scenario, design, original, original)
        yield row(scenario, name, design.support, design.weights) | found
        plot_sensitivity(design, out, f"{table}_{scenario}", name)


def plot_sensitivity(design: Any, out: Path, label: str, name: str) -> None:
    trialsim.plot(design, out / f"sensitivity_{label}_{name}.png".replace("'", "_discrete"))


def table_7() -> Iterator[Row]:
    for scenario in STUDY.scenarios:
        for name in (*PRIMED, "RWR"):
            allocation: Any = "rwr"
            if name != "RWR":
                design, allocation = lord(scenario, name), np.zeros(len(DOSES))
                allocation[np.isin(DOSES, design.support)] = design.weights
            worth = trialsim.assess_allocation(STUDY, scenario, allocation)
            used = worth.weights > 0
            yield row(scenario, name, DOSES[used], worth.weights[used]) | {
                "d_eff": worth.d_efficiency,
                "c_eff": worth.c_efficiency,
                "s": worth.s,
                "score": worth.score,
            }


def plot_walks(path: Path) -> None:
    figure = Figure(figsize=(7, 4.6), layout="constrained")
    for axes, scenario in zip(figure.subplots(2, 2).flat, STUDY.scenarios, strict=True):
        weights = trialsim.assess_allocation(STUDY, scenario, "rwr").weights
        axes.bar([f"{dose:.3g}" for dose in np.exp(DOSES)], weights, color=COLOURS[0])
        axes.set(title=f"Scenario {scenario}", xlabel=f"Dose ({STUDY.unit})", ylim=(0, 1))
        axes.set_ylabel("Stationary share")
        axes.tick_params(axis="x", rotation=45, labelsize=8)
    figure.savefig(path, dpi=150)


def plot_radars(table: pd.DataFrame, path: Path) -> None:
    figure = Figure(figsize=(7, 7), layout="constrained")
    angles = np.radians([90, 210, 330, 90])
    panels = figure.subplots(2, 2, subplot_kw={"projection": "polar"}).flat
    for axes, (scenario, designs) in zip(panels, table.groupby("scenario"), strict=True):
        for design, look, colour in zip(designs.itertuples(), LOOKS, COLOURS, strict=True):
            values = [design.d_eff, design.c_eff, design.s, design.d_eff]
            axes.plot(angles, values, look, color=colour, markersize=4, label=design.design)
        axes.set_xticks(angles[:3], ["D-eff", "c-eff", "s"])
        axes.set(title=f"Scenario {scenario}", ylim=(0, 1.05), yticks=[0.5, 1])
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(path, dpi=150)


def main(out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    rows = {
        "table1": ({"scenario": name, **lord(name, "I").targets} for name in STUDY.scenarios),
        "tables2_3": tables_2_and_3(out),
        **{table: varied_table(out, table) for table in VARIATIONS},
        "table7": table_7(),
    }
    tables = {name: pd.DataFrame(content) for name, content in rows.items()}
    for name, table in tables.items():
        table.to_csv(out / f"{name}.csv", index=False)
        print(f"\n{name}\n{table.round(3).to_string(index=False)}")
    trialsim.plot(STUDY, out / "curves.png")
    plot_walks(out / "rwr_stationary.png")
    plot_radars(tables["table7"], out / "radar.png")
    print(f"\nThe tables and figures are in {out}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/paper"))
