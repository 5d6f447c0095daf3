"""The `benchmarks` group: each scenario's truth, targets and optimal designs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from trialsim.planning.target_table import target_table
from trialsim.planning.yardstick import LORDS, Yardstick, weights_by_level
from trialsim.study.schema import Study
from trialsim.study.setting import amounts_of, level_labels, right_doses, scale_of

PARAMETERS = ("theta1", "theta2", "theta3", "theta4")
REFERENCES = (*LORDS, "RWR")


def names(values: Sequence[str]) -> np.ndarray:
    return np.array(list(values), dtype=object)


def dose_coordinates(study: Study) -> dict[str, Any]:
    amounts = amounts_of(study)
    return {
        "dose": ("dose", amounts, {"unit": study.unit}),
        "level": ("dose", np.arange(1, len(amounts) + 1)),
        "label": ("dose", np.array(level_labels(study))),
        "model_dose": ("dose", scale_of(study).model),
    }


def build_benchmarks(study: Study, yardsticks: Sequence[Yardstick]) -> xr.Dataset:
    scenarios = [_one(study, *pair) for pair in zip(study.scenarios, yardsticks, strict=True)]
    variables = {
        key: (("scenario", *dimensions), np.array([scenario[key][1] for scenario in scenarios]))
        for key, (dimensions, _) in scenarios[0].items()
    }
    variables["note"] = (("scenario",), names([yardstick.note for yardstick in yardsticks]))
    coordinates = {
        "scenario": names(list(study.scenarios)),
        "parameter": names(PARAMETERS),
        "lord": names(list(LORDS)),
        "reference": names(REFERENCES),
        **dose_coordinates(study),
    }
    return xr.Dataset(variables, coordinates)


def _one(study: Study, name: str, yardstick: Yardstick) -> dict[str, tuple[tuple[str, ...], Any]]:
    truth, curves = yardstick.truth, yardstick.curves
    targets = target_table(curves) if curves else {}
    missing = np.full(len(truth.doses), np.nan)
    lords = [yardstick.lords.get(lord) for lord in LORDS]
    weights = [weights_by_level(lord, curves) if lord and curves else missing for lord in lords]
    walk = truth.walk_allocation()
    assessed = [yardstick.assess(walk if np.isnan(w[0]) else w) for w in (*weights, walk)]
    exists = np.where([*map(bool, lords), True], 1.0, np.nan)
    by_dose = {
        **{
            key: getattr(truth, key)
            for key in ("toxicity", "efficacy", "success", "neutral", "both")
        },
        **right_doses(study, truth)._asdict(),
        "rwr_stationary": walk,
    }
    single = {
        **{key: targets.get(key, np.nan) for key in ("mined", "obd", "safe_obd", "mtd")},
        "mined_level": truth.mined_level + 1,
        "obd_level": truth.obd_level + 1,
        "mtd_level": truth.mtd_level + 1,
    }
    return {
        **{key: (("dose",), value) for key, value in by_dose.items()},
        **{key: ((), value) for key, value in single.items()},
        "theta": (("parameter",), study.scenarios[name].theta or (np.nan,) * 4),
        "lord_weights": (("lord", "dose"), weights),
        "efficiency_bound": (("lord",), [d.efficiency_bound if d else np.nan for d in lords]),
        **{
            key: (("reference",), exists * [getattr(each, key) for each in assessed])
            for key in ("d_efficiency", "c_efficiency", "s", "score")
        },
    }
