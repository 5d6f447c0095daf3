"""Trials a second through `simulate`, with calendar time, the final fit and the summary."""

from functools import partial

import numpy as np

import trialsim
from benchmarks.rivals import plain_trial
from benchmarks.timing import PAPER, median_seconds, paper_cell, show


def small_study(kind: str, replicates: int) -> trialsim.Study:
    truth = {"toxicity": [0.05, 0.12, 0.27, 0.35, 0.5], "efficacy": [0.2, 0.35, 0.36, 0.37, 0.38]}
    return trialsim.load_study(
        {
            "doses": [10, 20, 40, 80, 160],
            "targets": {"toxicity": 0.35},
            "trial": {"patients": 36},
            "scenarios": {"Lin et al. 1": truth},
            "designs": {kind: {"type": kind}},
            "replicates": replicates,
        }
    )


def main() -> None:
    study, random = paper_cell("A", "lord_I", 10_000), np.random.default_rng(1)
    truth, doses = np.array(PAPER.scenarios["A"].theta), np.array(PAPER.log_doses)
    plain, one, two = median_seconds(
        partial(plain_trial, truth, doses, random),
        partial(trialsim.simulate, study, jobs=1),
        partial(trialsim.simulate, study, jobs=2),
    )
    show("Plain script of adaptive I′, scenario A, 60 patients", 1 / plain, "trials/s")
    show("Adaptive I′, one core", study.replicates / one, "trials/s")
    show("  against the plain script", plain * study.replicates / one, "times", least=4000)
    show("  two threads against one", one / two, "times", least=1.7)
    for kind, replicates, target in (
        ("rwr", 300_000, 1e5),
        ("boin12", 300_000, 1e5),
        ("efftox", 600, 300),
    ):
        (taken,) = median_seconds(partial(trialsim.simulate, small_study(kind, replicates), jobs=1))
        show(
            f"{kind}, 5 doses, 36 patients, one core", replicates / taken, "trials/s", least=target
        )
