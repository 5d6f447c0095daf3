"""Optimal designs and the choice of doses, as the workers find them."""

from collections.abc import Iterator, Mapping
from typing import Any

import trialsim
from trialsim.app.tasks import picture
from trialsim.app.workers import Progress
from trialsim.errors import InputError
from trialsim.planning.exact import typed_limits
from trialsim.quantities import parse_numbers
from trialsim.report.content import Block, Listing
from trialsim.report.optimal_designs import design_parts, exact_parts, ladder_parts
from trialsim.study.schema import Study


def optimal_design(
    _: Progress, study: Study, choices: Mapping[str, Any], patients: int | None, limits: str
) -> Iterator[list[Block]]:
    if limits.strip():
        if patients is None or choices["criterion"] == "kl":
            raise InputError("Limits need a number of patients, and an aim that is to estimate.")
        stated = typed_limits(limits.replace(",", " ").split())
        exact = trialsim.exact_design(study, patients=patients, limits=stated, **choices)
        yield [*exact_parts(exact), picture("The patients at each dose.", trialsim.plot(exact))]
        return
    found = trialsim.optimal_design(study, **choices)
    proof = "A design is optimal if its sensitivity is 0 at its doses, and below 0 at the rest."
    parts = design_parts(found, None if patients is None else found.round(patients))
    yield [*parts, picture(proof, trialsim.plot(found))]


def chosen_doses(
    _: Progress, study: Study, choices: Mapping[str, Any], strengths: str
) -> Iterator[list[Block]]:
    try:
        amounts = parse_numbers(strengths)
    except ValueError as error:
        raise InputError(f"Strengths: {error}") from None
    choice = trialsim.choose_doses(study, strengths=amounts, **choices)
    figure = picture("The best doses of each number, and their efficiency.", trialsim.plot(choice))
    yield [*ladder_parts(choice), figure, Listing(choice.study_file())]
