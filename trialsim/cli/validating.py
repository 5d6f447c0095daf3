"""The command validate."""

import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from trialsim.cli.options import option


def validate(
    report: Annotated[
        Path | None, option("Write the dated report, as .html or .docx.", metavar="FILE")
    ] = None,
) -> None:
    """Check this installation against published results. A wrong value gives exit status 1."""
    from trialsim.report.writers.writing import document_path, write_document
    from trialsim.validation.checks import published_checks, run_check
    from trialsim.validation.document import (
        expected_text,
        found_text,
        result_of,
        validation_document,
        verdict,
    )

    path = None if report is None else document_path(report)
    began, checks = datetime.now().astimezone(), []
    for check in map(run_check, published_checks()):
        checks.append(check)
        print(f"{result_of(check)}  {check.title}", flush=True)
        for own in (figure for figure in check.figures if not figure.passed):
            print(f"      {own.what}: expected {expected_text(own)}; found {found_text(own)}")
    print(verdict(checks))
    if path is not None:
        # An earlier report is evidence, so it is never overwritten.
        write_document(validation_document(checks, began), path, keeps_earlier=True)
        print(f"Wrote {path}", file=sys.stderr)
    if not all(check.passed for check in checks):
        raise typer.Exit(1)
