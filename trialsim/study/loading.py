"""From a file or a mapping to a `Study`, or to one message that says what is wrong."""

import copy
import logging
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from trialsim.decoding import decode, read_bytes
from trialsim.designs import UserDesign, identify
from trialsim.designs.rules.table import rules_in
from trialsim.errors import InputError
from trialsim.fields import FieldError, Section, plain_key
from trialsim.study.scenario_table import read_scenarios
from trialsim.study.scenarios import with_families_undrawn
from trialsim.study.schema import Study, ladder_of
from trialsim.study.table_values import Doses
from trialsim.study.yaml_text import Place, YamlDocument

MOST_STUDY_BYTES = 2_000_000
_TRUTHS = ("scenarios", "plausible")
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
StudySource = Study | str | os.PathLike[str] | Mapping[str, Any]
Validated = TypeVar("Validated", bound=Section)

_CAUSES = {
    "missing": "is missing",
    "greater_than": "must be above {gt:g}, not {input}",
    "greater_than_equal": "must be at least {ge:g}, not {input}",
    "less_than": "must be below {lt:g}, not {input}",
    "less_than_equal": "must be at most {le:g}, not {input}",
    "literal_error": "must be {expected}, not '{input}'",
    "too_short": "needs at least {min_length} entries, but has {actual_length}",
    "too_long": "may have at most {max_length} entries",
    "string_too_long": "may have at most {max_length} characters",
    "int_from_float": "must be a whole number, not {input}",
    "bool_parsing": "must be true or false, not '{input}'",
    "tuple_type": "must be a list in square brackets",
    "dict_type": "must hold names, each with its settings",
    "model_type": "must hold keys with values",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "string_type": "must be text",
}


class StudyError(InputError):
    """Keeps the keys that lead to the fault, and the words that follow the file's name."""

    place: Place = ()
    words = ""


def load_study(source: StudySource) -> Study:
    """Read and validate a study.

    Args:
        source: A study file's path, a mapping of its keys, or a `Study`, which is returned as it
            is. A table that `scenarios` names is looked for from the study file's folder, or for
            a mapping from the working folder.

    Returns:
        The study, with its defaults filled in, its random scenarios drawn and its tables read.

    Raises:
        InputError: If anything is wrong. The message names the file, the place and the cause.

    >>> study = load_study({
    ...     "doses": ["5 mg", "10 mg", "20 mg"],
    ...     "trial": {"patients": 24},
    ...     "scenarios": {"hoped": {"theta": [-2, 1, -6, 1.5]}},
    ...     "designs": {"lord": {"type": "adaptive_lord"}},
    ... })
    >>> study.doses, study.unit, study.designs["lord"].startup
    ((5.0, 10.0, 20.0), 'mg', 6)
    """
    return _loaded(source, with_tables(validate, _folder_of(source)))


def load_with_scenarios(source: StudySource, summary_only: bool = False) -> Study:
    def unlimited(section: type[Study], data: Any, name: str, lines: Any = None) -> Study:
        kept = {key: value for key, value in data.items() if plain_key(key) != "summary_only"}
        return validate(section, kept | {"summary_only": True}, name, lines)

    study = _loaded(
        source, with_tables(unlimited if summary_only else validate, _folder_of(source))
    )
    if summary_only and not study.summary_only:
        study = revise(study, {("summary_only",): True})
    if not study.scenarios:
        name = source if isinstance(source, str | os.PathLike) else "study"
        raise InputError(f"{name}: scenarios: is missing; `trialsim survey` proposes some")
    return study


def load_for_conduct(source: StudySource) -> Study:
    """A real trial needs no scenarios, so one that an amendment has outdated is no obstacle.

    A table of them is not read, so that the advice and the record never depend on its presence.
    """

    def lenient(section: type[Study], data: Any, name: str, lines: Any = None) -> Study:
        try:
            return validate(section, data, name, lines)
        except StudyError as error:
            if not error.place or plain_key(error.place[0]) not in _TRUTHS:
                raise
        kept = {key: value for key, value in data.items() if plain_key(key) not in _TRUTHS}
        return validate(section, kept, name, lines)

    return _loaded(source, lenient)


def _folder_of(source: StudySource) -> Path:
    return Path(source).parent if isinstance(source, str | os.PathLike) else Path()


def _is_table(value: Any) -> bool:
    return isinstance(value, str | os.PathLike) and str(value).lower().endswith(_TABLE_SUFFIXES)


def with_tables(
    check: Callable[..., Study], folder: Path | None, written: dict[str, Any] | None = None
) -> Callable[..., Study]:
    """Make a check that first reads the tables that `scenarios` names; with no folder, none may be.

    `written` is given the study's keys, with each table's values in the place of its path.
    """

    def checked(section: type[Study], data: Any, name: str, lines: Any = None) -> Study:
        key = next((key for key in data if plain_key(key) == "scenarios"), "scenarios")
        given = {"": data[key]} if _is_table(data.get(key)) else data.get(key)
        where, origins = f"{name}{_line_of((key,), lines or {})}: scenarios", dict[str, str]()
        if isinstance(given, str):
            raise InputError(f"{where}: must hold scenarios, or name a .csv or .xlsx file")
        if isinstance(given, Mapping) and any(map(_is_table, given.values())):
            if folder is None:
                raise InputError(
                    f"{where}: names a table, but the app opens no file that an upload names. "
                    "Start it with `trialsim app` and this study's path; or take the table's name "
                    "out, and paste its cells into the grid"
                )
            doses = Doses.of(check(section, {**data, key: {}}, name, lines))
            scenarios, origins = _with_tables_read(given, folder, doses, where)
            data = {**data, key: scenarios}
        if written is not None:
            written.update(data)
        try:
            return check(section, data, name, lines)
        except StudyError as error:
            if error.place[:1] == ("scenarios",) and error.place[1:] and error.place[1] in origins:
                raise InputError(f"{origins[str(error.place[1])]}: {error.words}") from None
            raise

    return checked


def _with_tables_read(
    given: Mapping[str, Any], folder: Path, doses: Doses, where: str
) -> tuple[dict[str, Any], dict[str, str]]:
    """Return the scenarios in their order, and the file of each that came from one."""
    scenarios, origins = dict[str, Any](), dict[str, str]()
    for label, value in given.items():
        # A study that was written on Windows may be run elsewhere.
        path = folder / str(value).replace("\\", "/") if _is_table(value) else None
        for own, keys in (read_scenarios(path, doses) if path else {label: value}).items():
            if own in scenarios:
                raise InputError(
                    f"{where}: '{own}' is in {origins.get(own, path)}, and given again"
                )
            scenarios[own] = keys
            origins |= {own: str(path)} if path else {}
    return scenarios, origins


def _loaded(source: StudySource, check: Callable[..., Study]) -> Study:
    if isinstance(source, Study):
        return source
    if isinstance(source, Mapping):
        study, name = check(Study, source, "study"), "study"
    elif not isinstance(source, str | os.PathLike):
        raise InputError(f"study: must be a file's path or its keys, not {type(source).__name__}")
    else:
        path, name = Path(source), str(source)
        study = read_study(read_bytes(path, MOST_STUDY_BYTES), path, check)[0]
    ladder = ladder_of(study)
    for key, design in study.designs.items():
        of_rules = (text for rule in rules_in(design) for text in rule.doubts(ladder))
        for doubt in (*design.own_doubts(), *of_rules):
            logging.getLogger("trialsim").warning("%s: designs.%s.%s.", name, key, doubt)
    return study


def read_study(
    content: bytes, path: Path, check: Callable[..., Study] | None = None
) -> tuple[Study, dict[str, Any]]:
    """Return a file's study, and its keys and values as they were written."""
    document = YamlDocument(decode(content, path), path)
    if not isinstance(document.data, dict):
        raise InputError(f"{path}: is not a study file; `trialsim init` writes one to start from")
    return (check or validate)(Study, document.data, str(path), document.lines), document.data


def revise(study: Study, changes: Mapping[Place, Any], source: str = "study") -> Study:
    """Change values by their paths of keys. Defaults that depend on them are worked out anew."""
    data = study.model_dump(exclude_unset=True)
    if changes.get(("seed",), study.seed) != study.seed:
        data["scenarios"] = with_families_undrawn(data.get("scenarios", {}))
    for (*parents, key), value in changes.items():
        section: Any = data
        for parent in parents:
            inner = section[parent] if isinstance(parent, int) else section.get(parent, {})
            section[parent] = list(inner) if isinstance(inner, tuple) else inner or {}
            section = section[parent]
        section[key] = copy.deepcopy(value)
    return validate(Study, data, source, with_python_designs=True)


def validate(
    section: type[Validated],
    data: Any,
    source: str,
    lines: Mapping[Place, int] | None = None,
    with_python_designs: bool = False,
) -> Validated:
    try:
        return section.model_validate(data, context={"with_python_designs": with_python_designs})
    except ValidationError as error:
        place, cause = _explain(error.errors()[0])
    words = f"{_path(place)}: {cause}" if place else cause
    refusal = StudyError(f"{source}{_line_of(place, lines or {})}: {words}")
    refusal.place, refusal.words = place, words
    raise refusal


def _explain(error: ErrorDetails) -> tuple[Place, str]:
    place = tuple(part for part in error["loc"] if part not in ("[key]", "[one]", "[each]"))
    context = error.get("ctx", {})
    if isinstance(cause := context.get("error"), ValueError):
        return (*place, *cause.place) if isinstance(cause, FieldError) else place, str(cause)
    if error["type"] not in _CAUSES:
        return place, error["msg"].replace("Input should", "must")
    return place, _CAUSES[error["type"]].format(input=str(error["input"])[:60], **context)


def _line_of(place: Place, lines: Mapping[Place, int]) -> str:
    any_case = {tuple(map(plain_key, known)): line for known, line in lines.items()}
    for length in range(len(place), 0, -1):
        line = lines.get(place[:length]) or any_case.get(tuple(map(plain_key, place[:length])))
        if line:
            return f", line {line}"
    return ""


def _path(place: Place) -> str:
    parts = (f" (item {part + 1})" if isinstance(part, int) else f".{part[:60]}" for part in place)
    return "".join(parts).removeprefix(".")


def with_overrides(
    study: Study, replicates: int | None, seed: int | None, designs: Mapping[str, UserDesign]
) -> Study:
    given = {"replicates": replicates, "seed": seed}
    changes: dict[Place, Any] = {(k,): v for k, v in given.items() if v is not None}
    for name, design in designs.items():
        if not isinstance(name, str) or name != name.strip():
            raise InputError(f"design {name!r}: a name must be text, with no space at either end")
        if name in study.designs and not study.designs[name].is_users_own:
            raise InputError(f"design '{name}': the study already has a design of that name")
        changes["designs", name] = identify(name, design)
    return revise(study, changes) if changes else study
