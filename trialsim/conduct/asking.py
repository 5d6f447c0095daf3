"""Asking for the next dose, with or without a record."""

import os
from collections.abc import Mapping
from datetime import date
from typing import Any

from trialsim.conduct.advice import Advice, advice_on
from trialsim.conduct.record.cuts import Filing, file_cut
from trialsim.conduct.trial_so_far import TrialSoFar, trial_so_far
from trialsim.designs import UserDesign
from trialsim.errors import InputError
from trialsim.study.loading import StudySource


def next_dose(
    study: StudySource,
    design: str,
    *,
    outcomes: str | None = None,
    data: Any = None,
    as_of: date | str | None = None,
    designs: Mapping[str, UserDesign] | None = None,
    record: str | os.PathLike[str] | None = None,
    amendment: str | None = None,
    removal: str | None = None,
) -> Advice:
    """Give the next dose, a stop, or the final selection, as the simulator would.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        outcomes: The patients so far as an outcome string, such as "1NNN 2ENT". Give this or
            `data`.
        data: The patients so far: a CSV, TSV, xlsx or SAS file's path, or a data frame.
        as_of: The day of the data cut, to which follow-up is counted.
        designs: Designs written in Python, by name.
        record: A folder in which to file the data cut and the advice.
        amendment: With a record: why the study has changed.
        removal: With a record: why patients of the last data cut are gone.

    Returns:
        The advised `level`, its `dose` and the `cohort_size`; or the `stop_reason` and any
        `selected_level`. Dose nobody while `wait` is true, and read the `warnings`. `reasons`
        explains it, and `doses` holds what was understood of the patients.

    >>> next_dose("scenarios/paper.yaml", "rwr", outcomes="1N 2N 3E").level
    3
    """
    return advised(
        study, design, outcomes, data, as_of, designs, Filing(record, amendment, removal)
    )[1]


def advised(
    study: StudySource,
    design: str,
    outcomes: str | None,
    data: Any,
    as_of: date | str | None,
    designs: Mapping[str, UserDesign] | None,
    filing: Filing,
) -> tuple[TrialSoFar, Advice]:
    if filing.record is None:
        if filing.amendment is not None or filing.removal is not None:
            raise InputError("an amendment or a removal is filed in a record, so name its folder")
        trial = trial_so_far(study, design, outcomes, data, as_of, designs)
        return trial, advice_on(trial)
    if data is None or outcomes is not None:
        raise InputError(
            "a record needs a data file that names each patient, and no outcome string; before the "
            "first patient, give a file with the headings alone"
        )
    return file_cut(study, design, data, as_of, designs, filing)
