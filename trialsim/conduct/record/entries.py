"""What a record's entries hold. This is its stored format."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from trialsim.engine.history import EARLY, MISSING, NO, PENDING, YES
from trialsim.fields import Level

FORMAT = 1
STATES = {
    NO: "no",
    YES: "yes",
    EARLY: "yes, window open",
    PENDING: "pending",
    MISSING: "not evaluable",
}
State = Literal["no", "yes", "yes, window open", "pending", "not evaluable"]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Entry(_Stored):
    """The first five fields are set as it is filed."""

    format: int = FORMAT
    number: int = 0
    previous_sha256: str = ""
    filed: str = ""
    version: str = ""


class StudyEntry(Entry):
    """The study as far as it bears on the trial: the first one, or an amendment."""

    kind: Literal["study", "amendment"]
    reason: str
    changes: list[str]
    study: dict[str, Any]  # with its one design


class StoredPatient(_Stored):
    name: str
    level: Level
    dlt: State
    response: State
    first_dose: str | None
    follow_up_days: float | None
    stage: Literal["escalation", "backfill", "expansion"]
    cohort: int
    cohort_size: int | None  # if the advice or a decision set it


class Advised(_Stored):
    headline: str
    level: Level | None
    cohort_size: int
    continues_cohort: bool
    wait: bool
    stop_reason: str | None
    selected_level: Level | None
    stage: str
    arms: list[Level]
    ruled_out_levels: list[Level]
    reasons: list[str]
    warnings: list[str]
    unused_cells: list[str]
    engine: str


class Cut(Entry):
    kind: Literal["data cut"] = "data cut"
    source: str
    source_sha256: str
    as_of: str | None
    changes: list[str]
    corrections: list[str]  # those of the changes that undo what an earlier cut said
    departures: list[str]  # of the doses given since the last cut
    advice: Advised
    patients: list[StoredPatient]


class Ruling(Entry):
    """What the committee decided."""

    kind: Literal["decision"] = "decision"
    headline: str
    reason: str
    departure: str | None  # from the advice
    level: Level | None  # of the next cohort; or, with `stop`, the selected one
    cohort_size: int | None
    stop: bool
    arms: list[Level]

    def __repr__(self) -> str:
        departure = f"\nThis is a departure. {self.departure}" if self.departure else ""
        return f"Entry {self.number}: {self.headline}.{departure}"

    __str__ = __repr__


AnyEntry = StudyEntry | Cut | Ruling
ENTRY: TypeAdapter[AnyEntry] = TypeAdapter(Annotated[AnyEntry, Field(discriminator="kind")])
