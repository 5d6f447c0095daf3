"""The trial and each design, stated so that they can be implemented again."""

from collections.abc import Iterator

from trialsim.conduct.pathway_table import grouped, pathway_table
from trialsim.conduct.pathways import pathways_from
from trialsim.conduct.trial_so_far import trial_so_far
from trialsim.designs.explaining.text import listed
from trialsim.errors import InputError
from trialsim.report import prose
from trialsim.report.content import Block, Heading, Paragraph, Row, Table
from trialsim.report.decision_tables import as_block, tables_of
from trialsim.report.grouping import Grouped
from trialsim.report.sections.priors import prior_table
from trialsim.results.results import design_label
from trialsim.study.calibration_record import CalibrationRecord
from trialsim.study.schema import Study
from trialsim.study.writing import fingerprint

_PATIENTS_TABULATED, _MOST_ROWS = 12, 45
_Part = tuple[prose.Prose, ...]


def designs(results: Grouped) -> Iterator[Block]:
    study, first_said = results.whole.study, dict[_Part, str]()
    yield Heading("The trial and the designs")
    yield from prose.trial_prose(study)
    for name in study.designs:
        yield Heading(f"Design {design_label(study, name)}", 2)
        yield from _said_once(prose.design_prose(study, name), name, first_said)
        for record in study.calibrations or ():
            if record.design == name:
                yield Paragraph(" ".join(_calibration(study, record)), "Calibration.")
        yield from prior_table(study, name)
        yield from _tables(study, name)


def appendix(results: Grouped) -> Iterator[Block]:
    study, first_said = results.whole.study, dict[_Part, str]()
    blocks: list[Block] = [*prose.trial_appendix(study)]
    for name in study.designs:
        if own := prose.design_appendix(study, name):
            blocks.append(Heading(f"Formulas of design {design_label(study, name)}", 2))
            blocks += _said_once(own, name, first_said)
    if blocks:
        yield from (Heading(prose.APPENDIX_TITLE), *blocks)


def _said_once(
    blocks: list[prose.Prose], name: str, first_said: dict[_Part, str]
) -> Iterator[prose.Prose]:
    """Refer back to an earlier design for each long part that is the same there."""
    parts: list[tuple[str, _Part]] = []
    for block in blocks:
        lead = block.lead if isinstance(block, Paragraph) else ""
        lead, before = (lead, ()) if lead else parts.pop()
        parts.append((lead, (*before, block)))
    for lead, part in parts:
        first = first_said.setdefault(part, name)
        is_repeat = first != name and sum(len(block.text) for block in part) > 150
        yield from [Paragraph(f"As in design {first}.", lead)] if is_repeat else part


def _calibration(study: Study, record: CalibrationRecord) -> Iterator[str]:
    grid = "; ".join(f"{name} {listed(list(values))}" for name, values in record.grid.items())
    ranges = "; ".join(
        f"{k} {low:g} to {high:g}" for k, (low, high) in (record.search or {}).items()
    )
    ways = [f"from a grid ({grid})"] if grid else []
    ways += [f"by a search of ranges ({ranges})"] if ranges else []
    size = "the fewest patients, and then " if record.smallest_trial else ""
    pick = listed([f"{name} {value}" for name, value in record.pick.items()])
    yield (
        f"Its settings were chosen {listed(ways)}, with {record.replicates:,} trials of each "
        f"point in each scenario, on seed {record.seed}."
    )
    if record.limits:
        limits = listed(list(record.limits))
        yield f"Each point had to meet {limits} in every scenario where that is defined."
        if any(limit.startswith("mean(") for limit in record.limits):
            yield "A limit on a mean held for the mean over those scenarios."
    end = "highest" if record.maximize else "lowest"
    yield f"The points were ranked by {size}the {end} mean {record.objective}. The pick was {pick}."
    if record.rank > 1:
        yield f"It ranked {record.rank}; each point above it missed a limit on fresh trials."
    if record.limits:
        verdict = "met" if record.confirmed else "did NOT meet"
        yield f"On fresh trials (seed {record.seed + record.rank}) it {verdict} the limits."
    if fingerprint(study, record.design) != record.fingerprint:
        yield "The design, the trial or the scenarios have been changed since."
    elif study.seed == record.seed:
        yield "These results use that same seed, so they may flatter the pick a little."


def _tables(study: Study, name: str) -> Iterator[Table]:
    """Give the design's decision tables, as far as they are short; or else its first pathways."""
    design = study.designs[name]
    tables = tables_of(study, name, min(_PATIENTS_TABULATED, study.trial.patients))
    for at, table in enumerate(tables):
        for patients in (6, 3):
            table = table if len(table.rows) <= _MOST_ROWS else tables_of(study, name, patients)[at]
        yield as_block(table)
    if not (tables or design.knows_truth or design.is_users_own):
        yield from _first_pathways(study, name)


def _first_pathways(study: Study, name: str) -> Iterator[Table]:
    trial = trial_so_far(study, name, "", None, None, None)
    context, size = trial.advisor.context, trial.now.cohort_size
    try:
        paths = pathways_from(trial, 2 if size == 1 else 1).assign(warning=None)
    except InputError:  # there are too many
        return
    doses = {label: context.name_and_dose(k) for k, label in enumerate(context.levels)}
    shown = pathway_table(paths, doses)
    caption = f"The first pathways. {shown.lead.replace('coming', 'first')} {shown.legend}"
    yield Table(caption, shown.header, list(map(Row, grouped(shown.rows))), holds_words=True)
