import os
import shutil
import subprocess
import sys

from tests.support import ROOT

SCRIPT = """
from trialsim.compiling.entry_points import Compiled
from trialsim.model.curves import Curve, probability
print(Compiled(probability, "a curve")(Curve(0.0, 1.0), 0.0))
"""


def test_compiling_is_announced_once_and_is_never_stale_or_fatal(tmp_path):
    shutil.copytree(ROOT / "trialsim", tmp_path / "trialsim")
    cache = tmp_path / "cache"

    def run(folder=cache):
        environment = {**os.environ, "TRIALSIM_CACHE": str(folder)}
        done = subprocess.run(
            [sys.executable, "-c", SCRIPT],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
            check=True,
        )
        return float(done.stdout), "Compiling a curve" in done.stderr

    assert [run(), run()] == [(0.5, True), (0.5, False)]
    for words in (tmp_path / "trialsim" / "designs").rglob("description.py"):
        words.write_text(words.read_text("utf-8") + "\n", "utf-8")
    assert run() == (0.5, False)
    other_file = tmp_path / "trialsim" / "designs" / "boin12" / "rule.py"
    other_file.write_text(other_file.read_text("utf-8") + "\n", "utf-8")
    assert run() == (0.5, True)
    for compiled in cache.rglob("*.nbc"):
        compiled.write_bytes(compiled.read_bytes()[:50])
    assert run() == (0.5, True)
    assert run(other_file / "cannot be a folder") == (0.5, True)
