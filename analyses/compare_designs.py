"""Every design on the paper's scenarios and beyond the model, with paired differences.

Usage: python analyses/compare_designs.py [OUT]
"""

import sys
from pathlib import Path

import trialsim

SCENARIOS = Path(__file__).parents[1] / "scenarios"
BASELINE = "lord_III"
METRICS = ("right_selection", "near_right_selection", "share_above_mtd", "success_rate")


def show(results: trialsim.Results) -> None:
    summary = results.summary
    for metric in METRICS:
        print(f"\n{results.study.name}: {metric} (%)")
        print((100 * summary[metric]).to_pandas().T.round(1).to_string())
        against = 100 * summary.sel(versus=BASELINE).drop_sel(design=BASELINE)
        difference, error = (
            against[f"{metric}_difference{end}"].to_pandas().T for end in ("", "_mcse")
        )
        print(f"Minus {BASELINE} on the same patients, with its standard error:")
        print((difference.map("{:+.1f}".format) + error.map(" ({:.1f})".format)).to_string())
    print(f"\n{results.study.name}: guard breaches in a trial")
    print(summary["guard_breaches"].to_pandas().T.round(2).to_string())


def main(out: Path, replicates: int | None = None) -> None:
    paper, beyond = (
        trialsim.load_study(SCENARIOS / name).model_dump(exclude_unset=True)
        for name in ("paper.yaml", "beyond_the_model.yaml")
    )
    windowed = {
        f"lord_{name}": beyond["designs"][f"lord_{plain}"] | {"restriction": "window"}
        for name, plain in (("II", "I"), ("IV", "III"))
    }
    every = beyond["designs"] | windowed | {"fixed_lord": {"type": "fixed_lord"}}
    every["lord_I, no misfit test"] = every["lord_I"] | {"misfit_significance": 0}
    designs = {BASELINE: every[BASELINE]} | dict(sorted(every.items()))
    for name, study in (("paper", paper | {"name": "The paper's scenarios"}), ("beyond", beyond)):
        results = trialsim.simulate(study | {"designs": designs}, out / name, replicates=replicates)
        trialsim.plot(results, out / f"differences_{name}.png", kind="differences")
        show(results)
    print(f"\nThe results and the figures are in {out}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/compare_designs"))
