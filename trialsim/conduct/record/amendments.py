"""The study that a record holds, and how it may change."""

from typing import Any

from trialsim.conduct.advisor import Advisor
from trialsim.conduct.record.entries import StudyEntry
from trialsim.conduct.record.past import Past, stated_reason
from trialsim.errors import InputError
from trialsim.study.engine_inputs import amounts_of, dose_labels, level_labels
from trialsim.study.schema import Study
from trialsim.study.writing import as_data, changes_between

_OF_PLANNING = (
    "scenarios",
    "plausible",
    "summary_only",
    "replicates",
    "objectives",
    "assumptions",
    "discussion",
    "calibrations",
)
_MOST_SHOWN = 5


def _as_conducted(study: Study, design: str) -> dict[str, Any]:
    data = {key: value for key, value in as_data(study).items() if key not in _OF_PLANNING}
    return data | {
        "levels": list(level_labels(study)),
        "designs": {design: data["designs"][design]},
    }


def study_entries(
    past: Past, advisor: Advisor, levels: set[float], amendment: str | None, folder: str
) -> list[StudyEntry]:
    """Return what must be filed for this study to be the record's, or refuse it.

    `levels` are those that today's export gives.
    """
    study = _as_conducted(advisor.study, advisor.name)
    changes = []
    if past.studies:
        changes = changes_between(_as_conducted(past.study, next(iter(past.study.designs))), study)
    if amendment is not None and not changes:
        raise InputError(
            f"{folder}: the study is as the record has it, so there is nothing to amend"
        )
    if not changes:
        return (
            [] if past.studies else [StudyEntry(kind="study", reason="", changes=[], study=study)]
        )
    _require_the_same_levels(past, advisor.study, levels, folder)
    if amendment is None:
        more = "; and more" if changes[_MOST_SHOWN:] else ""
        raise InputError(
            f"{folder}: the study differs from the record's: {'; '.join(changes[:_MOST_SHOWN])}"
            f"{more}. If that is meant, give the reason with --amendment"
        )
    reason = stated_reason("amendment", amendment)
    return [StudyEntry(kind="amendment", reason=reason, changes=changes, study=study)]


def _require_the_same_levels(past: Past, study: Study, levels: set[float], folder: str) -> None:
    """An export that gives levels would be misread if one came to mean another dose."""
    old, new = (dict(zip(level_labels(s), amounts_of(s), strict=True)) for s in (past.study, study))
    in_use = {own.level for own in past.patients} | set(past.arms(True)) | levels
    in_use |= {past.ruling.level} if past.ruling and past.ruling.level is not None else set()
    for (level, amount), dose in zip(old.items(), dose_labels(past.study), strict=True):
        if new.get(level) != amount and (level in in_use or amount in new.values()):
            raise InputError(
                f"{folder}: level {level} is {dose} in the record, and must stay so. Give an added "
                "dose a number of its own under `levels`, such as 3.5"
            )
