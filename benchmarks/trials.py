"""Trials a second through `simulate`, with calendar time, the final fit and the summary."""

from functools import partial

import numpy as np

import trialsim
from benchmarks.rivals import plain_trial
from benchmarks.timing import (
    PAPER,
    median_seconds,
    paper_cell,
    show,
    small_study,
    with_late_responses,
)


def weighted() -> None:
    plain = paper_cell("A", "lord_I", 5000)
    studies = (plain, with_late_responses(plain, "weighted"))
    before, after = median_seconds(*(partial(trialsim.simulate, s, jobs=1) for s in studies))
    show("Weighted adaptive I′, never waiting, against the plain one", before / after, "times", 0.5)
    windows = {"toxicity_window_days": 45, "efficacy_window_days": 60, "efficacy_seen": "at_onset"}
    study = with_late_responses(small_study("boin12", 100_000), "weighted", **windows)
    (taken,) = median_seconds(partial(trialsim.simulate, study, jobs=1))
    show(
        "TITE-BOIN12, 5 doses, 36 patients, one core", study.replicates / taken, "trials/s", 50_000
    )


def robust_and_many_cells() -> None:
    def drawn(count: int, designs: dict[str, object], replicates: int) -> trialsim.Study:
        scenarios = {
            name: {"random": name, "count": count}
            for name in ("rising", "plateau", "umbrella", "review")
        }
        ladder = {
            "doses": [10, 20, 40, 80, 160],
            "targets": {"toxicity": 0.3},
            "trial": {"patients": 48},
        }
        return trialsim.load_study(
            ladder | {"scenarios": scenarios, "designs": designs, "replicates": replicates}
        )

    study = drawn(5, {"robust": {"type": "robust_lord"}}, 300)
    (taken,) = median_seconds(partial(trialsim.simulate, study, jobs=1))
    show("Robust LORD, 5 doses, 48 patients, one core", 6000 / taken, "trials/s", least=2000)
    designs: dict[str, object] = {f"boin12 {k}": {"type": "boin12"} for k in range(5)}
    studies = drawn(125, designs, 20), drawn(5, designs, 500)  # the same 50,000 trials
    many, few = median_seconds(*(partial(trialsim.simulate, s, jobs=1) for s in studies))
    show("Overhead of each of 2,500 cells of 20 trials", 1000 * (many - few) / 2400, "ms", most=0.3)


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
        ("three_plus_three", 300_000, 2e5),
        ("boin", 300_000, 2e5),
        ("crm", 20_000, 1e4),
        ("blrm", 4000, 2000),
        ("rwr", 300_000, 1e5),
        ("boin12", 300_000, 1e5),
        ("efftox", 600, 300),
    ):
        (taken,) = median_seconds(partial(trialsim.simulate, small_study(kind, replicates), jobs=1))
        show(
            f"{kind}, 5 doses, 36 patients, one core", replicates / taken, "trials/s", least=target
        )
    weighted()
    robust_and_many_cells()
