"""The report of a validation."""

import os
import platform
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from importlib import metadata
from pathlib import Path

import numba

from trialsim.compiling.cache import code_fingerprint
from trialsim.report.content import Block, Document, Heading, Paragraph, Row, Table
from trialsim.validation.checks import Check, Figure, Value
from trialsim.version import __version__

_SCOPE = (
    "Each check below was computed afresh by this installation, and compared with figures from a "
    "paper or from other software. A value passes if it differs from the expected one by no more "
    "than the tolerance under “Within”, which allows for rounding and for Monte Carlo error. A "
    "check that ends in an error fails. The checks are a sample: they do not cover every design "
    "or setting, and do not show that a design suits a given trial."
)


def verdict(checks: Sequence[Check]) -> str:
    if failed := [check.title for check in checks if not check.passed]:
        return f"FAILED: {len(failed)} of {len(checks)} checks failed ({'; '.join(failed)})."
    values = sum(len(figure.expected) for check in checks for figure in check.figures)
    return f"PASSED: all {len(checks)} checks passed, with {values} values compared."


def result_of(judged: Check | Figure) -> str:
    return "pass" if judged.passed else "FAIL"


def expected_text(figure: Figure) -> str:
    return ", ".join(_text(value, 10) for value in figure.expected)


def found_text(figure: Figure) -> str:
    # Two places beyond the tolerance show on which side of it a value lies.
    places = 2 - int(f"{figure.tolerance:e}".split("e")[1]) if figure.tolerance else 10
    return figure.error or ", ".join(_text(value, places) for value in figure.found)


def _text(value: Value, places: int) -> str:
    if isinstance(value, int | float):
        return f"{round(value, places) + 0:.12g}"
    return "none" if value is None else str(value)


def _libraries() -> Iterator[str]:
    try:
        required = [own for own in metadata.requires("trialsim") or [] if "extra ==" not in own]
    except metadata.PackageNotFoundError:  # a bare copy of the source
        required = ["numpy", "scipy", "numba", "pandas", "xarray"]
    for name in sorted({"llvmlite", *(re.split(r"[^\w.-]", own)[0] for own in required)}):
        try:
            yield f"{name} {metadata.version(name)}"
        except metadata.PackageNotFoundError:
            yield f"{name} (not installed)"


def _installation() -> Table:
    is_off = numba.config.DISABLE_JIT
    facts = {
        "trialsim": __version__,
        "Engine's hash": code_fingerprint(),
        "Folder": str(Path(__file__).parents[1]),
        "Python": f"{platform.python_implementation()} {platform.python_version()}",
        "Simulations": "Not compiled, since NUMBA_DISABLE_JIT is set" if is_off else "Compiled",
        "Computer": platform.node(),
        "System": platform.platform(),
        "Processor": f"{platform.machine()}, {os.cpu_count()} logical cores",
    }
    rows = [Row(fact) for fact in facts.items()]
    return Table("What was checked, and where.", ["Item", "Value"], rows, holds_words=True)


def _section(check: Check) -> Iterator[Block]:
    yield Heading(check.title, 2)
    yield Paragraph(check.source, "Source.")
    yield Paragraph(check.setting, "Setting.")
    rows = [
        Row(
            [
                figure.what,
                expected_text(figure),
                found_text(figure),
                f"{figure.tolerance:g}" if figure.tolerance else "exact",
                result_of(figure),
            ]
        )
        for figure in check.figures
    ]
    header = ["Quantity", "Expected", "Found", "Within", "Result"]
    yield Table(f"{check.title}: {result_of(check)}.", header, rows, holds_words=True)


def validation_document(checks: Sequence[Check], began: datetime) -> Document:
    rows = [Row([check.title, result_of(check), f"{check.seconds:.1f}"]) for check in checks]
    blocks = [
        Heading("Result"),
        Paragraph("", verdict(checks)),
        Paragraph(_SCOPE),
        Table("The checks.", ["Check", "Result", "Seconds"], rows, holds_words=True),
        Heading("The installation"),
        _installation(),
        Paragraph(f"{', '.join(_libraries())}.", "Libraries."),
        Heading("Expected and found values"),
        *(block for check in checks for block in _section(check)),
    ]
    subtitle = f"trialsim {__version__}, checked on {began:%Y-%m-%d at %H:%M} (UTC{began:%z})"
    return Document("Validation of an installation", subtitle, blocks)
