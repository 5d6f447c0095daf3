"""What the workers do. Each task calls the API, and yields blocks of plain text and pictures."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple

import trialsim
from trialsim.app.workers import Progress
from trialsim.conduct.record.archive import packed, unpack
from trialsim.conduct.record.chain import read_chain
from trialsim.conduct.record.cuts import Filing
from trialsim.conduct.record.listing import summary_of
from trialsim.data.mapping.items import DataMap
from trialsim.data.mapping.proposing import Answers, proposal
from trialsim.report.content import Block, Bullets, Heading, Paragraph, Picture, Row, Table
from trialsim.study.engine_inputs import families_of, level_names
from trialsim.study.schema import Study

if TYPE_CHECKING:  # the server itself imports no plotting
    from trialsim.report.grouping import Grouped

REPORTS = ("report.html", "report.docx")
_QUICK_TRIALS, _MOST_QUICK_REPLICATES = 2400, 1000
_MOST_PANELS, _MOST_PATHWAYS = 9, 400
_OURS, _RECORD = Path("#"), Path("[the record]")  # which no upload can be called


class Patients(NamedTuple):
    """A trial so far: an outcome string, or a file's name and content."""

    outcomes: str | None
    name: str
    content: bytes
    as_of: str | None
    record: bytes | None = None  # the archive to file them in, which is empty for a new record
    amendment: str | None = None
    removal: str | None = None


class Kept(NamedTuple):
    """A record, as one file and as a table."""

    archive: bytes
    table: Table


def picture(caption: str, figure: Any) -> Picture:
    from trialsim.report.figures.style import as_png

    return Picture(caption, as_png(figure))


def _only(study: Study, **names: list[str]) -> Study:
    kept = {key: {name: getattr(study, key)[name] for name in own} for key, own in names.items()}
    return study.model_copy(update=kept)


def warm_up(_: Progress) -> Iterator[None]:
    """Import the libraries before a user has to wait for them."""
    for name in ("plot", "write_packet"):
        getattr(trialsim, name)
    yield None


def true_curves(_: Progress, study: Study) -> Iterator[list[Block]]:
    families = {name: own for name, own in families_of(study).items() if own != [name]}
    stated = [name for name, scenario in study.scenarios.items() if not scenario.family]
    drawn = [member for own in list(families.values())[:4] for member in own[:20]]
    panels = {
        "The true rates at each dose.": stated[: 2 * _MOST_PANELS],
        "The first truths of each random family.": drawn,
    }
    blocks: list[Block] = [
        picture(caption, trialsim.plot(_only(study, scenarios=names)))
        for caption, names in panels.items()
        if names
    ]
    if len(stated) > 2 * _MOST_PANELS or len(families) > 4:
        blocks.append(Paragraph("The report draws the other scenarios too."))
    yield blocks


def _tables(results: "Grouped") -> list[Block]:
    """Return the report's main tables."""
    from trialsim.report.sections.outcomes import main_tables
    from trialsim.report.sections.summary import right_dose_text
    from trialsim.report.tables import metric_table
    from trialsim.results.results import aims, stage_metrics

    study = results.study
    size = f"{study.replicates:,} trials of each design under each truth, on seed {study.seed}."
    overdose = f"An overdose has a true DLT rate above {100 * (study.targets.overdose or 0):g}%."
    terms = Paragraph(" ".join([right_dose_text(study), overdose, *aims(study)]))
    metrics = stage_metrics(study)
    stages = [metric_table(results, "Each stage apart.", metrics)] if metrics else []
    return [Paragraph("", size), *main_tables(results), *stages, terms]


def quick_run(progress: Progress, study: Study) -> Iterator[tuple[list[Block], list[Block]]]:
    """Run the first replicates of the full run. The tables come first, and then the plots too."""
    from trialsim.report.figures import comparison_figures as figures
    from trialsim.report.figures.style import styled
    from trialsim.report.grouping import Grouped

    affordable = max(_QUICK_TRIALS // max(len(study.scenarios) * len(study.designs), 1), 2)
    replicates = min(affordable, _MOST_QUICK_REPLICATES, study.replicates)
    results = trialsim.simulate(study, replicates=replicates, progress=progress)
    tables, plots = _tables(grouped := Grouped(results)), list[Block]()
    yield tables, plots
    first, *others = study.designs
    with styled():
        caption = "The right choice against its cost. Upper left is best. Bars are 95% intervals."
        shown = list(grouped.members)[:_MOST_PANELS]
        plots.append(picture(caption, figures.tradeoff(grouped, shown)))
        yield tables, plots
        if others and (found := grouped.with_a_right_dose[:_MOST_PANELS]):
            caption = f"Each design minus {first}, on the same patients, with 95% intervals."
            plots.append(picture(caption, figures.differences(grouped, found, first)))
            yield tables, plots


def full_run(progress: Progress, study: Study, folder: Path) -> Iterator[list[Block]]:
    from trialsim.report.grouping import Grouped

    results = trialsim.simulate(study, folder, progress=progress)
    for name in REPORTS:
        trialsim.write_report(results, folder / name)
    yield _tables(Grouped(results))


def one_trial(
    progress: Progress, study: Study, scenario: str, design: str, number: int
) -> Iterator[tuple[list[list[Block]], Picture]]:
    """Yield a page for each decision and for the ending, and the whole trial's picture."""
    from trialsim.report.replay_text import ending_text, event_text, reasons_of

    cell = _only(study, scenarios=[scenario], designs=[design])
    results = trialsim.simulate(cell.model_copy(update={"replicates": number}), progress=progress)
    trial, doses = trialsim.replay(results, scenario, design, number), level_names(study)
    seen, since, steps = Counter[tuple[float | None, str]](), list[str](), list[list[Block]]()

    def step(title: str, reasons: list[str]) -> None:
        rows = [
            Row([name, *(str(seen[level, kind]) for kind in ("dosed", "toxicity", "efficacy"))])
            for level, name in doses.items()
        ]
        table = Table("The trial so far.", ["Dose", "Treated", "DLTs", "Responses"], rows)
        news: list[Block] = [Heading("Since the last decision", 2), Bullets([*since])]
        steps.append([Paragraph("", title), Bullets(reasons), table, *(news if since else [])])
        since.clear()

    for event in trial.events:
        text = f"Day {event.day:.1f}. {event_text(trial, event, doses)}"
        if event.decision:
            step(text, reasons_of(event))
        else:
            seen[event.level, event.kind] += 1
            since.append(text)
    step(ending_text(trial, doses), [])
    yield steps, picture("The whole trial. Each mark is a patient.", trialsim.plot(trial))


def decision_tables(_: Progress, study: Study, design: str) -> Iterator[list[Block]]:
    tables: list[Block] = []
    for frame in trialsim.decision_tables(study, design).values():
        rows = [Row(["" if c is None else str(c) for c in row]) for row in frame.to_numpy()]
        tables.append(Table(frame.attrs["caption"], list(frame.columns), rows))
    yield tables


def pathways(
    _: Progress, study: Study, design: str, outcomes: str, cohorts: int
) -> Iterator[list[Block]]:
    from trialsim.conduct.pathway_table import grouped, pathway_table

    paths = trialsim.pathways(study, design, outcomes=outcomes, cohorts=cohorts)
    shown = pathway_table(paths, level_names(study))
    rows = grouped(shown.rows) if len(shown.header) > 1 else shown.rows
    caption = f"{shown.lead} {shown.legend}"
    if len(rows) > _MOST_PATHWAYS:
        caption += f" These are the first of {len(rows):,} rows."
    notes = [*paths.attrs["warnings"], *(f"[{n}] {text}" for text, n in shown.notes.items())]
    table = Table(caption, shown.header, list(map(Row, rows[:_MOST_PATHWAYS])), holds_words=True)
    yield [table, Bullets(notes)]


@contextmanager
def _as_file(patients: Patients) -> Iterator[Path | None]:
    """Work in a private folder that is gone afterwards. Messages then name the file alone."""
    with TemporaryDirectory(prefix="trialsim-") as folder, chdir(folder):
        if patients.outcomes is not None:
            yield None
            return
        name = re.sub(r"[^\w .()+-]", "_", patients.name)[-60:].strip(". ") or "patients"
        is_device = re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", name)  # on Windows
        path = Path(f"_{name}" if is_device else name)
        path.write_bytes(patients.content)
        yield path


def _filing(patients: Patients) -> Filing:
    if patients.record is None:
        return Filing()
    if patients.record:
        unpack(patients.record, _RECORD)
    return Filing(_RECORD, patients.amendment, patients.removal)


def _kept() -> Kept:
    entries = read_chain(_RECORD).entries
    lines = (summary_of(entry) for entry in entries)
    rows = [
        Row([str(entry.number), entry.kind.capitalize(), " ".join([line, *details])])
        for entry, (line, details) in zip(entries, lines, strict=True)
    ]
    table = Table(
        "The record, which has been checked.",
        ["Entry", "Kind", "What it says"],
        rows,
        holds_words=True,
    )
    return Kept(packed(_RECORD), table)


def advice(
    _: Progress, study: Study, design: str, patients: Patients
) -> Iterator[tuple[list[Block], Kept | None]]:
    from trialsim.report.packet import advice_blocks

    with _as_file(patients) as data:
        filing = _filing(patients)
        blocks = advice_blocks(study, design, patients.outcomes, data, patients.as_of, filing)
        kept = _kept() if filing.record else None
    yield blocks, kept


def packet(
    _: Progress, study: Study, design: str, patients: Patients, name: str
) -> Iterator[bytes]:
    with _as_file(patients) as data:
        path, so_far = _OURS / name, _filing(patients)._asdict()
        so_far |= {"outcomes": patients.outcomes, "as_of": patients.as_of, "data": data}
        trialsim.write_packet(study, design, path, **so_far)
        content = path.read_bytes()
    yield content


def data_map(_: Progress, study: Study, patients: Patients, answers: Answers) -> Iterator[DataMap]:
    with _as_file(patients) as data:
        found = proposal(data, study, answers)
    yield found


@contextmanager
def _unpacked(archive: bytes) -> Iterator[None]:
    with _as_file(Patients("", "", b"", None)):
        unpack(archive, _RECORD)
        yield


def record(_: Progress, archive: bytes, decision: dict[str, Any] | None) -> Iterator[Kept]:
    """Check a record, and file a decision in it if there is one."""
    with _unpacked(archive):
        if decision is not None:
            trialsim.decide(_RECORD, **decision)
        kept = _kept()
    yield kept


def final_report(_: Progress, archive: bytes, name: str) -> Iterator[bytes]:
    with _unpacked(archive):
        trialsim.conclude(_RECORD, _OURS / name)
        content = (_OURS / name).read_bytes()
    yield content
