"""The commands fit, next and pathways."""

import math
from pathlib import Path
from typing import Annotated, Any

import typer

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.output import (
    level_names,
    print_json,
    print_table,
    print_text,
    print_warnings,
    save_plot,
    target_rows,
)
from trialsim.quantities import format_rounded

_PARAMETERS = (
    ("θ1", "efficacy", "intercept"),
    ("θ2", "efficacy", "slope"),
    ("θ3", "toxicity", "intercept"),
    ("θ4", "toxicity", "slope"),
)
_LETTERS = {
    "N": "neither",
    "E": "efficacy alone",
    "T": "toxicity alone",
    "B": "both",
    "C": "clear of toxicity with the response pending",
    "D": "toxicity with the response pending",
}


def _span(low: float | None, high: float | None, ends: list[float], unit: str) -> str:
    """Write an interval. One that lies wholly beyond the dose range is cut to the range's end."""
    if low is None and high is not None:
        is_cut = math.isclose(high, ends[0], rel_tol=1e-9, abs_tol=1e-9)
        return f"{'below the lowest dose,' if is_cut else 'up to'} {format_rounded(high, unit)}"
    if low is not None and high is None:
        dose = format_rounded(low, unit)
        return (
            f"above the highest dose, {dose}" if math.isclose(low, ends[1]) else f"{dose} or more"
        )
    if low is None or high is None:
        return "the data set no limit"
    return f"{format_rounded(low)} to {format_rounded(high, unit)}"


def fit(
    data: Annotated[
        Path | None, typer.Argument(metavar="[DATA]", help="A CSV, TSV or xlsx file.")
    ] = None,
    outcomes: options.Outcomes = None,
    study: Annotated[
        Path | None, option("A study file, for its doses and targets.", metavar="FILE")
    ] = None,
    dose_scale: Annotated[
        str | None, option("The model's dose scale.  [default: log]", metavar="log|linear")
    ] = None,
    toxicity_target: Annotated[
        float | None, option("The toxicity at the MTD.  [default: 0.2]", metavar="P")
    ] = None,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Fit the continuation-ratio model to a trial's data."""
    fitted = trialsim.fit(
        data, outcomes=outcomes, study=study, dose_scale=dose_scale, toxicity_target=toxicity_target
    )
    save_plot(fitted, plot)
    if as_json:
        print_json(fitted)
        return
    for key, (low, high) in fitted.profile_intervals.items():
        span = _span(low, high, fitted._curves.scale.amounts[[0, -1]].tolist(), fitted.unit)
        estimate = format_rounded(fitted.targets[f"{key}_dose"], fitted.unit)
        print(f"{key.upper()} {estimate}; 95% profile-likelihood interval: {span}")
    print_warnings(grave := [text for text in fitted.warnings if text.startswith("Warning")])
    print(f"\nContinuation-ratio model in {'log dose' if fitted.dose_scale == 'log' else 'dose'}")
    print_table(
        ["Parameter", "Method", "Estimate", "Standard error"],
        (
            [f"{symbol}, {curve} {part}", fitted.method[curve], f"{value:.7g}", f"{error:.6g}"]
            for (symbol, curve, part), value, error in zip(
                _PARAMETERS, fitted.theta, fitted.se, strict=True
            )
        ),
        labels=2,
    )
    rows = target_rows(fitted.targets, fitted.unit)
    for key, (low, high) in fitted.intervals.items():
        rows[key].append(f"{format_rounded(low, '')} to {format_rounded(high, fitted.unit)}")
    print_table(["Target", "Dose", "Level", "95% Wald interval (rough)"], rows.values())
    for curve, check in fitted.checks.items():
        verdict = "no test" if check.p_value is None else f"p = {check.p_value:.2g}"
        rough = " (rough: some expected counts are below 5)" * (
            check.sparse and check.p_value is not None
        )
        print_text(
            f"Check of the {curve} curve: deviance {check.deviance:.2f} on "
            f"{check.degrees_of_freedom} degrees of freedom, {verdict}{rough}."
        )
    print_warnings(text for text in fitted.warnings if text not in grave)


def next_dose(
    study: options.StudyFile,
    design: options.Design,
    outcomes: options.Outcomes = None,
    data: options.Data = None,
    as_json: options.Json = False,
) -> None:
    """Give a real trial's next dose, stop or final selection."""
    loaded = trialsim.load_study(study)
    advice = trialsim.next_dose(loaded, design, outcomes=outcomes, data=data)
    if as_json:
        print_json(advice)
        return
    if advice.level is not None:
        lead = "WAIT for pending outcomes. So far" if advice.wait else "Next"
        print(f"{lead}: {level_names(loaded)[advice.level]}, for {advice.cohort_size} patient(s)")
    elif advice.stop_reason is None:
        print("WAIT for pending outcomes: the design suspends enrolment.")
    elif advice.selected_level is not None:
        print(
            f"Stop ({advice.stop_reason}). Selected: {level_names(loaded)[advice.selected_level]}"
        )
    else:
        lead = "WAIT for pending outcomes. So far: stop" if advice.wait else "Stop"
        print(f"{lead} ({advice.stop_reason}). No dose is selected{' yet' * advice.wait}.")
    for reason in advice.reasons:
        print_text(reason, "- ")
    print_warnings(advice.warnings)
    print(
        f"{advice.patients} patient(s), {advice.pending} pending. "
        f"Input {advice.input_sha256[:12]}, trialsim {advice.version}."
    )


def pathways(
    study: options.StudyFile,
    design: options.Design,
    outcomes: options.Outcomes = None,
    data: options.Data = None,
    cohorts: Annotated[int, option("How many cohorts to look ahead.", metavar="1|2")] = 1,
    as_json: options.Json = False,
) -> None:
    """Tabulate the next dose for each outcome of the coming cohorts."""
    loaded = trialsim.load_study(study)
    table = trialsim.pathways(loaded, design, outcomes=outcomes, data=data, cohorts=cohorts)
    paths = table.astype(object).where(table.notna(), None).to_dict("records")
    if as_json:
        print_json({"pathways": paths, "warnings": table.attrs["warnings"]})
        return
    doses = level_names(loaded)
    notes = {
        text: number for number, text in enumerate(table["warning"].dropna().unique(), start=1)
    }

    def ending(path: dict[str, Any]) -> str:
        text = f"stop: {path['stop_reason']}".replace("_", " ") if path["stop_reason"] else "wait"
        text = doses.get(path["next_level"], text)
        if path["selected_level"] is not None:
            text += f"; select {doses[path['selected_level']]}"
        return f"{text} [{notes[path['warning']]}]" if path["warning"] else text

    headings = {
        "pending_outcomes": "If the pending outcomes are",
        "level_1": "the coming cohort gets",
        "outcomes_1": "and if its outcomes are"
        if "pending_outcomes" in table
        else "If its outcomes are",
        "level_2": "the next gets",
        "outcomes_2": "and if those are",
    }
    shown = [name for name in headings if name in table]
    if len({path["level_1"] for path in paths}) == 1 and paths[0]["level_1"] is not None:
        print(f"The coming cohort gets {doses[paths[0]['level_1']]}.")
        shown.remove("level_1")
    shown = [name for name in shown if table[name].notna().any()]
    rows = (
        [
            *(doses.get(path[name], "") if "level" in name else path[name] or "" for name in shown),
            ending(path),
        ]
        for path in paths
    )
    print_table([*(headings[name] for name in shown), "then"], rows, labels=len(shown) + 1)
    used = {
        letter
        for path in paths
        for name in shown
        if "level" not in name
        for letter in path[name] or ""
    }
    meanings = _LETTERS | ({} if "B" in used else {"T": "toxicity, with or without efficacy"})
    listed = ", ".join(f"{letter} {text}" for letter, text in meanings.items() if letter in used)
    print_text(f"One letter a patient: {listed}.")
    print_warnings(table.attrs["warnings"])
    for warning, number in notes.items():
        print_text(warning, f"[{number}] ")
