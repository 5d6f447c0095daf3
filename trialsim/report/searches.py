"""What the searches found, as parts of a report, from what they store."""

import json
import os
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any, Protocol

import xarray as xr
from matplotlib.figure import Figure

from trialsim.designs.explaining.text import listed
from trialsim.errors import InputError, require_known
from trialsim.report.content import (
    Block,
    Document,
    Heading,
    Listing,
    Paragraph,
    Picture,
    Row,
    Table,
)
from trialsim.report.figures import search_figures as figures
from trialsim.report.figures.curve_figures import scenario_curves
from trialsim.report.figures.style import as_png, styled
from trialsim.report.writers.writing import write_document
from trialsim.results.metrics.definitions import METRICS, format_estimate, format_value, with_errors
from trialsim.results.storage import netcdf
from trialsim.run.calibration.ranking import TRADE
from trialsim.run.calibration.search import CALIBRATION_FILE
from trialsim.run.searching.stress import NO_BOUND, STRESS_FILE
from trialsim.run.searching.survey import SURVEY_FILE, distributions_of, proposal_of
from trialsim.run.searching.truths import as_lines, scenario_keys
from trialsim.study.loading import revise
from trialsim.study.schema import Study
from trialsim.study.writing import differences, from_json

_USUAL = ("right_selection", "selection_overdosed", "share_overdosed", "sample_size")
_SURVEY_KINDS = ("map", "distributions", "scenarios")


class Found(Protocol):
    @property
    def tree(self) -> xr.DataTree: ...


SearchSource = Found | str | os.PathLike[str]


def trees_of(sources: Sequence[SearchSource]) -> list[xr.DataTree]:
    trees = []
    for source in [sources] if isinstance(sources, str | os.PathLike) else sources:
        if not isinstance(source, str | os.PathLike):
            trees.append(source.tree)
            continue
        names = STRESS_FILE, SURVEY_FILE, CALIBRATION_FILE, f"*/{CALIBRATION_FILE}"
        path = Path(source)
        paths = [path] if path.is_file() else sorted(p for name in names for p in path.glob(name))
        own = [netcdf.read_tree(path)[0] for path in paths]
        if not own or not all({"stress", "survey", "frontier"} & {*tree.children} for tree in own):
            raise InputError(f"{source}: holds no stress test, survey or calibration's frontier")
        trees += own
    return trees


def study_of(tree: xr.DataTree) -> Study:
    return from_json(tree.attrs["study"], "the search's study")


def _metrics(tree: xr.DataTree, found: xr.Dataset) -> list[str]:
    return [own for own in dict.fromkeys([tree.attrs["metric"], *_USUAL]) if found[own].count()]


def _bad_truths(tree: xr.DataTree) -> dict[str, Any]:
    found = tree["stress"].to_dataset()
    return {name: scenario_keys(found, name) for name in found["scenario"].to_numpy().tolist()}


def _with_scenarios(tree: xr.DataTree, scenarios: dict[str, Any]) -> Study:
    return revise(study_of(tree), {("scenarios",): scenarios, ("summary_only",): True})


def stress_figure(tree: xr.DataTree) -> Figure:
    study = _with_scenarios(tree, _bad_truths(tree))
    return figures.bad_truths(study, tree["stress"].to_dataset(), tree.attrs["metric"])


def survey_figure(tree: xr.DataTree, kind: str | None) -> Figure:
    study, found = study_of(tree), tree["survey"].to_dataset()
    if require_known("kind of plot", kind := kind or _SURVEY_KINDS[0], _SURVEY_KINDS) == "map":
        return figures.winners(study, found, tree.attrs["metric"])
    if kind == "distributions":
        return figures.spreads(found, _metrics(tree, found))
    return scenario_curves(_with_scenarios(tree, proposal_of(study, found)))


def frontier_figure(trees: Sequence[xr.DataTree]) -> Figure:
    each: dict[str, xr.Dataset] = {}
    for number, tree in enumerate(trees, start=1):
        name = next(iter(study_of(tree).designs))
        each[f"{name} ({number})" if name in each else name] = tree["frontier"].to_dataset()
    return figures.frontiers(each)


def _estimates(found: xr.Dataset, metrics: Sequence[str]) -> list[str]:
    return [format_estimate(m, *(found[k].item() for k in with_errors([m]))) for m in metrics]


def _bounds(tree: xr.DataTree) -> Paragraph:
    lead = "The plausible truths."
    if study_of(tree).plausible:
        return Paragraph(tree.attrs["bounds"], lead)
    stated = ", ".join(f"{key}: {own}" for key, own in json.loads(tree.attrs["plausible"]).items())
    usual = f"The study states no bounds, so these follow from its targets: plausible: {{{stated}}}"
    return Paragraph(f"{tree.attrs['bounds']} {usual}", lead)


def _stress(tree: xr.DataTree, with_pictures: bool) -> Iterator[Block]:
    found, design, metric = tree["stress"].to_dataset(), tree.attrs["design"], tree.attrs["metric"]
    metrics, rows, study = _metrics(tree, found), [], study_of(tree)
    (worst,) = _estimates(found.isel(scenario=0).sel(design=design), [metric])
    yield Heading(f"Where {design} does worst")
    yield Paragraph(
        f"That is under the worst truth that a search of {tree.attrs['trials']:,} trials found. "
        f"The figures are from {study.replicates:,} fresh trials of each design, so they are not "
        f"the luckiest of many. {NO_BOUND}",
        f"{METRICS[metric].label}: {worst}.",
    )
    yield _bounds(tree)
    if with_pictures:
        caption = (
            "The worst truth, up to two other bad ones, and each design's result with its 95% "
            "interval. These trials are fresh ones, so another truth may come out a little worse."
        )
        yield Picture(caption, as_png(stress_figure(tree)))
    for scenario in found["scenario"].to_numpy():
        rows.append(Row([scenario.capitalize()], "band"))
        for own in found["design"].to_numpy():
            rows.append(Row([own, *_estimates(found.sel(scenario=scenario, design=own), metrics)]))
    caption = "Every design under those truths; ± is one Monte Carlo standard error."
    yield Table(caption, ["Design", *(METRICS[own].label for own in metrics)], rows)
    yield Paragraph("To keep these truths, add them to the study's scenarios:")
    yield Listing(as_lines(_bad_truths(tree)))


def _survey(tree: xr.DataTree, with_pictures: bool) -> Iterator[Block]:
    found, rows = tree["survey"].to_dataset(), []
    table, each = distributions_of(found), tree.attrs["replicates"]
    yield Heading("The designs over the plausible truths")
    yield Paragraph(
        f"Each design ran {each:,} trials under each of {found.sizes['scenario']:,} random truths. "
        "A truth's own figure is noisy, which widens the spread somewhat, but not the mean."
    )
    yield _bounds(tree)
    for metric in _metrics(tree, found):
        rows.append(Row([METRICS[metric].label], "band"))
        for design, (mean, error, *quantiles) in table.loc[metric].iterrows():
            spread = (format_value(metric, own) for own in quantiles)
            rows.append(Row([design, format_estimate(metric, mean, error), *spread]))
    caption = "The mean over the truths ± its standard error, and the quantiles."
    yield Table(caption, ["Design", "Mean", *table.columns[2:]], rows)
    captions = {
        "distributions": "The median, the middle half and the middle 90% of the truths.",
        "map": "Where each design wins. A lead over the runner-up is clear if it is over two "
        f"standard errors, in {figures.FEWEST_TO_JUDGE} truths or more.",
        "scenarios": "The proposed scenarios.",
    }
    for kind, caption in captions.items() if with_pictures else ():
        yield Picture(caption, as_png(survey_figure(tree, kind)))
    lacks = " In none is every dose too toxic or inactive, so add such scenarios yourself."
    has_all = found["right"].any("dose").where(found["stands_for"] > 0, True).all()
    yield Paragraph(f"These scenarios stand for the whole sample.{lacks if has_all else ''}")
    yield Listing(as_lines(proposal_of(study_of(tree), found)))


def _verdict(tree: xr.DataTree) -> str:
    pick, limits = json.loads(tree.attrs["pick"]), json.loads(tree["grid"].attrs["limits"])
    if pick is None:
        return f"None, since no point meets {listed(limits)}."
    settings = (
        ", ".join(f"{key} {value}" for key, value in pick.items()) or "The design as it stands"
    )
    met = "meets" if tree.attrs["confirmed"] else "does NOT meet"
    return f"{settings}. On fresh patients it {met} {listed(limits)}." if limits else f"{settings}."


def _frontiers(trees: Sequence[xr.DataTree], with_pictures: bool) -> Iterator[Block]:
    yield Heading("The right dose against overdosing")
    yield Paragraph(
        "A design's frontier holds those of its tried settings that no other betters in both. Read "
        "upward from a share overdosed to compare designs at equal safety. The points were chosen "
        "on these same trials, which flatters them by up to about one standard error."
    )
    if with_pictures:
        yield Picture("Upper left is best.", as_png(frontier_figure(trees)))
    for tree in trees:
        frontier, study = tree["frontier"].to_dataset(), study_of(tree)
        settings = [str(name) for name in frontier.data_vars if name not in with_errors(TRADE)]
        steps = (frontier.isel(step=at) for at in range(frontier.sizes["step"]))
        rows = [
            Row([*(str(own[k].item()) for k in settings), *_estimates(own, TRADE)]) for own in steps
        ]
        caption = (
            f"The frontier of {next(iter(study.designs))}: means over {len(study.scenarios):,} "
            f"scenario(s), with {study.replicates:,} trials of each, ± one standard error."
        )
        yield Table(caption, [*settings, *(METRICS[own].label for own in TRADE)], rows)
        yield Paragraph(_verdict(tree), f"The pick for {next(iter(study.designs))}.")


def _changes(tree: xr.DataTree, study: Study) -> Iterator[Block]:
    own = study_of(tree)
    same = {key: getattr(study, key) for key in ("name", "scenarios", "seed", "summary_only")}
    shared = {name: study.designs[name] for name in own.designs if name in study.designs}
    if found := differences(
        own.model_copy(update=same), study.model_copy(update={"designs": shared})
    ):
        yield Paragraph(f"Since that search, {listed(found[:5])}.", "The study has changed.")


def _trial_changes(tree: xr.DataTree, study: Study) -> Iterator[Block]:
    """A calibration changes the design, and the settings of the trial that it tried."""
    own, tried = study_of(tree), {str(key).partition(".")[0] for key in tree["frontier"].data_vars}
    same = {key: value for key, value in own.trial if key in tried}
    undone = {"designs": own.designs, "trial": study.trial.model_copy(update=same)}
    return _changes(tree, study.model_copy(update=undone))


def search_blocks(
    trees: Sequence[xr.DataTree], study: Study | None = None, with_pictures: bool = True
) -> list[Block]:
    """With the `study` of the report that they go into, say how theirs differs."""
    blocks: list[Block] = []
    with styled():
        for tree in (own for own in trees if "frontier" not in own.children):
            blocks += (_stress if "stress" in tree.children else _survey)(tree, with_pictures)
            blocks += _changes(tree, study) if study else ()
        if calibrated := [own for own in trees if "frontier" in own.children]:
            blocks += _frontiers(calibrated, with_pictures)
            blocks += _trial_changes(calibrated[0], study) if study else ()
    return blocks


def write_search_report(trees: Sequence[xr.DataTree], folder: Path) -> list[Block]:
    blocks = search_blocks(trees)
    subtitle = f"Search report of {date.today().isoformat()}"
    write_document(Document(study_of(trees[0]).name, subtitle, blocks), folder / "report.html")
    return blocks
