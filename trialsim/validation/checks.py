"""Rerunning the checks of checks.yaml through the public API."""

import time
from collections.abc import Callable, Mapping
from importlib import resources
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import yaml

import trialsim

Value = float | str | None


class Figure(NamedTuple):
    """A published row of values, beside what this installation gives."""

    what: str
    expected: list[Value]
    tolerance: float
    found: list[Value]
    error: str = ""  # why nothing was found

    @property
    def passed(self) -> bool:
        if self.error or not self.expected or len(self.found) != len(self.expected):
            return False
        return all(map(self._agree, self.expected, self.found))

    def _agree(self, expected: Value, found: Value) -> bool:
        if isinstance(expected, int | float) and isinstance(found, int | float):
            return abs(found - expected) <= self.tolerance  # never true of NaN
        return expected == found


class Check(NamedTuple):
    title: str
    source: str
    setting: str
    figures: list[Figure]
    seconds: float

    @property
    def passed(self) -> bool:
        return bool(self.figures) and all(figure.passed for figure in self.figures)


def published_checks() -> list[dict[str, Any]]:
    text = resources.files("trialsim").joinpath("validation/checks.yaml").read_text("utf-8")
    return list(yaml.safe_load(text))


def run_check(check: Mapping[str, Any]) -> Check:
    began, figures = time.perf_counter(), []
    answers: dict[str, Any] = {}  # so that figures of one simulation share it
    for figure in check["figures"]:
        name = figure.get("call", check["call"])
        arguments = {**check["with"], **figure.get("with", {})}
        found: list[Value] = []
        error = ""
        try:
            if (key := repr((name, arguments))) not in answers:
                answers[key] = _function(name)(**arguments)
            found = _listed(_read(answers[key], figure.get("read", check.get("read", ""))))
        except Exception as raised:  # a broken installation may raise anything, and must be told so
            error = f"{type(raised).__name__}: {raised}"
        expected, tolerance = _listed(figure["expected"]), figure.get("within", 0)
        figures.append(Figure(figure["what"], expected, tolerance, found, error))
    seconds = time.perf_counter() - began
    return Check(check["title"], check["source"], check["setting"], figures, seconds)


def _read(answer: Any, path: str) -> Any:
    """Follow a dotted path of attributes, keys and positions. A name maps over a tuple."""
    for step in filter(None, path.split(".")):
        if isinstance(answer, pd.DataFrame):
            answer = answer.iloc[:, int(step)].tolist()
        elif step.isdigit():
            answer = answer[int(step)]
        elif isinstance(answer, tuple):
            answer = [getattr(item, step) for item in answer]
        else:
            answer = answer[step] if isinstance(answer, dict) else getattr(answer, step)
    return answer


def _listed(values: Any) -> list[Value]:
    flat = np.asarray(values, dtype=object).ravel()
    return [value.item() if isinstance(value, np.generic) else value for value in flat]


def _next_levels(study: Any, design: str, histories: list[str]) -> list[Value]:
    advice = (trialsim.next_dose(study, design, outcomes=outcomes) for outcomes in histories)
    return ["wait" if own.wait else "stop" if own.level is None else own.level for own in advice]


def _pathway_ends(**arguments: Any) -> dict[str, Any]:
    paths = trialsim.pathways(**arguments)
    without_level = paths["stop_reason"].notna().map({True: "stop", False: "wait"})
    levels = paths["next_level"].astype(object).where(paths["next_level"].notna(), without_level)
    levels = levels.tolist()
    ends = dict(zip(paths["outcomes_1"], levels, strict=True))
    return {**ends, "first": sorted(set(paths["level_1"])), "to_lowest": levels.count(1)}


def _fit_counts(counts: dict[str, list[float]], dose_scale: str) -> Any:
    return trialsim.fit(pd.DataFrame(counts), dose_scale=dose_scale)


def _every_path(study: Any, design: str) -> dict[str, Any]:
    """Sum the chance of each path of cohorts of three, for a design that two DLTs send down."""
    (truth,) = study["scenarios"].values()
    study, rates = trialsim.load_study(study), truth["toxicity"]
    selection, patients = np.zeros(len(rates) + 1), np.zeros(len(rates))
    paths = [("", 1.0)]
    while paths:
        outcomes, chance = paths.pop()
        advice = trialsim.next_dose(study, design, outcomes=outcomes)
        if advice.level is None:
            selection[int(advice.selected_level or 0)] += chance
            continue
        rate = rates[int(advice.level) - 1]
        patients[int(advice.level) - 1] += 3 * chance
        none, one = (1 - rate) ** 3, 3 * rate * (1 - rate) ** 2
        for letters, share in (("NNN", none), ("NNT", one), ("NTT", 1 - none - one)):
            paths.append((f"{outcomes} {advice.level}{letters}", chance * share))
    return {"selection": selection, "patients": patients}


_RECIPES: dict[str, Callable[..., Any]] = {
    "next_levels": _next_levels,
    "pathway_ends": _pathway_ends,
    "fit_counts": _fit_counts,
    "every_path": _every_path,
}


def _function(name: str) -> Any:
    return _RECIPES[name] if name in _RECIPES else getattr(trialsim, name)
