"""Starting a private Ray on loopback, or joining a cluster."""

import logging
import os
import secrets
import site
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from trialsim import code_cache
from trialsim.errors import InputError, RunError

_CONNECT_SECONDS = 5
_ANSWER_SECONDS = 15
_QUIET: dict[str, Any] = {"logging_level": logging.ERROR, "log_to_driver": False}
# Under `uv run`, Ray would ship the working folder to its workers.
_ALWAYS = {"RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0", "RAY_USAGE_STATS_ENABLED": "0"}


def loopback_environment(home: Path) -> dict[str, str]:
    """Prepare a scratch home, and return the variables that keep Ray's processes on loopback."""
    # Without this file a head node asks cloud metadata addresses which cloud it is on.
    (home / "ray_bootstrap_config.yaml").write_text("{}\n")
    (home / ".ray").mkdir(mode=0o700)
    token = home / ".ray" / "auth_token"
    token.touch(mode=0o600)
    token.write_text(secrets.token_hex(32))
    return {
        **_ALWAYS,
        "RAY_AUTH_MODE": "token",
        "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
        "HOME": str(home),
        "USERPROFILE": str(home),
        # These two would move with the home.
        "PYTHONUSERBASE": site.getuserbase(),
        code_cache.ENVIRONMENT_VARIABLE: str(code_cache.cache_root()),
    }


@contextmanager
def _environment(values: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in values}
    os.environ.update(values)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value


def connected(address: str, cores: int) -> AbstractContextManager[None]:
    return _local(cores) if address == "local" else _joined(address)


@contextmanager
def _local(cores: int) -> Iterator[None]:
    with _environment(_ALWAYS):
        import ray
        from ray._private import ray_constants
        from ray._raylet import AuthenticationTokenLoader

    if ray.is_initialized():
        raise InputError("ray: this process is already connected to Ray; use 'auto' to run there")
    # Ray reads this setting once, on import, and keeps its token for the life of the process.
    was_open, ray_constants.ENABLE_RAY_CLUSTER = ray_constants.ENABLE_RAY_CLUSTER, False
    tokens = AuthenticationTokenLoader.instance()
    with tempfile.TemporaryDirectory(prefix="trialsim-ray-") as home:
        try:
            with _environment(loopback_environment(Path(home))):
                tokens.reset_cache()
                ray.init(address="local", num_cpus=cores, include_dashboard=False, **_QUIET)
            yield
        finally:
            ray.shutdown()
            tokens.reset_cache()
            ray_constants.ENABLE_RAY_CLUSTER = was_open


@contextmanager
def _joined(address: str) -> Iterator[None]:
    with _environment(_ALWAYS):
        import ray

        if ray.is_initialized() and address == "auto":
            yield
            return
        if ray.is_initialized():
            raise InputError("ray: this process is already connected to Ray; use 'auto'")
        _require_answer(address)
        try:
            ray.init(address=address, **_QUIET)
        except Exception as error:
            raise RunError(f"cannot join the Ray cluster at {address}: {error}") from error
    try:
        yield
    finally:
        ray.shutdown()


def _require_answer(address: str) -> None:
    """Fail soon. Ray itself would go on trying for many minutes."""
    if address != "auto":
        try:
            parts = urlsplit(f"//{address}")
            host, port = parts.hostname, parts.port
        except ValueError:
            host = port = None
        if not host or not port or "://" in address:
            raise InputError(f"ray: '{address}' is not local, auto or the head node's HOST:PORT")
        try:
            socket.create_connection((host, port), _CONNECT_SECONDS).close()
        except OSError as error:
            cause = error.strerror or "no answer"
            raise RunError(f"cannot reach a Ray cluster at {address}: {cause}") from None
    check = [sys.executable, "-m", "ray.scripts.scripts", "health-check", "--address", address]
    try:
        answered = (
            subprocess.run(check, capture_output=True, timeout=_ANSWER_SECONDS).returncode == 0
        )
    except subprocess.TimeoutExpired:
        answered = False
    if not answered:
        raise RunError(
            f"no Ray cluster answers at {address}; check that it is running, that it has this "
            "version of Ray, and that this machine has its authentication token"
        )
