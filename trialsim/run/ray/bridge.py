"""A cluster reached from outside, through Ray Client in a child process.

On a dead link the client's calls block for many minutes, and leave it unusable. A child can
simply be ended. The two exchange pickled tuples over the child's standard input and output.
"""

import itertools
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from trialsim.errors import RunError
from trialsim.run.ray.refusals import SERVER_FAILED

SILENCE_SECONDS = 45.0  # Ray Client itself tries to reconnect for 30
_JOIN_SECONDS = 60
_LEAVE_SECONDS = 8
_TRIES = 4


def child_command(function: str, address: str) -> list[str]:
    """Return the command that runs a function of `ray_child` with this process's libraries."""
    code = (
        "import sys; sys.path[:] = sys.argv[2:]; "
        f"from trialsim.run.ray.child import {function}; {function}(sys.argv[1])"
    )
    return [sys.executable, "-c", code, address, *map(os.fspath, sys.path)]


class Bridge:
    """A `Cluster`, through the child."""

    def __init__(self, child: "subprocess.Popen[bytes]", address: str) -> None:
        assert child.stdin is not None
        assert child.stdout is not None
        self._to_child, self._from_child, self._address = child.stdin, child.stdout, address
        self._answers: dict[int, Future[bytes]] = {}
        self._numbers, self._cores, self._heard = itertools.count(), 0, time.monotonic()
        self._joined, self.refusal = threading.Event(), ""
        self.is_lost = False
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with self._from_child, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                kind, *rest = pickle.load(self._from_child)
                self._heard = time.monotonic()
                if kind == "cores":
                    self._cores = rest[0]
                    self._joined.set()
                elif kind == "refused":
                    self.refusal = rest[0]
                elif answer := self._answers.pop(rest[0], None):
                    answer.set_result(rest[1]) if kind == "done" else answer.set_exception(
                        RunError(rest[1])
                    )
        self._lose()
        self._joined.set()

    def _lose(self) -> None:
        """Fail the chunks in flight, not the caller, who has yet to store those that arrived."""
        self.is_lost = True
        cause = f" ({self.refusal})" if self.refusal else ""
        failure = RunError(
            f"lost the connection to the Ray cluster at {self._address}{cause}; run the same "
            "command again to go on from the trials that have arrived"
        )
        for number in self._answers.copy():
            if answer := self._answers.pop(number, None):
                answer.set_exception(failure)

    def has_joined(self) -> bool:
        if not self._joined.wait(_JOIN_SECONDS):
            self.is_lost = True
        return not self.is_lost

    def _send(self, *message: Any) -> None:
        with suppress(OSError):  # the listener sees the child's end too
            pickle.dump(message, self._to_child)
            self._to_child.flush()

    def cores(self) -> int:
        if self.is_lost or time.monotonic() - self._heard > SILENCE_SECONDS:
            self._lose()
        return self._cores

    def ask_for(self, cores: int) -> None:
        self._send("ask_for", cores, SILENCE_SECONDS)

    def start(self, packed_cell: bytes, first: int, count: int) -> Future[bytes]:
        number = next(self._numbers)
        self._answers[number] = answer = Future[bytes]()
        self._send("start", number, packed_cell, first, count)
        return answer

    def hang_up(self) -> None:
        with suppress(OSError):
            self._to_child.close()


@contextmanager
def bridged(address: str, variables: Mapping[str, str]) -> Iterator[Bridge]:
    for _ in range(_TRIES):
        with _child(address, variables) as bridge:
            if bridge.has_joined():
                yield bridge
                return
        if bridge.refusal != SERVER_FAILED:
            break
    raise RunError(f"cannot join the Ray cluster at {address}: {bridge.refusal or 'no answer'}")


@contextmanager
def _child(address: str, variables: Mapping[str, str]) -> Iterator[Bridge]:
    child = subprocess.Popen(
        child_command("serve", address),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, **variables},
    )
    bridge = Bridge(child, address)
    try:
        yield bridge
    finally:
        bridge.hang_up()
        with suppress(subprocess.TimeoutExpired):
            child.wait(0 if bridge.is_lost else _LEAVE_SECONDS)
        child.kill()
        child.wait()
