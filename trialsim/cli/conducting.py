"""The commands next and pathways."""

import sys
from pathlib import Path
from typing import Annotated, Any

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.own_designs import load_designs
from trialsim.cli.printing.output import (
    fits_the_terminal,
    print_json,
    print_list,
    print_table,
    print_text,
    print_warnings,
)


def next_dose(
    study: options.StudyFile,
    design: options.Design,
    outcomes: options.Outcomes = None,
    data: options.Data = None,
    as_of: options.AsOf = None,
    report: Annotated[
        Path | None,
        option("Write the safety committee's packet, as .html or .docx.", metavar="FILE"),
    ] = None,
    record: Annotated[
        Path | None, option("File the data cut and the advice in this record.", metavar="DIR")
    ] = None,
    amendment: Annotated[
        str | None, option("Why the study differs from the record's.", metavar="REASON")
    ] = None,
    removal: Annotated[
        str | None, option("Why patients of the record's last cut are gone.", metavar="REASON")
    ] = None,
    python_design: options.PythonDesigns = None,
    as_json: options.Json = False,
) -> None:
    """Give a real trial's next dose, stop or final selection."""
    from trialsim.conduct.advice import UNUSED_CELLS, headline, how_it_was_read
    from trialsim.conduct.dose_table import dose_table
    from trialsim.study.engine_inputs import context_of
    from trialsim.study.loading import load_for_conduct

    loaded = load_for_conduct(study)
    so_far: dict[str, Any] = {"outcomes": outcomes, "data": data, "as_of": as_of}
    so_far |= {"record": record, "amendment": amendment, "removal": removal}
    so_far["designs"] = load_designs(python_design)
    if report is None:
        advice = trialsim.next_dose(loaded, design, **so_far)
    else:
        advice = trialsim.write_packet(loaded, design, report, **so_far)
        print(f"Wrote {report}", file=sys.stderr)
    if as_json:
        print_json(advice)
        return
    context = context_of(loaded)
    print(headline(advice, context))
    for reason in advice.reasons:
        print_text(reason, "- ")
    print_warnings(advice.warnings)
    for lead, lines in (
        (UNUSED_CELLS, advice.unused_cells),
        ("Since the last data cut:", advice.changes),
    ):
        if lines:
            print_list(lead, lines)
    table = dose_table(context, advice.doses)
    for part in [table] if fits_the_terminal(table.header, table.rows) else table.halves():
        print_table(part.header, part.rows)
    for text in (table.note, *how_it_was_read(advice)):
        print_text(text)
    provenance = f"Input {advice.input_sha256[:12]}, trialsim {advice.version}."
    print(f"{advice.patients} patient(s), {advice.pending} pending. {provenance}")
    if advice.entry:
        print(f"Filed as entry {advice.entry} of {record}.")


def pathways(
    study: options.StudyFile,
    design: options.Design,
    outcomes: options.Outcomes = None,
    data: options.Data = None,
    as_of: options.AsOf = None,
    cohorts: Annotated[int, option("How many cohorts to look ahead.", metavar="1|2")] = 1,
    python_design: options.PythonDesigns = None,
    as_json: options.Json = False,
) -> None:
    """Tabulate the next dose for each outcome of the coming cohorts."""
    from trialsim.conduct.pathway_table import as_records, pathway_table
    from trialsim.study.engine_inputs import level_names
    from trialsim.study.loading import load_for_conduct

    loaded, own = load_for_conduct(study), load_designs(python_design)
    table = trialsim.pathways(
        loaded, design, outcomes=outcomes, data=data, cohorts=cohorts, as_of=as_of, designs=own
    )
    if as_json:
        print_json({"pathways": as_records(table), "warnings": table.attrs["warnings"]})
        return
    shown = pathway_table(table, level_names(loaded))
    if shown.lead:
        print(shown.lead)
    print_table(shown.header, shown.rows, labels=len(shown.header))
    print_text(shown.legend)
    print_warnings(table.attrs["warnings"])
    for warning, number in shown.notes.items():
        print_text(warning, f"[{number}] ")
