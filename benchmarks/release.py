"""This source against the release 655a559, timed in turns. It needs the git history."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack
from pathlib import Path

from benchmarks.timing import command, seconds, show, small_study, with_late_responses

ROOT, RELEASE = Path(__file__).parents[1], "655a559"
REPLICATES = {
    "three_plus_three": 60_000,
    "boin": 50_000,
    "boin12": 40_000,
    "uboin": 40_000,
    "rwr": 30_000,
    "equal": 30_000,
    "crm": 20_000,
    "penalized": 10_000,
    "adaptive_lord": 3000,
    "blrm": 4000,
    "robust_lord": 1000,
    "efftox": 1000,
}
_TARGETS = {"efftox": 4, "blrm": 6, "robust_lord": 1.5, "boin": 1.5}
_ROUNDS = 9
_TIMER = """
import json, sys, time, trialsim
for line in sys.stdin:
    study, started = trialsim.load_study(json.loads(line)), time.process_time()
    trialsim.simulate(study, jobs=1)
    print(time.process_time() - started, flush=True)
"""


def _environment(source: Path, cache: str) -> dict[str, str]:
    return {**os.environ, "PYTHONPATH": str(source), "TRIALSIM_CACHE": str(Path(cache).resolve())}


def first_run(source: Path, cache: str) -> float:
    options = ("--out", tempfile.mkdtemp(dir="."), "--replicates", 200)
    study, environment = source / "scenarios" / "realistic.yaml", _environment(source, cache)
    return seconds(lambda: command("run", study, *options, env=environment))


def rates(sources: dict[Path, str]) -> None:
    studies = {kind: small_study(kind, count) for kind, count in REPLICATES.items()}
    studies["TITE-BOIN12"] = with_late_responses(studies["boin12"], "weighted")
    with ExitStack() as stack:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        timers = [
            stack.enter_context(
                subprocess.Popen(
                    [sys.executable, "-c", _TIMER], env=_environment(*pair), text=True, **pipes
                )
            )
            for pair in sources.items()
        ]
        for name, study in studies.items():
            line, taken = json.dumps(study.model_dump(exclude_unset=True)), [[], []]
            for _ in range(_ROUNDS + 1):
                for timer, own in zip(timers, taken, strict=True):
                    print(line, file=timer.stdin, flush=True)
                    own.append(float(timer.stdout.readline()))
            # Other work on the machine can only add to a time, so the least is the truest.
            before, now = (min(own[1:]) for own in taken)
            least = _TARGETS.get(name, 0.95)
            show(f"{name}: its rate against {RELEASE}'s", before / now, "times", least=least)


def main() -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(RELEASE, filter="data")
    sources = (Path(RELEASE).resolve(), ROOT)
    turns = [
        [first_run(own, f"cache-{k}-{turn}") for k, own in enumerate(sources)] for turn in "ab"
    ]
    before, now = map(min, zip(*turns, strict=True))
    show(f"The README's first command on an empty cache, at {RELEASE}", before, "s")
    show("The same, now", now, "s")
    show("  as a share of that", now / before, "", most=0.45)
    rates({source: f"cache-{k}-a" for k, source in enumerate(sources)})
