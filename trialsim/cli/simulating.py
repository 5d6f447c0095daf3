"""The commands init, run, report and replay."""

import sys
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any

import typer

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.own_designs import load_designs
from trialsim.cli.printing.output import (
    print_json,
    print_table,
    print_text,
    progress_bar,
    save_plot,
)
from trialsim.errors import InputError, require_known
from trialsim.files import write_text


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = Path(),
) -> None:
    """Write a commented starter study."""
    path = folder / "study.yaml"
    if path.exists():
        raise InputError(f"{path}: already exists, and was left as it is")
    if folder.is_file():
        raise InputError(f"{folder}: is a file, not a folder")
    write_text(path, files("trialsim.cli").joinpath("starter.yaml").read_text("utf-8"))
    print(f"Wrote {path}. Edit it, then: trialsim run {path} --out {folder / 'results'}")


def run(
    study: options.StudyFile,
    out: options.Out,
    replicates: options.Replicates = None,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    ray: options.Ray = None,
    until_se: Annotated[
        float | None,
        option(
            "Add replicates until the selection and overdosing proportions have at most this Monte "
            "Carlo standard error, such as 0.005.",
            metavar="SE",
        ),
    ] = None,
    summary_only: Annotated[
        bool, option("Keep no single trials, and so have no limit on them.", "--summary-only")
    ] = False,
    python_design: options.PythonDesigns = None,
    no_report: Annotated[bool, option("Write no report.html.", "--no-report")] = False,
    as_json: options.Json = False,
) -> None:
    """Simulate a study's designs under its scenarios.

    Run it again to go on after an interruption, or with more replicates to extend it.
    """
    from trialsim.designs.editions import LATEST

    with progress_bar() as progress:
        results = trialsim.simulate(
            study,
            out,
            replicates=replicates,
            seed=seed,
            designs=load_designs(python_design),
            until_se=until_se,
            summary_only=summary_only,
            jobs=jobs,
            ray=ray,
            progress=progress,
        )
    if results.study.edition < LATEST:
        notice = f"This study is of edition {results.study.edition}. For a new trial, add "
        print(f"{notice}`edition: {LATEST}`, which has safer defaults.", file=sys.stderr)
    if not as_json:
        _print_results(results)
    written = [out / "results.nc", out / "summary.csv"]
    if not no_report:
        written.append(trialsim.write_report(results, out / "report.html"))
    if as_json:
        summary = results.to_pandas().astype(object)
        records = summary.where(summary.notna(), None).to_dict("records")
        print_json({"files": list(map(str, written)), "summary": records})
    else:
        print(f"Wrote {', '.join(map(str, written))}")


def _print_results(results: "trialsim.Results") -> None:
    from trialsim.results.results import aims, headline_table, stage_metrics, uncertified_decisions

    def show(table: Any) -> None:
        rows = table.reset_index().to_numpy().tolist()
        print_table(["Scenario", "Design", *table.columns], rows, labels=2)

    study = results.study
    print(f"{study.name}: {study.replicates:,} trials of each design in each scenario")
    show(headline_table(results))
    overdose = 100 * (study.targets.overdose or 0)
    print(f"± is one Monte Carlo standard error. An overdose has a toxicity above {overdose:g}%.")
    for sentence in aims(study):
        print_text(sentence)
    if metrics := stage_metrics(study):
        print("\nEach stage apart")
        show(headline_table(results, metrics))
    if "complete_information" in results.benchmarks:
        print("Complete information, which gives every patient every dose, is a yardstick.")
    for scenario, note in results.benchmarks["note"].to_series().items():
        if note and study.scenarios[scenario].theta:
            print_text(f"Scenario {scenario}: {note}")
    if missed := uncertified_decisions(results):
        print(f"Warning: {missed:,} decisions missed the tolerance of their computation.")


def report(
    folder: options.ResultsFolder,
    form: Annotated[str, option("The report's format.", "--format", metavar="html|docx")] = "html",
    include: Annotated[
        list[Path] | None,
        option("The folder of a stress test, a survey or a calibration. Repeat it.", metavar="DIR"),
    ] = None,
) -> None:
    """Write the simulation report from a run's results.nc."""
    name = f"report.{require_known('format', form.lower(), ('html', 'docx'))}"
    path = (folder.parent if folder.is_file() else folder) / name
    print(f"Wrote {trialsim.write_report(folder, path, include=include or ())}")


def replay(
    folder: options.ResultsFolder,
    scenario: options.Scenario,
    design: options.Design,
    replicate: Annotated[int, option("The trial's number, from 1.", metavar="R")],
    python_design: options.PythonDesigns = None,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Show one simulated trial, event by event."""
    from trialsim.report.replay_text import ending_text, event_text, reasons_of
    from trialsim.study.engine_inputs import level_names

    own = load_designs(python_design)
    trial = trialsim.replay(folder, scenario, design, replicate, designs=own)
    save_plot(trial, plot)
    if as_json:
        print_json({key: value for key, value in vars(trial).items() if key != "study"})
        return
    doses = level_names(trial.study)
    for event in trial.events:
        print(f"Day {event.day:7.1f}  {event_text(trial, event, doses)}")
        for reason in reasons_of(event):
            print_text(reason, " " * 15)
    print(ending_text(trial, doses))
