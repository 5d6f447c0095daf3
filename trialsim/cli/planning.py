"""The commands design and doses."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.printing.designs import print_design, print_exact_design, print_ladders
from trialsim.cli.printing.output import print_json, save_plot
from trialsim.errors import InputError
from trialsim.files import replacing
from trialsim.quantities import parse_numbers

Scenarios = Annotated[
    list[str], option("A scenario of the study, or a random family. Repeat it.", metavar="NAME")
]
Target = Annotated[str, option("The target of the c criterion.", metavar="obd|mtd")]
Restriction = Annotated[str, option("The doses allowed.", metavar="none|mtd|window")]
Across = Annotated[
    str | None,
    option("For several scenarios: the best on average, or at worst.", metavar="bayesian|maximin"),
]
Prior = Annotated[str | None, option("A weight for each --scenario.", metavar="2,1,...")]
SwarmSeed = Annotated[int, option("The swarm's seed.", metavar="S")]


def design(
    study: options.StudyFile,
    scenario: Scenarios,
    criterion: Annotated[
        str,
        option(
            "The whole model, one target, both, or a test of the model.", metavar="D|c|compound|kl"
        ),
    ] = "D",
    target: Target = "obd",
    restriction: Restriction = "mtd",
    space: Annotated[
        str, option("The study's doses, or their whole range.", metavar="discrete|continuous")
    ] = "discrete",
    across: Across = None,
    prior: Prior = None,
    above_mtd_cutoff: Annotated[
        float, option("The most probability that an allowed dose is above the MTD.", metavar="P")
    ] = 0.25,
    d_weight: Annotated[
        float | None, option("D's weight in a compound.  [default: that of least δ]", metavar="W")
    ] = None,
    rival: Annotated[
        list[str] | None,
        option("For kl: a link to tell the truth from. Repeat it.", metavar="LINK"),
    ] = None,
    plateau: Annotated[
        float | None, option("For kl: the rate at which the true response levels off.", metavar="P")
    ] = None,
    patients: Annotated[int | None, option("Round to this many patients.", metavar="N")] = None,
    exact: Annotated[
        bool, option("Find the best design of --patients, instead of rounding.", "--exact")
    ] = False,
    limit: Annotated[
        list[str] | None,
        option("A limit on an exact design, such as max_dlts=6. Repeat it.", metavar="KEY=VALUE"),
    ] = None,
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
    seed: SwarmSeed = 1,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Find and certify an optimal design, for one scenario or across several."""
    loaded = trialsim.load_study(study)
    problem: dict[str, Any] = {"criterion": criterion, "restriction": restriction, "target": target}
    combined: dict[str, Any] = {"across": across, "prior": _read_numbers("--prior", prior)}
    combined |= {"above_mtd_cutoff": above_mtd_cutoff, "d_weight": d_weight}
    if exact or limit:
        if patients is None:
            raise InputError("an exact design needs --patients")
        is_usual = (space.lower(), solver, polish, tolerance) == ("discrete", "swarm", True, 0.9999)
        if not is_usual or allocation or review_doses or rival or plateau or swarm:
            raise InputError(
                "an exact design is on the study's doses, and goes with none of --space, "
                "--allocation, --review-doses, --rival, --plateau and the solver's options"
            )
        from trialsim.planning.exact import typed_limits

        limits = typed_limits(limit or [])
        with _muting_libraries():
            whole = trialsim.exact_design(
                loaded, scenario, patients, limits=limits, **problem, **combined
            )
        save_plot(whole, plot)
        return print_json(whole) if as_json else print_exact_design(whole)
    found = trialsim.optimal_design(
        loaded,
        scenario,
        **problem,
        **combined,
        rival=rival,
        plateau=plateau,
        space=space,
        solver=solver,
        swarm=_read_swarm(swarm or []),
        polish=polish,
        tolerance=tolerance,
        seed=seed,
    )
    fields = ("support", "doses", "weights", "efficiency_bound", "certified", "targets")
    answer: dict[str, Any] = {name: getattr(found, name) for name in fields}
    for name in (
        "efficiencies",
        "above_mtd",
        "least_favourable",
        "divergences",
        "compromise",
        "frontier",
    ):
        answer |= {name: getattr(found, name)} if getattr(found, name) else {}
    if patients is not None:
        answer["rounded"] = found.round(patients)
    if allocation is not None:
        answer["allocation"] = _assessed(found, loaded, scenario[0], allocation)
    if review_doses:
        if across:
            raise InputError(
                "--review-doses is for one scenario; for several, see `trialsim doses`"
            )
        answer["dose_set"] = trialsim.review_dose_set(loaded, scenario[0], **problem)
    save_plot(found, plot)
    return print_json(answer) if as_json else print_design(found, answer, loaded)


@contextmanager
def _muting_libraries() -> Iterator[None]:
    """SciPy's integer solver at times prints a line of its own, which would spoil the JSON."""
    sys.stdout.flush()
    kept = os.dup(1)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def _assessed(
    found: Any, study: "trialsim.Study", scenario: str, allocation: str
) -> dict[str, Any]:
    """The paper's measures are for one scenario with both curves."""
    from trialsim.planning.design import checked_shares
    from trialsim.study.engine_inputs import level_labels

    shares = (
        "rwr" if allocation.strip().lower() == "rwr" else _read_numbers("--allocation", allocation)
    )
    if "obd" not in found.targets:
        if shares == "rwr":
            raise InputError("--allocation: rwr needs one scenario, with both curves")
        return {
            "weights": checked_shares(shares or [], len(level_labels(study))),
            "efficiency": found.efficiency_of(shares),
        }
    merits = trialsim.assess_allocation(study, scenario, shares or [])
    return {**merits._asdict(), "efficiency": found.efficiency_of(merits.weights)}


def doses(
    study: options.StudyFile,
    scenario: Scenarios,
    strengths: Annotated[str, option("The amounts that can be made.", metavar="5,10,15,...")],
    count: Annotated[int, option("How many doses to choose.", metavar="K")],
    start: Annotated[
        float | None, option("The lowest dose.  [default: the lowest strength]", metavar="DOSE")
    ] = None,
    max_step: Annotated[
        float | None, option("The most that a dose may be, times the one below.", metavar="R")
    ] = None,
    criterion: Annotated[str, option("The whole model, or one target.", metavar="D|c")] = "D",
    target: Target = "obd",
    restriction: Restriction = "mtd",
    across: Across = None,
    prior: Prior = None,
    seed: SwarmSeed = 1,
    out: Annotated[
        Path | None, option("Write the study on these doses, to a new file.", metavar="FILE")
    ] = None,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Choose a trial's doses from the strengths that can be made."""
    if out is not None and out.exists():
        raise InputError(f"{out}: exists already; name a new file")
    choice = trialsim.choose_doses(
        study,
        scenario,
        _read_numbers("--strengths", strengths) or [],
        count,
        start=start,
        max_step=max_step,
        criterion=criterion,
        restriction=restriction,
        target=target,
        across=across,
        prior=_read_numbers("--prior", prior),
        seed=seed,
    )
    save_plot(choice, plot)
    if as_json:
        print_json({"doses": choice.doses, "ladders": choice.ladders, "notes": choice.notes})
    else:
        print_ladders(choice)
    if out is not None:
        text = choice.study_file()
        with replacing(out) as scratch:
            scratch.write_text(text, "utf-8")
        print(
            "Wrote",
            out,
            *(f"\n{line[2:]}" for line in text.split("\n") if line[:1] == "#"),
            file=sys.stderr,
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


def _read_numbers(flag: str, text: str | None) -> list[float] | None:
    try:
        return None if text is None else parse_numbers(text)
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None
