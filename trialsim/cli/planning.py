"""The command design."""

import re
from typing import Annotated, Any

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.output import print_json, print_table, print_text, save_plot, target_rows
from trialsim.errors import InputError
from trialsim.quantities import format_rounded, parse_number


def design(
    study: options.StudyFile,
    scenario: options.Scenario,
    criterion: Annotated[str, option("The whole model, or one target.", metavar="D|c")] = "D",
    target: Annotated[str, option("The target of the c criterion.", metavar="obd|mtd")] = "obd",
    restriction: Annotated[str, option("The doses allowed.", metavar="none|mtd|window")] = "mtd",
    space: Annotated[
        str, option("The study's doses, or their whole range.", metavar="discrete|continuous")
    ] = "discrete",
    patients: Annotated[int | None, option("Round to this many patients.", metavar="N")] = None,
    allocation: Annotated[
        str | None,
        option("Assess your own patients or shares at each dose, or rwr.", metavar="3,3,6,..."),
    ] = None,
    review_doses: Annotated[
        bool, option("Show what the dose set loses, and the best dose to add.", "--review-doses")
    ] = False,
    solver: Annotated[str, option("How to find it.", metavar="swarm|exact")] = "swarm",
    swarm: Annotated[
        list[str] | None,
        option(
            "paper, or a setting such as particles=50 or inertia=0.9,0.4. Repeat it.",
            metavar="SETTING",
        ),
    ] = None,
    polish: Annotated[bool, option("Finish the swarm's design by Newton steps.")] = True,
    tolerance: Annotated[float, option("The efficiency to certify.", metavar="E")] = 0.9999,
    seed: Annotated[int, option("The swarm's seed.", metavar="S")] = 1,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Find and certify a scenario's locally optimal design."""
    loaded = trialsim.load_study(study)
    problem = {"criterion": criterion, "restriction": restriction, "target": target}
    found = trialsim.optimal_design(
        loaded,
        scenario,
        **problem,
        space=space,
        solver=solver,
        swarm=_read_swarm(swarm or []),
        polish=polish,
        tolerance=tolerance,
        seed=seed,
    )
    fields = ("support", "doses", "weights", "efficiency_bound", "certified", "targets")
    answer: dict[str, Any] = {name: getattr(found, name) for name in fields}
    if patients is not None:
        answer["rounded"] = found.round(patients)
    if allocation is not None:
        merits = trialsim.assess_allocation(loaded, scenario, _read_allocation(allocation))
        efficiency = found.efficiency_of(merits.weights)
        answer["allocation"] = {**merits._asdict(), "efficiency": efficiency}
    if review_doses:
        answer["dose_set"] = trialsim.review_dose_set(loaded, scenario, **problem)
    save_plot(found, plot)
    if as_json:
        print_json(answer)
    else:
        _print_design(answer, loaded, tolerance)


def _print_design(answer: dict[str, Any], study: "trialsim.Study", tolerance: float) -> None:
    from trialsim.study.engine_inputs import level_names

    unit = study.unit
    columns = {
        "Dose": [format_rounded(dose, unit) for dose in answer["doses"]],
        "Model scale": [f"{dose:.5g}" for dose in answer["support"]],
        "Weight": [f"{weight:.3f}" for weight in answer["weights"]],
    }
    if rounded := answer.get("rounded"):
        columns["Patients"] = rounded.patients
    print_table(list(columns), zip(*columns.values(), strict=True))
    # Rounded down, since it is a bound.
    print(f"Its efficiency is at least {int(answer['efficiency_bound'] * 1e6) / 1e6:.6f}.")
    if not answer["certified"]:
        print(f"Warning: that misses the tolerance of {tolerance:g}, so it may not be optimal.")
    if rounded:
        print(f"Rounded to whole patients, its efficiency is {rounded.efficiency:.3f}.")
    print_table(["Target", "Dose", "Level"], target_rows(answer["targets"], unit).values())
    if merits := answer.get("allocation"):
        print_text(
            "Your allocation's efficiency against this design is {efficiency:.3f}. Against I′ "
            "and III′ it has D-efficiency {d_efficiency:.3f}, c-efficiency {c_efficiency:.3f}, "
            "δ {delta:.3f}, s {s:.3f} and Score {score:.3f}.".format(**merits)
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


def _read_swarm(entries: list[str]) -> dict[str, Any] | None:
    from trialsim.optimal.settings import PAPER_SWARM

    settings: dict[str, Any] = {}
    for entry in entries:
        key, equals, value = entry.partition("=")
        if entry.lower() != "paper" and not equals:
            raise InputError(f"--swarm {entry}: write paper, or a setting such as particles=50")
        settings |= {key: value.split(",") if "," in value else value} if equals else PAPER_SWARM
    return settings or None


def _read_allocation(text: str) -> str | list[float]:
    if text.strip().lower() == "rwr":
        return "rwr"
    try:
        return [parse_number(part) for part in re.split(r"\s*[,;]\s*|\s+", text.strip())]
    except ValueError as error:
        raise InputError(f"--allocation: {error}") from None
