"""Each simulated trial's own value of the operating characteristics."""

import numpy as np

from trialsim.arrays import Flags, Floats
from trialsim.engine.protocol import STOP_REASONS
from trialsim.model.fitting import WALD_Z
from trialsim.model.truth import Truth
from trialsim.planning.yardstick import Yardstick, score_of
from trialsim.results.rows import NOT_COUNTED, Rows
from trialsim.study.schema import Study
from trialsim.study.setting import overdoses, right_doses


def selection_and_safety(study: Study, truth: Truth, rows: Rows) -> dict[str, Floats]:
    selected, patients = rows["selected_level"], rows["n_patients"]
    right, size = right_doses(study, truth), np.einsum("nk->n", patients)
    overdose = overdoses(study, truth.toxicity)

    def selects(levels: Flags) -> Flags:
        return np.concatenate([[not levels.any()], levels])[selected]

    return {
        "right_selection": selects(right.right) * 1.0,
        "near_right_selection": selects(right.near_right) * 1.0,
        "selection_above_mtd": (selected > truth.mtd_level + 1) * 1.0,
        "selection_overdosed": np.concatenate([[0.0], overdose])[selected],
        "no_selection": (selected == 0) * 1.0,
        # A design written in Python may stop before its first patient.
        "share_above_mtd": patients[:, truth.mtd_level + 1 :].sum(axis=1) / size.clip(1),
        "share_overdosed": np.einsum("nk,k->n", patients, overdose) / size.clip(1),
        "share_below_mined": patients[:, : truth.mined_level].sum(axis=1) / size.clip(1),
        "toxicity_rate": np.einsum("nk->n", rows["n_toxicity"]) / size.clip(1),
        "success_rate": np.einsum("nk->n", rows["n_success"]) / size.clip(1),
        "sample_size": size * 1.0,
    }


def efficiency(yardstick: Yardstick, rows: Rows) -> dict[str, Floats]:
    shares = rows["n_patients"] / rows["n_patients"].sum(axis=1, keepdims=True).clip(1)
    d, c = yardstick.efficiencies("I'", shares), yardstick.efficiencies("III'", shares)
    s = yardstick.success_ratios(shares)
    return {"d_efficiency": d, "c_efficiency": c, "s": s, "score": score_of(d, c, s)}


def course(rows: Rows) -> dict[str, Floats]:
    """Return how each trial ended, and which estimates it had."""
    breaches = rows["n_guard_breaches"]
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
        "guard_breaches": np.where(breaches == NOT_COUNTED, np.nan, breaches),
        "uncertified": rows["n_uncertified"],
    }


def estimation(
    rows: Rows, target: str, true_value: float, lowest: float, highest: float
) -> dict[str, Floats]:
    """Return a target's errors, with both values moved into the dose range, and its coverage."""
    estimate = rows[target]
    covers = np.abs(estimate - true_value) <= WALD_Z * rows[f"{target}_se"]
    return {
        f"{target}_bias": estimate.clip(lowest, highest) - np.clip(true_value, lowest, highest),
        f"{target}_coverage": covers * (np.nan if np.isnan(true_value) else 1.0),
        f"{target}_outside_range": (estimate < lowest) | (estimate > highest),
    }
