"""The adaptive LORD's start-up and stopping, calibrated on the paper's scenarios, against the RWR.

Usage: python analyses/calibrated_lord.py [OUT]
"""

import sys
from pathlib import Path

import pandas as pd

import trialsim

PAPER = trialsim.load_study(Path(__file__).parents[1] / "scenarios" / "paper.yaml")
# The paper has no scenario in which a trial should stop, so stopping could only lose there.
INACTIVE = {"theta": [-4.5, 0.3, -5.768, 1.0]}
RANGES = {"startup": (3, 30), "futility_floor": (0.05, 0.5), "precision": (0.02, 0.3)}
METRICS = ["right_selection", "share_overdosed", "sample_size", "d_efficiency"]


def main(out: Path, replicates: int = 1000) -> pd.DataFrame:
    study = PAPER.model_dump(exclude_unset=True)
    study["scenarios"]["inactive"] = INACTIVE
    study["targets"] = study.get("targets", {}) | {"success_floor": 0.15}
    study["designs"] = {name: study["designs"][name] for name in ("lord_I", "rwr")}
    study["replicates"] = replicates
    walk = trialsim.calibrate(study, "rwr", out=out / "rwr", search={})
    as_safe = [f"mean(share_overdosed)<={walk.frontier.share_overdosed[0]:.4f}"]
    goals = {"most right": {}, "as safe as the RWR": {"limits": as_safe}}
    designs, tuned = dict(study["designs"]), []
    for number, (name, goal) in enumerate(goals.items()):
        folder = out / f"lord_{number}"
        tuned.append(
            found := trialsim.calibrate(study, "lord_I", out=folder, search=RANGES, **goal)
        )
        print(f"{name}: {found.pick}", *found.shortfalls)
        shown = name if found.pick else f"nearest to {name}"
        designs[shown] = designs["lord_I"] | (found.pick or found.nearest)
    trialsim.plot([tuned[-1], walk], out / "calibrated_lord.png")
    fresh = trialsim.simulate(study | {"designs": designs}, seed=PAPER.seed + 100).summary
    table = fresh[METRICS].drop_sel(scenario="inactive").mean("scenario").to_pandas()
    table["stops_if_inactive"] = fresh.no_selection.sel(scenario="inactive").to_pandas()
    print(table.round(3).to_string(), f"\nThe figure is in {out}")
    return table


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "out/calibrated_lord"))
