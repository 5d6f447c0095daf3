"""Timing and printing."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import trialsim

PAPER_FILE = Path(__file__).parents[1] / "scenarios" / "paper.yaml"
PAPER = trialsim.load_study(PAPER_FILE)


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def median_seconds(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """Warm each up, then time them in turns, so that a drifting machine treats them alike."""
    timings = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*timings[1:], strict=True)]


def command(*arguments: object, **options: Any) -> str:
    words = [sys.executable, "-m", "trialsim", *map(str, arguments)]
    return subprocess.run(words, check=True, capture_output=True, text=True, **options).stderr


def paper_cell(scenario: str, design: str, replicates: int) -> trialsim.Study:
    data = PAPER.model_dump()
    own = {
        "scenarios": {scenario: data["scenarios"][scenario]},
        "designs": {design: data["designs"][design]},
    }
    return trialsim.load_study(data | own | {"replicates": replicates})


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


def with_late_responses(study: trialsim.Study, pending: str, **trial: object) -> trialsim.Study:
    data = study.model_dump(exclude_unset=True)
    designs = {name: design | {"pending": pending} for name, design in data["designs"].items()}
    trial = data["trial"] | {"wait_for": "nothing", "efficacy_window_days": 84} | trial
    return trialsim.load_study(data | {"designs": designs, "trial": trial})


def show(name: str, value: float, unit: str, least: float = 0, most: float = 0) -> None:
    verdict = ""
    if least or most:
        is_met = value >= least if least else value <= most
        verdict = (
            f"target {'≥' if least else '≤'} {least or most:,g}: {'met' if is_met else 'MISSED'}"
        )
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {name:<58}{shown:>10} {unit:<9}{verdict}", flush=True)
