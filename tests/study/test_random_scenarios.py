import docx
import numpy as np
import pytest

import trialsim
from tests.support import RISING, make_study, study_data
from trialsim.study.engine_inputs import patient_draws

TARGETS = {"toxicity": 0.3}


def drawn(family, count, **top):
    study = make_study(
        scenarios={"any": {"random": family, "count": count}}, targets=TARGETS, **top
    )
    return np.array([(s.toxicity, s.efficacy) for s in study.scenarios.values()]).swapaxes(0, 1)


@pytest.mark.parametrize("family", ["rising", "plateau", "umbrella"])
def test_a_family_has_its_shape(family):
    toxicity, efficacy = drawn(family, 200)
    mtd, peak, steps = (
        np.abs(toxicity - 0.3).argmin(axis=1),
        efficacy.argmax(axis=1),
        np.diff(efficacy),
    )
    assert (np.diff(toxicity) >= 0).all()
    assert set(mtd) == {1, 2, 3, 4}
    assert (toxicity[np.arange(200), mtd] < 0.39).all()
    assert set(peak) == ({4} if family == "rising" else {1, 2, 3})
    assert set(np.sign(steps[np.arange(4) < peak[:, None]])) == {1}
    after = {"rising": set(), "plateau": {0}, "umbrella": {-1}}[family]
    assert set(np.sign(steps[np.arange(4) >= peak[:, None]])) == after


def test_the_review_s_best_dose_is_uniform():
    toxicity, efficacy = drawn("review", 1000)
    tolerable = np.arange(5) <= np.abs(toxicity - 0.3).argmin(axis=1)[:, None]
    best = np.where(tolerable, 60 * efficacy - 40 * toxicity, -99).argmax(axis=1)
    assert np.bincount(best) / 1000 == pytest.approx([0.2] * 5, abs=0.04)


def test_the_truths_follow_the_seed_however_it_is_given_and_survive_storage(tmp_path):
    data = study_data(
        scenarios={"any": {"random": "plateau", "count": 3}, "s": RISING}, replicates=2
    )
    results = trialsim.simulate(data, tmp_path, seed=5)
    assert list(results.study.scenarios) == ["any 1", "any 2", "any 3", "s"]
    assert results.study.scenarios == trialsim.load_study(data | {"seed": 5}).scenarios
    assert results.study.scenarios != trialsim.load_study(data).scenarios
    assert "count: 3" in (resolved := tmp_path / "resolved-study.yaml").read_text("utf-8")
    assert trialsim.simulate(resolved, tmp_path, replicates=3).trials.sizes["replicate"] == 3
    assert trialsim.replay(tmp_path, "any 2", "d", 3).events


def test_each_member_has_its_own_patients_whatever_the_chunk_and_the_sample_size():
    small, large = (
        make_study(None, None, n, scenarios={"a": {"random": "rising", "count": 2}})
        for n in (10, 99)
    )
    many = patient_draws(large, "a 1", 0, 9)
    assert np.array_equal(patient_draws(small, "a 1", 4, 3), many[:10, 4:7])
    assert len(np.unique([many, patient_draws(large, "a 2", 0, 9)])) == 2 * many.size


def test_a_family_is_summarized_as_one_on_screen_and_in_the_report(command, study_file, tmp_path):
    scenarios = {
        "any": {"random": "umbrella", "count": 40},
        "curves": {"random": "logistic", "count": 3},
        "s": RISING,
    }
    path = study_file(scenarios=scenarios, designs={"d": {"type": "rwr"}, "b": {"type": "boin12"}})
    printed = command("run", path, "--out", tmp_path / "out", "--replicates", 5, "--no-report")[1]
    results = trialsim.open_results(tmp_path / "out")
    members = results.summary.right_selection.sel(design="d")[:40]
    family = results.families.sel(scenario="any", design="d")
    assert [family.right_selection.item(), family.right_selection_mcse.item()] == pytest.approx(
        [members.values.mean(), members.values.std(ddof=1) / 40**0.5]
    )
    assert f"{members.mean().item():.1%}" in printed
    assert ("any 1" in printed, printed.count("(complete information)")) == (False, 3)
    table = docx.Document(trialsim.write_report(results, tmp_path / "report.docx")).tables[1]
    assert table.rows[2].cells[1].text.startswith(f"{members.mean().item():.1%}")
    assert len(table.rows) == 1 + 3 * 4


@pytest.mark.parametrize(
    "top", [{}, {"utility": {"both": 60, "neither": 40}, "targets": {"success_floor": 0.3}}]
)
def test_complete_information_applies_the_right_dose_to_each_trial_s_own_rates(top):
    study = make_study(None, None, 20, replicates=2000, **top)
    benchmarks, hits = trialsim.simulate(study).benchmarks.isel(scenario=0), 0
    random = np.random.default_rng(5)
    for _ in range(4000):
        toxic = random.random((20, 1)) < RISING["toxicity"]
        responds = random.random((20, 5)) < RISING["efficacy"]
        toxicity, success, both = (
            v.sum(axis=0) for v in (toxic, responds & ~toxic, responds & toxic)
        )
        nearest = np.flatnonzero(abs(toxicity - 4) == abs(toxicity - 4).min())
        mtd = max((k for k in nearest if toxicity[k] <= 4), default=nearest[0])
        worth = 100 * success + 60 * both + 40 * (20 - toxicity - success) if top else success
        acceptable = [
            k for k in range(mtd + 1) if toxicity[0] <= 5 and success[k] >= (6 if top else 0)
        ]
        hits += bool(acceptable) and bool(benchmarks.right[max(acceptable, key=lambda k: worth[k])])
    assert benchmarks.complete_information == pytest.approx(hits / 4000, abs=0.04)


def test_complete_information_cannot_see_a_plateau_s_tie():
    plateau = {"toxicity": [0.01, 0.03, 0.05, 0.08, 0.2], "efficacy": [0.1, 0.45, 0.45, 0.45, 0.45]}
    share = trialsim.simulate(
        make_study(None, plateau, replicates=400)
    ).benchmarks.complete_information
    assert 0.3 < share.item() < 0.6  # one of four doses, the lowest of which is a little safer


@pytest.mark.parametrize(
    ("scenarios", "message"),
    [
        ({"a": {"random": "flat"}}, "random: must be 'logistic'"),
        ({"a": {**RISING, "family": "b"}}, "family: is set by trialsim"),
        ({"a": {**RISING, "count": 3}}, "count: needs `random`"),
        ({"a": {**RISING, "random": "rising"}}, "is drawn"),
        ({"a": {"random": "rising", "count": 2}, "a 2": RISING}, "also the name of a member"),
        ({"a": {"random": "rising", "count": 10_000}, "b": RISING}, "the limit is 10,000"),
    ],
)
def test_a_bad_family_is_refused(scenarios, message):
    with pytest.raises(trialsim.InputError, match=message):
        make_study(scenarios=scenarios)


def test_the_review_s_truths_have_its_moments():
    toxicity, efficacy = drawn("review", 3000)  # against 4,000 draws by the review's own program
    assert toxicity.mean(axis=0) == pytest.approx([0.082, 0.160, 0.240, 0.334, 0.453], abs=0.015)
    assert efficacy.mean(axis=0) == pytest.approx([0.180, 0.287, 0.353, 0.382, 0.359], abs=0.015)
    assert efficacy.std(axis=0) == pytest.approx([0.162, 0.160, 0.152, 0.158, 0.197], abs=0.015)
