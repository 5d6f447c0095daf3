"""Writing a document in the format that its name asks for."""

import logging
import os
import shutil
from itertools import count
from pathlib import Path

from trialsim.errors import InputError
from trialsim.files import replacing
from trialsim.report.content import Document
from trialsim.report.writers.html import render_html


def document_path(path: str | os.PathLike[str]) -> Path:
    if Path(path).suffix.lower() not in (".html", ".docx"):
        raise InputError(f"{Path(path)}: a report's file must end in .html or .docx")
    return Path(path)


def write_document(document: Document, path: Path, keeps_earlier: bool = False) -> None:
    if path.suffix.lower() == ".docx":
        from trialsim.report.writers.word import render_word

        content = render_word(document)
    else:
        content = render_html(document)
    with replacing(path) as scratch:
        scratch.write_bytes(content)
        if keeps_earlier and path.is_file():
            names = (path.with_stem(f"{path.stem}.earlier-{number}") for number in count(1))
            shutil.copy2(path, kept := next(name for name in names if not name.exists()))
            logging.getLogger("trialsim").warning(
                "%s already existed, and is kept as %s.", path, kept.name
            )
