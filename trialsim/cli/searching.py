"""The commands stress, survey and calibrate."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.own_designs import load_designs
from trialsim.cli.printing.output import print_json, print_table, print_text, progress_bar

_RANKS_SHOWN, _SCENARIOS_SHOWN = 10, 30
Folder = Annotated[
    Path | None, option("A folder for the report, and to go on from.", metavar="DIR")
]


def _print_found(trees: Sequence[Any]) -> None:
    """Print a search's part of the report, but for its pictures."""
    from trialsim.report.content import Heading, Listing, Paragraph, Table
    from trialsim.report.searches import search_blocks

    for block in search_blocks(trees, with_pictures=False):
        if isinstance(block, Table):
            print_text(block.caption)
            print_table(block.header, (row.cells for row in block.rows))
        elif isinstance(block, Paragraph):
            print_text(f"{block.lead} {block.text}".strip())
        elif isinstance(block, Heading | Listing):
            print(block.text)


def _write_report(trees: Sequence[Any], out: Path) -> None:
    from trialsim.report.searches import write_search_report

    write_search_report(trees, out)


def stress(
    study: options.StudyFile,
    design: options.Design,
    metric: Annotated[str, option("The metric to make worst.", metavar="NAME")],
    out: Folder = None,
    replicates: Annotated[
        int | None,
        option("Fresh trials that confirm each truth. More also lengthen the search.", metavar="N"),
    ] = None,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    ray: options.Ray = None,
    python_design: options.PythonDesigns = None,
    as_json: options.Json = False,
) -> None:
    """Search the plausible truths for those under which a design does worst."""
    from trialsim.results.metrics.definitions import with_errors
    from trialsim.run.searching.stress import NO_BOUND

    with progress_bar() as progress:
        own: dict[str, Any] = {"replicates": replicates, "seed": seed, "jobs": jobs, "ray": ray}
        found = trialsim.stress(
            study,
            design,
            metric,
            out,
            designs=load_designs(python_design),
            progress=progress,
            **own,
        )
    if out:
        trialsim.plot(found, out / "stress.png")
        _write_report([found.tree], out)
    if as_json:
        table = found.summary[with_errors([metric])].to_dataframe().reset_index()
        results = table.set_axis(["scenario", "design", "value", "mcse"], axis=1).to_dict("records")
        answer = {key: value for key, value in vars(found).items() if key != "tree"}
        print_json(answer | {"results": results, **_bounds(found.tree), "note": NO_BOUND})
        return
    _print_found([found.tree])
    print(
        f"Wrote report.html, stress.png and stress.nc in {out}" if out else "--out DIR draws them."
    )


def _bounds(tree: Any) -> dict[str, Any]:
    return {"plausible": json.loads(tree.attrs["plausible"])}


def survey(
    study: options.StudyFile,
    out: options.Out,
    truths: Annotated[int, option("Random truths to draw.", metavar="N")] = 400,
    replicates: Annotated[int, option("Trials of each design under each.", metavar="N")] = 50,
    metric: Annotated[
        str, option("It decides which design wins.", metavar="NAME")
    ] = "right_selection",
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    ray: options.Ray = None,
    python_design: options.PythonDesigns = None,
    as_json: options.Json = False,
) -> None:
    """Compare the designs over random plausible truths, and propose scenarios."""
    with progress_bar() as progress:
        own: dict[str, Any] = {"truths": truths, "replicates": replicates, "metric": metric}
        own |= {"seed": seed, "jobs": jobs, "ray": ray, "designs": load_designs(python_design)}
        found = trialsim.survey(study, out, progress=progress, **own)
    trialsim.plot(found, out / "map.png")
    _write_report([found.tree], out)
    if as_json:
        spread = found.distributions.reset_index().to_dict("records")
        answer = {"scenarios": found.scenarios, "distributions": spread, **_bounds(found.tree)}
        print_json(answer | {"wins": found.wins.to_dict("records")})
        return
    _print_found([found.tree])
    print(f"Wrote report.html, map.png, survey.csv and survey.nc in {out}")
    print(f"To go on with those scenarios: trialsim run {out / 'proposed.yaml'} --out results")


def calibrate(
    study: options.StudyFile,
    design: Annotated[
        list[str], option("A design of the study. Repeat it to compare.", metavar="NAME")
    ],
    out: options.Out,
    grid: Annotated[
        list[str] | None,
        option(
            "A setting of the design or the trial, and its values. Repeat it.", metavar="KEY=A,B"
        ),
    ] = None,
    search: Annotated[
        list[str] | None,
        option("A setting and its range. DESIGN:KEY is one design's.", metavar="KEY=LOW:HIGH"),
    ] = None,
    limit: Annotated[
        list[str] | None,
        option(
            "Must hold in every scenario; >= and mean(METRIC) also work. Repeat it.",
            metavar='"METRIC<=X"',
        ),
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
    """Rank a design's settings, from a grid or by a search, and confirm the best."""
    from trialsim.run.calibration.several import calibrate_each, typed_settings

    settings = typed_settings("grid", grid or ()), typed_settings("search", search or ())
    own: dict[str, Any] = {"limits": limit or (), "maximize": maximize, "minimize": minimize}
    own |= {"smallest_trial": smallest_trial, "replicates": replicates, "seed": seed}
    with progress_bar() as progress:
        own |= {"jobs": jobs, "ray": ray, "progress": progress}
        each = list(calibrate_each(study, design, *settings, out, **own))
    for _, folder, result in each:
        trialsim.plot(result, folder / "tradeoff.png")
    trees, is_compared = [result.tree for *_, result in each], bool(search or each[1:])
    # An earlier search's report would otherwise stand beside this grid's ranking.
    if is_compared or all((out / name).exists() for name in ("frontier.png", "report.html")):
        trialsim.plot([result for *_, result in each], out / "frontier.png")
        _write_report(trees, out)
    if as_json:
        answers = {name: _answer(result) for name, _, result in each}
        print_json({"designs": answers} if each[1:] else answers[design[0]])
        return
    if is_compared:
        _print_found(trees)
    for name, folder, result in each:
        if is_compared:
            print(f"\nThe best settings of {name}")
        _print_ranking(result, limit or [], folder)
    if is_compared:
        print(f"Wrote report.html and frontier.png in {out}")


def _answer(result: Any) -> dict[str, Any]:
    tables = {key: getattr(result, key).to_dict("records") for key in ("ranking", "frontier")}
    return {k: getattr(result, k) for k in ("pick", "confirmed", "nearest", "shortfalls")} | tables


def _print_ranking(result: Any, limits: list[str], out: Path) -> None:
    objective = result.grid.attrs["objective"]
    header = [name.replace("objective", objective).replace("_", " ") for name in result.ranking]
    rows = result.ranking.head(_RANKS_SHOWN).itertuples(index=False)
    print_table(header, ([_shown(cell) for cell in row] for row in rows))
    if result.pick is None or result.confirmation is None:
        print(f"No point meets the limits, so none was picked. The whole ranking is in {out}.")
        for sentence in result.shortfalls:
            print_text(sentence)
        return
    settings = ", ".join(f"{name} {value}" for name, value in result.pick.items())
    print(f"Pick: {settings or 'the design as it stands'}")
    if result.pick and result.study.calibrations[-1].rank > 1:
        print("Each point that ranks above it missed a limit on fresh replicates.")
    print_text(
        f"On fresh replicates (seed {result.confirmation.attrs['seed']}) its mean {objective} is "
        f"{result.confirmation[objective].mean().item():.3g}, and it "
        f"{'meets' if result.confirmed else 'does NOT meet'} the limits."
    )
    _print_by_scenario(result.confirmation, objective, limits)
    print(f"Wrote calibrated.yaml, ranking.csv, calibration.nc and tradeoff.png in {out}")


def _print_by_scenario(fresh: Any, objective: str, limits: list[str]) -> None:
    """A mean can hide a loss in the very scenario that is expected."""
    from trialsim.results.metrics.definitions import METRICS, format_value
    from trialsim.run.calibration.limits import Limit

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
