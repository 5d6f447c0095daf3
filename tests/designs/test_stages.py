"""Backfill and the randomized stage, simulated and conducted."""

from collections import defaultdict
from itertools import product

import numpy as np
import pytest
from scipy.stats import beta

import trialsim
from tests.support import REAL_DESIGNS, make_study, only

TARGETS = {"toxicity": 0.3}
BOTH = {
    "backfill": {"max_per_dose": 9},
    "expansion": {"patients_per_arm": 12},
    "dropout": 0.1,
    "efficacy_window_days": 40,
}


class TwoDoses:
    """Treats one patient at each of two doses, and selects the higher."""

    def next_level(self, data):
        return len(data.levels) + 1

    def select_level(self, data):
        return 2


def arm_endings(toxicity, efficacy, size):
    """Map each ending of an arm whose outcomes are known at once to its chance."""
    states = {(0, 0, 0): 1.0}
    for _ in range(size):
        after = defaultdict(float)
        for (n, dlts, responses), chance in states.items():
            if is_too_toxic(n, dlts):
                after[n, dlts, responses] += chance
                continue
            for t, e in product((0, 1), repeat=2):
                after[n + 1, dlts + t, responses + e] += (
                    chance * abs(1 - t - toxicity) * abs(1 - e - efficacy)
                )
        states = after
    return states


def is_too_toxic(n, dlts):
    return n >= 3 and beta.sf(0.3, 0.5 + dlts, 0.5 + n - dlts) > 0.95


@pytest.mark.parametrize("trials", [2000, pytest.param(12_000, marks=pytest.mark.thorough)])
def test_the_randomized_stage_matches_an_exact_enumeration(trials):
    truth, size = {"toxicity": [0.2, 0.4], "efficacy": [0.2, 0.45]}, 12
    arms = []
    for rates in zip(*truth.values(), strict=True):
        worths = defaultdict(float)
        for (n, dlts, responses), chance in arm_endings(*rates, size).items():
            is_weak = beta.cdf(0.2, 0.5 + responses, 0.5 + n - responses) > 0.9
            worths[
                -2 if is_too_toxic(n, dlts) else -1 if is_weak else 60 * responses - 40 * dlts + 999
            ] += chance
        arms.append(worths)
    exact = np.zeros(3)
    for (lower, p), (upper, q) in product(*(arm.items() for arm in arms)):
        exact[0 if lower == -2 or max(lower, upper) < 0 else 1 + (upper > lower)] += p * q
    trial = {
        "cohort_size": 1,
        "toxicity_window_days": 0,
        "efficacy_window_days": 0,
        "expansion": {"patients_per_arm": size},
    }
    study = make_study(
        {"type": "equal", "drop_min_patients": 99},
        truth,
        2,
        trial,
        doses=[1, 2],
        targets=TARGETS,
        utility={"both": 60, "neither": 40},
    )
    summary = trialsim.simulate(study, replicates=trials, designs={"two": TwoDoses()}).summary.sel(
        design="two", scenario="s"
    )
    assert summary.escalation_selection.values.tolist() == [0, 1]
    assert [summary.no_selection, *summary.selection] == pytest.approx(exact, abs=1.5 / trials**0.5)


def file_on(events, stages, day, dosed):
    """Write what was known on a day of the patients dosed so far, from a replay's events."""
    words = []
    for patient in range(1, dosed + 1):
        own = [e for e in events if e.patient == patient and e.kind != "decision" and e.day <= day]
        kinds = {event.kind for event in own}
        toxicity = "yes" if "toxicity" in kinds else "no" if "no_toxicity" in kinds else ""
        efficacy = "yes" if "efficacy" in kinds else "no" if "no_efficacy" in kinds else ""
        toxicity, efficacy = (x or "NE" * ("dropout" in kinds) for x in (toxicity, efficacy))
        words.append(
            f"{own[0].level},{toxicity},{efficacy},{day - own[0].day!r},{stages[patient - 1]}\n"
        )
    return "level,dlt,response,follow-up days,stage\n" + "".join(words)


@pytest.mark.parametrize(
    "name", ["boin", "three_plus_three", "crm", "boin12_guarded", "rwr", "robust"]
)
def test_next_gives_each_simulated_patient_s_dose_in_every_stage(name, tmp_path):
    study = make_study(REAL_DESIGNS[name], None, 15, BOTH, targets=TARGETS)
    results, path, seen = trialsim.simulate(study, replicates=6), tmp_path / "p.csv", set()
    for replicate in range(1, 7):
        trial = trialsim.replay(results, "s", "d", replicate)
        for event in (event for event in trial.events if event.kind == "dosed"):
            path.write_text(file_on(trial.events, trial.stages, event.day, event.patient - 1))
            advice, stage = (
                trialsim.next_dose(study, "d", data=path),
                trial.stages[event.patient - 1],
            )
            if "The latest cohort has" in " ".join(advice.warnings):
                continue  # `next` closes some short cohorts that the simulator fills
            seen.add(stage)
            if stage == "backfill":
                assert (advice.wait, advice.backfill_level) == (True, event.level)
            else:
                assert (advice.wait, advice.level, advice.stage) == (False, event.level, stage)
        path.write_text(file_on(trial.events, trial.stages, 9999, len(trial.stages)))
        assert trialsim.next_dose(study, "d", data=path).selected_level == trial.selected_level
    assert seen == {"escalation", "backfill", "expansion"}


def test_every_design_takes_both_stages_and_their_counts_add_up():
    designs = {
        name: design
        for name, design in REAL_DESIGNS.items()
        if name == design["type"] or name == "lord"
    }
    results = trialsim.simulate(
        make_study(None, None, 18, BOTH, targets=TARGETS, designs=designs), replicates=60
    )
    trials, summary = results.trials, results.summary
    assert (summary.backfill_size > 0).all()
    assert np.allclose(
        summary.escalation_size + summary.backfill_size + summary.expansion_size,
        summary.sample_size,
    )
    assert summary.escalation_size.max() <= 18
    assert trials.n_backfilled.max() <= 8
    assert trials.n_patients.where(trials.n_randomized > 0).max() == 12
    assert ((trials.n_randomized > 0).sum("dose") <= 2 * (trials.escalation_level > 0)).all()
    assert (trials.duration_days >= trials.escalation_days).all()


def test_an_expansion_leaves_the_escalation_as_it_was():
    alone, both = (
        only(trialsim.simulate(make_study({"type": "boin"}, trial=trial), replicates=200).summary)
        for trial in ({}, {"expansion": True})
    )
    for own, plain in (("escalation_selection", "selection"), ("escalation_days", "duration_days")):
        assert np.array_equal(both[own], alone[plain])
        assert np.array_equal(alone[own], alone[plain])


@pytest.mark.parametrize(
    ("outcomes", "level"),
    [
        ("1NNN 2???", None),  # no response yet
        ("1ENN 2NNN 3???", 2),
        ("1NNN 2NNN 3E??", None),
        ("1ENN 2NNN 3??? b:2??????", 1),  # pending patients fill a dose too
        ("1ENN 2NNN 3TT? b:2TTTN", 1),  # 3 of 7, and 5 of 9 with the dose above
        ("1ENN 2NNN 3NN? b:2TTTN", 2),
        ("1ENN 2NNN 3??? b:1TTT", 2),
        ("1ENN 2NTN 3??? b:1TTT", None),  # a closed dose takes those above it
    ],
)
def test_where_backfill_is_open(outcomes, level):
    study = make_study({"type": "boin"}, trial={"backfill": {"max_per_dose": 9}}, targets=TARGETS)
    assert trialsim.next_dose(study, "d", outcomes=outcomes).backfill_level == level


ENDED = "1NEN 2NEN 3NEN"


@pytest.mark.parametrize(
    ("design", "outcomes", "allowed", "selected"),
    [
        ("boin", ENDED, (2, 3), None),
        ("boin12", "1EEE 2NNN 3EEN", (1, 3), None),
        ("boin", "1NTE 1NEN 1NTN", (), 1),
        ("boin", f"{ENDED} r:3TTTTT", (2,), None),
        ("boin", f"{ENDED} r:2TTTTT", (), None),
        ("boin", f"{ENDED} r:2EEEEEE r:3EEEEEE", (), 2),
    ],
)
def test_the_arms(design, outcomes, allowed, selected):
    study = make_study(
        {"type": design}, None, 9, {"expansion": {"patients_per_arm": 9}}, targets=TARGETS
    )
    advice = trialsim.next_dose(study, "d", outcomes=outcomes)
    assert (advice.allowed_levels, advice.selected_level, advice.stage) == (
        allowed,
        selected,
        "expansion",
    )


@pytest.mark.parametrize(
    ("outcomes", "message"),
    [
        ("1NNN r:1N", "has not ended with a dose"),
        (f"{ENDED} r:1N", "patient 10 had level 1 in the expansion"),
        (f"{ENDED} r:2N 2N", "after the expansion has begun"),
        ("1NNN b:1N", "has no trial.backfill"),
    ],
)
def test_stages_that_cannot_be_right_are_refused(outcomes, message):
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.next_dose(
            make_study({"type": "boin"}, None, 9, {"expansion": True}, targets=TARGETS),
            "d",
            outcomes=outcomes,
        )


def test_a_file_must_name_each_patient_s_stage(tmp_path):
    (tmp_path / "p.csv").write_text("level,dlt,response\n1,0,1\n")
    with pytest.raises(trialsim.InputError, match="add a column 'stage'"):
        trialsim.next_dose(make_study(trial={"backfill": True}), "d", data=tmp_path / "p.csv")


@pytest.mark.parametrize(
    ("design", "outcomes", "trial", "answer"),
    [
        ("crm", "1NNN 2NNN", {"expansion": True}, ((1, 2), None, False)),
        ("blrm", "1ENN 2ENN 3NNN 4TT? b:3T", {"backfill": True}, (None, 2, True)),
        ("3+3", "1ENN 2N?? b:1TT b:1??", {"backfill": True}, ((), None, False)),
        ("3+3", "1ENN 2NNN 3TTN 2NNN b:1?", {"backfill": True}, ((), None, True)),
        (
            "boin",
            "1ENN 2NNN 3TNN 3NTN 3NNT b:2???",
            {"backfill": True, "max_per_dose": 9},
            (None, None, True),
        ),
        (
            "boin",
            "1ENN 2NNN 3NNN b:2NNNNNNNNN 4TTN b:3NNNNN b:1TTT",
            {"backfill": True},
            ((3,), None, False),
        ),
    ],
)
def test_no_stage_gives_a_dose_that_the_design_has_not_cleared(design, outcomes, trial, answer):
    study = make_study(
        {"type": design}, None, 6 if "expansion" in trial else 30, trial, targets=TARGETS
    )
    advice = trialsim.next_dose(study, "d", outcomes=outcomes)
    assert (advice.backfill_level, advice.wait) == answer[1:]
    assert answer[0] in (None, advice.allowed_levels)
    assert advice.stop_reason in (None, "too_toxic")
