"""Dose pathways: what the design would do after each outcome of the coming cohorts."""

from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement, islice, product
from typing import Any

import pandas as pd

from trialsim.conduct.advice import history_for
from trialsim.conduct.advisor import Advisor, advisor_for
from trialsim.conduct.audit import history_warnings
from trialsim.conduct.matching import Patient
from trialsim.conduct.reading import read_records
from trialsim.conduct.records import LETTERS
from trialsim.engine.protocol import selects_a_dose
from trialsim.errors import InputError
from trialsim.study.loading import StudySource, load_study

MOST_PATHWAYS = 5000


def pathways(
    study: StudySource,
    design: str,
    *,
    outcomes: str | None = None,
    data: Any = None,
    cohorts: int = 1,
) -> pd.DataFrame:
    """Tabulate the decision after every outcome of the next one or two cohorts.

    Each row is a path: `level_1` and `outcomes_1` (and `_2`), then `next_level`, or `stop_reason`
    and `selected_level`; and a `warning` where that advice deserves one. Where a design does not
    tell T from B, T stands for both.
    `attrs["warnings"]` holds what `next_dose` would warn of.

    >>> pathways("scenarios/paper.yaml", "rwr", outcomes="1N 2N")[["outcomes_1", "next_level"]]
      outcomes_1  next_level
    0          N           4
    1          E           3
    2          T           2
    """
    if cohorts not in (1, 2):
        raise InputError(f"cohorts: must be 1 or 2, not {cohorts}")
    advisor = advisor_for(load_study(study), design)
    records = read_records("" if outcomes is None and data is None else outcomes, data)
    patients = history_for(advisor, records)
    if pending := advisor.awaited(patients):
        raise InputError(
            f"{records.source}: outcomes are pending for {pending} patient(s), and would change "
            "the pathways; fill them in, or leave that cohort out to see its own pathways"
        )
    now, _, own_warnings = advisor.decide(patients)
    if now.level is None:
        raise InputError(
            f"{records.source}: the trial is over ({now.stop_reason}); no cohort follows"
        )
    choices = len(list(islice(_outcomes(advisor, max(now.cohort_size, 1)), MOST_PATHWAYS + 1)))
    paths = [] if choices**cohorts > MOST_PATHWAYS else _paths(advisor, patients, 1, cohorts)
    rows = list(islice(paths, MOST_PATHWAYS + 1))
    if not 0 < len(rows) <= MOST_PATHWAYS:
        raise InputError(f"there are more than {MOST_PATHWAYS:,} pathways; ask for fewer patients")
    steps = [f"{name}_{step}" for step in range(1, cohorts + 1) for name in ("level", "outcomes")]
    table = pd.DataFrame(
        rows, columns=[*steps, "next_level", "stop_reason", "selected_level", "warning"]
    )
    table.attrs["warnings"] = [*history_warnings(advisor, records, patients), *own_warnings]
    if doubtful := table["warning"].count():
        table.attrs["warnings"].append(
            f"Warning: in {doubtful} of the {len(table)} pathways the advice breaks a safety guard "
            "that is off, or goes up more than one level. Each has its own warning."
        )
    return table.astype({name: "Int64" for name in table if "level" in name})


def _outcomes(advisor: Advisor, size: int) -> Iterable[tuple[str, ...]]:
    """List a cohort's outcomes, in every order where the order can matter."""
    design = advisor.settings
    letters = "NETB" if design.sees_four_outcomes or design.draws_lots() else "NET"
    if design.heeds_order_in_cohort():
        return product(letters, repeat=size)
    return combinations_with_replacement(letters, size)


def _paths(
    advisor: Advisor,
    patients: tuple[Patient, ...],
    step: int,
    cohorts: int,
    warned: tuple[str, ...] = (),
) -> Iterator[dict[str, Any]]:
    decision, reason, warnings = advisor.decide(patients)
    if step > 1:  # the coming cohort's own are the whole table's
        warned += warnings
    if decision.level is None or step > cohorts:
        selected = None
        if selects_a_dose(reason):
            selected, _, breaches = advisor.select(patients)
            warned += breaches
        yield {
            "next_level": decision.level,
            "stop_reason": decision.stop_reason,
            "selected_level": selected,
            "warning": " ".join(warned) or None,
        }
        return
    for letters in _outcomes(advisor, decision.cohort_size):
        cohort = tuple((decision.level - 1, *LETTERS[letter]) for letter in letters)
        for rest in _paths(advisor, patients + cohort, step + 1, cohorts, warned):
            yield {f"level_{step}": decision.level, f"outcomes_{step}": "".join(letters), **rest}
