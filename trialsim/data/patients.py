"""Tables with one row a patient: who counts, and each one's two outcomes."""

import math
import re
from datetime import date

from trialsim.data.columns import vocabulary
from trialsim.data.columns.dates import Days, days_in_unit, written
from trialsim.data.columns.doses import Dose
from trialsim.data.columns.headings import folded
from trialsim.data.columns.values import is_empty, is_unknown, states_of, word_of
from trialsim.data.formats.tables import Column, Table
from trialsim.data.ordering import Dating, dates_in, numbers_of
from trialsim.data.problems import Mend
from trialsim.data.records import Record
from trialsim.engine.history import EARLY, ESCALATION, MISSING, NO, PENDING, STAGES, YES
from trialsim.study.data_section import FLAGS
from trialsim.study.schema import Trial

ONE_ROW_EACH = "so a patient may have several rows; give one row a patient"
_LEAST_DAY_NUMBER = 10_000  # from which a number is a date, and no length of time
_NAME_AND_VISIT = r"(.*\d)[-_ /](?:c|cycle|v|visit) ?\d+(?:d\d+)?"
_FOLLOW_UP = r"([0-9]{1,5}(?:[.,][0-9]+)?(?:e-[0-9]+)?) *(d|days?|wks?|weeks?|months?)?"


def patient_key(cell: str) -> str:
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", " ".join(cell.casefold().split()))


def require_one_row_each(table: Table, roles: dict[str, Column]) -> None:
    if not table.declared.complete:
        _require_no_visit_in_names(table)
    seen: dict[str, int] = {}
    for at, patient in enumerate(roles["patient"].cells if "patient" in roles else ()):
        if patient and (first := seen.setdefault(patient_key(patient), at)) != at:
            cause = (
                f"patient '{patient}' is repeated from row {table.rows[first]}; give one row a "
                "patient, with the outcomes of the whole windows, or see data.several_rows and "
                "data.only"
            )
            joining = Mend("If each value stands once in a patient's rows", {"several_rows": True})
            raise table.refusal(at, cause, joining)


def _require_no_visit_in_names(table: Table) -> None:
    """Names such as 101-C1 and 101-C2 are one patient's visits."""
    for column in table.columns:
        found = [re.fullmatch(_NAME_AND_VISIT, cell[:60], re.IGNORECASE) for cell in column.cells]
        names = [name[1] for name in found if name]
        is_by_visit = len(names) == len(found) == len(column.values) > len(set(names)) > 1
        if is_by_visit and not table.is_ignored(column.title):
            cause = f"'{column.title}' names visits, {ONE_ROW_EACH}"
            raise table.refusal(None, cause, table.ignoring(column.title))


def stage_of(table: Table, cell: str) -> int | None:
    for stage, key in enumerate(STAGES):
        if word_of(cell) in map(word_of, getattr(table.declared, key) or ()):
            return stage
    stages = [n for n, said in enumerate(vocabulary.STAGES) if re.search(said, folded(cell))]
    return stages[0] if len(stages) == 1 and not table.declared.complete else None


class PatientReader:
    def __init__(
        self, table: Table, roles: dict[str, Column], trial: Trial | None, as_of: int | None
    ) -> None:
        self._table, self._roles, self._trial, self._as_of = table, roles, trial, as_of
        self._states = {
            role: states_of(table, roles[role], role)
            for role in ("toxicity", "efficacy", *FLAGS)
            if role in roles
        }
        self._last_days: list[Days] = []  # of follow-up, from each column that has them as dates
        self._durations: list[Days] = []  # or as times from the first dose
        for column in (whole.parts or [whole]) if (whole := roles.get("follow_up_end")) else ():
            with table.collecting("dates"):
                self._read_ends(column)

    def _read_ends(self, column: Column) -> None:
        numbers, unit = numbers_of(column), days_in_unit(column.words) or 1.0
        if numbers and all(0 <= (own or 0) < _LEAST_DAY_NUMBER for own in numbers):
            self._durations.append([None if own is None else own * unit for own in numbers])
        elif "first_dose" in self._roles or not column.values:
            self._last_days.append(dates_in(self._table, column))
        else:
            cause = "data.columns.follow_up_end needs a column with the date of first dose"
            self._table.fault(None, cause)

    def records(self, doses: list[Dose], dating: Dating) -> list[Record]:
        records = []
        for at, dose in enumerate(doses):
            name = str(self._roles["patient"].cells[at]) if "patient" in self._roles else ""
            record = Record(f"row {self._table.rows[at]}", *dose, MISSING, MISSING, name=name)
            with self._table.collecting():
                record = record._replace(stage=self._stage(at))
                record = self._with_outcomes(record, at, dating)
            records.append(record)
        return records

    def _with_outcomes(self, record: Record, at: int, dating: Dating) -> Record:
        day, stated = dating.days[at] if dating.days else None, self._states["toxicity"][at]
        days = self._follow_up(at, day)
        record = record._replace(follow_up=days, first_dose=day)
        is_said = stated == PENDING and not is_empty(self._roles["toxicity"].cells[at])
        if stated != YES and not is_said and self._has_left(at, day):
            who = f"patient {record.name}, " if record.name else ""
            self._table.note(
                f"Not evaluable, as follow-up ended in the DLT window: {who}{record.place}."
            )
            return record
        toxicity, efficacy = self._outcomes(at, days)
        if toxicity != PENDING and stated == NO:
            self._require_ended_window(at, [own[at] for own in dating.readings.values()], days)
        is_said |= self._state("window_open", at) == YES or self._state("window_closed", at) == NO
        return record._replace(toxicity=toxicity, efficacy=efficacy, is_under_review=is_said)

    def _stage(self, at: int) -> int:
        if "stage" not in self._roles or self._roles["stage"].is_absent:
            return ESCALATION
        column = self._roles["stage"]
        if (stage := stage_of(self._table, column.cells[at])) is None:
            cause = f"stage '{column.cells[at][:60]}' must be escalation, backfill or expansion"
            if self._table.declared.complete:
                cause = f"stage '{column.cells[at][:60]}' is under none of data.{', '.join(STAGES)}"
            self._table.fault(at, cause, about=column.title)
        return stage or ESCALATION

    def _has_left(self, at: int, day: float | None) -> bool:
        """Tell whether follow-up ended within the DLT window."""
        if self._trial is None:
            return False
        window, cut = self._trial.toxicity_window_days, self._as_of or math.inf
        # Until the window has passed, a short time may be one that is still running.
        is_running = self._states["toxicity"][at] == PENDING
        if self._as_of and day:
            is_running = self._as_of - int(day) < window
        followed = [] if is_running else [own[at] for own in self._durations]
        for end in filter(None, (own[at] for own in self._last_days)):
            if day and int(end) < int(day):
                cause = f"follow-up ends on {written(end)}, before the first dose"
                raise self._table.refusal(at, cause)
            if day and int(end) <= cut:
                followed.append(int(end) - int(day) + 1)  # the day of the dose is the first
        return any(days is not None and days < window for days in followed)

    def _state(self, role: str, at: int) -> int | None:
        return self._states[role][at] if role in self._states else None

    def _outcomes(self, at: int, days: float | None) -> tuple[int, int]:
        toxicity, efficacy = self._states["toxicity"][at], self._state("efficacy", at)
        is_open = self._state("window_open", at) == YES or self._state("window_closed", at) == NO
        is_early = self._trial and days is not None and days < self._trial.toxicity_window_days
        if efficacy is None:
            efficacy = PENDING if is_open or is_early or toxicity == PENDING else MISSING
        elif self._is_left_out("efficacy_evaluable", at, efficacy):
            efficacy = MISSING if efficacy != YES else self._contradiction(at, "a response")
        is_unsure = self._state("window_closed", at) == PENDING or (
            self._state("window_open", at) == PENDING and self._roles["window_open"].cells[at]
        )
        if toxicity == NO and (is_open or is_unsure):
            toxicity = PENDING
        elif toxicity != MISSING and self._is_unevaluable(at, toxicity):
            if toxicity == YES:
                self._contradiction(at, "a DLT")
            if toxicity == PENDING and not is_open and days is None:
                cause = (
                    "is flagged as not evaluable, and has no toxicity outcome; write NE there if "
                    "the patient has left, or clear the flag while the window is open"
                )
                raise self._table.refusal(at, cause)
            # Within the window, "not evaluable" may only mean "not yet".
            toxicity, efficacy = (PENDING, efficacy) if is_open or is_early else (MISSING, MISSING)
        if toxicity == MISSING and efficacy == PENDING:
            efficacy = MISSING
        if efficacy == NO and toxicity != MISSING and self._may_yet_respond(at, days):
            efficacy = PENDING
        return EARLY if toxicity == YES and is_open else toxicity, efficacy

    def _contradiction(self, at: int, outcome: str) -> int:
        cause = f"has {outcome}, but is flagged as not evaluable for it; correct one of the two"
        raise self._table.refusal(at, cause)

    def _is_left_out(self, role: str, at: int, outcome: int) -> bool:
        """A pending outcome's flag may be one that has not been set yet."""
        return outcome != PENDING and self._flag(role, at, outcome) in (NO, MISSING)

    def _flag(self, role: str, at: int, outcome: int) -> int | None:
        state = self._state(role, at)
        if state != PENDING or outcome != NO:
            return state
        # ADaM's flags may be Y or nothing, and so may one that the study names.
        declared = self._table.declared
        is_ticked = getattr(declared.columns, role) and NO not in self._states[role]
        if (is_ticked or self._roles[role].key.endswith("fl")) and not declared.complete:
            return NO
        title = self._roles[role].title
        cause = f"'{title}' is blank, so it is not clear whether this patient counts"
        raise self._table.refusal(at, cause, self._table.ignoring(title))

    def _is_unevaluable(self, at: int, toxicity: int) -> bool:
        flag = self._flag("evaluable", at, toxicity)
        return flag in (NO, MISSING) or self._state("unevaluable", at) in (YES, MISSING)

    def _may_yet_respond(self, at: int, days: float | None) -> bool:
        if self._as_of is None or self._trial is None or days is None:
            return False
        is_final = word_of(self._roles["efficacy"].cells[at]) == "pd"
        if days >= self._trial.efficacy_window_days or is_final:
            return False
        self._table.note(
            "No response so far, short of progression, was read as pending while the efficacy "
            "window is open."
        )
        return True

    def _follow_up(self, at: int, day: float | None) -> float | None:
        if self._as_of is None or day is None:
            return self._typed_follow_up(at)
        if int(day) > self._as_of:
            first, cut = written(day), written(self._as_of)
            cause = f"the first dose, on {first}, is after the as-of date, {cut}"
            raise self._table.refusal(at, cause)
        days, typed = float(self._as_of - int(day)), self._typed_follow_up(at)
        is_clear = self._states["toxicity"][at] == NO
        # Having no DLT vouches only for the days that the patient was seen.
        is_short = typed is not None and self._trial and typed < self._trial.toxicity_window_days
        if is_clear and is_short and self._trial and days >= 2 * self._trial.toxicity_window_days:
            self._table.note(
                f"Warning: the patient in row {self._table.rows[at]} was dosed {days:g} days ago, "
                f"but followed for {typed:g}, and so is still pending. If follow-up has ended, "
                "write NE for the toxicity, or map that column as follow_up_end."
            )
        return min(days, typed or 0.0) if is_clear and is_short else days

    def _typed_follow_up(self, at: int) -> float | None:
        if (column := self._roles.get("follow_up")) is None or is_unknown(text := column.cells[at]):
            return None
        # "1,000" is read as one day, which errs toward waiting.
        found = re.fullmatch(_FOLLOW_UP, f"{text} {getattr(text, 'unit', '')}".strip().lower())
        is_pending = PENDING in (self._state("toxicity", at), self._state("efficacy", at))
        is_vague = re.search(r"^[^>≥]*[0-9]", text) or re.search(vocabulary.STILL_ON, folded(text))
        if found is None and not (is_pending or is_vague or self._table.declared.complete):
            note = "Follow-up that is no number was not used, where both outcomes are known."
            self._table.note(note)
            return None
        if found is None:
            cause = f"follow-up '{text}' must be a number of days, from 0"
            raise self._table.refusal(at, cause, self._table.ignoring(column.title))
        unit = days_in_unit(found[2] or column.words) or 1.0
        return unit * float(found[1].replace(",", "."))

    def _require_ended_window(self, at: int, dates: Days, days: float | None) -> None:
        """Refuse "no DLT" where the window cannot have ended, even by today."""
        if self._trial is None or not any(dates):
            return
        first, window = int(min(filter(None, dates))), self._trial.toxicity_window_days
        # An as-of date may be tomorrow's, in another time zone.
        is_open = first + window > date.today().toordinal() + (self._as_of is not None)
        if is_open and (days is None or days >= window):
            cause = (
                f"has no DLT, but the first dose was on {written(first)}, so the window is still "
                "open; give the true day of the data cut with --as-of"
            )
            raise self._table.refusal(at, cause)
