"""Writing a document in the format that its name asks for."""

import os
from pathlib import Path

from trialsim.errors import InputError
from trialsim.files import replacing
from trialsim.report.content import Document
from trialsim.report.writers.html import render_html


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
