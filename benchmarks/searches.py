"""Stress tests on the realistic study, with all cores."""

import trialsim
from benchmarks.timing import PAPER_FILE, seconds, show

STUDY = PAPER_FILE.with_name("realistic.yaml")


def main() -> None:
    trialsim.simulate(STUDY, replicates=1)
    found = []
    taken = seconds(lambda: found.append(trialsim.stress(STUDY, "robust", "selection_overdosed")))
    show("A stress test of the robust LORD", taken, "s", most=60)
    show("  trials in which it selects an overdose, at the worst", 100 * found[0].value, "%")
    worst = trialsim.stress(STUDY, "boin12", "share_overdosed")
    show("Patients whom BOIN12 overdoses, at the worst", 100 * worst.value, "%", least=23)
