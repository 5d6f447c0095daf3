"""The discussion, the limits, and how the simulation was done."""

import json
import math
from collections.abc import Iterator

from trialsim.designs.explaining.text import listed
from trialsim.report.content import Block, Bullets, Heading, Listing, Paragraph, paragraphs
from trialsim.report.grouping import Grouped
from trialsim.report.sections.pieces import counted
from trialsim.results.results import uncertified_decisions
from trialsim.study.writing import as_simulated, to_yaml


def discussion(results: Grouped) -> Iterator[Block]:
    study = results.study
    if study.discussion:
        yield Heading("Discussion")
        yield from paragraphs(study.discussion)
    limits = [
        "The results hold for these scenarios and settings, and say nothing of others.",
        "Virtual patients are alike and independent, their outcomes are measured without error, "
        "and investigators always follow the design.",
        "Only DLTs within their window count. Later or milder toxicity, and how long a response "
        "lasts, are not modelled.",
    ]
    if study.trial.dropout:
        limits.append("Dropout is unrelated to dose and outcome.")
    if all(scenario.theta and not scenario.link for scenario in study.scenarios.values()):
        limits.append(
            "Every scenario follows the continuation-ratio model, which favours the designs built "
            "on it."
        )
    if not results.with_no_right_dose:
        limits.append(
            "In every scenario some dose is right, so the report does not show whether a design "
            "stops when none is."
        )
    yield Heading("Limitations")
    yield Bullets(limits)


def method(results: Grouped) -> Iterator[Block]:
    study = results.study
    versions = ", ".join(f"{k} {v}" for k, v in json.loads(results.tree.attrs["versions"]).items())
    precision = ""
    if study.replicates > 1:
        points = math.ceil(500 / math.sqrt(study.replicates - 1)) / 10
        precision = (
            ", which keeps the Monte Carlo standard error of any percentage for one truth within "
            f"{points:g} points. Designs are compared by paired differences at the 5% level, "
            "shared among all pairs"
        )
    yield Heading("How the trials were simulated")
    yield Paragraph(
        "Each virtual patient has uniform random numbers that fix the arrival, the DLT and its "
        "time, the response and any dropout, whatever dose is given. So the designs meet the same "
        "patients. Unless a scenario says otherwise, DLT and response are independent, and a DLT "
        "comes at a uniform time in its window. A design sees an outcome only once it is known. A "
        "trial's months run from its first dose to its last follow-up.",
        "Data.",
    )
    runs = f"Each design ran {counted(study.replicates, 'time')} under each truth{precision}."
    if missed := uncertified_decisions(results.whole):
        runs += f" In all, {counted(missed, 'decision')} missed the tolerance of the computation."
    yield Paragraph(runs, "Precision.")
    own = [name for name, design in study.designs.items() if design.is_users_own]
    without = f", without {listed(own)}, which must be passed from Python" if own else ""
    yield Paragraph(
        f"The versions are {versions}. To repeat the simulation, save the study at the end of this "
        f"report as study.yaml{without}, and run: trialsim run study.yaml --out results",
        "Software.",
    )


def study_file(results: Grouped) -> Iterator[Block]:
    study = results.whole.study
    yield Heading("The study file")
    simulated = as_simulated(study).model_copy(update={"replicates": study.replicates})
    yield Listing(to_yaml(simulated).rstrip())
