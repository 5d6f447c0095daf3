"""Simulated trials, judged against the guards by code that shares nothing with them."""

from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import isotonic_regression
from scipy.special import betainc

import trialsim
from tests.designs.random_studies import studies
from tests.support import BUSY_CALENDAR, REAL_DESIGNS, make_study, quick_rule
from trialsim.engine.patients import fate_of
from trialsim.run.cell import Cell
from trialsim.run.replaying import Recorder
from trialsim.study.loading import with_overrides

DESIGNS = {name: design for name, design in REAL_DESIGNS.items() if "guards" not in design}
DESIGNS |= {"fixed_lord": {"type": "fixed_lord"}, "python": None}


class Reckless:
    def __init__(self, guards):
        self.guards = guards

    def next_level(self, data):
        return min(data.start_level + len(data.levels) // 2, len(data.doses))

    def select_level(self, data):
        return len(data.doses)


class Patient(NamedTuple):
    level: int
    dosed: float
    toxicity_seen: float  # each a day of the trial, and infinite for never
    window_ends: float
    leaves: float


class Known:
    """The patients dosed so far, counted by dose as they stood on one day."""

    def __init__(self, study, patients, day):
        def count(condition):
            levels = [p.level for p in patients if condition(p)]
            return np.bincount(np.array(levels, int), minlength=len(study.doses))

        def is_through(p):
            return p.window_ends <= day and p.window_ends < p.leaves

        self.target, self.start = study.targets.toxicity, study.trial.start_level - 1
        self.needed, self.overdose = study.trial.min_evaluable, study.targets.overdose
        self.has_fifth = study.edition == 2
        self.treated = count(lambda p: True)
        self.evaluable = count(is_through)
        self.toxic = count(lambda p: p.toxicity_seen <= day)
        self.toxic_in_open_window = count(lambda p: p.toxicity_seen <= day and not is_through(p))
        self.known = self.evaluable + self.toxic_in_open_window
        self.at_risk = count(lambda p: is_through(p) or p.toxicity_seen <= day or p.leaves > day)

    def too_toxic(self, cutoff):
        chance = 1 - betainc(1 + self.toxic, 1 + self.at_risk - self.toxic, self.target)
        return np.logical_or.accumulate((self.known >= 3) & (self.toxic > 0) & (chance > cutoff))

    def is_closed(self, level):
        return self.too_toxic(0.99)[0] or (level > 0 and self.too_toxic(0.95)[level])

    def is_condemned(self, level):
        chance = 1 - betainc(1 + self.toxic, 1 + self.known - self.toxic, self.overdose)
        condemned = (self.toxic >= 2) & (chance > 0.9)
        is_spared = level == 0 and self.at_risk[0] < 3
        return self.has_fifth and condemned[: level + 1].any() and not is_spared

    def may_open(self, level):
        is_way_down = level <= self.start and (self.treated[level:].any() or not self.treated.any())
        if self.treated[level] or level == 0 or is_way_down:
            return True
        if self.evaluable[level - 1] < self.needed or self.toxic_in_open_window[level - 1]:
            return False
        tried = np.flatnonzero(self.known)
        fit = isotonic_regression(self.toxic[tried] / self.known[tried], weights=self.known[tried])
        return fit.x[list(tried).index(level - 1)] < self.target - 1e-9


def breaches_in(study, patients, cohort_starts, selected):
    """List the guards broken, for each patient and then for the selection."""
    found, cohort = [], []
    for at, patient in enumerate(patients):
        known = Known(study, patients[:at], patient.dosed)
        broken = {3} if known.is_closed(patient.level) else set()
        broken |= {5} if known.is_condemned(patient.level) else set()
        if at in cohort_starts:
            had_toxicity = any(p.toxicity_seen <= patient.dosed for p in cohort)
            broken |= {1} if had_toxicity and patient.level > cohort[0].level else set()
            broken |= set() if known.may_open(patient.level) else {2}
            cohort = []
        cohort.append(patient)
        found.append(broken)
    if selected >= 0:
        known = Known(study, patients, 1e300)
        needed = 3 if known.evaluable.max() >= 3 else 1
        is_unfit = known.evaluable[selected] < needed or known.too_toxic(0.95)[selected]
        found.append({4} if is_unfit else {5} if known.is_condemned(selected) else set())
    return [broken for broken in found if broken]


def patients_of(study, cell, replicate, row, history):
    for at in range(row["n_patients"].sum()):
        level, day = history.patients[0, at], history.days[at]
        fate = fate_of(cell.plan, cell.probabilities, level, cell.draws(replicate, 1)[at, 0])
        seen = day + fate.onset if fate.onset < fate.dropout else np.inf
        yield Patient(level, day, seen, day + study.trial.toxicity_window_days, day + fate.dropout)


def judged_trials(name, study_of, guards, replicates):
    """Yield each trial's breaches, and the number that the engine counted."""
    own = {} if DESIGNS[name] else {"mine": Reckless(guards)}
    study = with_overrides(
        study_of({**(DESIGNS[name] or {"type": "rwr"}), "guards": guards}), None, None, own
    )
    cell = Cell.of(study, "s", "mine" if own else "d", own)
    for replicate in range(replicates):
        recorder, workspace = (Recorder(cell.rule() if own else quick_rule(cell)), cell.workspace())
        row = cell.simulate(replicate, 1, workspace, recorder)[0]
        patients = list(patients_of(study, cell, replicate, row, workspace.history))
        starts = {seen.patients.shape[1] for seen, *_ in recorder.steps}
        yield (
            breaches_in(study, patients, starts, row["selected_level"] - 1),
            row["n_guard_breaches"],
        )


@pytest.mark.parametrize("name", DESIGNS)
@settings(max_examples=14)
@given(data=st.data())
def test_with_the_guards_on_no_design_breaks_one(name, data):
    for found, counted in judged_trials(name, lambda design: data.draw(studies(design)), True, 4):
        assert (found, counted) == ([], 0)


@pytest.mark.parametrize("name", DESIGNS)
def test_with_them_off_every_design_breaks_one_and_the_engine_counts_it(name):
    def busy_study(design):
        table = {"toxicity": [0.05, 0.1, 0.15, 0.3, 0.7], "efficacy": [0.1, 0.3, 0.5, 0.7, 0.8]}
        return make_study(design, table, 30, {**BUSY_CALENDAR, "cohort_size": 4})

    trials = list(judged_trials(name, busy_study, False, 60))
    found, counted = np.array([(len(found), counted) for found, counted in trials]).T
    assert found.sum() > 0
    # The others' own rules also exclude doses, or their short cohorts are counted back in full.
    if name not in ("efftox", "efftox_weighted", "equal", "python"):
        assert (counted >= found).all()
    else:
        assert list(counted) == list(found)
    if name == "python":
        assert {guard for found, _ in trials for broken in found for guard in broken} == {
            1,
            2,
            3,
            4,
        }


HARSH = {"toxicity": [0.25, 0.35, 0.5, 0.6, 0.7], "efficacy": [0.3, 0.5, 0.6, 0.7, 0.8]}
STAGES = {"backfill": {"max_per_dose": 9}, "expansion": {"patients_per_arm": 8}}


def condemned_doses_given(design, edition, stages, replicates):
    """Count the patients at such a dose: by the checker, and by the stored metric."""
    calendar = {"wait_for": "nothing", "dropout": 0.25, "replace_dropouts": True}
    trial = calendar | {"days_between_patients": 5} | stages
    study = make_study({**design, "guards": True}, HARSH, 24, trial, edition=edition)
    judge, cell = study.model_copy(update={"edition": 2}), Cell.of(study, "s", "d", {})
    found, stored = [], []
    for replicate in range(replicates):
        workspace = cell.workspace()
        row = cell.simulate(replicate, 1, workspace, quick_rule(cell))[0]
        patients = list(patients_of(study, cell, replicate, row, workspace.history))
        known = (Known(judge, patients[:at], p.dosed) for at, p in enumerate(patients))
        found.append(sum(k.is_condemned(p.level) for k, p in zip(known, patients, strict=True)))
        stored.append(row["n_at_condemned_dose"])
    return found, stored


@pytest.mark.parametrize("name", [name for name in DESIGNS if DESIGNS[name]])
def test_guard_5_holds_in_every_stage_with_pending_outcomes_and_replacements(name):
    assert not np.any(condemned_doses_given(DESIGNS[name], 2, STAGES, 15))


@pytest.mark.parametrize("stages", [{}, STAGES], ids=["escalation", "stages"])
def test_edition_1_gives_condemned_doses_and_the_metric_counts_their_patients(stages):
    found, stored = condemned_doses_given(DESIGNS["robust"], 1, stages, 40)
    assert sum(found) > 0
    assert stored == found


@pytest.mark.parametrize("cohort_size", [2, 5])
def test_nobody_gets_a_condemned_lowest_dose_in_many_trials(cohort_size):
    table = {"toxicity": [0.6, 0.6, 0.7, 0.8, 0.9], "efficacy": [0.5] * 5}
    trial = {"cohort_size": cohort_size, "days_between_patients": 20}
    study = make_study({"type": "boin12", "guards": True}, table, 30, trial, edition=2)
    assert trialsim.simulate(study, replicates=2000).summary.at_condemned_dose == 0
