"""Telling a cluster's autoscaler how many cores a run can use.

Ray keeps one request for the whole cluster, for ever. So a small actor on the head node makes it:
it adds up the runs' leases, and drops that of a run that was killed or cut off.
"""

import secrets
import threading
import time
from contextlib import suppress
from typing import Any

import ray
from ray.exceptions import RayError

_RELEASE_SECONDS = 5


def _make_ledger() -> type:
    """A nested class travels by value, so the head node needs no trialsim."""

    class Ledger:
        def __init__(self) -> None:
            self._leases: dict[str, tuple[int, float]] = {}  # cores, and until when
            self._requested, self._lock = -1, threading.Lock()
            own = ray.get_runtime_context().current_actor
            threading.Thread(target=self._watch, args=(own,), daemon=True).start()

        def hold(self, run: str, cores: int, seconds: float) -> None:
            with self._lock:
                self._leases[run] = cores, time.monotonic() + seconds
                self._request()

        def _request(self) -> None:
            from ray.autoscaler.sdk import request_resources

            self._leases = {k: v for k, v in self._leases.items() if v[1] > time.monotonic()}
            wanted = sum(cores for cores, _ in self._leases.values())
            if wanted != self._requested:
                request_resources(num_cpus=wanted)
                self._requested = wanted

        def _watch(self, own: Any) -> None:
            while True:
                time.sleep(3)
                with self._lock, suppress(Exception):  # it is tried again in the next round
                    self._request()
                    if not self._leases:
                        ray.kill(own)
                        return

    return Ledger


class Demand:
    def __init__(self) -> None:
        self._run, self._ledger = secrets.token_hex(8), None
        self._kind: Any = ray.remote(_make_ledger()).options(
            name="demand",
            namespace="trialsim",
            lifetime="detached",
            get_if_exists=True,
            num_cpus=0,
            resources={"node:__internal_head__": 0.001},
        )

    def renew(self, cores: int, seconds: float) -> None:
        # The pending chunks show the autoscaler as much as one core anyway.
        if cores > 1 or self._ledger is not None:
            self._ledger = ledger = self._kind.remote()  # found again, as it ends when idle
            ledger.hold.remote(self._run, cores, seconds)

    def release(self) -> None:
        if self._ledger is not None:
            with suppress(RayError):  # the lease then runs out
                ray.get(self._ledger.hold.remote(self._run, 0, 0), timeout=_RELEASE_SECONDS)
