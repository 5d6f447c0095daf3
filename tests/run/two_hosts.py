"""A head node and a laptop, each in a network namespace of its own, with one link and no way out.

Each also has its own mounts, which hide the other's folder.
"""

import contextlib
import os
import secrets
import shutil
import subprocess
import sys
import time

import psutil
import pytest

from trialsim.run.ray.cluster import loopback_environment

HEAD, LAPTOP = "10.77.0.1", "10.77.0.2"
_HIDING = 'mount -t tmpfs none "$0" && exec "$@"'


def ip(*arguments):
    subprocess.run(["ip", *arguments], check=True, capture_output=True)


class Host:
    def __init__(self, folder, hidden):
        self.name, self.folder, self._hidden = f"trialsim-{secrets.token_hex(4)}", folder, hidden
        folder.mkdir()
        self.environment = os.environ | loopback_environment(folder)
        self.environment["RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER"] = "1"  # the link, not loopback
        self.environment["GRPC_ENABLE_FORK_SUPPORT"] = "0"  # as the manual advises
        self.token = folder / ".ray" / "auth_token"

    def start(self, *arguments, **variables):
        """Start Python on this host."""
        words = [
            "ip",
            "netns",
            "exec",
            self.name,
            "sh",
            "-c",
            _HIDING,
            self._hidden,
            sys.executable,
        ]
        return subprocess.Popen(
            list(map(str, [*words, *arguments])),
            cwd=self.folder,
            env=self.environment | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *arguments, **variables):
        process = self.start(*arguments, **variables)
        output, errors = process.communicate(timeout=240)
        return process.returncode, output, errors

    def set_link(self, state):
        ip("-n", self.name, "link", "set", "wire", state)

    def processes(self):
        found = subprocess.run(["ip", "netns", "pids", self.name], capture_output=True, text=True)
        for pid in found.stdout.split():
            with contextlib.suppress(psutil.Error):
                yield psutil.Process(int(pid))


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@contextlib.contextmanager
def two_hosts(folder):
    head, laptop = Host(folder / "h", folder / "l"), Host(folder / "l", folder / "h")
    shutil.copy(head.token, laptop.token)
    with contextlib.ExitStack() as stack:
        try:
            for host in (head, laptop):
                ip("netns", "add", host.name)
                stack.callback(_remove, host)
            ends = ("wire", "netns", head.name), ("wire", "netns", laptop.name)
            ip("link", "add", *ends[0], "type", "veth", "peer", "name", *ends[1])
        except (OSError, subprocess.CalledProcessError):
            pytest.skip("network namespaces need Linux, iproute2 and root")
        for host, address in ((head, HEAD), (laptop, LAPTOP)):
            ip("-n", host.name, "address", "add", f"{address}/24", "dev", "wire")
            ip("-n", host.name, "link", "set", "lo", "up")
            host.set_link("up")
        yield head, laptop


def _remove(host):
    for process in host.processes():
        with contextlib.suppress(psutil.Error):
            process.kill()
    ip("netns", "delete", host.name)
