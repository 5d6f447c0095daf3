"""The simulation report's content, from stored results alone."""

import os
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from trialsim.report.content import Document, Paragraph
from trialsim.report.figures import fonts
from trialsim.report.figures.style import styled
from trialsim.report.grouping import Grouped
from trialsim.report.searches import SearchSource, search_blocks, trees_of
from trialsim.report.sections import closing, designs, efficiency, outcomes, scenarios, summary
from trialsim.report.sections.pieces import counted
from trialsim.report.sections.references import references_for
from trialsim.report.writers.writing import document_path, write_document
from trialsim.results.results import Results, ResultsSource, open_results
from trialsim.results.storage.upgrading import announce_old_rules, began_before_guards

_SECTIONS = (
    summary.first_page,
    summary.purpose,
    outcomes.comparison,
    scenarios.scenarios,
    outcomes.course,
    efficiency.efficiency,
    efficiency.estimation,
)
_LAST_SECTIONS = designs.designs, closing.discussion, closing.method, designs.appendix


def build_document(whole: Results, searches: Sequence[SearchSource] = ()) -> Document:
    study, results = whole.study, Grouped(whole)
    truths = len(study.scenarios)
    drawn = f" ({truths:,} truths)" if truths > len(results.members) else ""
    subtitle = (
        f"Simulation report of {date.today().isoformat()}: {counted(len(study.designs), 'design')} "
        f"under {counted(len(results.members), 'scenario')}{drawn}, with "
        f"{counted(study.replicates, 'trial')} of each"
    )
    searched = search_blocks(trees_of(searches), study)
    with styled():
        blocks = [block for section in _SECTIONS for block in section(results)] + searched
        blocks += [block for section in _LAST_SECTIONS for block in section(results)]
    if notice := fonts.notice_of_missing_letters(fonts.names_in(results.study)):
        blocks.append(Paragraph(notice, "Figures."))
    blocks += [*references_for(blocks), *closing.study_file(results)]
    return Document(study.name, subtitle, blocks)


def write_report(
    results: ResultsSource, path: str | os.PathLike[str], *, include: Sequence[SearchSource] = ()
) -> Path:
    """Write the simulation report, as HTML or Word.

    Args:
        results: What `simulate` returned, or the folder in which it was stored.
        path: The file to write, which ends in .html or .docx. One that exists is replaced.
        include: What `stress`, `survey` or `calibrate` returned, or their folders. Each adds a
            section.

    Returns:
        The report's path.

    >>> import tempfile
    >>> from trialsim import simulate
    >>> study = {
    ...     "doses": [10, 20, 40],
    ...     "targets": {"toxicity": 0.3},
    ...     "trial": {"patients": 24},
    ...     "scenarios": {"s": {"toxicity": [0.1, 0.3, 0.5]}},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_report(simulate(study, replicates=20), f"{folder}/report.html").name
    'report.html'
    """
    path = document_path(path)
    opened = open_results(results)
    if opened is not results and began_before_guards(opened.tree.attrs):
        announce_old_rules()
    write_document(build_document(opened, include), path)
    return path
