import os
import platform
import sys
import tempfile
from contextlib import chdir
from importlib import import_module

PARTS = ("trials", "solvers", "startup", "release", "app", "searches", "scaling")


def main(parts: list[str]) -> None:
    if not set(parts) <= set(PARTS):
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    # The rivals get one core too.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):  # pyswarms writes a log
        for part in parts or PARTS:
            print(f"\n{part.capitalize()}")
            import_module(f"benchmarks.{part}").main()


if __name__ == "__main__":
    main(sys.argv[1:])
