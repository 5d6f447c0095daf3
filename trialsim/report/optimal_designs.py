"""Optimal designs in words and tables, for the terminal and the app alike."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from trialsim.planning.design import OptimalDesign, RoundedDesign
from trialsim.planning.dose_choice import DoseChoice
from trialsim.planning.exact import ExactDesign
from trialsim.quantities import format_dose, format_rounded
from trialsim.report.content import Paragraph, Row, Table
from trialsim.study.engine_inputs import dose_labels, scale_of

_MOST_LISTED = 12
Part = Paragraph | Table


def _table(caption: str, columns: Mapping[str, Sequence[object]]) -> Table:
    rows = [Row(list(map(str, cells))) for cells in zip(*columns.values(), strict=True)]
    return Table(caption, list(columns), rows)


def _at_least(bound: float) -> str:
    return f"at least {int(bound * 1e6) / 1e6:.6f}"  # rounded down, since it is a bound


def design_parts(design: OptimalDesign, rounded: RoundedDesign | None = None) -> Iterator[Part]:
    columns: dict[str, Sequence[object]] = {
        "Dose": [format_rounded(dose, design._workings.unit) for dose in design.doses],
        "Model scale": [f"{round(dose, 8) + 0:.5g}" for dose in design.support],
        "Weight": [f"{weight:.3f}" for weight in design.weights],
    }
    yield _table(
        design._workings.title,
        columns | ({"Patients": rounded.patients.tolist()} if rounded else {}),
    )
    yield Paragraph(f"Its efficiency is {_at_least(design.efficiency_bound)}.")
    if not design.certified:
        yield Paragraph("Warning: that misses the tolerance, so it may not be optimal.")
    if rounded:
        yield Paragraph(f"Rounded to whole patients, its efficiency is {rounded.efficiency:.3f}.")
    if own := design.compromise:
        yield Paragraph(
            f"With the weight {own.d_weight:.3f} on D, its D-efficiency is {own.d_efficiency:.3f}, "
            f"its c-efficiency {own.c_efficiency:.3f}, and δ {own.delta:.3f}."
        )
        titles = "Weight on D", "D-efficiency", "c-efficiency", "δ"
        values = ([f"{v:.3f}" for v in column] for column in zip(*design.frontier, strict=True))
        yield _table("The frontier", dict(zip(titles, values, strict=True)))
    yield from _each_one(design)
    if design.divergences:
        gain = 200 * min(design.divergences.values())
        yield Paragraph(
            f"With 100 patients, the expected deviance against the nearest rival is {gain:.3g}. A "
            "test at the 5% level needs about 8 for a power of 80%."
        )


def exact_parts(design: ExactDesign) -> Iterator[Part]:
    posed = design._posed
    study = posed.scenarios.study
    doses = [dose_labels(study)[at] for at in scale_of(study).model.searchsorted(design.support)]
    yield _table(posed.title, {"Dose": doses, "Patients": design.patients.tolist()})
    yield Paragraph(
        f"Against the best design in weights, with no limits, its efficiency is "
        f"{design.efficiency:.3f}. Against the best of {design.patients.sum()} patients within the "
        f"limits, it is {_at_least(design.efficiency_bound)}."
    )
    names = {"dlts": "DLTs", "failures": "failures", "cost": "cost"}
    totals = "; ".join(f"{names[key]} {value:.4g}" for key, value in design.expected.items())
    across = {"bayesian": ", on the prior mean", "maximin": ", at worst", None: ""}
    yield Paragraph(f"Expected{across[posed.request.across]}: {totals}.")
    yield from _each_one(design)


def _each_one(design: OptimalDesign | ExactDesign) -> Iterator[Part]:
    if len(each := design.efficiencies) < 2 or (
        len(design.above_mtd) < 2 and getattr(design, "compromise", None)
    ):
        return
    names, caption = list(each), "Against each one's own best design on the allowed doses"
    if len(names) > _MOST_LISTED:
        names = sorted(names, key=each.__getitem__)[:_MOST_LISTED]
        caption += f": the {_MOST_LISTED} least efficient, of {len(each)}"
    columns = {"Under": names, "Efficiency": [f"{each[name]:.3f}" for name in names]}
    if design.above_mtd.keys() == each.keys():
        columns["Patients above its MTD"] = [f"{design.above_mtd[name]:.0%}" for name in names]
    elif above := max(design.above_mtd.values()):
        caption += f"; up to {above:.0%} of patients are above a scenario's MTD"
    if prior := getattr(design, "least_favourable", None):
        columns["Least favourable prior"] = [f"{prior[name]:.3f}" for name in names]
    yield _table(caption, columns)


def ladder_parts(choice: DoseChoice) -> Iterator[Part]:
    unit, ladders = choice._scenarios.study.unit, choice.ladders
    overall = [own.efficiency for own in ladders]
    columns = {
        f"Doses ({unit})" if unit else "Doses": [
            ", ".join(format_dose(dose, "") for dose in own.doses) for own in ladders
        ],
        "Efficiency": [f"{value:.3f}" for value in overall],
        "Gain": ["", *(f"{b - a:+.3f}" for a, b in pairwise(overall))],
        "In the worst scenario counted": [
            f"{min(own.efficiencies.values()):.3f}" for own in ladders
        ],
    }
    yield _table(f"{choice._title}, against all the strengths", columns)
    yield from map(Paragraph, choice.notes)
