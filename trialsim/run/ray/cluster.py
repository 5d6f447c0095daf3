"""Starting a private Ray on loopback, or joining a cluster from inside or outside."""

import logging
import os
import platform
import re
import secrets
import site
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from trialsim.compiling import cache
from trialsim.errors import InputError, RunError
from trialsim.run.ray.bridge import bridged, child_command
from trialsim.run.ray.executor import Cluster
from trialsim.run.ray.refusals import explain, other_release

_CONNECT_SECONDS = 5
_ANSWER_SECONDS = 15
_RELEASES = r"cluster has Ray version (\S+) but local Ray version is (\S+)"
_CLIENT_PORT = 10001  # Ray's default
_QUIET: dict[str, Any] = {"logging_level": logging.ERROR, "log_to_driver": False}
# Under `uv run`, Ray would ship the working folder to its workers.
_ALWAYS = {"RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0", "RAY_USAGE_STATS_ENABLED": "0"}
_ALWAYS["RAY_ACCEL_ENV_VAR_OVERRIDE_ON_ZERO"] = "0"  # or older releases warn about GPUs
# Keeping `local` on loopback takes private names of Ray. It has been seen to hold for these.
OLDEST_CHECKED, NEWEST_CHECKED = (2, 52), (2, 61)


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
        cache.ENVIRONMENT_VARIABLE: str(cache.cache_root()),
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


@contextmanager
def connected(address: str, cores: int) -> Iterator[Cluster]:
    with _environment(_ALWAYS):
        try:
            import ray
        except ImportError:
            raise InputError(
                "ray: Ray is not installed, and has no release for Intel Macs or Windows on ARM "
                f"(this is {platform.system()} on {platform.machine()}); leave out --ray to use "
                "this machine's cores, or run the study on a node of the cluster"
            ) from None
    from trialsim.run.ray.tasks import Connection

    if ray.is_initialized():
        if address != "auto":
            raise InputError(
                "ray: this process is already connected to Ray; use 'auto' to run there"
            )
        with closing(Connection(may_grow=True)) as cluster:
            yield cluster
        return
    if address == "auto" and ":" in os.environ.get("RAY_ADDRESS", ""):
        address = os.environ["RAY_ADDRESS"]
    way_in = address if address == "local" else _way_in(address)
    if way_in.startswith("ray://"):
        with bridged(way_in, _ALWAYS) as bridge:
            yield bridge
        return
    with (
        _local(cores) if address == "local" else _joined(address),
        closing(Connection(may_grow=address != "local")) as cluster,
    ):
        yield cluster


@contextmanager
def _local(cores: int) -> Iterator[None]:
    import ray

    if not OLDEST_CHECKED <= tuple(map(int, ray.__version__.split(".")[:2])) <= NEWEST_CHECKED:
        oldest, newest = (".".join(map(str, own)) for own in (OLDEST_CHECKED, NEWEST_CHECKED))
        raise InputError(
            f"ray: local is known to stay off the network only under Ray {oldest} to {newest}, and "
            f"this is {ray.__version__}; leave out --ray to use this machine's cores"
        )
    from ray._private import ray_constants
    from ray._raylet import AuthenticationTokenLoader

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
    import ray

    with _environment(_ALWAYS):
        try:
            ray.init(address=address, **_QUIET)
        except Exception as error:
            cause = explain(error)
            raise RunError(f"cannot join the Ray cluster at {address}: {cause}") from error
    try:
        yield
    finally:
        ray.shutdown()


def _host_and_port(address: str) -> tuple[str, int]:
    try:
        parts = urlsplit(address if "://" in address else f"ray://{address}")
        if parts.scheme == "ray" and parts.hostname and parts.port and not parts.path.strip("/"):
            return parts.hostname, parts.port
    except ValueError:
        pass
    raise InputError(
        f"ray: '{address}' is not local, auto, the head node's HOST:PORT or its Ray Client "
        f"address, such as ray://HOST:{_CLIENT_PORT}"
    )


def _require_listener(host: str, port: int, what: str) -> None:
    try:
        socket.create_connection((host, port), _CONNECT_SECONDS).close()
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or "no answer"
        raise RunError(f"cannot reach {what}: {cause}") from None


def _ask(command: list[str]) -> "subprocess.CompletedProcess[str] | None":
    """Fail soon. Ray itself would go on trying for many minutes."""
    try:
        return subprocess.run(
            command,
            capture_output=True,
            timeout=_ANSWER_SECONDS,
            env=os.environ | _ALWAYS,
            errors="replace",
        )
    except subprocess.TimeoutExpired:
        return None


def _is_healthy(address: str) -> bool:
    """Refuse another release first, as joining it can hang or fail with no word of the cause."""
    health = _ask(
        [sys.executable, "-m", "ray.scripts.scripts", "health-check", "--address", address]
    )
    if health and (found := re.search(_RELEASES, health.stderr)):
        raise RunError(
            f"cannot join the Ray cluster at {address}: {other_release(*found.groups())}"
        )
    return bool(health and health.returncode == 0)


def _way_in(address: str) -> str:
    """Return the address to use. A driver needs a Ray node on its machine, or else Ray Client."""
    if address == "auto":
        if _is_healthy(address):
            return address
        raise RunError(
            "no Ray cluster answers at auto; check that this machine is a node of one that is "
            f"running, or give ray://HOST:{_CLIENT_PORT}"
        )
    host, port = _host_and_port(address)
    _require_listener(host, port, f"a Ray cluster at {address}")
    head = f"[{host}]" if ":" in host else host
    if "://" in address or port == _CLIENT_PORT:
        return f"ray://{head}:{port}"
    located = _ask(child_command("locate", address))
    answer = located.stdout.strip().rpartition("\n")[2] if located else ""
    if answer in ("inside", "outside"):
        _is_healthy(address)
    if answer == "inside":
        return address
    if answer == "outside":
        client = f"ray://{head}:{_CLIENT_PORT}"
        what = f"{client}, which a machine outside the cluster needs"
        _require_listener(host, _CLIENT_PORT, what)
        return client
    if answer.startswith("refused: "):
        raise RunError(f"cannot join the Ray cluster at {address}: {answer.partition(' ')[2]}")
    raise RunError(
        f"no Ray cluster answers at {address}; give the head node's own port (usually 6379) or "
        f"ray://{head}:{_CLIENT_PORT}"
    )
