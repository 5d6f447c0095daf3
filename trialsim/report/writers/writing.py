"""Writing the report."""

import os
from pathlib import Path

from trialsim.errors import InputError
from trialsim.files import replacing
from trialsim.report.content import Document
from trialsim.report.document import build_document
from trialsim.report.writers.html import render_html
from trialsim.results.results import ResultsSource, open_results
from trialsim.results.storage.upgrading import announce_old_rules, began_before_guards


def write_report(results: ResultsSource, path: str | os.PathLike[str]) -> Path:
    """Write the simulation report to `path`, which ends in .html or .docx."""
    path = document_path(path)
    opened = open_results(results)
    if opened is not results and began_before_guards(opened.tree.attrs):
        announce_old_rules()
    write_document(build_document(opened), path)
    return path


def document_path(path: str | os.PathLike[str]) -> Path:
    if Path(path).suffix.lower() not in (".html", ".docx"):
        raise InputError(f"{Path(path)}: a report's file must end in .html or .docx")
    return Path(path)


def write_document(document: Document, path: Path) -> None:
    if path.suffix.lower() == ".docx":
        from trialsim.report.writers.word import render_word

        content = render_word(document)
    else:
        content = render_html(document)
    with replacing(path) as scratch:
        scratch.write_bytes(content)
