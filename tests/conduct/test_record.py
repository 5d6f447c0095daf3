"""A trial's record: what it keeps, what it refuses, and what it makes of the past."""

import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import docx
import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import trialsim
from tests.conduct.recording import DATA, RealTrial
from tests.conduct.test_next import WORDS
from tests.support import CALENDARS, REAL_DESIGNS, ROOT, make_study, watched_trials
from trialsim.conduct.advisor import advisor_for
from trialsim.conduct.record import chain
from trialsim.conduct.record.archive import packed, unpack
from trialsim.engine.history import EARLY
from trialsim.engine.protocol import is_stop


@pytest.fixture
def trial(tmp_path):
    """It has followed the advice for one cohort, and the committee has then held the dose."""
    own = RealTrial(tmp_path)
    own.ask()
    own.dose(1, "NNN")
    assert own.ask().level == 2
    own.decide(level=1, cohort_size=4, reason="Grade 2 <b>rash</b>.")
    return own


def test_the_committee_s_cohort_is_filled_and_counts_whole(trial):
    trial.dose(1, "??")
    advice = trial.ask()
    assert (advice.level, advice.cohort_size, advice.wait) == (1, 2, False)
    assert advice.changes[0] == "Patient P4 is new, at level 1: DLT pending, response pending."
    trial.patients[3][1], trial.patients[4][1] = "T", "N"
    trial.dose(1, "NN")
    trial.study["designs"]["d"]["guards"] = True
    advice = trial.ask(amendment="The guards are to bind.")
    assert advice.level == 1  # the last three alone had no DLT, and 1 in 7 would go up
    assert "Patient P4: the DLT is now yes." in advice.changes
    assert not [text for text in advice.warnings if "called for" in text or "depart" in text]


def test_a_decision_stands_through_a_later_cut_and_another_dose_is_a_departure(trial):
    assert "the committee decided on level 1 (entry 4)" in trial.ask().warnings[0]
    trial.dose(3, "NNN")
    assert (
        "had level 3, where the committee (entry 4) decided on level 1" in trial.ask().warnings[0]
    )
    assert len(trialsim.conclude(trial.record).departures) == 2


def test_a_correction_is_shown_and_does_not_turn_the_past_into_departures(tmp_path):
    trial = RealTrial(tmp_path)
    for level in (1, 2, 3):
        assert trial.ask().level == level
        trial.dose(level, "NNN")
    trial.ask()
    trial.patients[0][1] = trial.patients[1][1] = "T"
    advice = trial.ask()
    assert advice.changes[0] == "Correction: Patient P1: the DLT was no, and is now yes."
    assert not [text for text in advice.warnings if "called for" in text]
    unrecorded = trialsim.next_dose(trial.study, "d", data=trial.export(), as_of=trial.day)
    assert "the design called for level 1" in " ".join(unrecorded.warnings)


def test_a_changed_study_needs_an_amendment_and_levels_keep_their_doses(trial):
    with pytest.raises(trialsim.InputError, match="nothing to amend"):
        trial.ask(amendment="None.")
    trial.study["scenarios"] = {"s": {"toxicity": [0.1, 0.2, 0.3, 0.4]}}
    trial.dose(1, "NNNN")
    assert trial.ask().level == 2
    trial.dose(2, "NNN")
    trial.study["doses"] = [10, 20, 30, 40, 80]
    with pytest.raises(trialsim.InputError, match="level 3 is 40 mg in the record"):
        trial.ask(amendment="30 mg is added.")
    trial.add_a_dose()
    with pytest.raises(
        trialsim.InputError, match=r"doses was \[10.0, 20.0, 40.0, 80.0\] .* --amendment"
    ):
        trial.ask()
    advice = trial.ask(amendment="30 mg is added.")
    assert (advice.level, advice.dose) == (2.5, 30)
    trial.dose(2.5, "NNN")
    assert repr(trial.ask().level) == "3"


def test_an_added_level_can_be_typed_and_simulated():
    study = make_study({"type": "boin"}, levels=[1, 2, 2.5, 3, 4])
    assert set(trialsim.pathways(study, "d", outcomes="1NNN 2NNN 2.5NTN").next_level) == {1, 2, 2.5}
    results = trialsim.simulate(study, replicates=5)
    assert 2.5 in {event.level for event in trialsim.replay(results, "s", "d", 1).events}
    with pytest.raises(trialsim.InputError, match="scenarios: is missing"):
        trialsim.simulate(study.model_copy(update={"scenarios": {}}))


def test_a_cut_with_no_date_after_dated_ones_is_warned_of(trial):
    assert "has no date" not in " ".join(trial.ask().warnings)
    undated = trialsim.next_dose(trial.study, "d", data=trial.export(), record=trial.record)
    assert "has no date" in " ".join(undated.warnings)


def test_an_older_or_a_filtered_export_is_refused(trial):
    trial.day -= timedelta(1)
    with pytest.raises(trialsim.InputError, match="before the record's cut"):
        trial.ask()
    trial.day += timedelta(1)
    trial.patients.pop()
    with pytest.raises(trialsim.InputError, match=r"lacks patient\(s\) P3.*--removal"):
        trial.ask()
    assert (
        "P3 (level 1, DLT no) was removed: A test entry."
        in trial.ask(removal="A test entry.").changes[0]
    )
    trial.study["data"] = DATA | {"complete": False}
    with pytest.raises(trialsim.InputError, match="complete: true"):
        trial.ask()


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        ({}, "say what was decided"),
        ({"level": 7}, "level 7 is not in the study"),
        ({"level": 1, "reason": " "}, "give the reason"),
        ({"arms": [1, 2]}, "no trial.expansion"),
        ({"stop": True, "cohort_size": 3}, "decide one thing"),
        ({"level": 1, "cohort_size": 0}, "must be from 1"),
    ],
)
def test_a_faulty_decision_is_not_filed(trial, decision, message):
    with pytest.raises(trialsim.InputError, match=message):
        trial.decide(**decision)
    assert len(trialsim.read_record(trial.record)) == 4


@pytest.mark.parametrize("is_decided", [False, True])
def test_arms_stay_fixed_when_an_outcome_is_corrected(tmp_path, is_decided):
    trial = RealTrial(tmp_path, patients=9).with_an_expansion()
    for level in (1, 2, 3):
        trial.dose(level, "NEN")
    assert trial.ask().arms == (2, 3)
    arms = tuple(trial.decide(arms=[1, 3]).arms) if is_decided else (2, 3)
    trial.dose(3, "N", "expansion")
    trial.patients[3][1] = trial.patients[6][1] = trial.patients[7][1] = "T"
    advice = trial.ask()
    assert (advice.arms, advice.level in arms) == (arms, True)
    assert "Its arms stay as they are" in " ".join(advice.warnings)


def test_without_a_record_an_expansion_keeps_the_arms_that_its_patients_show():
    study = make_study({"type": "boin"}, None, 9, {"expansion": True}, targets={"toxicity": 0.3})
    advice = trialsim.next_dose(study, "d", outcomes="1NNN 2NTN 3NTT r:3N")
    assert (advice.arms, "Its arms stay" in " ".join(advice.warnings)) == ((3,), True)


def test_a_drop_that_no_pending_response_explains_is_a_departure():
    study = make_study({"type": "rwr"}, trial={"wait_for": "toxicity", "efficacy_window_days": 84})
    warnings = trialsim.next_dose(study, "d", outcomes="1N 2N 3N 4N 1N").warnings
    assert "Patient 5 had level 1, which the design would not have given" in warnings[0]


def files_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != ".lock"}


def test_a_record_is_only_ever_added_to(trial):
    before = files_of(trial.record)
    trial.dose(1, "NNNN")
    trial.ask()
    after = files_of(trial.record)
    assert all(after[name].startswith(content) for name, content in before.items())
    assert len(after) == len(before) + 1


def alterations(folder):
    entries, sums = sorted(folder.glob("0*")), folder / "SHA256SUMS"
    lines = sums.read_bytes().splitlines(keepends=True)
    for path in [*entries, sums]:
        content = path.read_bytes()
        yield {path: None}
        yield {path: content + b" "}
        for at in np.random.default_rng(1).integers(len(content), size=8):
            yield {path: content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]}
    for at in range(len(entries) - 1):
        yield {entries[at]: entries[at + 1].read_bytes(), entries[at + 1]: entries[at].read_bytes()}
        yield {entries[at]: None, sums: b"".join(lines[:at] + lines[at + 1 :])}
        # Its own line is put right too, which only the next entry can show.
        forged = entries[at].read_bytes().replace(b'"filed": "2', b'"filed": "1')
        yield {
            entries[at]: forged,
            sums: b"".join([*lines[:at], chain._line(at + 1, forged), *lines[at + 1 :]]),
        }
    yield {sums: b"".join(lines[:-1])}
    yield {sums: b"".join(lines)[:-9]}


def test_any_alteration_is_noticed(trial, command):
    whole = files_of(trial.record)
    for changes in list(alterations(trial.record)):
        for path, content in changes.items():
            path.unlink() if content is None else path.write_bytes(content)
        status, _, errors = command("log", trial.record)
        assert (status, "has been altered" in errors) == (2, True)
        with pytest.raises(trialsim.InputError, match="altered"):
            trial.decide(level=1)
        for name, content in whole.items():
            (trial.record / name).write_bytes(content)
    assert command("log", trial.record)[0] == 0


class Killed(BaseException):
    pass


@pytest.mark.parametrize(("written", "entries"), [(0, 4), (30, 4), (999, 5)])
def test_after_a_kill_the_record_is_whole_and_goes_on(trial, monkeypatch, written, entries):
    def dying(self, line):
        with (self.folder / chain.SUMS).open("ab") as sums:
            sums.write(line[:written])
        raise Killed

    with monkeypatch.context() as patch:
        patch.setattr(chain.Chain, "_list", dying)
        with pytest.raises(Killed):
            trial.decide(level=2)
    assert len(trialsim.read_record(trial.record)) == entries
    assert trial.decide(level=2).number == (6 if written else 5)
    assert not list(trial.record.glob(".*partial"))


def test_two_writers_take_turns(trial):
    with ThreadPoolExecutor(4) as pool:
        numbers = list(pool.map(lambda n: trial.decide(level=1, reason=f"{n}").number, range(12)))
    assert sorted(numbers) == list(range(5, 17))
    assert len(trialsim.read_record(trial.record)) == 16


def test_a_record_travels_as_one_file(trial, tmp_path):
    unpack(packed(trial.record), tmp_path / "copy")
    assert files_of(tmp_path / "copy") == files_of(trial.record)
    with pytest.raises(trialsim.InputError, match="is not a zip archive"):
        unpack(b"PK", tmp_path / "other")


def test_the_final_report_and_the_commands(trial, command, tmp_path):
    assert not trialsim.conclude(trial.record).is_final
    trial.dose(1, "NTEL")
    (study := tmp_path / "study.yaml").write_text(yaml.safe_dump(trial.study))
    asked = ("--data", trial.export(), "--as-of", trial.day, "--record", trial.record)
    assert "Filed as entry 5" in command("next", study, "--design", "d", *asked)[1]
    text = command("decide", trial.record, "--stop", "--level", 1, "--reason", "Supply ended.")[1]
    assert "This is a departure" in text
    assert trial.ask().stop_reason == "stopped_by_committee"
    for _ in range(2):
        status, text, errors = command(
            "conclude", trial.record, "--report", tmp_path / "final.docx", "--json"
        )
    assert (status, "is kept as final.earlier-1.docx" in errors) == (0, True)
    found = json.loads(text)
    assert (found["is_final"], found["selected_level"], len(found["departures"])) == (True, 1, 2)
    assert found["doses"][0]["dlt_rate"] == pytest.approx(
        [1 / 6, *stats.beta(2, 6).interval(0.95)], abs=1e-5
    )
    tables = docx.Document(tmp_path / "final.docx").tables
    cells = [cell.text for table in tables for row in table.rows for cell in row.cells]
    assert {"1 of 6", "Not evaluable for DLTs"} < set(cells)
    assert any("Grade 2 <b>rash</b>." in cell for cell in cells)
    trialsim.conclude(trial.record, page := tmp_path / "final.html")
    assert "Grade 2 &lt;b&gt;rash" in page.read_text("utf-8")
    assert '<span class="whole">2020-01-06</span>' in page.read_text("utf-8")


def test_a_packet_is_kept_when_another_takes_its_name(trial, caplog):
    for outcomes in ("1NNN", "1TTT"):
        trialsim.write_packet(trial.study, "d", trial.folder / "packet.html", outcomes=outcomes)
    assert "1NNN" in (trial.folder / "packet.earlier-1.html").read_text("utf-8")
    assert "already existed" in caplog.text


def test_the_stored_record_opens_and_goes_on(tmp_path):
    stored = ROOT / "tests" / "stored" / "record_1"
    shutil.copytree(stored / "record", record := tmp_path / "record")
    kinds = [entry["kind"] for entry in trialsim.read_record(record)]
    assert set(kinds) == {"study", "amendment", "data cut", "decision"}
    last = [entry for entry in trialsim.read_record(record) if entry["kind"] == "data cut"][-1]
    advice = trialsim.next_dose(
        stored / "study.yaml", "d", data=stored / "export.csv", as_of=last["as_of"], record=record
    )
    assert (advice.level, advice.cohort_size) == (
        last["advice"]["level"],
        last["advice"]["cohort_size"],
    )
    assert advice.changes == ("No patient or outcome has changed.",)
    assert [dose.dlts for dose in trialsim.conclude(record).doses] == [0, 0, 0, 2, 0]


@pytest.fixture
def without_waiting_for_the_disk(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)


PLANS = {
    "plain": {"dropout": 0.2, "replace_dropouts": True},
    "busy": CALENDARS["busy"],
    "run-in": {"run_in": {"expand": True}, "wait_for": "nothing", "max_per_dose": 9},
}


@pytest.mark.usefixtures("without_waiting_for_the_disk")
@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize(
    "name",
    ["robust", "lord_waiting", "boin12", "three_plus_three", "boin_weighted", "rolling_six", "crm"],
)
@pytest.mark.parametrize("trials", [1, pytest.param(15, marks=pytest.mark.thorough)])
def test_a_trial_that_follows_the_advice_repeats_the_simulator(name, plan, trials, tmp_path):
    columns = {
        key: key for key in ("patient", "level", "toxicity", "efficacy", "window_open", "follow_up")
    }
    flags = {"flag_yes": {"window_open": ["True"]}, "flag_no": {"window_open": ["False"]}}
    data = DATA | flags | {"columns": columns, "in_order": True}
    study, path = (
        make_study(REAL_DESIGNS[name], None, 18, PLANS[plan], edition=2, data=data),
        tmp_path / "p.csv",
    )
    advisor_for(study, "d")._patience = 0
    for replicate, (_, steps) in enumerate(watched_trials(study, trials)):
        for seen, decision, _ in steps:
            rows = (
                ""
                f"{at},{k + 1},{WORDS[t]},{WORDS[e]},{t == EARLY},"
                f"{float(seen.days[-1] - seen.days[at])!r}\n"
                for at, (k, t, e) in enumerate(seen.patients.T)
            )
            path.write_text(",".join(columns) + "\n" + "".join(rows))
            advice = trialsim.next_dose(study, "d", data=path, record=tmp_path / str(replicate))
            assert ((advice.level or 0) - 1, bool(advice.stop_reason)) == (
                decision.level,
                is_stop(decision.reason),
            )
        assert not trialsim.conclude(tmp_path / str(replicate)).departures


@pytest.mark.usefixtures("without_waiting_for_the_disk")
@pytest.mark.parametrize("design", ["boin", "three_plus_three", "crm", "boin12", "robust_lord"])
@pytest.mark.parametrize("examples", [4, pytest.param(60, marks=pytest.mark.thorough)])
def test_overrides_corrections_and_an_added_dose_never_stop_the_advice(
    design, examples, tmp_path_factory
):
    @settings(max_examples=examples)
    @given(st.integers(0, 10**6))
    def check(seed):
        random, overrides = np.random.default_rng(seed), 0
        trial = RealTrial(tmp_path_factory.mktemp("trial"), design, patients=12).with_an_expansion()
        for step in range(12):
            if trial.patients and random.random() < 0.4:
                trial.patients[random.integers(len(trial.patients))][1] = random.choice(
                    list("NETBLR")
                )
            if step == 2:
                trial.add_a_dose()
            advice = trial.ask(**({"amendment": "A dose is added."} if step == 2 else {}))
            for dose in advice.doses:
                letters = [letter for level, letter, *_ in trial.patients if level == dose.level]
                assert (dose.treated, dose.dlts) == (
                    len(letters),
                    sum(own in "TB" for own in letters),
                )
            if reviewed := [own for own in trial.patients if own[1] == "R"]:
                assert advice.wait or advice.level is None
                reviewed[0][1] = "N"
                continue
            level, size = advice.level, advice.cohort_size
            if level is not None and advice.stage == "escalation" and random.random() < 0.3:
                level, size = int(random.integers(1, 4)), int(random.integers(1, 5))
                size = min(size, 12 - len(trial.patients))
                overrides += trial.decide(level=level, cohort_size=size).departure is not None
            if level is not None:
                trial.dose(
                    level,
                    random.choice(list("NETBL"), size, p=[0.4, 0.35, 0.1, 0.05, 0.1]),
                    advice.stage,
                )
        assert len(trialsim.conclude(trial.record).departures) == overrides

    check()


def test_the_report_keeps_dates_whole_beside_a_long_reason_and_shows_each_dose_s_own_risk(tmp_path):
    trial = RealTrial(tmp_path, "crm")
    trial.dose(1, "NNT")
    trial.ask()
    trial.decide(stop=True, reason="A very long reason. " * 100)
    trialsim.conclude(trial.record, path := tmp_path / "final.docx")
    tables = {table.rows[0].cells[-1].text: table for table in docx.Document(path).tables}
    assert tables["What it says"].rows[1].cells[1].width > docx.shared.Mm(19)
    own = tables["Own Pr(overdose), %"].rows[1].cells[-1].text
    assert own == f"{100 * stats.beta(2, 3).sf(0.4):.0f}"


def test_an_amendment_names_only_the_headings_that_changed(trial):
    trial.study["data"] = DATA | {"dlt": ["yes", "ja"]}
    trial.ask(amendment="A new code.")
    assert trialsim.read_record(trial.record)[-2]["changes"] == ["data.dlt gained 'ja'"]
    trial.study["data"] = DATA | {"dlt": ["ja", "yes"]}
    assert trial.ask().level == 2
