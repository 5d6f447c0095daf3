"""The commands map, decide, log and conclude."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.printing.output import print_json, print_list, print_table, print_text
from trialsim.errors import InputError

Record = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a trial's record.")]


def map_data(
    export: Annotated[Path, typer.Argument(metavar="EXPORT", help="A CSV, TSV, xlsx or SAS file.")],
    study: Annotated[Path, option("The study file.", metavar="FILE")],
) -> None:
    """Propose what an export means, as a `data:` section to confirm."""
    text = trialsim.map_data(export, study)
    # It is pasted into a study file, so no letter may be replaced by a plainer one.
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode("utf-8", "replace"))


def decide(
    record: Record,
    reason: Annotated[str, option("Why the committee decided so.", metavar="TEXT")],
    level: Annotated[
        float | None,
        option("The next cohort's level; or with --stop, the selected one.", metavar="L"),
    ] = None,
    cohort_size: Annotated[
        int | None, option("Its patients.  [default: the usual number]", metavar="N")
    ] = None,
    stop: Annotated[bool, option("End the trial.", "--stop")] = False,
    arms: Annotated[str | None, option("The levels of the expansion.", metavar="L,L")] = None,
    as_json: options.Json = False,
) -> None:
    """File what the safety committee decided."""
    from trialsim.quantities import typed_levels

    if (levels := typed_levels(arms or "")) is None:
        raise InputError(f"arms: '{arms}' must be one or two levels, as in 2,3")
    decided = trialsim.decide(
        record, reason=reason, level=level, cohort_size=cohort_size, stop=stop, arms=levels
    )
    if as_json:
        print_json(decided.model_dump(mode="json"))
        return
    print(f"{decided.headline}. Filed as entry {decided.number} of {record}.")
    print_text(
        f"This is a departure. {decided.departure}" if decided.departure else "That is as advised."
    )


def log(record: Record, as_json: options.Json = False) -> None:
    """List a trial's record, and check that it has not been altered."""
    from trialsim.conduct.record.chain import read_chain
    from trialsim.conduct.record.listing import summary_of

    if as_json:
        print_json({"entries": trialsim.read_record(record)})
        return
    chain = read_chain(record)
    for entry in chain.entries:
        line, details = summary_of(entry)
        print_list(
            f"{entry.number}. {entry.kind.capitalize()}, filed "
            f"{entry.filed[:16].replace('T', ' ')} UTC. {line}",
            details,
        )
    print(f"All {len(chain.entries)} entries are as they were filed. The last one's SHA-256 is")
    print(chain.last_hash)


def conclude(
    record: Record,
    report: Annotated[
        Path | None, option("Write the final report, as .html or .docx.", metavar="FILE")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Give a trial's final analysis, from its record."""
    from trialsim.report.final_report import in_percent

    found = trialsim.conclude(record, report)
    if report:
        print(f"Wrote {report}", file=sys.stderr)
    if as_json:
        print_json(found)
        return
    print(found.headline)
    header = ["Level", "Dose", "DLTs", "DLT rate, %", "Responses", "Response rate, %"]
    rows = [
        [
            str(d.level),
            f"{d.dose:g}",
            f"{d.dlts} of {d.evaluable}",
            in_percent(d.dlt_rate),
            f"{d.responses} of {d.assessed}",
            in_percent(d.response_rate),
        ]
        for d in found.doses
    ]
    width = 6 if any(dose.response_rate for dose in found.doses) else 4
    print_table(header[:width], [row[:width] for row in rows])
    print_list(
        f"Brackets hold 95% intervals. There were {len(found.departures)} departure(s).",
        found.departures,
    )
