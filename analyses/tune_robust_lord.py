"""Move each of the robust LORD's constants away from its default, and show what that does.

It runs on its own seed, and reaches into the design's modules, as most constants are no settings.

Usage: python analyses/tune_robust_lord.py [NAME=VALUE ...]
"""

import sys
from typing import Any
from unittest.mock import patch

from robust_lord import NO_DOSE_IS_RIGHT, families, review, study_of

import trialsim
from trialsim.designs.averaging import settings as averaging
from trialsim.designs.robust_lord import settings

SEED, EDITION = 101, 2
MOVES = {
    "startup": (6, 18),
    "overdose_cost": (4, 16),
    "above_mtd_cutoff": (0.45, 0.65),
    "overdose_cutoff": (0.25, 0.5),
    "overdose_weight": (0, 5),
    "regret_cost": (4, 30),
    "mtd_interest": (0, 0.6),
    "prior_power": (0.4, 1),
    "margin": (0, 0.04),
    "none_tolerable": (0.05, 0.5),
    "none_active": (0.5, 0.8),
    "weak": (0.8, 0.95),
    "above_mtd": (0.5, 0.8),
    "own_overdose": (0.5, 0.9),
    "toxicity_rise": (1.5, 3),
    "highest_mtd": (1.2, 2.2),
    "lowest_height": (0.15, 0.5),
    "capped_share": (0, 1),
    "bend_sd": (0, 1),
}


def moved(constants: Any, changes: dict[str, Any]) -> Any:
    """Change the fields of those names, in a named tuple and in those within it."""
    return type(constants)(
        *(
            moved(value, changes) if hasattr(value, "_fields") else changes.get(name, value)
            for name, value in constants._asdict().items()
        )
    )


def patched(module: Any, changes: dict[str, Any]) -> Any:
    return patch.dict(module.BY_EDITION, {EDITION: moved(module.BY_EDITION[EDITION], changes)})


def measure(changes: dict[str, Any], count: int) -> str:
    keys = changes.keys() & settings.RobustLordSettings.model_fields
    design = {"type": "robust_lord"} | {key: changes[key] for key in keys}
    with patched(averaging, changes), patched(settings, changes):
        own = {"designs": {"robust": design}, "seed": SEED}
        four, reviewed, hopeless = (
            100 * trialsim.simulate(study | own, replicates=replicates).families.isel(design=0)
            for study, replicates in (
                (study_of(families(count)), 8),
                (review(5 * count), 10),
                (study_of(NO_DOSE_IS_RIGHT), 2 * count),
            )
        )
    return (
        f"families {four.right_selection.mean():.1f} ({four.share_overdosed.mean():.1f}), "
        f"review {reviewed.right_selection.item():.1f} ({reviewed.share_overdosed.item():.1f}), "
        f"no dose {hopeless.no_selection.to_numpy().round().tolist()}: {changes or 'the defaults'}"
    )


def main(arguments: list[str], count: int = 200) -> None:
    asked = {name: float(value) for name, value in (text.split("=") for text in arguments)}
    if unknown := asked.keys() - MOVES:
        sys.exit(f"{', '.join(unknown)}: choose among {', '.join(MOVES)}")
    moves = [asked] if asked else [{name: value} for name in MOVES for value in MOVES[name]]
    for changes in ({}, *moves):
        print(measure(changes, count), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
