"""Why a cluster could not be joined, in one clause."""

import re
from importlib.metadata import version

from trialsim.errors import one_line

# About one try in ten fails so, through a race in the head node (Ray's issue 63202).
SERVER_FAILED = "its Ray Client server failed to start; see ray_client_server.err in its logs"
_VERSIONS = r"(?s)Version mismatch.*?Ray: (\S+)\s+Python: (\S+).*?Ray: (\S+)\s+Python: (\S+)"


def other_release(theirs: str, ours: str) -> str:
    return (
        f"it runs Ray {theirs}, and this machine Ray {ours}; they must be the same, so run: "
        f"pip install 'ray[default]=={theirs}'"
    )


def explain(error: Exception) -> str:
    if found := re.search(_VERSIONS, str(error)):
        ray, python, own_ray, own_python = found.groups()
        if ray != own_ray:
            return other_release(ray, own_ray)
        return f"it runs Python {python}, and this machine Python {own_python}; they must agree"
    if "JobConfig" in str(error):  # a newer head node fails on the request before it says so
        return (
            f"it seems to run a newer Ray than this machine's {version('ray')}; they must be the "
            "same, and `ray --version` on the head node gives its number"
        )
    if "authentication" in f"{type(error).__name__} {error}".lower():
        return (
            "this machine does not have its token; set RAY_AUTH_MODE=token, and copy "
            "~/.ray/auth_token from the head node or name a copy in RAY_AUTH_TOKEN_PATH"
        )
    if isinstance(error, ConnectionError) and "timeout" in str(error):
        return (  # older releases say no more of a wrong token
            "no Ray Client server answers there (its port is usually 10001), or this machine does "
            "not have its token"
        )
    if "Starting Ray client server failed" in str(error):
        return SERVER_FAILED
    return one_line(error)[-300:] or type(error).__name__
