"""Each simulated trial's own value of the operating characteristics.

Rows are over (scenario, design, replicate), and a truth is a row of the `benchmarks` group.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trialsim.arrays import Flags, Floats
from trialsim.engine.protocol import STOP_REASONS
from trialsim.model.fitting import WALD_Z
from trialsim.planning.efficiency_benchmark import EfficiencyBenchmark
from trialsim.results.rows import LATER_COUNTS, NOT_COUNTED, Rows
from trialsim.study.engine_inputs import inactive_below, overdoses
from trialsim.study.schema import Study

Truths = Mapping[str, NDArray[Any]]  # each over the scenarios


def _selects(selected: NDArray[Any], doses: Flags, none: Any = False) -> Floats:
    choices = np.column_stack([np.broadcast_to(none, len(doses)), doses]).astype(float)
    return np.stack([own.take(levels) for own, levels in zip(choices, selected, strict=True)])


def _right_and_mtd(selected: NDArray[Any], truths: Truths) -> dict[str, Floats]:
    levels, mtd = np.arange(1, truths["right"].shape[1] + 1), truths["mtd_level"]
    return {
        "right_selection": _selects(selected, truths["right"], ~truths["right"].any(axis=1)),
        "mtd_selection": _selects(selected, levels == mtd[:, None], mtd == 0),
    }


def stages(truths: Truths, rows: Rows) -> dict[str, Floats]:
    sizes = {
        name: np.einsum("sdrk->sdr", rows[f"n_{name}"].astype(float))
        for name in ("patients", "backfilled", "randomized")
    }
    selections = _right_and_mtd(rows["escalation_level"], truths)
    return {
        **{f"escalation_{name}": values for name, values in selections.items()},
        "escalation_size": sizes["patients"] - sizes["backfilled"] - sizes["randomized"],
        "escalation_days": rows["escalation_days"],
        "backfill_size": sizes["backfilled"],
        "expansion_size": sizes["randomized"],
        "expansion_toxicities": rows["n_randomized_toxicity"],
    }


def selection_and_safety(study: Study, truths: Truths, rows: Rows) -> dict[str, Floats]:
    selected, patients = rows["selected_level"].astype(np.intp), rows["n_patients"].astype(float)
    size = np.einsum("sdrk->sdr", patients)
    treated = size.clip(1)  # a design written in Python may stop before its first patient
    levels = np.arange(1, patients.shape[-1] + 1)
    above_mtd = levels > truths["mtd_level"][:, None]
    overdose = overdoses(study, truths["toxicity"])

    selects = partial(_selects, selected)
    has_efficacy = np.where(np.isnan(truths["success"][:, :1, None]), np.nan, 1.0)

    def share(by_dose: NDArray[Any]) -> Floats:
        return np.einsum("sdrk,sk->sdr", patients, by_dose.astype(float)) / treated

    best_success = truths["success"].max(axis=1, keepdims=True)
    return {
        **_right_and_mtd(selected, truths),
        "near_right_selection": selects(truths["near_right"], ~truths["near_right"].any(axis=1)),
        "selection_above_mtd": selects(above_mtd),
        "selection_overdosed": selects(overdose),
        "no_selection": (selected == 0) * 1.0,
        "share_above_mtd": share(above_mtd),
        "share_overdosed": share(overdose),
        "share_below_mined": share(levels < truths["mined_level"][:, None]) * has_efficacy,
        "share_inactive": share(truths["efficacy"] < inactive_below(study) - 1e-9) * has_efficacy,
        "toxicity_rate": np.einsum("sdrk->sdr", rows["n_toxicity"]) / treated,
        "success_rate": np.einsum("sdrk->sdr", rows["n_success"]) / treated * has_efficacy,
        "s": share(truths["success"] / np.where(best_success > 0, best_success, np.nan)),
        "sample_size": size,
    }


def efficiencies(
    efficiency_benchmarks: Sequence[EfficiencyBenchmark], rows: Rows
) -> dict[str, Floats]:
    found = {name: np.full(rows.shape, np.nan) for name in ("d_efficiency", "c_efficiency")}
    for scenario, benchmark in enumerate(efficiency_benchmarks):
        for design in range(rows.shape[1] if benchmark.lords else 0):
            patients = rows[scenario, design]["n_patients"]
            shares = patients / np.einsum("rk->r", patients).clip(1)[:, None]
            for name, lord in zip(found, ("I'", "III'"), strict=True):
                found[name][scenario, design] = benchmark.efficiencies(lord, shares)
    return found


def course(rows: Rows) -> dict[str, Floats]:
    """Return how each trial ended, and which estimates it had."""
    breaches, drops, condemned = (
        np.where(rows[name] == NOT_COUNTED, np.nan, rows[name]) for name in LATER_COUNTS
    )
    return {
        "dropouts": rows["n_dropouts"],
        "turned_away": rows["n_turned_away"],
        "duration_days": rows["duration_days"],
        **{f"stop_{name}": rows["stop_reason"] == code for code, name in enumerate(STOP_REASONS)},
        "mle_efficacy": rows["mle_efficacy"],
        "mle_toxicity": rows["mle_toxicity"],
        "mle_both": rows["mle_efficacy"] & rows["mle_toxicity"],
        "model_decisions": rows["n_model_decisions"],
        "penalized_decisions": rows["n_penalized_decisions"],
        "guard_breaches": breaches,
        "steep_drop": np.sign(drops),
        "at_condemned_dose": condemned,
        "uncertified": rows["n_uncertified"],
    }


def estimation(
    rows: Rows, target: str, true_values: Floats, lowest: float, highest: float
) -> dict[str, Floats]:
    """Return a target's errors, with every value moved into the dose range, and its coverage."""
    estimate, truth = rows[target], true_values[:, None, None]
    defined = np.where(np.isnan(truth), np.nan, 1.0)
    return {
        f"{target}_bias": estimate.clip(lowest, highest) - truth.clip(lowest, highest),
        f"{target}_coverage": (np.abs(estimate - truth) <= WALD_Z * rows[f"{target}_se"]) * defined,
        f"{target}_outside_range": (estimate < lowest) | (estimate > highest),
    }


def intervals(
    rows: Rows, target: str, true_values: Floats, lowest: float, highest: float
) -> dict[str, Floats]:
    """Return whether the profile interval covers, and the share of the dose range that it spans."""
    low, high, truth = rows[f"{target}_low"], rows[f"{target}_high"], true_values[:, None, None]
    width = (high.clip(lowest, highest) - low.clip(lowest, highest)) / (highest - lowest)
    covers = np.where(np.isnan(width), np.nan, (low <= truth) & (truth <= high))
    return {f"{target}_interval_coverage": covers, f"{target}_interval_width": width}
