"""The `benchmarks` group: each scenario's truth, targets and optimal designs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from trialsim.model.truth import Truth
from trialsim.planning.efficiency_benchmark import LORDS, EfficiencyBenchmark, weights_by_level
from trialsim.planning.target_table import target_table
from trialsim.results.metrics.complete_information import complete_information
from trialsim.study.engine_inputs import amounts_of, level_labels, right_doses, scale_of
from trialsim.study.schema import Study

PARAMETERS = ("theta1", "theta2", "theta3", "theta4")
REFERENCES = (*LORDS, "RWR")
_WORTHS = ("d_efficiency", "c_efficiency", "s", "score")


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


def build_benchmarks(
    study: Study, efficiency_benchmarks: Sequence[EfficiencyBenchmark]
) -> xr.Dataset:
    pairs = zip(study.scenarios, efficiency_benchmarks, strict=True)
    scenarios = [_one(study, name, benchmark) for name, benchmark in pairs]
    variables = {
        key: (("scenario", *dimensions), np.array([scenario[key][1] for scenario in scenarios]))
        for key, (dimensions, _) in scenarios[0].items()
    }
    variables["note"] = (("scenario",), names([own.note for own in efficiency_benchmarks]))
    coordinates = {
        "scenario": names(list(study.scenarios)),
        "parameter": names(PARAMETERS),
        "lord": names(list(LORDS)),
        "reference": names(REFERENCES),
        **dose_coordinates(study),
    }
    return xr.Dataset(variables, coordinates)


def truth_arrays(study: Study, truth: Truth) -> dict[str, Any]:
    """Return what a scenario's truth alone settles, with levels from 1."""
    outcomes = ("toxicity", "efficacy", "success", "neutral", "both")
    chances = {key: getattr(truth, key) for key in outcomes}
    levels = {key: getattr(truth, key) + 1 for key in ("mined_level", "obd_level", "mtd_level")}
    if not truth.has_efficacy:
        chances |= {key: chances[key] * np.nan for key in chances.keys() - {"toxicity"}}
        levels |= {"mined_level": 0, "obd_level": 0}
    return chances | right_doses(study, truth)._asdict() | levels


def _targets(benchmark: EfficiencyBenchmark) -> dict[str, Any]:
    targets = target_table(benchmark.curves) if benchmark.curves else {}
    return {key: targets.get(key, np.nan) for key in ("mined", "obd", "safe_obd", "mtd")}


def truths_of(study: Study, benchmarks: Sequence[EfficiencyBenchmark]) -> dict[str, np.ndarray]:
    """Return the part of this group that a trial is judged by, over the scenarios."""
    each = [truth_arrays(study, own.truth) | _targets(own) for own in benchmarks]
    return {key: np.array([own[key] for own in each]) for key in each[0]}


def _one(
    study: Study, name: str, benchmark: EfficiencyBenchmark
) -> dict[str, tuple[tuple[str, ...], Any]]:
    truth, curves = benchmark.truth, benchmark.curves
    missing = np.full(len(truth.doses), np.nan)
    lords = [benchmark.lords.get(lord) for lord in LORDS]
    weights = [weights_by_level(lord, curves) if lord and curves else missing for lord in lords]
    walk = truth.walk_allocation() if truth.has_efficacy else missing
    assessed = np.full((len(_WORTHS), len(REFERENCES)), np.nan)
    assessed[_WORTHS.index("s"), -1] = benchmark.success_ratios(walk[None])[0]
    for at, shares in enumerate((*weights, walk) if benchmark.lords else ()):
        if not np.isnan(shares[0]):
            assessed[:, at] = [getattr(benchmark.assess(shares), key) for key in _WORTHS]
    own = truth_arrays(study, truth) | _targets(benchmark)
    share, error = complete_information(study, name, truth, own["right"])
    own |= {"complete_information": share, "complete_information_mcse": error}
    own["rwr_stationary"] = walk
    return {
        **{key: (("dose",) if isinstance(v, np.ndarray) else (), v) for key, v in own.items()},
        "theta": (("parameter",), ((np.nan,) * 4 + (study.scenarios[name].theta or ()))[-4:]),
        "lord_weights": (("lord", "dose"), weights),
        "efficiency_bound": (("lord",), [d.efficiency_bound if d else np.nan for d in lords]),
        **{key: (("reference",), row) for key, row in zip(_WORTHS, assessed, strict=True)},
    }
