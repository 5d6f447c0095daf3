"""What the numbers say of the designs, with no winner named inside Monte Carlo error."""

import numpy as np
import xarray as xr
from scipy.special import stdtrit

from trialsim.designs.explaining.text import listed
from trialsim.report.grouping import Grouped
from trialsim.report.labels import value_text

# With fewer trials, the standard errors are themselves too rough to judge by.
FEWEST_REPLICATES = 30
_MOST_NAMED = 3


def leaders(summary: xr.Dataset, metric: str, replicates: int, highest: bool = True) -> list[str]:
    """Return the best design and those not clearly behind it, by their paired differences.

    The 5% error rate is shared among all pairs, since the best is picked after the fact.
    """
    designs, values = summary["design"].to_numpy(), summary[metric].to_numpy()
    order = np.argsort(-values if highest else values, kind="stable")
    against_best = summary.sel(versus=designs[order[0]])
    gaps = np.abs(against_best[f"{metric}_difference"].to_numpy())
    errors = against_best[f"{metric}_difference_mcse"].to_numpy()
    pairs = max(len(designs) * (len(designs) - 1) // 2, 1)
    critical = stdtrit(replicates - 1, 1 - 0.025 / pairs)
    return [str(designs[at]) for at in order if not gaps[at] > critical * errors[at] + 1e-12]


def scenario_finding(results: Grouped, scenario: str) -> str:
    """Compare the designs that a real trial could run."""
    study, has_right = results.study, scenario in results.with_a_right_dose
    real = [name for name, design in study.designs.items() if not design.knows_truth]
    summary = results.summary.sel(scenario=scenario, design=real or list(study.designs))
    everyone = list(summary["design"].to_numpy())
    right = "Most often right" if has_right else "Most often selects no dose, which is right"
    questions = {"right_selection": right}
    if not has_right:
        questions["sample_size"] = "Fewest patients treated"
    elif summary["share_overdosed"].any():
        questions["share_overdosed"] = "Fewest patients overdosed"

    def value(metric: str, names: list[str]) -> str:
        values = summary[metric].sel(design=names).to_numpy()
        ends = [value_text(metric, end) for end in (values.min(), values.max())]
        return " to ".join(dict.fromkeys(ends))

    if len(real) < 2 or results.sample_size(scenario) < FEWEST_REPLICATES:
        few = "truths" if len(results.members[scenario]) > 1 else "replicates"
        caveat = f" There are too few {few} to rank the designs." if len(real) > 1 else ""
        share = value("right_selection", everyone)
        return f"Scenario {scenario}: the choice is right in {share} of trials.{caveat}"

    def clause(metric: str, phrase: str) -> str:
        best = leaders(summary, metric, results.sample_size(scenario), metric == "right_selection")
        if len(best) == len(everyone):
            return f"{phrase}: no clear difference ({value(metric, best)})."
        who = listed(best) if len(best) <= _MOST_NAMED else f"{len(best)} designs"
        tie = ", too close to call" if len(best) > 1 else ""
        return f"{phrase}: {who}{tie} ({value(metric, best)})."

    return f"Scenario {scenario}. " + " ".join(clause(*question) for question in questions.items())
