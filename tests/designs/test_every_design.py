"""The properties that every design must have."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.designs.random_studies import studies
from tests.support import LOG_DOSES, REAL_DESIGNS, THETA_A, study_data, watched_trials
from trialsim.engine.history import ASSESSED, TREATED
from trialsim.engine.protocol import NO_DOSE, STOP_REASONS, is_stop
from trialsim.engine.scores import ALLOWED, RULED_OUT

CLIMB_UNSEEN = ("equal", "crm_weighted", "blrm")


@pytest.mark.parametrize("name", [*REAL_DESIGNS, "fixed_lord"])
@settings(max_examples=25)
@given(data=st.data())
def test_a_design_keeps_its_own_rules_and_its_counts_add_up(name, data):
    study = data.draw(studies(REAL_DESIGNS.get(name, {"type": name})))
    for row, steps in watched_trials(study, 4):
        ruled_out = set()
        for seen, decision, scores in steps:
            earlier = ruled_out if study.designs["d"].excludes_for_good() else set()
            ruled_out = earlier | set(np.flatnonzero(scores.marks == RULED_OUT))
            assert decision.level not in ruled_out
            assert decision.level == NO_DOSE or scores.marks[decision.level] == ALLOWED
            tried = np.flatnonzero(seen.counts[TREATED if name in CLIMB_UNSEEN else ASSESSED])
            if name != "fixed_lord":
                assert decision.level <= max(study.trial.start_level - 1, *tried + 1, 0)
        selected, reason = row["selected_level"] - 1, STOP_REASONS[row["stop_reason"]]
        assert selected not in earlier
        assert selected == NO_DOSE or (
            (row["n_patients"][selected] or name.startswith("crm"))
            and reason in ("completed", "precise", "dose_full", "settled")
        )
        # A trial that hung in a suspension would end short of its patients, with no stop.
        assert reason != "completed" or row["n_patients"].sum() >= study.trial.patients
        assert (
            row["n_patients"].sum()
            <= study.trial.patients + study.trial.replace_dropouts * row["n_dropouts"]
        )
        assert (reason == "completed") != is_stop(steps[-1][1].reason)
        assert (row["n_toxicity"] + row["n_success"] <= row["n_patients"]).all()
        assert np.isfinite([*row["theta"], row["obd"], row["mtd"], row["duration_days"]]).all()


@pytest.mark.parametrize("scale", ["log", "linear"])
def test_changing_mg_to_micrograms_changes_no_decision(scale):
    def run(factor):
        theta = np.array(THETA_A if scale == "log" else [-1, 0.03, -3.5, 0.02])
        if scale == "log":
            theta[::2] -= theta[1::2] * np.log(factor)
        else:
            theta[1::2] /= factor
        data = study_data(None, {"theta": list(theta)}, 45, dose_scale=scale, designs=REAL_DESIGNS)
        return trialsim.simulate(
            {**data, "doses": list(factor * np.exp(LOG_DOSES))}, replicates=60
        ).trials

    in_mg, in_micrograms = run(1), run(1000)
    for name in ("n_patients", "n_toxicity", "selected_level", "stop_reason"):
        assert np.array_equal(in_mg[name], in_micrograms[name])
