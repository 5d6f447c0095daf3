"""The continuation-ratio model fitted to a real trial's data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, TypeVar

import numpy as np

from trialsim.arrays import Floats, Ints
from trialsim.conduct.fit.links import LinkFit, compare_links
from trialsim.data.matching import early_toxicity_note, levels_in_study, patients_of
from trialsim.data.reading import read_records
from trialsim.data.records import Records
from trialsim.designs.cr_family.description import why_no_mle
from trialsim.designs.cr_family.fit import Model, fit_model, intervals_of
from trialsim.designs.explaining.decisions import method_name
from trialsim.designs.keys import Link, PenaltySettings, link_codes
from trialsim.engine import history as rows
from trialsim.errors import InputError, require_known
from trialsim.fields import Section
from trialsim.model import targets
from trialsim.model.curves import complement, probability
from trialsim.model.fitting import WALD_Z, CurveFit, Mle, ModelFit, standard_error, theta_of
from trialsim.model.links import LINK_NAMES, LINKS, LOGIT
from trialsim.model.scale import DoseScale
from trialsim.planning.restriction import Curves
from trialsim.planning.target_table import target_table
from trialsim.quantities import format_dose
from trialsim.showing import Shown
from trialsim.study.engine_inputs import level_labels, scale_of, thresholds_of
from trialsim.study.loading import StudySource, load_for_conduct, validate
from trialsim.study.schema import Study, Targets

TARGET_NAMES = {"mined": "MinED", "obd": "OBD", "mtd": "MTD"}
_LEAST_EXPECTED = 5
_GROSS_MISFIT = 0.001
_SHAPES = ("logistic", *LINK_NAMES[1:])
_POOLED = (
    "Warning: the totals do not say who had both a DLT and a response. At those doses the efficacy "
    "curve uses every patient, as if the two were independent."
)
Value = TypeVar("Value")


class _Linked(Section):
    link: Link


class FitCheck(NamedTuple):
    """A curve's deviance from the observed rates."""

    deviance: float
    degrees_of_freedom: int
    p_value: float | None  # None for a penalized fit, or with no degree of freedom
    sparse: bool  # an expected count is below 5, so the p-value is rough


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Shown):
    """θ1 to θ4 on the model scale. Intervals are at 95%, as amounts.

    Where the data hold no efficacy, θ1 and θ2 are NaN, and the only target is the MTD.
    """

    theta: Floats
    se: Floats
    method: dict[str, str]
    targets: dict[str, float]
    # For the OBD and the MTD, by profile likelihood. An end that the data leave open is None.
    profile_intervals: dict[str, tuple[float | None, float | None]]
    intervals: dict[str, tuple[float, float]]  # Wald's, which cover too seldom in small trials
    checks: dict[str, FitCheck]
    warnings: tuple[str, ...]
    dose_scale: str
    unit: str
    links: dict[str, LinkFit]  # all four, once a curve has an MLE
    link: dict[str, str]  # the one that each curve above has
    _curves: Curves = field(repr=False)
    _fit: ModelFit = field(repr=False)
    _outcomes: dict[str, tuple[Ints, Ints]] = field(repr=False)  # events and patients at each dose

    def _parts(self) -> Iterator[Any]:
        doses = {key: self.targets[f"{key}_dose"] for key in self.profile_intervals}
        lower, upper = zip(*self.profile_intervals.values(), strict=True)
        yield "Target doses, with 95% profile-likelihood intervals; an open end is blank"
        ends = {"lower": np.array(lower, float), "upper": np.array(upper, float)}
        yield {"target": list(map(str.upper, doses)), "dose": list(doses.values()), **ends}
        yield ", ".join(f"{name}: {self.link[name]}, {way}" for name, way in self.method.items())
        yield {"parameter": ["θ1", "θ2", "θ3", "θ4"], "estimate": self.theta, "se": self.se}
        yield from self.warnings


def fit(
    data: Any = None,
    *,
    outcomes: str | None = None,
    study: StudySource | None = None,
    dose_scale: str | None = None,
    toxicity_target: float | None = None,
    as_of: date | str | None = None,
    link: str | Mapping[str, str] = "logit",
) -> Fit:
    """Fit the continuation-ratio model to a trial's data.

    Args:
        data: The patients so far: a CSV, TSV, xlsx or SAS file's path, or a data frame.
        outcomes: The patients so far as an outcome string, such as "1NNN 2ENT". Give this or
            `data`.
        study: A study, for the doses of data that hold only levels, and for the next two defaults.
        dose_scale: "log" or "linear"; without a study, "log".
        toxicity_target: The DLT rate at the MTD; without a study, 0.2.
        as_of: The day of the data cut, to which follow-up is counted.
        link: "logit", "probit", "cloglog" or "loglog"; or a mapping with one for "efficacy" and one
            for "toxicity".

    Returns:
        The estimates `theta` with their `se`, the `targets` with their `profile_intervals`, each
        curve's `method` and `checks`, a comparison of the `links`, and any `warnings`.

    >>> fit(outcomes="1NNN 2NEN 3ENE 4ETE", study="scenarios/paper.yaml").method
    {'efficacy': 'mle', 'toxicity': 'penalized'}
    """
    loaded = None if study is None else load_for_conduct(study)
    if as_of is not None and loaded is None:
        raise InputError("as of: needs a study, for the lengths of its windows")
    records = read_records(outcomes, data, loaded, as_of, needs_efficacy=False)
    links = link_codes(validate(_Linked, {"link": link}, "fit").link)
    return fit_records(records, loaded, dose_scale, toxicity_target, links)


def fit_records(
    records: Records,
    loaded: Study | None,
    dose_scale: str | None = None,
    toxicity_target: float | None = None,
    links: tuple[int, int] = (LOGIT, LOGIT),
) -> Fit:
    if dose_scale is not None:
        dose_scale = require_known("dose scale", dose_scale.lower(), ("log", "linear"))
    scale, levels = _scale_and_levels(records, loaded, dose_scale)
    patients = patients_of(records, levels, loaded.trial if loaded else None)
    history = rows.history_of(patients, len(scale.model))
    counts = history.counts
    places = zip(levels, (record.place for record in records.rows), strict=True)
    pooled = {level: records.unpaired[at] for level, at in places if at in records.unpaired}
    for level, totals in pooled.items():
        counts[rows.SUCCESS, level], counts[rows.TOLERATED, level] = totals
    if np.count_nonzero(counts[rows.ASSESSED]) < 2:
        raise InputError(f"{records.source}: a curve needs assessed patients at two doses or more")
    aims = loaded.targets.model_dump(exclude={"overdose"}) if loaded else {}
    aims |= {} if toxicity_target is None else {"toxicity": toxicity_target}
    chosen = validate(Targets, aims, "targets")
    penalty = PenaltySettings().for_target(chosen.toxicity, links)
    model = Model(scale.standard, thresholds_of(chosen), penalty)
    fitted = fit_model(model, counts)
    unit = records.unit or (loaded.unit if loaded else "")
    labels = level_labels(loaded) if loaded else tuple(range(1, len(scale.model) + 1))
    curves = Curves(records.source, theta_of(fitted), scale, model.thresholds, unit, labels)
    observed = {
        "efficacy": (counts[rows.SUCCESS], counts[rows.TOLERATED]),
        "toxicity": (counts[rows.TOXIC], counts[rows.ASSESSED]),
    }
    has_efficacy = not records.columns or bool(records.columns.keys() & {"efficacy", "success"})
    blocks = fitted._asdict() if has_efficacy else {"toxicity": fitted.toxicity}
    known = np.array([1, 1, 1, 1] if has_efficacy else [np.nan, np.nan, 1, 1])

    def shown(by_target: dict[str, Value]) -> dict[str, Value]:
        return {key: v for key, v in by_target.items() if has_efficacy or key.startswith("mtd")}

    checks = {name: _check(blocks[name], scale.standard, *observed[name]) for name in blocks}
    warnings = [*records.notes, *early_toxicity_note(patients)]
    warnings += _left_out(patients, has_efficacy and not pooled)
    if pooled:
        warnings.append(_POOLED)
    warnings += _doubts(curves, blocks, checks, history)
    with_mle = {name: observed[name] for name, block in blocks.items() if block.mle == Mle.USED}
    return Fit(
        theta=known * scale.model_theta(curves.theta),
        se=known * np.concatenate([_standard_errors(block, scale) for block in fitted]),
        method={name: method_name(block) for name, block in blocks.items()},
        targets=shown(target_table(curves)),
        profile_intervals=shown(_profile_intervals(model, counts, scale)),
        intervals=shown(_intervals(curves, fitted)),
        checks=checks,
        warnings=tuple(warnings),
        dose_scale="log" if scale.is_log else "linear",
        unit=unit,
        links=compare_links(scale, model.thresholds, with_mle),
        link={name: LINKS[block.curve.link] for name, block in blocks.items()},
        _curves=curves,
        _fit=fitted,
        _outcomes=observed,
    )


def _scale_and_levels(
    records: Records, study: Study | None, dose_scale: str | None
) -> tuple[DoseScale, list[int]]:
    if study is not None:
        if dose_scale not in (None, study.dose_scale):
            raise InputError(f"dose scale: the study's is {study.dose_scale}, not {dose_scale}")
        return scale_of(study), levels_in_study(records, study)
    for record in records.rows:
        if record.dose is None:
            raise records.refusal(record, "gives a level but no dose; name a study for its doses")
        if record.dose == 0 and dose_scale != "linear":
            raise records.refusal(record, "dose 0 has no logarithm; use the linear dose scale")
    doses = [record.dose or 0.0 for record in records.rows]
    amounts, levels = np.unique(doses, return_inverse=True)
    if len(amounts) < 2:
        found = f"only {format_dose(amounts[0], records.unit)}" if len(amounts) else "no patient"
        raise InputError(f"{records.source}: holds {found}; a curve needs two doses or more")
    return DoseScale.from_amounts(amounts, dose_scale != "linear"), levels.tolist()


def _standard_errors(block: CurveFit, scale: DoseScale) -> Floats:
    intercept, cross, slope = block.covariance
    covariance = scale.jacobian @ np.array([[intercept, cross], [cross, slope]]) @ scale.jacobian.T
    return np.sqrt(np.diag(covariance))


def _profile_intervals(
    model: Model, counts: Ints, scale: DoseScale
) -> dict[str, tuple[float | None, float | None]]:
    amounts = [
        float(scale.to_amount(scale.to_model(limit))) if np.isfinite(limit) else None
        for limit in intervals_of(model, counts)
    ]
    if not counts[rows.SUCCESS].any():  # with no success, no dose is known to be best
        amounts[:2] = None, None
    return {"obd": (amounts[0], amounts[1]), "mtd": (amounts[2], amounts[3])}


def _intervals(curves: Curves, fitted: ModelFit) -> dict[str, tuple[float, float]]:
    gradients = {
        "mined": targets.mined_gradient(curves.theta, curves.thresholds, curves.mined),
        "obd": targets.obd_gradient(curves.theta, curves.obd),
        "mtd": targets.mtd_gradient(curves.theta, curves.mtd),
    }
    intervals = {}
    for name, gradient in gradients.items():
        dose, margin = getattr(curves, name), WALD_Z * standard_error(fitted, gradient)
        low, high = curves.scale.to_amount(curves.scale.to_model([dose - margin, dose + margin]))
        intervals[name] = (float(low), float(high))
    return intervals


def _check(block: CurveFit, doses: Floats, events: Ints, patients: Ints) -> FitCheck:
    from scipy.special import chdtrc, rel_entr

    tried = patients > 0
    chances = [[rate(block.curve, dose) for dose in doses] for rate in (probability, complement)]
    expected = (patients * np.array(chances))[:, tried]
    observed = np.array([events, patients - events])[:, tried]
    deviance = max(2 * float(rel_entr(observed, expected).sum()), 0)
    freedom = max(int(tried.sum()) - 2, 0)
    p_value = float(chdtrc(freedom, deviance)) if freedom and block.mle == Mle.USED else None
    return FitCheck(deviance, freedom, p_value, bool((expected < _LEAST_EXPECTED).any()))


def _left_out(patients: list[rows.Patient], with_efficacy: bool) -> list[str]:
    unknown = (rows.PENDING, rows.MISSING)
    efficacies = [e for _, t, e, *_ in patients if with_efficacy and t == rows.NO]
    counts = {
        "both curves, as their toxicity is not known": sum(t in unknown for _, t, *_ in patients),
        "the efficacy curve, as their efficacy is not known": sum(e in unknown for e in efficacies),
    }
    return [f"Left out of {why}: {count} patient(s)." for why, count in counts.items() if count]


def _doubts(
    curves: Curves, blocks: dict[str, CurveFit], checks: dict[str, FitCheck], history: rows.History
) -> list[str]:
    from scipy.special import chdtrc

    doubts, tried = [], curves.scale.standard[history.counts[rows.ASSESSED] > 0]
    for name, block in blocks.items():
        if block.mle != Mle.USED:
            usable = "usable " if block.mle == Mle.NOT_RISING else ""
            doubts.append(
                f"The {name} curve has no {usable}maximum-likelihood estimate, as "
                f"{why_no_mle(name, block.mle, history)}. Its estimates and standard errors are "
                "penalized, and lean on the penalty."
            )
        deviance, freedom, p_value, _ = checks[name]
        if p_value is not None and p_value < 0.05:
            doubts.append(f"The {name} curve fits the observed rates poorly (p = {p_value:.2g}).")
        if freedom and chdtrc(freedom, deviance) < _GROSS_MISFIT:
            doubts.append(
                f"Warning: the observed {name} is far from a rising {_SHAPES[block.curve.link]} "
                "curve, which the "
                "target doses and their intervals assume."
            )
    if "efficacy" in blocks and curves.obd > curves.mtd:
        doubts.append(
            "Warning: the OBD is above the MTD, whose toxicity is "
            f"{100 * curves.thresholds.toxicity:g}%; the safe OBD is the MTD."
        )
    for key, name in TARGET_NAMES.items():
        is_shown = "efficacy" in blocks or key == "mtd"
        if is_shown and not tried[0] <= getattr(curves, key) <= tried[-1]:
            doubts.append(
                f"The {name} is an extrapolation: it lies outside the doses tried, "
                f"{curves.describe(tried[0])} to {curves.describe(tried[-1])}."
            )
    return doubts
