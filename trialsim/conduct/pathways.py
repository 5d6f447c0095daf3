"""Dose pathways: what the design would do after each outcome of the coming cohorts."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import combinations_with_replacement, groupby, islice, product
from typing import Any

import pandas as pd

from trialsim.conduct.advisor import Advisor, Patients
from trialsim.conduct.next_step import next_step
from trialsim.conduct.trial_so_far import TrialSoFar, trial_so_far
from trialsim.data.records import LETTERS, Records
from trialsim.designs import UserDesign
from trialsim.designs.explaining.decisions import NextStep
from trialsim.engine.history import (
    EARLY,
    MISSING,
    NO,
    PENDING,
    YES,
    Patient,
    is_followed,
    is_in_window,
)
from trialsim.engine.plan import WAIT_FOR_BOTH
from trialsim.engine.protocol import NO_DOSE, is_stop
from trialsim.errors import InputError, require_count
from trialsim.study.loading import StudySource

MOST_PATHWAYS = 5000


def pathways(
    study: StudySource,
    design: str,
    *,
    outcomes: str | None = None,
    data: Any = None,
    cohorts: int = 1,
    as_of: date | str | None = None,
    designs: Mapping[str, UserDesign] | None = None,
) -> pd.DataFrame:
    """Tabulate the decision after every outcome of the next one or two cohorts.

    Where outcomes are pending that the decision would know, the column `pending_outcomes` comes
    first, with a letter for each such patient. Where a design does not tell T from B, T stands for
    both.

    Args:
        study: A study file's path, a mapping of its keys, or a `Study`.
        design: The name of one of the study's designs.
        outcomes: The patients so far as an outcome string, such as "1NNN 2ENT". Give this or
            `data`.
        data: The patients so far: a CSV, TSV, xlsx or SAS file's path, or a data frame.
        cohorts: How many cohorts to look ahead: 1 or 2.
        as_of: The day of the data cut, to which follow-up is counted.
        designs: Designs written in Python, by name.

    Returns:
        A data frame. Each path's row has `level_1` and `outcomes_1` (and `_2`); then
        `next_level`, or `stop_reason` and `selected_level`, or none of them for a wait; and any
        `warning`. Its `attrs["warnings"]` holds what `next_dose` would warn of.

    >>> pathways("scenarios/paper.yaml", "rwr", outcomes="1N 2N")[["outcomes_1", "next_level"]]
      outcomes_1  next_level
    0          N           4
    1          E           3
    2          T           2
    """
    cohorts = require_count("cohorts", cohorts, 2)
    outcomes = "" if outcomes is None and data is None else outcomes
    return pathways_from(trial_so_far(study, design, outcomes, data, as_of, designs), cohorts)


def pathways_from(trial: TrialSoFar, cohorts: int) -> pd.DataFrame:
    advisor, records, patients, now = trial
    if now.stage == "expansion":
        raise InputError(
            f"{records.source}: the escalation is over, and the expansion has no pathways"
        )
    if now.stop_reason and not now.wait:
        raise InputError(
            f"{records.source}: the trial is over ({now.stop_reason}); no cohort follows"
        )
    rows = list(islice(_LookAhead(advisor, records, cohorts).paths(patients), MOST_PATHWAYS + 1))
    if len(rows) > MOST_PATHWAYS:
        raise _too_many()
    steps = [f"{name}_{step}" for step in range(1, cohorts + 1) for name in ("level", "outcomes")]
    first = ["pending_outcomes"] if any(row["pending_outcomes"] for row in rows) else []
    ending = ["next_level", "stop_reason", "selected_level", "warning"]
    table = pd.DataFrame(rows, columns=[*first, *steps, *ending])
    table.attrs["warnings"] = trial.warnings()
    if doubtful := table["warning"].count():
        table.attrs["warnings"].append(
            f"Warning: in {doubtful} of the {len(table)} pathways the advice comes with a warning "
            "of its own."
        )
    kind = "Int64" if all(level == int(level) for level in advisor.context.levels) else "Float64"
    return table.astype({name: kind for name in table if "level" in name})


def _too_many() -> InputError:
    return InputError(
        f"there are more than {MOST_PATHWAYS:,} pathways; look ahead fewer cohorts, or ask when "
        "fewer outcomes are pending"
    )


class _LookAhead:
    """Looks ahead to the end of each cohort's toxicity window, or of its whole follow-up."""

    def __init__(self, advisor: Advisor, records: Records, cohorts: int) -> None:
        self._advisor, self._records, self._cohorts = advisor, records, cohorts
        plan, design = advisor.plan, advisor.settings
        after_clearing = advisor.decide(
            (Patient(plan.start_level, NO, PENDING, plan.toxicity_window, cohort=1),)
        ).decision
        self._sees_responses = (
            plan.wait_for == WAIT_FOR_BOTH
            or plan.efficacy_window <= plan.toxicity_window
            or (after_clearing.level == NO_DOSE and not is_stop(after_clearing.reason))
        )
        self._all_letters = "NETB" if design.sees_four_outcomes() or design.randomizes() else "NET"
        if design.aims_at_mtd and not plan.has_expansion:
            self._sees_responses, self._all_letters = True, "NT"
        elif design.aims_at_mtd:
            self._all_letters = "NETB"
        self._is_ordered = design.randomizes() or design.sizes_cohorts_by_outcomes()

    def paths(self, patients: Patients) -> Iterator[dict[str, Any]]:
        now = next_step(self._advisor, self._records, patients)
        # What enrolment is waiting for decides the coming cohort's dose. Anything else that is
        # pending can only change the decision after it.
        only_responses_help = now.wait and not any(is_in_window(*p[1:3]) for p in patients)
        for letters, settled in self._settlements(
            patients, self._sees_responses or only_responses_help
        ):
            first = next_step(self._advisor, self._records, settled) if now.wait else now
            warned = first.warnings if now.wait and not first.wait else ()
            for path in self._onward(settled, first, 1, warned):
                yield {"pending_outcomes": letters, **path}

    def _settlements(
        self, patients: Patients, with_responses: bool
    ) -> Iterator[tuple[str, Patients]]:
        """List what the pending patients may turn out to have had."""
        plan = self._advisor.plan
        due = plan.efficacy_window - plan.toxicity_window

        def letters_for(patient: Patient) -> list[str]:
            responds_soon = with_responses or (patient.follow_up or 0) >= due
            is_unsettled = is_followed if responds_soon else is_in_window
            return self._fitting(patient, responds_soon) if is_unsettled(*patient[1:3]) else [""]

        choices = []
        for (_, letters), alike in groupby(
            patients, lambda p: ((p.level, p.stage), letters_for(p))
        ):
            choices.append(self._arrangements(letters, len(list(alike))))
        for choice in product(*choices):
            flat = [letter for group in choice for letter in group]
            settled = (
                patient._replace(toxicity=LETTERS[letter][0], efficacy=LETTERS[letter][1])
                if letter
                else patient
                for patient, letter in zip(patients, flat, strict=True)
            )
            yield "".join(flat), tuple(settled)

    def _fitting(self, patient: Patient, with_responses: bool) -> list[str]:
        """Return the letters that agree with what is known of a patient."""
        toxicity = YES if patient.toxicity == EARLY else patient.toxicity
        letters = (
            "NETB" if patient.efficacy <= YES else self._all_letters if with_responses else "CD"
        )
        return [
            letter
            for letter in letters
            if toxicity in (PENDING, LETTERS[letter][0])
            and patient.efficacy in (PENDING, MISSING, LETTERS[letter][1])
        ]

    def _onward(
        self, patients: Patients, now: NextStep, step: int, warned: tuple[str, ...]
    ) -> Iterator[dict[str, Any]]:
        if now.stage == "expansion":
            yield {"stop_reason": "expansion", "warning": " ".join(warned) or None}
            return
        if now.level is None or now.wait or step > self._cohorts:
            is_over = now.stop_reason == "completed" or not now.wait
            yield {
                "next_level": None if now.wait else now.level,
                "stop_reason": now.stop_reason if is_over else None,
                "selected_level": now.selected_level,
                "warning": " ".join(warned) or None,
            }
            return
        window = self._advisor.plan.toxicity_window
        level = self._advisor.context.levels.index(now.level)
        later = tuple(
            p if p.follow_up is None else p._replace(follow_up=p.follow_up + window)
            for p in patients
        )
        for letters in self._outcomes(now.cohort_size, step):
            cohort = tuple(Patient(level, *LETTERS[letter], window) for letter in letters)
            after = next_step(self._advisor, self._records, later + cohort)
            own = () if after.wait else after.warnings
            for rest in self._onward(later + cohort, after, step + 1, warned + own):
                yield {f"level_{step}": now.level, f"outcomes_{step}": "".join(letters), **rest}

    def _outcomes(self, size: int, step: int) -> list[tuple[str, ...]]:
        listed = self._arrangements(self._all_letters if self._sees_responses else "CD", size)
        if len(listed) ** (self._cohorts - step + 1) > MOST_PATHWAYS:
            raise _too_many()
        return listed

    def _arrangements(self, letters: Sequence[str], size: int) -> list[tuple[str, ...]]:
        """List some patients' outcomes, in every order where the order can matter."""
        every = (
            product(letters, repeat=size)
            if self._is_ordered
            else combinations_with_replacement(letters, size)
        )
        return list(islice(every, MOST_PATHWAYS + 1))
