"""The limits on a step, and the metrics that a committee looks at."""

import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import trialsim
from tests.support import REAL_DESIGNS, history_from, make_study, only, watched_trials
from trialsim.designs.rules.steps.settings import StepsRule
from trialsim.engine.history import EARLY, PENDING, YES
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


FINE = [round(10 * 1.2**k, 1) for k in range(14)]
SLOW = {"toxicity": list(np.linspace(0.01, 0.5, 14)), "efficacy": list(np.linspace(0.05, 0.6, 14))}
multiples = st.sampled_from([1.1, 1.25, 1.5, 2, 3])


@pytest.mark.parametrize(
    "name", [n for n in REAL_DESIGNS if not re.search("_(?!six|plus|three)", n)]
)
@settings(max_examples=3)
@given(st.tuples(multiples, multiples, multiples), st.sampled_from([None, 1, 3]), st.booleans())
def test_no_design_goes_past_random_limits_and_next_agrees(name, multiple, most, guards):
    first, later, after_dlt = multiple
    rows = [{"multiple": later, "from_dose": 30}, {"multiple": first}]
    keys = {"increments": [*rows, {"multiple": after_dlt, "from_dlts": 2}], "max_levels_up": most}
    study = make_study(
        REAL_DESIGNS[name] | keys | {"guards": guards}, SLOW, 18, doses=FINE, edition=2
    )
    for row, steps in watched_trials(study, 1):
        assert row["stop_reason"] > 0 or row["n_patients"].sum() == 18
        for seen, made, _ in steps[1:]:
            levels, toxicity, efficacy = seen.patients
            current, toxic = levels[-1], np.isin(toxicity, (YES, EARLY))
            cap = min(later if FINE[current] >= 30 else first, after_dlt if toxic.sum() > 1 else 9)
            assert made.level <= current + (most or 99)
            assert made.level < 0 or FINE[made.level] <= cap * FINE[current] + 1e-6
        letters = np.where(toxicity == PENDING, 4, 2 * toxic + (efficacy == YES))
        outcomes = " ".join(
            f"{k + 1}{'NETB?'[own]}" for k, own in zip(levels, letters, strict=True)
        )
        assert (trialsim.next_dose(study, "d", outcomes=outcomes).level or 0) - 1 == made.level


@pytest.mark.parametrize("kind", ["crm", "blrm", "rwr", "adaptive_lord", "robust_lord"])
def test_a_model_or_a_walk_takes_a_longer_step_where_it_may(kind):
    def level(**keys):
        study = make_study({"type": kind, "guards": True, **keys}, SLOW, doses=FINE, edition=2)
        return max(trialsim.next_dose(study, "d", outcomes="1NNNNNN").allowed_levels)

    assert [level(), level(max_levels_up=2), level(increments=[{"multiple": 1.75}])] == [2, 3, 4]


def test_guard_2_judges_the_nearest_tried_dose():
    design = {"type": "crm", "guards": True, "max_levels_up": 3}
    study = make_study(design, SLOW, 30, {"min_evaluable": 6}, doses=FINE)
    held = trialsim.next_dose(study, "d", outcomes="1NNNNNN 4NNN")
    assert held.level == 4
    assert "is untried, while level 4 (toxicity in 0 of 3) has 3 patients" in held.reasons[0]


@pytest.mark.parametrize(("multiple", "dose"), [(1.5, 30), (1.4, 20)])
def test_the_blrm_gives_crmpack_s_worked_dose_only_under_its_cap(multiple, dose):
    design = {
        "type": "blrm",
        "reference_dose": 56,
        "prior_mean": [-0.85, 1],
        "prior_covariance": [[1, -0.5], [-0.5, 1]],
        "target_interval": [0.2, 0.35],
        "increments": [{"multiple": 3}, {"from_dose": 20, "multiple": multiple}],
    }
    doses, rates = [1, 3, 9, 20, 30, 45, 60, 80, 100], {"toxicity": [0.1] * 9}
    study = make_study(design, rates, 30, {"start_level": 2}, doses=doses)
    assert trialsim.next_dose(study, "d", outcomes="1N 2N 3N 4T 4NNN").dose == dose


def test_a_step_that_cannot_be_climbed_is_warned_of_from_the_start_on(caplog):
    design = {"type": "boin", "increments": [{"multiple": 2}, {"from_dlts": 1, "multiple": 1.5}]}
    make_study(design, trial={"start_level": 2}, doses=[1, 10, 15, 30, 90])
    assert [record.getMessage().split("increments: ")[1] for record in caplog.records] == [
        "level 4 is 2 times level 3, so that step cannot be climbed once the trial has 1 DLT(s).",
        "level 5 is 3 times level 4, so that step cannot be climbed.",
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"multiple": 2}, {"multiple": 3}], "increments (item 2): begins where an earlier"),
        ([{"multiple": 2, "from_dose": 5, "from_dlts": 1}], "from_dose or from_dlts, not both"),
        ([{"multiple": 2, "from_dlts": 1}], "increments: sets no limit at the starting dose"),
        ([{"multiple": 0.5}], "multiple: must be above 1"),
    ],
)
def test_faulty_increments_are_refused(rows, message):
    with pytest.raises(trialsim.InputError, match=re.escape(message)):
        make_study({"type": "crm", "increments": rows})


def test_efftox_may_skip_a_dose_that_it_finds_worth_it():
    def level(**keys):
        study = make_study({"type": "efftox", "efficacy_floor": 0.05, **keys}, SLOW, doses=FINE)
        return trialsim.next_dose(study, "d", outcomes="1NNE").level

    assert [level(), level(max_levels_up=3)] == [2, 4]


def test_below_every_row_of_increments_the_step_is_one_level():
    design = {"type": "crm", "increments": [{"from_dose": 30, "multiple": 1.5}]}
    study = make_study(
        design, None, 24, {"start_level": 3}, doses=[10, 20, 30, 45, 60], targets={"toxicity": 0.3}
    )
    assert trialsim.next_dose(study, "d", outcomes="3NNT 2NNN 1NNN").level == 2
