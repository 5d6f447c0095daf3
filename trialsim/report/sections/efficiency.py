"""What the trials teach about the curves. It is told only where the truth is a pair of them."""

from collections.abc import Iterator

from trialsim.designs.explaining.text import listed, percent
from trialsim.quantities import format_rounded
from trialsim.report import tables
from trialsim.report.content import Block, Heading, Paragraph
from trialsim.report.figures import comparison_figures
from trialsim.report.grouping import Grouped
from trialsim.report.sections.pieces import pages, picture
from trialsim.report.sections.scenarios import curves_text
from trialsim.results.rows import INTERVAL_REPLICATES
from trialsim.study.engine_inputs import dose_labels, scale_of


def efficiency(results: Grouped) -> Iterator[Block]:
    study, targets = results.study, results.study.targets
    curved = [name for name in study.scenarios if comparison_figures.has_efficiency(results, name)]
    if not curved:
        return
    mined = f"probability of neither outcome is {percent(targets.neutral)}"
    if targets.efficacy:
        mined = f"response rate given no DLT is {percent(targets.efficacy)}"
    yield Heading("Efficiency against the optimal designs")
    yield Paragraph(
        "Where the truth is a pair of continuation-ratio curves, it has locally optimal restricted "
        "designs (LORDs; Sverdlov, Ryeznik and Wong). The optimal biological dose (OBD) has the "
        f"most responses without a DLT, and at the minimum effective dose (MinED) the {mined}. "
        "Here those, and the MTD, are exact points on the curves, and a prime marks their "
        "counterparts among the trial's doses. LORDs I′ and II′ learn the whole curves best (they "
        "are D-optimal), and III′ and IV′ the OBD (c-optimal). I′ and III′ use the doses up to "
        "MTD′, and II′ and IV′ those from MinED′ to MTD′."
    )
    yield Paragraph(
        "A trial's D-efficiency and c-efficiency are those of its own allocation at the true "
        "curves, against I′ and III′. A value above 1 is bought with patients above MTD′, and an "
        "allocation that cannot estimate the target scores 0. They are large-sample measures, and "
        "ignore dropouts. The ratio s is the expected responses without a DLT over those from "
        "treating everyone at the dose that has most. Score is √[(D·c + D·s + c·s)/3]."
    )
    metrics = ("d_efficiency", "c_efficiency", "s", "score", "share_above_mtd")
    caption = "Efficiency, beside the patients above the MTD."
    yield tables.metric_table(results, caption, metrics, curved)
    for page in pages(curved, 8):
        caption = "Efficiency against the patients above MTD′. Bars are 95% intervals."
        yield picture(caption, comparison_figures.efficiency_tradeoff(results, page))
    for page in pages(curved, 4):
        caption = (
            "D-efficiency, c-efficiency and the ratio s. Each title gives the designs' range of "
            "patients above MTD′."
        )
        yield picture(caption, comparison_figures.radar_of_results(results, page))
    for scenario in curved:
        yield Heading(f"The optimal designs of scenario {scenario}", 2)
        yield Paragraph(_targets(results, scenario))
        yield from tables.lord_tables(results, scenario, comparison_figures.runs_the_walk(study))
        for page in pages(list(study.designs), 9):
            caption = (
                f"Scenario {scenario}: each design's realized allocation. The LORD is the one that "
                "a design aims at, and otherwise I′."
            )
            yield picture(caption, comparison_figures.allocation(results, scenario, page))


def _targets(results: Grouped, scenario: str) -> str:
    """Name a target among the doses only where a tolerable dose stands for it."""
    study, truth = results.study, results.benchmarks.sel(scenario=scenario)
    scale, labels, exact, among = scale_of(study), dose_labels(study), [], []
    for name in ("MinED", "OBD", "MTD"):
        dose, level = truth[name.lower()].item(), int(truth[f"{name.lower()}_level"])
        exact.append(f"{name} {format_rounded(float(scale.to_amount(dose)), study.unit)}")
        if level <= truth["mtd_level"] and not (name == "MinED" and dose > scale.model[-1]):
            among.append(f"{name}′ is {labels[level - 1]}")
    text = (
        f"The curves with {curves_text(study.scenarios[scenario])} give {listed(exact)}. Among "
        f"the doses, {listed(among)}."
    )
    return f"{text} {truth['note'].item()}".strip()


def estimation(results: Grouped) -> Iterator[Block]:
    study = results.study
    curved = [name for name in results.with_a_right_dose if study.scenarios[name].has_two_curves]
    if not curved:
        return
    unit = "log dose" if study.dose_scale == "log" else study.unit or "the dose"
    yield Heading("Estimation of the curves")
    yield Paragraph(
        "Whatever the design, the continuation-ratio model is fitted to each trial's final data, "
        "penalized where a maximum-likelihood estimate (MLE) is lacking. No trial is left out. The "
        "optimal biological dose (OBD) is where the curves give most responses without a DLT. For "
        f"bias and error, which are in units of {unit}, an estimate or a true value outside the "
        "dose range is moved to its nearer end. The 95% profile-likelihood interval, found for "
        f"the first {INTERVAL_REPLICATES} trials, is open where it reaches an end of the dose "
        "range; its width is the share of that range which it spans. The Wald interval is rough in "
        "small trials."
    )
    for target in ("obd", "mtd"):
        ends = ("bias", "rmse", "median_error", "interval_coverage", "interval_width", "coverage")
        caption = f"The final estimate of the {target.upper()}, and its 95% intervals."
        yield tables.metric_table(results, caption, [f"{target}_{end}" for end in ends], curved)
    metrics = ["mle_efficacy", "mle_toxicity", "obd_outside_range", "mtd_outside_range"]
    metrics += ["model_decisions", "penalized_decisions"]
    caption = (
        "How often a rising MLE existed at the end, or an estimate lay outside the doses; and the "
        "mean decisions from a fit."
    )
    yield tables.metric_table(results, caption, metrics, curved)
