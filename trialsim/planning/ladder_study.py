"""A study written again on other doses."""

from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from trialsim.planning.scenario_set import ScenarioSet
from trialsim.study.loading import validate
from trialsim.study.scenarios import with_families_undrawn
from trialsim.study.schema import Study

_OF_THE_OLD_DOSES = (
    "doses",
    "log_doses",
    "levels",
    "scenarios",
    "data",
    "plausible",
    "calibrations",
)
# The keys that name a level, or may hold a value for each dose.
_LEVELS = ("start_level", "prior_mtd")
_BY_DOSE = ("cohort_size", "min_evaluable", "skeleton", "odds_ratio")


def study_on(scenarios: ScenarioSet, doses: Sequence[float]) -> str:
    """Leave out what was stated for the old doses, and say so at the top."""
    study = scenarios.study
    data = study.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    kept = {name: data["scenarios"][name] for name in scenarios.names}
    for own in kept.values():
        if own.get("random") != "normal" or own["family"] not in scenarios.given:
            # Its family would be drawn anew, and otherwise, on other doses.
            for key in ("random", "family", "theta_mean", "theta_sd", "theta_correlation"):
                own.pop(key, None)
    lost: list[str] = [
        key for key in ("levels", "data", "plausible", "calibrations") if key in data
    ]
    rest = {key: value for key, value in data.items() if key not in _OF_THE_OLD_DOSES}
    new = {"edition": study.edition, "doses": list(doses), **rest}
    new["scenarios"] = with_families_undrawn(kept)
    lost += _without_keys_by_dose(new, "")
    validate(Study, new, "the study on the chosen doses")
    lead = "# The doses were chosen by `trialsim doses`. Check every setting against them.\n"
    lead += "".join(f"# Left out, as it was for the old doses: {key!r}\n" for key in lost)
    return lead + yaml.safe_dump(new, sort_keys=False, allow_unicode=True, default_flow_style=None)


def _without_keys_by_dose(section: dict[str, Any], above: str) -> Iterator[str]:
    for key, value in list(section.items()):
        if isinstance(value, dict):
            yield from _without_keys_by_dose(value, f"{above}{key}.")
        elif key in _LEVELS or (key in _BY_DOSE and isinstance(value, list) and value[1:]):
            del section[key]
            yield above + key
