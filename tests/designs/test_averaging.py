"""The averaged curves' loops, and each limit of their selection."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import history_from, make_study, rule_of
from trialsim.compiling.entry_points import Compiled
from trialsim.designs.averaging.selection import likeliest_best_dose
from trialsim.designs.averaging.vectors import resample
from trialsim.engine.scores import ALLOWED, blank_scores
from trialsim.study.engine_inputs import plan_of


def resample_with_spare(weights, stride, spare, chosen):
    return resample(weights, stride, spare, chosen)


compiled_resample = Compiled(resample_with_spare, "")


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.sampled_from([1, 8, 300]))
def test_resampling_draws_each_curve_as_often_as_its_weight_asks(seed, peakedness):
    weights = np.random.default_rng(seed).random(1024) ** peakedness * 1e-100
    plain, compiled = np.empty((2, 256), np.int64)
    assert resample(weights, 159, None, plain) == compiled_resample(
        weights, 159, np.empty(1300, np.int64), compiled
    )
    assert plain.tolist() == compiled.tolist()
    expected = 256 * weights / weights.sum()
    assert np.abs(np.bincount(plain, minlength=1024) - expected).max() < 1.001


@pytest.mark.parametrize(
    ("limit", "outcomes", "level"),
    [
        ("none_tolerable", "1EEETTTTEEE", 1),
        ("none_active", "1NNNNNNNNN 2NNNNNNNNN 3NNNNNNNNN 4NNNNNN 5NNNNNNE", 5),
        ("weak", "1NNNNNNNNNNNN 2EEE", 1),
        ("above_mtd", "1EEE 2EEE 3EEEEEEEEEEEETTTTTTT 4TTEE", 4),
    ],
)
def test_each_limit_of_the_selection_alone_keeps_a_dose_out(limit, outcomes, level):
    study = make_study({"type": "robust_lord"}, patients=60, targets={"toxicity": 0.3})
    averaging = rule_of(study).averaging

    def is_allowed(**loosened):
        scores, doubts = blank_scores(5), averaging.doubts._replace(**loosened)
        history = history_from(outcomes)
        likeliest_best_dose(averaging._replace(doubts=doubts), history, plan_of(study), scores)
        return scores.marks[level - 1] == ALLOWED

    assert (is_allowed(), is_allowed(**{limit: 1.0})) == (False, True)
