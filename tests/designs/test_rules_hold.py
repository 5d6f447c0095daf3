"""Trials under random protocols, judged by code that shares nothing with the rules."""

import re
from collections import Counter
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import trialsim
from tests.conduct.test_next import WORDS, seen_on
from tests.support import REAL_DESIGNS, quick_rule, study_data
from trialsim.conduct.advisor import advisor_for
from trialsim.engine.history import EARLY, history_of
from trialsim.engine.patients import Fate, fate_of
from trialsim.engine.protocol import is_stop
from trialsim.run.cell import Cell
from trialsim.run.replaying import Recorder
from trialsim.study.loading import with_overrides

TABLE = {n: "E " * (n // 5 + 1) + "S " * (n > 2) + "D " * (n > 1) + "DU" for n in range(1, 25)}
DESIGNS = {name: design for name, design in REAL_DESIGNS.items() if "guards" not in design}
DESIGNS |= {kind: {"type": kind} for kind in ("mtpi2", "i3_plus_3", "fixed_lord")}
DESIGNS["table"] = {"type": "table", "decisions": TABLE}
DESIGNS["blrm_weighted"] = {"type": "blrm", "pending": "weighted", "losses": [1, 0, 2]}
DESIGNS["python"] = {"type": "boin"}
WITH_A_GRID = ("crm", "blrm", "robust_lord", "efftox")  # whose earlier patients need no new code


def maybe(strategy):
    return st.none() | strategy


class Leaper:
    """Swings between the ends of the ladder."""

    def __init__(self, rules):
        self.protocol_rules = rules | {"uses_efficacy": False}

    def next_level(self, data):
        if data.pending.sum() > 2:
            return "wait"
        return data.start_level if len(data.levels) % 7 in (0, 6) else len(data.doses)

    def next_cohort_size(self, data, level):
        return 1 + level % 4

    def select_level(self, data):
        return 1


def conditions(stops, counts_alone):
    leaves = [
        st.builds(dict, patients=st.integers(6, 12)),
        st.builds(dict, cohorts=st.integers(3, 9)),
        st.builds(dict, patients_at_dose=st.integers(3, 9)),
        st.builds(dict, patients_near_dose=st.just({"patients": 8, "within": 0.55})),
        st.builds(dict, target_probability=st.sampled_from([0.3, 0.45])),
    ]
    if counts_alone:
        return st.one_of(leaves[2:4] if stops else leaves[:2])
    if stops:
        return st.just({"lowest_dose_above": {"rate": 0.3, "probability": 0.7}}) | leaves[2]

    def group(members):
        listed = st.lists(members, min_size=2, max_size=2)
        return st.builds(dict, all=listed) | st.builds(dict, any=listed)

    return st.recursive(st.one_of(leaves), group, max_leaves=4)


@st.composite
def protocols(draw, name, counts_alone):
    steps = draw(st.lists(st.sampled_from([1.2, 1.5, 2]), min_size=3, max_size=6))
    doses = np.cumprod([10, *steps]).tolist()
    rates = st.lists(
        st.sampled_from([0, 0.02, 0.1, 0.3, 0.6]), min_size=len(doses), max_size=len(doses)
    )
    rows = [{"multiple": 4}, {"from_dose": 20, "multiple": 2}, {"from_dlts": 1, "multiple": 1.6}]
    rules = {
        "guards": draw(st.booleans()),
        "increments": draw(st.sampled_from([None, rows[:1], rows[:2], rows])),
        "max_levels_up": draw(maybe(st.integers(1, 3))),
        "max_levels_down": draw(maybe(st.integers(1, 2))),
        "select_when": draw(maybe(conditions(False, counts_alone))),
        "stop_when": draw(maybe(conditions(True, counts_alone))),
    }
    if rules["stop_when"] == rules["select_when"]:
        rules["stop_when"] = None
    if name != "python" and DESIGNS[name]["type"] in WITH_A_GRID and draw(st.booleans()):
        rules["prior_data"] = [{"dose": 13, "patients": 6, "dlts": 1, "weight": 0.5}]
    run_in = {
        "cohort_size": st.integers(1, 2),
        "below_dose": maybe(st.just(25)),
        "expand": st.booleans(),
    }
    trial = {
        "cohort_size": draw(st.integers(2, 4)),
        "start_level": draw(st.integers(1, 2)),
        "run_in": draw(st.fixed_dictionaries(run_in) | st.none()),
        "sentinel_days": draw(st.sampled_from([14, None, 28])),
        "wait_for": draw(st.sampled_from(["both", "toxicity", "nothing"])),
        "efficacy_window_days": draw(st.sampled_from([28, 56])),
        "dropout": draw(st.sampled_from([0, 0.25])),
        "replace_dropouts": draw(st.booleans()),
        "waiting_list": draw(st.sampled_from([None, 1])),
        "backfill": draw(st.sampled_from([None, None, {"max_per_dose": 4}])),
    }
    truth = {"toxicity": sorted(draw(rates)), "efficacy": draw(rates)}
    top = {"doses": doses, "seed": draw(st.integers(0, 99)), "edition": draw(st.integers(1, 2))}
    top["targets"] = {"toxicity": 0.3}
    data = study_data(DESIGNS[name] | rules, truth, draw(st.integers(12, 21)), trial, **top)
    return trialsim.load_study(data), rules


class Patient(NamedTuple):
    level: int
    cohort: int  # 0 for backfill
    dosed: float
    dlt_seen: float  # each a day of the trial, and infinite for never
    cleared: float
    lost: float
    fate: Fate


def patients_of(study, cell, replicate, history):
    for at in range(history.counts[0].sum()):
        level, day = history.patients[0, at], history.days[at]
        fate = fate_of(cell.plan, cell.probabilities, level, cell.draws(replicate, 1)[at, 0])
        ends = [
            fate.onset,
            np.inf if fate.toxic else study.trial.toxicity_window_days,
            fate.dropout,
        ]
        days = [day + end if at == np.argmin(ends) else np.inf for at, end in enumerate(ends)]
        yield Patient(level, history.cohorts[at], day, *days, fate)


def holds(condition, study, before, day, level, has_model):
    """Judge a condition; None where it rests on a design's own model."""
    ((key, value),), doses = condition.items(), study.doses
    if key in ("all", "any"):
        verdicts = {holds(own, study, before, day, level, has_model) for own in value}
        return (
            (key == "any")
            if (key == "any") in verdicts
            else None
            if None in verdicts
            else key == "all"
        )
    kept = [p for p in before if p.lost > day]
    counted = [p for p in (kept if study.trial.replace_dropouts else before) if p.cohort]
    if key == "patients":
        return len(counted) >= value
    if key == "cohorts":
        return len({p.cohort for p in counted}) >= value
    if key == "patients_at_dose":
        return sum(p.level == level for p in kept) >= value
    if key == "patients_near_dose":
        return sum(abs(doses[p.level] / doses[level] - 1) <= 0.55 for p in kept) >= 8
    own = [p for p in before if p.level == (level if key == "target_probability" else 0)]
    toxic, clear = sum(p.dlt_seen <= day for p in own), sum(p.cleared <= day for p in own)
    if has_model or not toxic + clear:
        return None if has_model else False
    rate = stats.beta(1 + toxic, 1 + clear)
    if key == "lowest_dose_above":
        return bool(rate.sf(0.3) > 0.7)
    low, high = getattr(study.designs["d"], "target_interval", None) or (0.2, 0.4)
    return bool(rate.cdf(high) - rate.cdf(low) >= value)


def check_steps(name, study, rules, before, day, level, met):
    doses, current = study.doses, [p.level for p in before if p.cohort][-1]
    toxic, rows = sum(p.dlt_seen <= day for p in before), rules["increments"] or ()
    by_dose = [
        r for r in rows if "from_dlts" not in r and doses[current] >= r.get("from_dose", 0) - 1e-9
    ]
    by_dlts = [r for r in rows if toxic >= r.get("from_dlts", np.inf)]
    for row in by_dose[-1:] + by_dlts[-1:]:
        assert doses[level] <= doses[current] * row["multiple"] + 1e-9
    assert level - current <= (rules["max_levels_up"] or 99)
    if name == "python" and not toxic and not rules["guards"]:  # so that it allows every dose
        assert current - level <= (rules["max_levels_down"] or 99)
    met["a long step"] += abs(level - current) > 1


def check_run_in(study, cohorts, met):
    run_in, full = study.trial.run_in, study.trial.cohort_size
    below = run_in.below_dose or study.doses[-1]
    for at, cohort in enumerate(cohorts):
        if study.doses[cohort[0].level] >= below:
            break
        places = [p for p in cohort if p.lost == np.inf or not study.trial.replace_dropouts]
        assert len(places) <= run_in.cohort_size
        met["a cohort of the run-in"] += 1
        if at + 1 == len(cohorts):
            break
        after = cohorts[at + 1]
        if all(p.dlt_seen > after[0].dosed for p in cohort):
            assert all(min(p.cleared, p.lost) <= after[0].dosed for p in cohort)
            continue
        if run_in.expand and len(places) < full and all(p.lost == np.inf for p in cohort + after):
            assert after[0].level <= cohort[0].level
            assert after[0].level < cohort[0].level or len(cohort + after) <= full
            met["a filled cohort"] += after[0].level == cohort[0].level
        break


def check_trial(name, study, rules, patients, has_model, met):
    cohorts = [
        list(own) for _, own in groupby((p for p in patients if p.cohort), lambda p: p.cohort)
    ]
    for first, *_ in cohorts[1:]:
        before = patients[: patients.index(first)]
        check_steps(name, study, rules, before, first.dosed, first.level, met)
        for condition in filter(None, (rules["stop_when"], rules["select_when"])):
            assert not holds(condition, study, before, first.dosed, first.level, has_model)
    if study.trial.run_in:
        check_run_in(study, cohorts, met)
    for level in range(len(study.doses) if study.trial.sentinel_days else 0):
        days = [p.dosed for p in patients if p.level == level]
        assert not days[1:] or days[1] - days[0] >= study.trial.sentinel_days - 1e-9
        met["a sentinel"] += len(days) > 1


def write_patients(path, seen):
    rows = (
        f"{k + 1},{WORDS[t]},{WORDS[e]},{t == EARLY},{float(seen.days[-1] - day)!r},"
        f"{'backfill' if stage else 'escalation'}\n"
        for (k, t, e), day, stage in zip(seen.patients.T, seen.days, seen.stages, strict=False)
    )
    path.write_text("level,toxicity,efficacy,window open,follow-up days,stage\n" + "".join(rows))


def while_cohorts_are_plain(study, patients):
    """Data cannot show that two DLTs closed a cohort, if the next has the same dose."""
    cohorts = [
        list(own) for _, own in groupby((p for p in patients if p.cohort), lambda p: p.cohort)
    ]
    for closed, after in pairwise(cohorts):
        is_short = len(closed) < study.trial.cohort_size and closed[0].level == after[0].level
        if (
            is_short
            and sum(p.level == after[0].level and p.dlt_seen < after[0].dosed for p in patients) > 1
        ):
            return patients[: patients.index(after[0])]
    return patients


def check_next(study, design, own, steps, patients, path):
    for seen, decision, _ in steps[1:]:
        write_patients(path, seen)
        advice = trialsim.next_dose(study, design, data=path, designs=own)
        assert (advice.level or 0) - 1 == decision.level
        assert bool(advice.stop_reason) == is_stop(decision.reason)
        coming = patients[len(seen.stages) :][:1]
        is_dosed = bool(coming and coming[0].cohort and coming[0].dosed == seen.days[-1])
        assert is_stop(decision.reason) or advice.wait != is_dosed
        if is_dosed and not study.trial.dropout:
            assert advice.cohort_size >= sum(p.cohort == coming[0].cohort for p in patients)


def check_next_within_cohorts(study, design, own, patients, path):
    for at, patient in enumerate(patients):
        if patient.cohort and patient.cohort in [p.cohort for p in patients[:at]]:
            seen = [
                (*seen_on(patient.dosed, study, p.level, p.dosed, p.fate), int(not p.cohort))
                for p in patients[:at]
            ]
            write_patients(path, history_of(seen, len(study.doses)))
            advice = trialsim.next_dose(study, design, data=path, designs=own)
            # It may be more careful than the simulator, if it says so.
            if not re.search("closes now|would close it|taken as closed", str(advice.warnings)):
                assert (advice.level, advice.wait) == (patient.level + 1, False)


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize("examples", [5, pytest.param(60, marks=pytest.mark.thorough)])
def test_no_rule_is_broken_and_next_repeats_the_simulator(name, examples, tmp_path):
    met = Counter()

    is_brief = "efftox" in name and examples == 5  # since its uncompiled beliefs are slow

    @settings(max_examples=3 if is_brief else examples)
    @given(protocols(name, is_brief))
    def check(protocol):
        plain, rules = protocol
        own = {"mine": Leaper(rules)} if name == "python" else {}
        study, design = with_overrides(plain, None, None, own), "mine" if own else "d"
        cell, settings = Cell.of(study, "s", design, own), study.designs[design]
        recorder, workspace = Recorder(cell.rule() if own else quick_rule(cell)), cell.workspace()
        row = cell.simulate(0, 1, workspace, recorder)[0]
        patients = list(patients_of(study, cell, 0, workspace.history))
        check_trial(name, study, rules, patients, settings.has_model, met)
        seen, last, _ = recorder.steps[-1]
        # No trial may just run dry: it is full, or a rule ended it.
        assert is_stop(last.reason) or row["n_patients"].sum() >= study.trial.patients
        if is_stop(last.reason) and last.conditions:
            ended = seen.days[-1], last.proposed, settings.has_model
            given = filter(None, (rules["stop_when"], rules["select_when"]))
            assert any(holds(c, study, patients, *ended) is not False for c in given)
        if not settings.knows_truth:
            if not own:
                advisor_for(study, "d")._patience = 0
            patients = while_cohorts_are_plain(study, patients)
            steps = [step for step in recorder.steps if len(step[0].stages) < len(patients)]
            steps = recorder.steps if len(patients) == row["n_patients"].sum() else steps
            check_next(plain, design, own, steps, patients, tmp_path / "patients.csv")
            check_next_within_cohorts(plain, design, own, patients, tmp_path / "patients.csv")

    check()
    assert min(met["a sentinel"], met["a cohort of the run-in"]) > 0
