"""The scenarios, each with its reason and its doses' results."""

from collections.abc import Iterator

from trialsim.designs.explaining.text import listed, percent
from trialsim.designs.keys import link_codes
from trialsim.model.links import LINK_NAMES
from trialsim.report import tables
from trialsim.report.content import Block, Heading, Paragraph, paragraphs
from trialsim.report.figures import curve_figures
from trialsim.report.grouping import Grouped
from trialsim.report.sections.pieces import counted, pages, picture
from trialsim.study.engine_inputs import dose_labels
from trialsim.study.scenarios import Scenario

_MEMBERS_DRAWN = 20
_FAMILIES = {
    "logistic": "both curves are logistic.",
    "normal": "each curve's intercept and slope come from the study's normal prior.",
    "rising": "the rates of DLT and of response both rise by random steps.",
    "plateau": "the DLT rate rises by random steps, and the response rate levels off at an inner "
    "dose.",
    "umbrella": "the DLT rate rises by random steps, and the response rate peaks at an inner dose.",
    "review": "as in the review of Shi, Lin and Lin, any dose is as likely as another to be best.",
    "plausible": "the rates lie within the study's bounds on the plausible truths.",
}


def scenarios(results: Grouped) -> Iterator[Block]:
    study = results.study
    drawn = [name for name, scenario in study.scenarios.items() if scenario.family]
    stated = [name for name in study.scenarios if name not in drawn]
    yield Heading("The scenarios")
    for page in pages(stated, 9):
        yield picture("The true rates at each dose.", curve_figures.scenario_curves(study, page))
    for page in pages(drawn, 4):
        caption = f"The true curves of each random family's first members, up to {_MEMBERS_DRAWN}."
        members = {name: results.members[name][:_MEMBERS_DRAWN] for name in page}
        yield picture(caption, curve_figures.family_curves(results.whole.study, members))
    for name, scenario in study.scenarios.items():
        yield Heading(f"Scenario {name}", 2)
        yield from paragraphs(scenario.reason) if scenario.reason else ()
        if name in drawn:
            yield Paragraph(
                f"{counted(len(results.members[name]), 'truth')} drawn at random: "
                f"{_FAMILIES[str(scenario.random)]} Each has its own virtual patients. The tables "
                "give their mean, whose standard error includes the drawing of the truths."
            )
        else:
            yield Paragraph(" ".join(_truth(results, name)))
            yield from tables.selection_tables(results, name)


def _truth(results: Grouped, scenario: str) -> Iterator[str]:
    study, truth = results.study, results.benchmarks.sel(scenario=scenario)
    given, labels, right = study.scenarios[scenario], dose_labels(study), truth["right"].to_numpy()
    if given.theta and not given.has_efficacy:
        yield f"The DLT curve has {curves_text(given)}."
    if (mtd := int(truth["mtd_level"])) == 0:
        yield "Every dose is too toxic, so there is no MTD, and no dose is right."
        return
    is_below = mtd == len(labels) and truth["toxicity"].max() < study.targets.toxicity
    if is_below:
        yield "No dose reaches the target DLT rate, so the highest counts as the MTD."
    else:
        yield f"The MTD is {labels[mtd - 1]}."
    if not right.any():
        yield "No dose up to it works well enough, so none is right."
    elif given.has_efficacy:
        named = [label for label, is_right in zip(labels, right, strict=True) if is_right]
        yield (
            f"{listed(named)} are equally right." if named[1:] else f"The right dose is {named[0]}."
        )
        floors = [getattr(design, "efficacy_floor", 0) for design in study.designs.values()]
        best = truth["efficacy"].to_numpy()[right].max()
        if best < max(*floors, study.targets.efficacy or 0):
            yield (
                f"Its response rate is only {best:.0%}, less than the study asks of a dose "
                "elsewhere, yet selecting no dose counts as wrong here. `targets.success_floor` "
                "would change that."
            )
    if set(given.odds_ratio) != {1}:
        ratios = ", ".join(f"{ratio:g}" for ratio in given.odds_ratio)
        yield f"The odds ratio between response and DLT is {ratios}."
    if given.late_toxicity is not None:
        yield f"{percent(given.late_toxicity)} of DLTs come in the second half of their window."


def curves_text(scenario: Scenario) -> str:
    theta = f"θ = ({', '.join(f'{value:g}' for value in scenario.theta or ())})"
    efficacy, toxicity = (LINK_NAMES[code] for code in link_codes(scenario.link))
    if scenario.link is None:
        return theta
    if efficacy == toxicity or not scenario.has_efficacy:
        return f"{theta} and the {toxicity} link"
    return f"{theta}, the {efficacy} link for the response and the {toxicity} link for the DLT"
