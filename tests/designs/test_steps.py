"""The limit on the step down, and the metrics that a committee looks at."""

from itertools import pairwise

import numpy as np
import pytest

import trialsim
from tests.support import history_from, make_study, only, watched_trials
from trialsim.designs.rules.steps.settings import StepsRule
from trialsim.engine.protocol import treat
from trialsim.engine.scores import allow, blank_scores
from trialsim.study.engine_inputs import context_of

LADDER = {"doses": [1, 2, 4, 8, 16, 32, 64], "targets": {"toxicity": 0.3}}
EARLY_PLATEAU = {
    "toxicity": [0.01, 0.02, 0.04, 0.08, 0.15, 0.35, 0.6],
    "efficacy": [0.05, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3],
}


class Plunging:
    """Allows every dose, and asks for the lowest."""

    def propose(self, history, plan, scores):
        allow(scores, 0, len(scores.marks) - 1)
        return treat(scores, 0, 99, 3)


def levels_given(study, replicates=40):
    """Yield each trial's row, and its cohorts' levels with what their decisions saw."""
    for row, steps in watched_trials(study, replicates):
        yield row, [(made.level, seen) for seen, made, _ in steps if made.level >= 0]


@pytest.mark.parametrize("kind", ["robust_lord", "adaptive_lord", "penalized"])
def test_only_toxicity_takes_a_limited_design_down_further(kind):
    def unforced_drops(**keys):
        study, found = make_study({"type": kind, **keys}, EARLY_PLATEAU, 36, **LADDER), 0
        for _, cohorts in levels_given(study):
            for (before, _), (after, seen) in pairwise(cohorts):
                levels, toxicity = seen.patients[:2]
                found += after < before - 1 and not (toxicity[levels < before] == 1).any()
        return found

    assert unforced_drops(max_levels_down=1) == 0 < unforced_drops()


@pytest.mark.parametrize(
    ("most", "outcomes", "level"),
    [(1, "3NNN 4NNN", 3), (2, "3NNN 4NNN", 2), (9, "3NNN 4NNN", 1), (1, "3TT 4NNN", 2)],
)
def test_the_limit_raises_a_dose_but_not_to_a_condemned_one(most, outcomes, level):
    study = make_study({"type": "boin12"}, EARLY_PLATEAU, **LADDER)
    context = context_of(study)
    limited = StepsRule(max_levels_down=most).wrap(Plunging(), study.designs["d"], context)
    made = limited.propose(history_from(f"1NNN 2NNN {outcomes}", 7), context.plan, blank_scores(7))
    assert made.level + 1 == level


def test_edition_2_limits_the_robust_lord_unless_the_study_says_otherwise():
    def limit(edition, **keys):
        study = make_study({"type": "robust_lord", **keys}, edition=edition)
        return study.designs["d"].max_levels_down

    assert [limit(1), limit(2), limit(2, max_levels_down=3)] == [None, 1, 3]
    with pytest.raises(trialsim.InputError, match="edition"):
        limit(3)


def test_the_committee_s_metrics_count_what_happened():
    study = make_study({"type": "robust_lord"}, EARLY_PLATEAU, 36, **LADDER)
    drops, inactive = [], []
    for row, cohorts in levels_given(study, 60):
        drops.append(any(a[0] - b[0] >= 2 for a, b in pairwise(cohorts)))
        inactive.append(row["n_patients"][0] / row["n_patients"].sum())
    summary = only(trialsim.simulate(study, replicates=60).summary)
    assert summary.steep_drop == pytest.approx(np.mean(drops))
    assert summary.share_inactive == pytest.approx(np.mean(inactive))
    assert 0 < np.mean(drops) < 1
