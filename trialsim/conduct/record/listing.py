"""A record in words."""

import os
from typing import Any

from trialsim.conduct.record.chain import read_chain
from trialsim.conduct.record.entries import AnyEntry, Cut, Ruling


def read_record(record: str | os.PathLike[str]) -> list[dict[str, Any]]:
    """Check a trial's record, and read it. One that has been altered is refused.

    Args:
        record: The record's folder.

    Returns:
        Its entries as they are stored, each with its `sha256`.

    >>> import pandas, tempfile, trialsim, yaml
    >>> study = {
    ...     "edition": 2,
    ...     "doses": [10, 20, 40],
    ...     "trial": {"patients": 12},
    ...     "designs": {"boin": {"type": "boin"}},
    ... }
    >>> export = pandas.DataFrame({"patient": ["a", "b", "c"], "dose": 10, "dlt": "no"})
    >>> study |= yaml.safe_load(trialsim.map_data(export, study))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     advice = trialsim.next_dose(study, "boin", data=export, record=folder)
    ...     entries = read_record(folder)
    >>> len(entries), len(entries[-1]["sha256"])
    (2, 64)
    """
    chain = read_chain(record)
    pairs = zip(chain.entries, chain.hashes, strict=True)
    return [{**entry.model_dump(mode="json"), "sha256": digest} for entry, digest in pairs]


def sentence(text: str) -> str:
    return text if text.endswith((".", "!", "?")) else f"{text}."


def summary_of(entry: AnyEntry) -> tuple[str, list[str]]:
    """Return an entry in one line, and its details."""
    if isinstance(entry, Cut):
        day = f" to {entry.as_of}" if entry.as_of else ""
        lead = f"{len(entry.patients)} patient(s){day}, from {entry.source}."
        departures = [f"Departure: {text}" for text in entry.departures]
        return f"{lead} {sentence(entry.advice.headline)}", [*departures, *entry.changes]
    if isinstance(entry, Ruling):
        how = f"Departure: {entry.departure}" if entry.departure else "As advised."
        return f"{entry.headline}.", [f"Reason: {sentence(entry.reason)}", how]
    if entry.kind == "study":
        return f"{entry.study['name']}, with the design {next(iter(entry.study['designs']))}.", []
    return f"Reason: {sentence(entry.reason)}", [f"Changed: {text}." for text in entry.changes]
