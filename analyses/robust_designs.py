"""What the paper's LORDs lose under a wrong θ or a wrong link, and what other designs win back.

Every efficiency is against the truth's own best design on the same doses: those that the LORD of
the guessed curves may use. So all the designs are under one restriction.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import trialsim

PAPER = trialsim.load_study(Path(__file__).parents[1] / "scenarios" / "paper.yaml")
LORDS = {"I′": ("D", "mtd"), "II′": ("D", "window"), "III′": ("c", "mtd"), "IV′": ("c", "window")}
LAWS = {"probit": stats.norm, "cloglog": stats.gumbel_l, "loglog": stats.gumbel_r}
DOSES, DRAWS = np.array(PAPER.log_doses), 100
SHIFT_SD, LOG_SLOPE_SD = 0.7, 0.3  # of each curve, along log dose and in its steepness


Scenarios = dict[str, dict[str, Any]]


def other_thetas(theta: list[float], seed: int) -> Scenarios:
    random, (intercepts, slopes) = np.random.default_rng(seed), np.reshape(theta, (2, 2)).T
    middles = -intercepts / slopes + SHIFT_SD * random.standard_normal((DRAWS, 2))
    slopes = slopes * np.exp(LOG_SLOPE_SD * random.standard_normal((DRAWS, 2)))
    thetas = np.stack([-middles * slopes, slopes], axis=-1).reshape(DRAWS, 4)
    return {f"θ {seed}.{at}": {"theta": own.tolist()} for at, own in enumerate(thetas)}


def other_links(theta: list[float], doses: np.ndarray) -> Scenarios:
    """Each link's curves have the logistic ones' rates at the lowest and the highest dose."""
    ends = doses[[0, -1]]
    rates = [stats.logistic.cdf(a + b * ends) for a, b in np.reshape(theta, (2, 2))]
    scenarios: Scenarios = {"logit": {"theta": theta}}
    for link, law in LAWS.items():
        lines = [np.polyfit(ends, law.ppf(own), 1)[::-1] for own in rates]
        scenarios[link] = {"theta": np.ravel(lines).tolist(), "link": link}
    return scenarios


def efficiencies(
    doses: np.ndarray, criterion: str, lord: Any, planned: Scenarios, true: Scenarios
) -> dict[str, np.ndarray]:
    """Return those of the LORD, the Bayesian design and the maximin design, in each truth."""
    keys = {
        "log_doses": doses.tolist(),
        "trial": {"patients": 60},
        "designs": {"d": {"type": "rwr"}},
    }
    study = trialsim.load_study(keys | {"scenarios": planned | true})
    choices, designs = {"criterion": criterion, "restriction": "none"}, {"LORD": lord}
    for across in ("bayesian", "maximin"):
        designs[across] = trialsim.optimal_design(study, list(planned), across=across, **choices)
    bests = [trialsim.optimal_design(study, name, **choices) for name in true]
    return {
        name: np.array([best.efficiency_of(own.weights, own.support) for best in bests])
        for name, own in designs.items()
    }


def rows(scenarios: str) -> Iterator[dict[tuple[str, str], Any]]:
    for name in scenarios:
        for label, (criterion, restriction) in LORDS.items():
            lord = trialsim.optimal_design(
                PAPER, name, criterion=criterion, restriction=restriction
            )
            lowest = lord.targets["mined_level"] - 1 if restriction == "window" else 0
            doses, theta = (
                DOSES[lowest : lord.targets["mtd_level"]],
                list(PAPER.scenarios[name].theta),
            )
            # The designs are planned on some draws of θ, and judged on others.
            wrong = efficiencies(
                doses, criterion, lord, other_thetas(theta, 1), other_thetas(theta, 2)
            )
            links = other_links(theta, doses)
            linked = efficiencies(doses, criterion, lord, links, links)
            yield {
                ("", "Scenario"): name,
                ("", "LORD"): label,
                ("", "Doses"): len(doses),
                **{("Wrong θ, median", key): np.median(own) for key, own in wrong.items()},
                **{
                    ("Wrong θ, 5% quantile", key): np.quantile(own, 0.05)
                    for key, own in wrong.items()
                },
                **{("Wrong link, worst", key): own.min() for key, own in linked.items()},
            }


def main(scenarios: str = "ABCD") -> pd.DataFrame:
    table = pd.DataFrame(rows(scenarios))
    table.columns = pd.MultiIndex.from_tuples(table.columns)
    print(table.round(2).to_string(index=False))
    return table


if __name__ == "__main__":
    main()
