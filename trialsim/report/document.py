"""The simulation report's content, from stored results alone."""

from datetime import date

from trialsim.report.content import Document, Paragraph
from trialsim.report.figures import fonts
from trialsim.report.figures.style import styled
from trialsim.report.grouping import Grouped
from trialsim.report.sections import closing, designs, efficiency, outcomes, scenarios, summary
from trialsim.report.sections.pieces import counted
from trialsim.report.sections.references import references_for
from trialsim.results.results import Results

_SECTIONS = (
    summary.first_page,
    summary.purpose,
    outcomes.comparison,
    scenarios.scenarios,
    outcomes.course,
    efficiency.efficiency,
    efficiency.estimation,
    designs.designs,
    closing.discussion,
    closing.method,
)


def build_document(whole: Results) -> Document:
    study, results = whole.study, Grouped(whole)
    truths = len(study.scenarios)
    drawn = f" ({truths:,} truths)" if truths > len(results.members) else ""
    subtitle = (
        f"Simulation report of {date.today().isoformat()}: {counted(len(study.designs), 'design')} "
        f"under {counted(len(results.members), 'scenario')}{drawn}, with "
        f"{counted(study.replicates, 'trial')} of each"
    )
    with styled():
        blocks = [block for section in _SECTIONS for block in section(results)]
    if notice := fonts.notice_of_missing_letters(fonts.names_in(results.study)):
        blocks.append(Paragraph(notice, "Figures."))
    blocks += [*references_for(blocks), *closing.study_file(results)]
    return Document(study.name, subtitle, blocks)
