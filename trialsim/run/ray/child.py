"""What runs in a child process, because Ray can hang or abort on an address that does not suit."""

import logging
import os
import pickle
import queue
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import ray
from ray.exceptions import AuthenticationError

from trialsim.errors import RunError
from trialsim.run.ray.refusals import explain
from trialsim.run.ray.tasks import Connection

_HEARTBEAT_SECONDS = 1.0
_LEAVE_SECONDS = 8
_ANSWER_SECONDS = 10


def _is_here(node: Any) -> bool:
    host = node.node_manager_address
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as own:
            own.bind((host, 0))
    except OSError:
        return False
    return os.name == "nt" or Path(node.raylet_socket_name).exists()


def locate(address: str) -> None:
    """Print whether this machine is a node of the cluster whose head is at HOST:PORT."""
    from ray._raylet import GcsClient  # no public call can ask this from outside

    try:
        nodes = GcsClient(address=address).get_all_node_info(timeout=_ANSWER_SECONDS).values()
        is_node = any(node.state == node.ALIVE and _is_here(node) for node in nodes)
        print("inside" if is_node else "outside", flush=True)
    except AuthenticationError as error:
        print(f"refused: {explain(error)}", flush=True)
    os._exit(0)


def _take_orders(orders: "queue.SimpleQueue[Any]") -> None:
    """Never leave the parent waiting on a full pipe, and never outlive it for long."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            orders.put(pickle.load(sys.stdin.buffer))
    orders.put(("leave",))
    time.sleep(_LEAVE_SECONDS)
    os._exit(0)


def serve(address: str) -> None:
    """Be the far end of a `Bridge`. Any failure ends the process, which the parent then sees."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hangs up instead
    to_parent, lock = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)  # whatever Ray prints must stay out of the pipe
    orders = queue.SimpleQueue[Any]()
    threading.Thread(target=_take_orders, args=(orders,), daemon=True).start()

    def send(*message: Any) -> None:
        with lock, suppress(OSError):
            pickle.dump(message, to_parent)
            to_parent.flush()

    try:
        ray.init(address=address, logging_level=logging.ERROR, log_to_driver=False)
        _relay(Connection(may_grow=True), orders, send)
        ray.shutdown()
    except Exception as error:
        send("refused", explain(error))
    os._exit(0)


def _relay(
    cluster: Connection, orders: "queue.SimpleQueue[Any]", send: Callable[..., None]
) -> None:
    def answer(number: int, chunk: Future[bytes]) -> None:
        if (error := chunk.exception()) is None:
            send("done", number, chunk.result())
        elif isinstance(error, RunError):
            send("failed", number, str(error))
        else:
            os._exit(1)  # the connection is gone

    counted = -_HEARTBEAT_SECONDS
    while True:
        if time.monotonic() - counted >= _HEARTBEAT_SECONDS:
            send("cores", cluster.cores())
            counted = time.monotonic()
        try:
            kind, *rest = orders.get(timeout=_HEARTBEAT_SECONDS)
        except queue.Empty:
            continue
        if kind == "leave":
            cluster.close()
            return
        if kind == "ask_for":
            cluster.ask_for(*rest)
        else:
            cluster.start(*rest[1:]).add_done_callback(partial(answer, rest[0]))
