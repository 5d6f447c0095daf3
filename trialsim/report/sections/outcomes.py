"""How the designs fared in each scenario."""

from collections.abc import Iterator

from trialsim.designs.explaining.text import percent
from trialsim.designs.safety import CONDEMN_CUTOFF, CONDEMN_MIN_TOXICITIES
from trialsim.report import tables
from trialsim.report.content import Block, Bullets, Heading, Paragraph
from trialsim.report.figures import comparison_figures, trial_figures
from trialsim.report.findings import scenario_finding
from trialsim.report.grouping import Grouped
from trialsim.report.sections.pieces import pages, picture
from trialsim.report.sections.summary import MAIN, WITH_NO_RIGHT_DOSE
from trialsim.results.metrics.definitions import FOR_A_COMMITTEE, METRICS
from trialsim.results.results import design_label, shows_mtd_selection, stage_metrics
from trialsim.study.engine_inputs import inactive_below
from trialsim.study.schema import Study


def main_tables(results: Grouped) -> Iterator[Block]:
    study, found, hopeless = results.study, results.with_a_right_dose, results.with_no_right_dose
    has_benchmark = "complete_information" in results.benchmarks
    if found:
        metrics = (MAIN[0], "mtd_selection", *MAIN[1:]) if shows_mtd_selection(study) else MAIN
        caption = "The main results, where there is a right dose."
        yield tables.metric_table(results, caption, metrics, found, has_benchmark)
    if found and has_benchmark:  # format 1 lacks it
        yield Paragraph(
            "Complete information is no design. It gives every virtual patient every dose, and "
            "applies the definition of the right dose to the rates seen (after O'Quigley, Paoletti "
            "and Maccario 2002). It shows how hard a scenario is; a real design can beat it, and "
            "on a plateau it looks better than it should."
        )
    if hopeless:
        caption = "The main results, where no dose is right."
        yield tables.metric_table(results, caption, WITH_NO_RIGHT_DOSE, hopeless)


def comparison(results: Grouped) -> Iterator[Block]:
    study, found, designs = results.study, results.with_a_right_dose, list(results.study.designs)
    yield Heading("Results in each scenario")
    yield Bullets([scenario_finding(results, scenario) for scenario in study.scenarios])
    if designs[1:]:
        yield Paragraph(
            "A design is named alone only where its lead is beyond the simulation's own error."
        )
    yield from main_tables(results)
    for page in pages(list(study.scenarios), 9):
        caption = (
            "How often each design is right, against its cost to patients. Upper left is best. "
            "Bars are 95% intervals."
        )
        yield picture(caption, comparison_figures.tradeoff(results, page))
    at_once = max(50 // len(designs), 1) if len(designs) > 4 else 10
    for page in pages(found, at_once) if designs[1:] else ():
        first = design_label(study, designs[0])
        caption = f"Each design minus {first}, on the same patients, with 95% intervals."
        yield picture(caption, comparison_figures.differences(results, page, designs[0]))


def _committee_caption(study: Study, metrics: list[str]) -> str:
    meanings = {
        "steep_drop": "A drop is from one cohort to the next, whatever its cause; the figure is "
        "the share of trials that have one.",
        "at_condemned_dose": f"A dose is condemned while it has {CONDEMN_MIN_TOXICITIES} or more "
        "DLTs and its own evaluable patients make it an overdose with a probability over "
        f"{CONDEMN_CUTOFF:g}; the figure is the mean number of patients in a trial.",
        "share_inactive": "An inactive dose has a true response rate below "
        f"{percent(inactive_below(study))}.",
    }
    return " ".join(["What a safety committee looks at.", *(meanings[name] for name in metrics)])


def course(results: Grouped) -> Iterator[Block]:
    study, found, summary = results.study, results.with_a_right_dose, results.summary
    yield Heading("Safety and the course of the trials")
    if found:
        caption = "Selection, and the patients' outcomes."
        safety = ["selection_above_mtd", "no_selection", "share_above_mtd"]
        safety += ["toxicity_rate", "success_rate"]
        if any(scenario.has_efficacy for scenario in study.scenarios.values()):
            safety.insert(0, "near_right_selection")
            caption += (
                " A nearly right dose is up to the MTD, and within 5% of the best one's value."
            )
        if study.trial.dropout:
            caption += " Dropouts count among the patients, so they lower the last two columns."
        yield tables.metric_table(results, caption, safety, found)
    if judged := [name for name in FOR_A_COMMITTEE if summary[name].notnull().any()]:
        yield tables.metric_table(results, _committee_caption(study, judged), judged)
    countable = ("dropouts", "turned_away", "guard_breaches")
    counts = [name for name in countable if (summary[name] > 0).any()]
    stops = [name for name in METRICS if name.startswith("stop_") and summary[name].any()]
    caption = f"Why the trials ended{', and mean counts in a trial' if counts else ''}."
    if "guard_breaches" in counts:
        caption += (
            " A breach is a decision that a guard would have changed, in a design that runs "
            "without them."
        )
    yield tables.metric_table(results, caption, (*stops, *counts))
    yield from tables.condition_tables(results)
    if by_stage := stage_metrics(study):
        yield tables.metric_table(results, "Each stage apart.", by_stage)
    scenario = next(iter(study.scenarios))
    for page in pages(list(study.designs), 5):
        caption = (
            f"Scenario {scenario}: the first simulated trials, which were not chosen for their "
            "looks. Each mark is a patient, at the time of the dose."
        )
        yield picture(caption, trial_figures.example_trials(results, scenario, page))
