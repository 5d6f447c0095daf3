"""A closed terminal ends the app, unless it was started under nohup."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

pytestmark = [
    pytest.mark.thorough,
    pytest.mark.skipif(sys.platform != "linux" or not shutil.which("nohup"), reason="needs /proc"),
]


def living_children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    children = [child for own in lists for child in own.read_text().split()]
    return {own for own in children if Path(f"/proc/{own}/cmdline").read_bytes()}


@pytest.mark.parametrize("lead", [["nohup"], []], ids=["nohup", "plain"])
def test_a_hang_up(lead, tmp_path):
    with subprocess.Popen(
        [*lead, sys.executable, "-m", "trialsim", "app", "--no-browser"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # tests may be under nohup
    ) as app:
        try:
            address, opener = app.stdout.readline().split()[1], build_opener(ProxyHandler({}))
            opener.open(address, timeout=60).close()
            time.sleep(0.5)
            workers = living_children(app.pid)
            os.killpg(app.pid, signal.SIGHUP)  # as a shell does, to the whole job
            if lead:
                time.sleep(1)
                opener.open(address, timeout=60).close()
                assert living_children(app.pid) == workers
                assert len(workers) >= 2
                app.send_signal(signal.SIGINT)
            assert app.wait(30) == 0
            assert not list(tmp_path.iterdir())
        finally:
            with suppress(ProcessLookupError):
                os.killpg(app.pid, signal.SIGKILL)
