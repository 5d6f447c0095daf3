"""Optimal designs in the terminal."""

from collections.abc import Iterable
from typing import Any

import trialsim
from trialsim.cli.printing.output import print_table, print_text, target_rows
from trialsim.quantities import format_rounded


def _print_parts(parts: Iterable[Any]) -> None:
    for part in parts:
        print_text(part.caption if hasattr(part, "rows") else part.text)
        if hasattr(part, "rows"):
            print_table(part.header, (row.cells for row in part.rows))


def print_exact_design(design: Any) -> None:
    from trialsim.report.optimal_designs import exact_parts

    _print_parts(exact_parts(design))


def print_ladders(choice: Any) -> None:
    from trialsim.report.optimal_designs import ladder_parts

    _print_parts(ladder_parts(choice))


def print_design(design: Any, answer: dict[str, Any], study: "trialsim.Study") -> None:
    from trialsim.report.optimal_designs import design_parts
    from trialsim.study.engine_inputs import level_names

    unit = study.unit
    _print_parts(design_parts(design, answer.get("rounded")))
    if design.targets:
        print_table(["Target", "Dose", "Level"], target_rows(design.targets, unit).values())
    if merits := answer.get("allocation"):
        print_text(
            f"Your allocation's efficiency against this design is {merits['efficiency']:.3f}."
        )
        own = design._workings
        is_outside = (own.scale.standard < own.allowed[0] - 1e-9) | (
            own.scale.standard > own.allowed[-1] + 1e-9
        )
        if outside := merits["weights"][is_outside].sum():
            print_text(
                f"It gives {outside:.1%} of patients a dose that this design may not use, which "
                "can "
                "raise its efficiency above 1."
            )
    if merits and "score" in merits:
        print_text(
            "Against I′ and III′ it has D-efficiency {d_efficiency:.3f}, c-efficiency "
            "{c_efficiency:.3f}, δ {delta:.3f}, s {s:.3f} and Score {score:.3f}.".format(**merits)
        )
        is_above = [level > answer["targets"]["mtd_level"] for level in level_names(study)]
        if above := merits["weights"][is_above].sum():
            print(f"It treats {above:.1%} of patients above MTD′.")
    if review := answer.get("dose_set"):
        gain = "No added dose would gain 0.1%."
        if review.added_dose is not None:
            added = format_rounded(review.added_dose, unit)
            gain = f"Adding {added} gains most, to {review.efficiency_with_added:.3f}."
        efficiency = f"{review.efficiency:.3f}"
        if review.efficiency > 1.0005:
            efficiency += " (above 1, as a nearest dose lies outside the range)"
        print_text(
            f"Against the continuous range, the dose set's efficiency is {efficiency}. {gain}"
        )
