"""The searches, as the workers do them. Each leaves its report in the run's folder."""

from collections.abc import Iterator
from pathlib import Path

import trialsim
from trialsim.app.workers import Progress
from trialsim.report.content import Block, Paragraph
from trialsim.study.schema import Study


def stress(
    progress: Progress, study: Study, folder: Path, design: str, metric: str
) -> Iterator[list[Block]]:
    from trialsim.report.searches import write_search_report

    found = trialsim.stress(study, design, metric, folder, progress=progress)
    yield write_search_report([found.tree], folder)


def survey(progress: Progress, study: Study, folder: Path) -> Iterator[list[Block]]:
    from trialsim.report.searches import write_search_report

    yield write_search_report([trialsim.survey(study, folder, progress=progress).tree], folder)


def calibration(
    progress: Progress, study: Study, folder: Path, ranges: list[str], limits: list[str]
) -> Iterator[list[Block]]:
    """A design that no range applies to is shown as it stands."""
    from trialsim.report.searches import write_search_report
    from trialsim.run.calibration.several import calibrate_each, typed_settings

    designs = [name for name, own in study.designs.items() if not own.knows_truth]
    search, picks = typed_settings("search", ranges), list[Block]()
    each = list(
        calibrate_each(study, designs, {}, search, folder, limits=limits, progress=progress)
    )
    for name, _, result in each:
        picks += [Paragraph(" ".join(result.shortfalls), f"{name}:")] if result.shortfalls else []
    yield [*picks, *write_search_report([result.tree for *_, result in each], folder)]
