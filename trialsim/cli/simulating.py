"""The commands init, run, report, replay and calibrate."""

import sys
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any

import typer

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.output import print_json, print_table, print_text, progress_bar, save_plot
from trialsim.cli.own_designs import load_designs
from trialsim.errors import InputError, require_known
from trialsim.files import write_text

_RANKS_SHOWN, _SCENARIOS_SHOWN = 10, 30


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
) -> None:
    """Write the simulation report from a run's results.nc."""
    name = f"report.{require_known('format', form.lower(), ('html', 'docx'))}"
    path = (folder.parent if folder.is_file() else folder) / name
    print(f"Wrote {trialsim.write_report(folder, path)}")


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


def calibrate(
    study: options.StudyFile,
    design: options.Design,
    grid: Annotated[
        list[str],
        option(
            "A setting of the design or the trial, and its values. Repeat it.", metavar="KEY=A,B"
        ),
    ],
    out: options.Out,
    limit: Annotated[
        list[str] | None,
        option("Must hold in every scenario; >= also works. Repeat it.", metavar='"METRIC<=X"'),
    ] = None,
    maximize: Annotated[
        str | None,
        option("Rank by this metric's mean.  [default: right_selection]", metavar="METRIC"),
    ] = None,
    minimize: Annotated[
        str | None, option("Or by this one's, lowest first.", metavar="METRIC")
    ] = None,
    smallest_trial: Annotated[
        bool, option("Pick the fewest patients that meet the limits.", "--smallest-trial")
    ] = False,
    replicates: options.Replicates = None,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    ray: options.Ray = None,
    as_json: options.Json = False,
) -> None:
    """Rank a grid of a design's settings, and confirm the best."""
    with progress_bar() as progress:
        result = trialsim.calibrate(
            study,
            design,
            _read_grid(grid),
            out,
            limits=limit or (),
            maximize=maximize,
            minimize=minimize,
            smallest_trial=smallest_trial,
            replicates=replicates,
            seed=seed,
            jobs=jobs,
            ray=ray,
            progress=progress,
        )
    trialsim.plot(result, out / "tradeoff.png")
    if as_json:
        ranking = result.ranking.to_dict("records")
        answer = {"pick": result.pick, "confirmed": result.confirmed, "ranking": ranking}
        print_json({**answer, "nearest": result.nearest, "shortfalls": result.shortfalls})
        return
    objective = result.grid.attrs["objective"]
    header = [name.replace("objective", objective).replace("_", " ") for name in result.ranking]
    rows = result.ranking.head(_RANKS_SHOWN).itertuples(index=False)
    print_table(header, ([_shown(cell) for cell in row] for row in rows))
    if result.pick is None or result.confirmation is None:
        print(f"No point meets the limits, so none was picked. The whole ranking is in {out}.")
        for sentence in result.shortfalls:
            print_text(sentence)
        return
    print("Pick: " + ", ".join(f"{name} {value}" for name, value in result.pick.items()))
    if result.study and result.study.calibrations and result.study.calibrations[-1].rank > 1:
        print("Each point that ranks above it missed a limit on fresh replicates.")
    print_text(
        f"On fresh replicates (seed {result.confirmation.attrs['seed']}) its mean {objective} is "
        f"{result.confirmation[objective].mean().item():.3g}, and it "
        f"{'meets' if result.confirmed else 'does NOT meet'} the limits."
    )
    _print_by_scenario(result.confirmation, objective, limit or [])
    print(f"Wrote calibrated.yaml, ranking.csv, calibration.nc and tradeoff.png in {out}")


def _print_by_scenario(fresh: Any, objective: str, limits: list[str]) -> None:
    """A mean can hide a loss in the very scenario that is expected."""
    from trialsim.results.metrics.definitions import METRICS, format_value
    from trialsim.run.calibration.grid import Limit

    metrics = list(dict.fromkeys([objective, *(Limit.parse(text).metric for text in limits)]))
    if fresh.sizes["scenario"] <= _SCENARIOS_SHOWN:
        rows = (
            [name, *(format_value(m, fresh[m].sel(scenario=name).item()) for m in metrics)]
            for name in fresh["scenario"].to_numpy()
        )
        print_table(["Scenario", *(METRICS[metric].label for metric in metrics)], rows)


def _shown(cell: object) -> object:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return f"{cell:.4g}" if isinstance(cell, float) else cell


def _read_grid(entries: list[str]) -> dict[str, list[str]]:
    grid: dict[str, list[str]] = {}
    for entry in entries:
        name, _, listed = entry.partition("=")
        values = [value.strip() for value in listed.split(",")]
        if not all(values) or name.strip() in grid:
            raise InputError(f"--grid {entry}: write each setting once, as in startup=9,15,21")
        grid[name.strip()] = values
    return grid
