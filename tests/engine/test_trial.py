import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import trialsim
from tests.support import BUSY_CALENDAR, CALENDARS, LEVELS, REAL_DESIGNS, RISING, make_study, only
from trialsim.engine import events
from trialsim.engine.patients import draw_patients
from trialsim.run.cell import Cell
from trialsim.run.replaying import Recorder

EQUAL = {"type": "equal"}


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 9), st.integers(0, 4)), max_size=30))
def test_events_leave_the_queue_sorted(entries):
    queue, size = events.empty_queue(10), 0
    for entry in entries:
        size = events.push(queue, 0, size, *entry)
    assert [events.event_at(queue, slot) for slot in range(size)] == sorted(entries)


def test_a_patient_depends_on_the_seed_and_the_replicate_alone():
    many = draw_patients(7, 0, 50, 30)
    assert np.array_equal(draw_patients(7, 20, 3, 10), many[:10, 20:23])
    assert len(np.unique([many, draw_patients(8, 0, 50, 30)])) == 2 * many.size


@pytest.mark.parametrize(
    ("trial", "days"),
    [
        ({}, 4 * (2 * 10 + 50) + 3 * 10),
        ({"max_pending": 12}, 11 * 10 + 50),
        ({"max_pending": 12, "interim_analyses": [5]}, 11 * 10 + 2 * 50),
        ({"max_pending": 2}, 11 * 10 + 3 * 30 + 50),
    ],
)
def test_the_duration_under_fixed_accrual_is_as_counted_by_hand(trial, days):
    study = make_study(EQUAL, None, 12, {"accrual": "fixed", "efficacy_window_days": 50, **trial})
    assert set(trialsim.simulate(study, replicates=5).trials.duration_days.values.ravel()) == {days}


def test_poisson_accrual_gives_a_gamma_duration():
    study = make_study(EQUAL, patients=17, trial={"max_pending": 17})
    days = trialsim.simulate(study, replicates=20_000).trials.duration_days.values - 28
    assert (days.mean(), days.std()) == pytest.approx((160, 40), rel=0.02)


def test_outcomes_follow_the_truth_and_dropouts_hide_their_share():
    study = make_study(EQUAL, {**RISING, "odds_ratio": 5}, trial={"dropout": 0.2})
    results = trialsim.simulate(study, replicates=20_000)
    summary, truth = only(results.summary), results.benchmarks.isel(scenario=0)
    assert summary.dropouts.item() == pytest.approx(6, abs=0.06)
    # A dropout comes before the toxicity half of the time, and always before the efficacy.
    assert (abs(summary.toxicities - 6 * 0.9 * truth.toxicity) < 4 * summary.toxicities_mcse).all()
    assert (abs(summary.successes - 6 * 0.8 * truth.success) < 4 * summary.successes_mcse).all()


def test_early_toxicities_do_not_bias_what_a_fit_sees():
    from trialsim.engine.history import ASSESSED, TOXIC, TOXIC_EARLY

    flat = {"toxicity": [0.3] * 5, "efficacy": [0.3] * 5}
    trial = {"max_pending": 20, "days_between_patients": 2, "dropout": 0.3}
    cell, counts = Cell.of(make_study(EQUAL, flat, 21, trial), "s", "d", {}), 0
    for replicate in range(700):
        recorder = Recorder(cell.rule())
        cell.simulate(replicate, 1, cell.workspace(), recorder)
        counts += recorder.steps[-1][0].counts.sum(axis=1)
    assert counts[TOXIC] / counts[ASSESSED] == pytest.approx(0.3, abs=0.03)
    assert (counts[TOXIC] + counts[TOXIC_EARLY]) / (counts[ASSESSED] + counts[TOXIC_EARLY]) > 0.45


@pytest.mark.parametrize("name", [*REAL_DESIGNS, "fixed_lord"])
def test_compiled_and_uncompiled_runs_agree_to_the_bit(name):
    design = REAL_DESIGNS.get(name, {"type": name})
    calendar = CALENDARS["nothing" if "weighted" in name else "toxicity" if "_" in name else "busy"]
    scenario, patients = {**RISING, "late_toxicity": 0.7}, 16 if "efftox" in name else 30
    cell = Cell.of(make_study(design, scenario, patients, calendar, levels=LEVELS), "s", "d", {})
    count = 1 if "efftox" in name or "robust" in name else 8
    uncompiled = cell.simulate(3, count, cell.workspace(), cell.rule())
    assert uncompiled.tobytes() == cell.run_chunk(3, count).rows.tobytes()


@pytest.mark.parametrize("name", REAL_DESIGNS)
def test_no_decision_depends_on_a_pending_outcome(name):
    from tests.support import quick_rule
    from trialsim.engine.history import PENDING
    from trialsim.engine.trial import run_trial

    calendar = BUSY_CALENDAR | ({"wait_for": "nothing"} if "weighted" in name else {})
    cell = Cell.of(make_study(REAL_DESIGNS[name], trial=calendar), "s", "d", {})

    def decisions(draws):
        recorder = Recorder(quick_rule(cell))
        run_trial(recorder, cell.plan, cell.probabilities, draws, cell.workspace())
        return recorder.steps

    tried = 0
    for replicate in range(6):
        draws = cell.draws(replicate, 1)[:, 0]
        steps = decisions(draws)
        for step, (seen, decision, _) in enumerate(steps):
            _, toxicity, efficacy = seen.patients
            altered = draws.copy()
            # Flip each unseen response; turn each unseen toxicity into none, or a late one.
            altered[np.flatnonzero(efficacy == PENDING), 2] = step % 2
            hidden = np.flatnonzero((toxicity == PENDING) & (efficacy == PENDING))
            altered[hidden, 1], altered[hidden, 3] = (step + replicate) % 2, 1.0
            tried += len(hidden)
            assert decisions(altered)[step][1] == decision
    assert tried > 20
