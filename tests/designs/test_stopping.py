"""A protocol's own conditions for ending a trial."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import beta

import trialsim
from tests.support import REAL_DESIGNS, ROOT, make_study, only, reference, watched_trials
from trialsim.engine.protocol import Stop
from trialsim.run.calibration.grid import build_grid

VIOLA = ROOT / "scenarios" / "viola.yaml"
TOXIC_LOWEST = {"lowest_dose_above": {"rate": 0.3, "probability": 0.72}}


def viola_after(outcomes):
    level = trialsim.next_dose(VIOLA, "crm", outcomes=outcomes).level
    return "STOP" if level is None else level


def ask(design, outcomes, **top):
    return trialsim.next_dose(make_study(design, **top), "d", outcomes=outcomes)


def test_viola_s_quoted_decisions():
    paths = {"0NNN 1TTT": -2, "0NTT -2NNT": -2, "0NTT -2NTT": "STOP", "0NNN 1NNT 1NNN": 2}
    assert {path: viola_after(path) for path in paths} == paths


def test_viola_s_68_decisions():
    paths = reference("viola.json")["next_dose"]
    assert {path: viola_after(path) for path in paths} == paths


def test_viola_s_exact_operating_characteristics_are_stored_and_reported(tmp_path):
    results = trialsim.simulate(VIOLA, tmp_path, replicates=8000)
    own = only(results.summary)
    selection = [0.0015, 0.021, 0.1973, 0.5511, 0.1961, 0.0313, 0.0017]
    assert own.selection.values == pytest.approx(selection, abs=0.017)
    assert own.patients.values == pytest.approx([0.17, 1.38, 5.93, 7.92, 4.18, 0.88, 0.1], abs=0.15)
    shares = trialsim.open_results(tmp_path).conditions.set_index(["scenario", "key"]).value
    consensus = shares["MTD at level 1", "select_when.patients_at_dose"]
    assert consensus == pytest.approx(0.4053, abs=0.017)
    stopped = shares["too toxic", "stop_when.lowest_dose_above"]
    assert stopped == results.summary.no_selection[1, 0] > 0.5
    trialsim.write_report(results, tmp_path / "r.html")
    text = (tmp_path / "r.html").read_text("utf-8")
    assert "Ended to select a dose, as 12 or more patients have had the next dose" in text
    assert f"{stopped:.1%}" in text


def test_next_shows_how_each_condition_stands_and_waits_before_it_ends():
    rule = {"all": [{"cohorts": 2}, {"patients_at_dose": 6}, {"target_probability": 0.2}]}
    design, top = {"type": "boin", "select_when": rule}, {"targets": {"toxicity": 0.3}}
    chance = beta.cdf(0.4, 2, 3) - beta.cdf(0.2, 2, 3)
    text = " ".join(ask(design, "1NNN 2NTN", **top).reasons)
    assert "6 or more patients have had the next dose. This is not met (now 3)" in text
    assert (
        f"is 20% to 40% with a probability of at least 0.2. This is met (now {chance:.3f})" in text
    )
    assert ask(design, "1NNN 2NTN 2NTN", **top).selected_level == 2
    waiting = ask(design, "1NNN 2NTN 2NT? 2NN?", trial={"wait_for": "nothing"}, **top)
    assert (waiting.level, waiting.wait, waiting.stop_reason) == (None, True, None)


def test_the_next_dose_is_selected_unless_the_design_explores_or_a_guard_forbids():
    def selected(kind, outcomes, **keys):
        rule = {"patients": sum(map(str.isalpha, outcomes))}
        return ask({"type": kind, "select_when": rule, **keys}, outcomes).selected_level

    assert [selected("boin", "1NNN 2NNN", guards=on) for on in (False, True)] == [3, 2]
    outcomes = "1NNN 2EEEEEE 3NNNNNN"
    full = ask({"type": "adaptive_lord"}, outcomes, patients=15).selected_level
    assert selected("adaptive_lord", outcomes) == full


@pytest.mark.parametrize(
    ("condition", "value"),
    [
        ({"best_probability": 0.99}, lambda above, k: above[k + 1] - above[k]),
        (
            {"mtd_precision": {"ratio": 4, "probability": 0.99}},
            lambda above, k: (above[2:] - above[:-2]).max(),
        ),
    ],
)
def test_the_probabilities_of_the_mtd_agree_with_plain_draws(condition, value):
    skeleton, draws = np.array([0.05, 0.1, 0.2, 0.35, 0.5]), np.linspace(-8, 8, 200_001)
    rates = skeleton[:, None] ** np.exp(draws)
    weights = np.exp(-(draws**2) / 2.68) * (1 - rates[1]) ** 6 * rates[2] * (1 - rates[2]) ** 5
    design = {"type": "crm", "skeleton": list(skeleton), "select_when": condition}
    advice = ask(design, "2NNNNNN 3NNTNNN")
    shown = float(re.search(r"not met \(now (.*?)\)", " ".join(advice.reasons))[1])
    above = (rates > 0.2) @ weights / weights.sum()
    assert shown == pytest.approx(value(above, advice.level - 1), abs=0.01)


def test_the_robust_lord_s_probability_of_the_best_dose_is_its_table_s():
    design = {"type": "robust_lord", "select_when": {"best_probability": 0.99}}
    advice = ask(design, "1NNN 2EEEEEE 3NNE")
    best = advice.doses[advice.level - 1].model_best_probability
    assert f"not met (now {best:.3f})" in " ".join(advice.reasons)


def endless():
    condition = {"all": []}
    condition["all"].append(condition)
    return condition


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"select_when": endless()}, "d.select_when: may have at most 15 conditions"),
        ({"select_when": {"any": [{"cohorts": 2}] * 15}}, "d.select_when: may have at most"),
        ({"select_when": {}}, "d.select_when: needs a condition"),
        ({"select_when": {"patients": 9, "cohorts": 3}}, "list them under `all` or `any`"),
        ({"stop_when": {"any": [{"patients": 31}]}}, "stop_when.any (item 1).patients: can never"),
        ({"select_when": TOXIC_LOWEST}, "put it under stop_when"),
        ({"select_when": {"cohorts": 3}, "stop_when": {"cohorts": 3}}, "the same as stop_when"),
        ({"select_when": {"best_probability": 0.5}}, "best_probability: cannot be judged"),
        ({"select_when": {"mtd_precision": {"ratio": 2, "probability": 0.5}}}, "has no model"),
    ],
)
def test_a_faulty_rule_is_refused_by_its_key(keys, message):
    with pytest.raises(trialsim.InputError, match=re.escape(message)):
        make_study({"type": "boin", **keys})


counts = st.one_of(
    st.fixed_dictionaries({"patients": st.integers(1, 24)}),
    st.fixed_dictionaries({"patients_at_dose": st.integers(1, 9)}),
    st.builds(lambda n: {"patients_near_dose": {"patients": n, "within": 0.5}}, st.integers(1, 12)),
    st.fixed_dictionaries({"cohorts": st.integers(1, 9)}),
)


def grouped(inner):
    members = st.lists(inner, min_size=1, max_size=2)
    return inner | st.builds(lambda key, own: {key: own}, st.sampled_from(["all", "any"]), members)


def is_met(condition, levels, cohorts, level):
    ((key, value),) = condition.items()
    if key in ("all", "any"):
        return {"all": all, "any": any}[key](is_met(own, levels, cohorts, level) for own in value)
    if key == "patients_near_dose":  # the doses double, so only the one below is within 50%
        return sum(level - 1 <= own <= level for own in levels) >= value["patients"]
    found = {"patients": len(levels), "cohorts": cohorts, "patients_at_dose": levels.count(level)}
    return found[key] >= value


@pytest.mark.parametrize("name", ["rwr", "boin12", "three_plus_three", "crm", "equal"])
@settings(max_examples=6)
@given(stop=st.none() | grouped(counts), end=grouped(grouped(counts)), seed=st.integers(0, 99))
def test_random_rules_are_kept_and_next_repeats_the_simulator(name, stop, end, seed):
    rules = {"stop_when": stop if stop != end else None, "select_when": end}
    study = make_study(REAL_DESIGNS[name] | rules, patients=24, seed=seed)
    for row, steps in watched_trials(study, 1):
        for cohorts, (seen, made, _) in enumerate(steps):
            levels, at = seen.patients[0].tolist(), made.proposed if made.conditions else made.level
            holds = [
                bool(own and levels and is_met(own, levels, cohorts, at)) for own in rules.values()
            ]
            if at >= 0:
                expected = Stop.STOPPED_BY_DESIGN if holds[0] else Stop.SETTLED
                assert (made.reason == expected) if any(holds) else made.level >= 0
            outcomes = " ".join(
                f"{k + 1}{'NECTBD'[3 * min(t, 1) + min(e, 2)]}" for k, t, e in seen.patients.T
            )
            advice = trialsim.next_dose(study, "d", outcomes=outcomes)
            assert (advice.level or 0) - 1 == made.level
        if made.level < 0:
            assert (advice.selected_level or 0) == row["selected_level"]


def test_calibrate_reaches_into_a_nested_condition():
    rule = {"any": [{"patients": 24}, {"patients_at_dose": 9}]}
    study, key = (
        make_study({"type": "boin", "select_when": rule}),
        "select_when.any.2.patients_at_dose",
    )
    points = build_grid(study, "d", {key: [3, 12]})
    assert [own.designs["d"].select_when.any[1].patients_at_dose for own in points.studies] == [
        3,
        12,
    ]
    assert points.axes == {key: [3, 12]}


class Plunging:
    def __init__(self, **rules):
        self.protocol_rules = rules

    def next_level(self, data):
        return 1 if len(data.levels) >= 12 else len(data.levels) // 3 + 1

    def select_level(self, data):
        return 2


def test_a_python_design_takes_the_protocol_s_rules():
    def advice(**rules):
        own, outcomes = {"own": Plunging(**rules)}, "1NNN 2NNN 3NNN 4NNN"
        return trialsim.next_dose(make_study(), "own", outcomes=outcomes, designs=own)

    assert [advice().level, advice(max_levels_down=1).level] == [1, 3]
    assert advice(select_when={"cohorts": 4}).selected_level == 2
    with pytest.raises(trialsim.InputError, match="protocol_rules"):
        advice(class_name="other")


def test_a_stop_is_not_decided_on_the_first_dlt_of_many_pending_patients():
    design, brisk = {"type": "mtpi2", "stop_when": TOXIC_LOWEST}, {"wait_for": "nothing"}
    waiting = ask(design, "1T??", trial=brisk)
    assert (waiting.level, waiting.wait, waiting.stop_reason) == (None, True, None)
    assert ask(design, "1TNN", trial=brisk).level == 1


def test_lost_patients_settle_nothing_and_an_untried_selection_is_warned_of():
    assert ask({"type": "boin", "select_when": {"patients_at_dose": 3}}, "1LLL").level == 1
    untried = ask({"type": "boin", "select_when": {"patients": 6}}, "1NNN 2NNN", patients=6)
    assert untried.selected_level == 3
    assert "level 3, has no evaluable patient" in " ".join(untried.warnings)


@pytest.mark.parametrize(("outcomes", "reason"), [("1T", None), ("1TTN", "too_toxic")])
def test_the_lowest_dose_can_be_spared_until_it_has_enough_patients(outcomes, reason):
    rule = {"lowest_dose_above": {"rate": 0.3, "probability": 0.9, "patients": 3}}
    study = make_study({"type": "boin", "stop_when": rule}, targets={"toxicity": 0.3})
    assert trialsim.next_dose(study, "d", outcomes=outcomes).stop_reason == reason
