"""The first page, and what the study is for."""

from collections.abc import Iterator

from trialsim.designs.explaining.text import describe_utility, listed, percent
from trialsim.model.truth import OVERLY_TOXIC
from trialsim.report import tables
from trialsim.report.content import Block, Bullets, Heading, Paragraph, Row, Table, paragraphs
from trialsim.report.figures import overview_figures
from trialsim.report.grouping import Grouped
from trialsim.report.labels import label_of, value_text
from trialsim.report.sections.pieces import counted, picture
from trialsim.results.results import aims, design_label, shows_mtd_selection
from trialsim.results.storage.upgrading import OLD_RULES_NOTICE, began_before_guards
from trialsim.study.schema import Study

MAIN = ("right_selection", "share_overdosed", "selection_overdosed", "sample_size", "duration_days")
WITH_NO_RIGHT_DOSE = ("no_selection", "sample_size", "toxicity_rate", "duration_days")
_MOST_ROWS_APART = 12


def right_dose_text(study: Study) -> str:
    mtd = (
        "the maximum tolerated dose (MTD), whose true rate of dose-limiting toxicity (DLT) is "
        f"nearest {percent(study.targets.toxicity)}"
    )
    has_efficacy = [scenario.has_efficacy for scenario in study.scenarios.values()]
    if not any(has_efficacy):
        return f"The right dose is {mtd}."
    best = "probability of a response without a DLT"
    if study.utility:
        best = f"mean utility ({describe_utility(study.utility)})"
    text = f"The right dose has the best {best} among the doses up to {mtd}."
    if not all(has_efficacy):
        text += " Where a scenario gives no response rates, it is the MTD."
    return text


def first_page(results: Grouped) -> Iterator[Block]:
    study, found, hopeless = results.study, results.with_a_right_dose, results.with_no_right_dose
    yield Heading("Summary")
    yield Paragraph(
        "Each design ran on the same virtual patients, under scenarios in which the true effect of "
        f"every dose is known. {right_dose_text(study)} An overdose is a dose whose true DLT rate "
        f"is above {percent(study.targets.overdose)}."
    )
    if began_before_guards(results.tree.attrs):
        yield Paragraph(OLD_RULES_NOTICE, "Old rules.")
    yield from _opening_figures(results)
    if found:
        caption = f"Where there is a right dose: the mean over {counted(len(found), 'scenario')}"
        caption += ", with their range in brackets." if len(found) > 1 else "."
        yield tables.overview_table(results, caption + _unavoidable(results, found), MAIN, found)
    if hopeless:
        yield _hopeless(results, hopeless)
    if found and len(study.designs) > 1:
        yield Bullets([*_conclusions(results, found), *aims(study)])
    closing = (
        "The means weigh the scenarios equally, although they are not equally likely to be true. "
        "Later pages give each one."
    )
    if study.trial.replace_dropouts and study.trial.dropout > 0:
        closing += " The counts of patients include those who were replaced."
    yield Paragraph(closing)


def _opening_figures(results: Grouped) -> Iterator[Block]:
    if found := results.with_a_right_dose:
        caption = (
            "The trade-off: how often each design selects the right dose, against how often it "
            f"gives or selects an overdose. Means over the {counted(len(found), 'scenario')} with "
            "a right dose."
        )
        yield picture(caption, overview_figures.mean_tradeoff(results, found))
    caption = (
        "The trial's course, and each patient's follow-up. A design may have its own cohort "
        "sizes, and may stop the trial early."
    )
    yield picture(caption, overview_figures.trial_course(results.study))


def _unavoidable(results: Grouped, scenarios: list[str]) -> str:
    kept = results.counted_for("share_overdosed", scenarios)
    if not (left_out := [name for name in scenarios if name not in kept]):
        return ""
    return f" Patients overdosed leaves out {listed(left_out)}, where every dose is an overdose."


def _hopeless(results: Grouped, scenarios: list[str]) -> Table:
    study, floor = results.study, results.study.targets.success_floor
    too_toxic = percent(round(OVERLY_TOXIC * study.targets.toxicity, 6))
    caption = f"Where the right answer is no dose: every dose has a DLT rate above {too_toxic}"
    if floor > 0:
        success = f"a response without a DLT in {percent(floor)} of patients"
        caption += f", or no dose up to the MTD gives {success}"
    if len(scenarios) * len(study.designs) > _MOST_ROWS_APART:
        caption += ". Means, with their range."
        return tables.overview_table(results, caption, WITH_NO_RIGHT_DOSE, scenarios)
    rows = []
    for scenario in scenarios:
        rows.append(Row([f"Scenario {scenario}"], "band"))
        for design in study.designs:
            own = results.summary[list(WITH_NO_RIGHT_DOSE)].sel(scenario=scenario, design=design)
            cells = [value_text(name, own[name].item()) for name in WITH_NO_RIGHT_DOSE]
            rows.append(Row([design_label(study, design), *cells]))
    return Table(f"{caption}.", ["Design", *map(label_of, WITH_NO_RIGHT_DOSE)], rows)


def _conclusions(results: Grouped, scenarios: list[str]) -> Iterator[str]:
    """Give the spread of the designs' means. Whether a lead is real is judged in each scenario."""
    real = [name for name, design in results.study.designs.items() if not design.knows_truth]
    phrases = {
        "right_selection": "The right dose is selected in {} of trials",
        "share_overdosed": "An overdose is given to {} of patients",
    }
    if shows_mtd_selection(results.study):
        phrases["mtd_selection"] = "The MTD is selected in {} of trials"
    for metric, phrase in phrases.items() if len(real) > 1 else ():
        kept = results.counted_for(metric, scenarios)
        means = results.summary[metric].sel(scenario=kept, design=real).mean("scenario").to_series()
        texts = means.map(lambda value, metric=metric: value_text(metric, value))
        ends = [
            f"{texts[name]} ({listed(list(texts.index[texts == texts[name]]))})"
            for name in (means.idxmin(), means.idxmax())
        ]
        spread = texts.iloc[0] if ends[0] == ends[1] else f"{ends[0]} to {ends[1]}"
        yield f"{phrase.format(spread)}."


def purpose(results: Grouped) -> Iterator[Block]:
    study = results.study
    yield Heading("Objectives")
    yield from paragraphs(
        study.objectives
        or "The simulation asks how often each design selects the right dose, how many patients it "
        "overdoses on the way, and how many patients and months it takes."
    )
    if study.assumptions:
        yield Heading("What the assumptions rest on", 2)
        yield from paragraphs(study.assumptions)
