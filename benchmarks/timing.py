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


def show(name: str, value: float, unit: str, least: float = 0, most: float = 0) -> None:
    verdict = ""
    if least or most:
        is_met = value >= least if least else value <= most
        verdict = (
            f"target {'≥' if least else '≤'} {least or most:,g}: {'met' if is_met else 'MISSED'}"
        )
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {name:<58}{shown:>10} {unit:<9}{verdict}", flush=True)
