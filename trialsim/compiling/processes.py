"""Compiling side by side. Numba holds the GIL, so that takes processes.

They are plain interpreters, which never import the user's script as multiprocessing's would.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from dataclasses import replace

from trialsim.compiling.cache import writable_root
from trialsim.compiling.entry_points import Compilation, announce

_SERVE = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve()"
)
_MOST_PROCESSES = 8  # each takes some 500 MB


def compile_side_by_side(compilations: Iterable[Compilation], cores: int) -> None:
    """Fill the cache. What another process fails to do is done when it is first called."""
    wanted = [own for own in dict.fromkeys(compilations) if not own.is_done()]
    # The longest go first, as far as the size of their source tells.
    left = deque(sorted(wanted, key=lambda own: -sum(path.stat().st_size for path in own.sources)))
    lock = threading.Lock()

    def work(compile_one: Callable[[Compilation], object]) -> None:
        while True:
            with lock:
                if not left:
                    return
                own = left.popleft()
                announce(f"{own.subject} ({len(wanted) - len(left)} of {len(wanted)})")
            compile_one(own)

    def feed(child: "subprocess.Popen[bytes]") -> None:
        def hand_over(message: object) -> None:
            assert child.stdin
            assert child.stdout
            child.stdin.write(pickle.dumps(message))
            child.stdin.flush()
            if not child.stdout.read(1):
                raise EOFError

        with suppress(OSError, EOFError, ValueError):
            hand_over(sys.path)
            work(hand_over)

    helpers = min(cores, len(wanted), _MOST_PROCESSES) - 1 if wanted and writable_root() else 0
    with ExitStack() as stack:
        threads = []
        with suppress(OSError):
            for _ in range(helpers if sys.executable and not hasattr(sys, "frozen") else 0):
                pipe, command = subprocess.PIPE, [sys.executable, "-P", "-c", _SERVE]
                child = subprocess.Popen(
                    command, bufsize=-1, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
                )
                stack.callback(_end, child)
                threads.append(threading.Thread(target=feed, args=(child,), daemon=True))
                threads[-1].start()
        work(lambda own: own.load(is_announced=True))
        for thread in threads:
            thread.join()


def _end(child: "subprocess.Popen[bytes]") -> None:
    child.kill()
    with suppress(OSError), child:
        pass


def serve() -> None:
    """Do each compilation that comes in, and answer with a byte when ready for the next."""
    gc.set_threshold(100_000)  # compiling makes many objects, and little garbage
    answers, _ = os.dup(1), os.dup2(2, 1)
    with suppress(EOFError):
        while os.write(answers, b"."):
            asked = pickle.load(sys.stdin.buffer)
            # The source may have changed since the asking process read it.
            if replace(asked).folder == asked.folder:
                asked.load(is_announced=True)
