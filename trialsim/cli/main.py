"""The `trialsim` command. Nothing heavy is imported until a command needs it."""

import atexit
import gc
import io
import logging
import sys
from typing import Annotated

import typer

from trialsim.cli import (
    conducting,
    describing,
    fitting,
    planning,
    recording,
    searching,
    serving,
    simulating,
    tabulating,
    validating,
)
from trialsim.cli.printing.plain_letters import ERROR_HANDLER
from trialsim.errors import InputError, RunError
from trialsim.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

for name, command, example in (
    ("init", simulating.init, "init my-trial"),
    ("app", serving.app, "app study.yaml"),
    ("run", simulating.run, "run study.yaml --out results"),
    ("report", simulating.report, "report results --format docx"),
    ("replay", simulating.replay, "replay results --scenario A --design lord --replicate 7"),
    ("stress", searching.stress, "stress study.yaml --design lord --metric share_overdosed"),
    ("survey", searching.survey, "survey study.yaml --out survey"),
    (
        "calibrate",
        searching.calibrate,
        "calibrate study.yaml --design lord --out tuned --grid startup=6,9,12 "
        '--limit "share_above_mtd<=0.1"',
    ),
    ("design", planning.design, "design study.yaml --scenario A --criterion c --patients 60"),
    (
        "doses",
        planning.doses,
        "doses study.yaml --scenario A --strengths 5,10,20,30,50,75,100 --count 4 --out new.yaml",
    ),
    ("table", tabulating.table, "table study.yaml --design boin --out table.docx"),
    ("fit", fitting.fit, "fit patients.csv --plot fit.png"),
    ("map", recording.map_data, "map export.csv --study study.yaml"),
    ("next", conducting.next_dose, 'next study.yaml --design lord --outcomes "1N 2N 3ET"'),
    ("pathways", conducting.pathways, "pathways study.yaml --design lord --data patients.xlsx"),
    ("decide", recording.decide, 'decide record --level 2 --reason "Grade 2 rash in two patients"'),
    ("log", recording.log, "log record"),
    ("conclude", recording.conclude, "conclude record --report final.docx"),
    ("schema", describing.schema, "schema > study.schema.json"),
    ("validate", validating.validate, "validate --report validation.html"),
):
    app.command(name, epilog=f"\b\nExample:\n  trialsim {example}")(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"trialsim {__version__}")
        raise typer.Exit


@app.callback(epilog="\b\nExample:\n  trialsim init\n  trialsim run study.yaml --out results")
def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Design adaptive phase I/II dose-finding trials by simulation, and conduct them."""


class _Notices(logging.Handler):
    """Looks standard error up each time, so that a notice lands above a progress bar."""

    def emit(self, record: logging.LogRecord) -> None:
        print(record.getMessage(), file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Bad input exits with 2, and a run that could not go on with 1."""
    if arguments is None:
        # The process is ours. Searching the imported libraries for garbage slows a short command.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=ERROR_HANDLER)
    logger, notices = logging.getLogger("trialsim"), _Notices()
    logger.addHandler(notices)
    logger.setLevel(logging.INFO)
    try:
        app(arguments, prog_name="trialsim")
    except (InputError, RunError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except MemoryError:
        sys.exit("Error: this machine has too little memory for that; try fewer replicates")
    finally:
        logger.removeHandler(notices)
