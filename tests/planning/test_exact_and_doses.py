"""Exact designs and chosen doses, against brute force."""

import itertools

import numpy as np
import pytest
import yaml

import trialsim
from tests.planning import problems
from tests.planning.problems import outcomes, random_study, study_of, valuer
from tests.support import ROOT


def seeds(quick, all_told):
    return [
        *range(quick),
        *(pytest.param(k, marks=pytest.mark.thorough) for k in range(quick, all_told)),
    ]


def every_allocation(patients, doses):
    bars = np.array(list(itertools.combinations(range(patients + doses - 1), doses - 1)))
    return np.diff(bars, prepend=-1, append=patients + doses - 1) - 1


@pytest.mark.parametrize("seed", seeds(8, 200))
def test_an_exact_design_is_the_best_of_all_that_meet_its_limits(seed):
    random, letter, across = (
        np.random.default_rng([5, seed]),
        "Dc"[seed % 2],
        ("bayesian", "maximin")[seed % 3 == 0],
    )
    study, doses, scenarios = random_study(random, random.integers(1, 4), 6)
    every, names = (
        every_allocation(patients := int(random.integers(5, 15)), 6),
        list(study.scenarios),
    )
    rates = np.array([outcomes(own, doses) for own in scenarios])
    gather = np.max if across == "maximin" else np.mean
    gaps = np.array([np.diff(doses[own > 0]).min(initial=9) for own in every])
    totals = {
        "max_dlts": gather(every @ rates[:, 2].T, axis=1),
        "max_failures": gather(every @ (1 - rates[:, 1]).T, axis=1),
        "max_doses": np.count_nonzero(every, axis=1),
        "min_doses": np.count_nonzero(every, axis=1),
        "max_per_dose": every.max(axis=1),
        "min_per_dose": np.where(every > 0, every, 99).min(axis=1),
        "min_gap": gaps.round(9),
    }
    keys = random.choice(list(totals), 3, replace=False).tolist()
    limits = {key: random.choice(totals[key]).item() for key in keys}
    limits |= {key: limits[key] + 1e-3 for key in limits.keys() & {"max_dlts", "max_failures"}}
    meets = np.all(
        [totals[k] <= v if "max" in k else totals[k] >= v for k, v in limits.items()], axis=0
    )
    choices = {"criterion": letter, "across": across, "restriction": "none"}
    meets &= totals["min_doses"] > 1
    if not meets.any():
        with pytest.raises(trialsim.InputError, match="limits: no design of"):
            trialsim.exact_design(study, names, patients, limits=limits, **choices)
        return
    found = trialsim.exact_design(study, names, patients, limits=limits, **choices)
    own = np.zeros(6, int)
    own[doses.searchsorted(found.doses)] = found.patients
    values = np.array(
        [valuer(one, doses, letter)(np.vstack([own, every[meets]])) for one in scenarios]
    )
    each = values / values[:, :1] * np.array(list(found.efficiencies.values()))[:, None]
    overall = (
        each.min(axis=0) if across == "maximin" else np.exp(np.log(each.clip(1e-300)).mean(axis=0))
    )
    assert (every[meets] == own).all(axis=1).any()
    assert overall[0] == pytest.approx(overall.max(), 1e-4)
    assert found.efficiency_bound > 0.999


def test_limits_that_are_at_odds_are_named_alone():
    limits = {"max_dlts": 20, "min_doses": 4, "min_per_dose": 10, "min_ratio": 1.5}
    with pytest.raises(
        trialsim.InputError, match=r"meets min_doses=4 together with min_per_dose=10$"
    ):
        trialsim.exact_design(ROOT / "scenarios" / "paper.yaml", "A", 30, limits=limits)
    with pytest.raises(trialsim.InputError, match="that takes two doses"):
        trialsim.exact_design(ROOT / "scenarios" / "paper.yaml", "A", 30, limits={"max_doses": 1})


@pytest.mark.parametrize("seed", seeds(2, 40))
def test_the_chosen_doses_are_the_best_of_every_ladder(seed):
    random, across = np.random.default_rng([7, seed]), ("bayesian", "maximin")[seed % 2]
    strengths, step = (np.arange(2, 15) / 10).tolist(), random.choice([1.6, 2.0, 3.0])
    named = {f"s{at}": problems.random_scenario(random) for at in range(3)}
    for own in named.values():  # so that the MTD is above the second strength
        own["theta"][2] += own["theta"][3] * (
            problems.target_dose(own, "mtd") - random.uniform(0.45, 1.6)
        )
    choices = {"criterion": "Dc"[seed % 3 == 1]}
    choice = trialsim.choose_doses(
        study_of([0, 2], named), list(named), strengths, 4, max_step=step, across=across, **choices
    )
    each_one = [(own, problems.target_dose(own, "mtd"), {}) for own in named.values()]
    bests = [
        trialsim.optimal_design(
            study_of([d for d in strengths if d <= mtd], {"s": own}),
            "s",
            restriction="none",
            **choices,
        )
        for own, mtd, _ in each_one
    ]

    def efficiency(ladder):
        each = []
        for (own, mtd, known), best in zip(each_one, bests, strict=True):
            allowed = tuple(dose for dose in ladder if dose <= mtd)
            if allowed not in known and allowed[1:]:
                found = trialsim.optimal_design(
                    study_of(allowed, {"s": own}), "s", restriction="none", **choices
                )
                known[allowed] = best.efficiency_of(found.weights, found.support)
            each.append(known.get(allowed, 0.0))
        return min(each) if across == "maximin" else np.prod(each) ** (1 / 3)

    for count, found in enumerate(choice.ladders, start=2):
        every = [(0.2, *rest) for rest in itertools.combinations(strengths[1:], count - 1)]
        allowed = [
            own for own in every if all(b <= step * a + 1e-9 for a, b in itertools.pairwise(own))
        ]
        assert found.doses in allowed
        assert found.efficiency == pytest.approx(max(map(efficiency, allowed)), abs=2e-5)
        assert found.efficiency == pytest.approx(efficiency(found.doses), abs=2e-5)


def test_the_written_study_keeps_the_truths_and_says_what_it_left_out():
    prior = {
        "random": "normal",
        "count": 4,
        "theta_mean": [-4, 1],
        "theta_sd": [0.3, 0.1],
        "link": "probit",
    }
    named = {
        "p": prior,
        "r": {"random": "logistic", "count": 2},
        "t": {"toxicity": [0.1, 0.2, 0.3]},
    }
    study = study_of([1, 2, 4], named, trial={"patients": 30, "min_evaluable": [1, 3, 3]})
    choice = trialsim.choose_doses(study, ["p", "r"], [0.5, 1, 2, 3, 4, 5], 3, across="bayesian")
    written = trialsim.load_study(yaml.safe_load(text := choice.study_file()))
    assert written.doses == choice.doses
    assert "trial.min_evaluable" in text
    truths = [
        {k: (s.theta, s.link) for k, s in own.scenarios.items() if s.theta}
        for own in (study, written)
    ]
    assert truths[0] == truths[1]
    assert trialsim.simulate(written, replicates=3).summary.sizes["scenario"] == 6


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"start": 1.5}, "1.5 is not among the strengths"),
        ({"max_step": 2}, r"only 2 strength\(s\) can be reached from 1, in steps of at most 2"),
        ({"start": 5}, "no scenario allows two of them"),
    ],
)
def test_doses_that_cannot_be_chosen_are_refused(choices, message):
    study = study_of([1, 9], {"s": {"theta": [-5, 1]}})
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.choose_doses(study, "s", [1, 2, 5, 7, 9], 3, **choices)


def test_spare_doses_stay_below_the_mtd_and_even_the_steps():
    study = study_of([1, 9], {"s": {"theta": [-0.85 - 0.1 * 64, 0.1]}})
    choice = trialsim.choose_doses(study, "s", [1, 2, 4, 8, 16, 40, 63, 128, 256], 6)
    assert max(choice.doses) == 63
    assert max(b / a for a, b in itertools.pairwise(choice.doses)) <= 4
    assert (
        "128 would be above the MTD" in trialsim.choose_doses(study, "s", [40, 63, 128], 3).notes[0]
    )
