"""The command table."""

import sys
from pathlib import Path
from typing import Annotated

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.printing.output import print_json, print_table, print_text


def table(
    study: options.StudyFile,
    design: options.Design,
    patients: Annotated[
        int | None, option("The most patients at a dose.  [default: 18]", metavar="N")
    ] = None,
    out: Annotated[Path | None, option("Also write it, as .csv or .docx.", metavar="FILE")] = None,
    as_json: options.Json = False,
) -> None:
    """Print a design's decision table, for the protocol."""
    from trialsim.report.decision_tables import files_for

    tables = trialsim.decision_tables(study, design, out, patients=patients)
    if as_json:
        print_json({name: frame.to_dict("records") for name, frame in tables.items()})
    for frame in () if as_json else tables.values():
        print_text(frame.attrs["caption"])
        print_table(list(frame), frame.fillna("").to_numpy().tolist())
    if out is not None:
        print(f"Wrote {', '.join(map(str, files_for(out, list(tables))))}", file=sys.stderr)
