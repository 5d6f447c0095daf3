"""What stands between the network and the app: the token, the Host and the Origin."""

import hashlib
import re
import secrets
from base64 import b64encode

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse, RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_REFUSAL = "Open the whole address that `trialsim app` printed."


def _policy(page: str) -> str:
    """Let the browser load from the app alone, and run no inline script but the page's own."""
    scripts = re.findall(r"<script>(.*?)</script>", page, re.DOTALL)
    hashes = (b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts)
    allowed = "".join(f" 'sha256-{own}'" for own in hashes)
    return (
        f"default-src 'self'; script-src 'self'{allowed}; img-src 'self' data:; style-src 'self' "
        "'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )


class Gate:
    """The token is the first part of every path. A cookie would also go to other local ports."""

    def __init__(self, app: ASGIApp, token: str, port: int, page: str) -> None:
        self._app, self._root = app, f"/{token}"
        self._headers = _HEADERS | {"Content-Security-Policy": _policy(page)}
        names = ("127.0.0.1", "localhost")
        self._hosts = {f"{name}:{port}" if port != 80 else name for name in names}

    def _admits(self, scope: Scope) -> bool:
        headers, first = Headers(scope=scope), "/".join(scope["path"].split("/")[:2])
        host = headers.get("host")
        return (
            secrets.compare_digest(first.encode(), self._root.encode())
            and host in self._hosts
            and headers.get("origin") in (None, f"http://{host}")
            and scope.get("method", "GET") == "GET"  # files come over the websocket, as contents
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers)
            await send(message)

        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        elif not self._admits(scope):
            if scope["type"] == "websocket":
                await send({"type": "websocket.close", "code": 1008})
            else:
                await PlainTextResponse(_REFUSAL, 403)(scope, receive, with_headers)
        elif scope["path"] == self._root and scope["type"] == "http":
            await RedirectResponse(f"{self._root}/")(scope, receive, with_headers)
        else:
            # Shiny would read a query as the name of a bookmark to restore.
            inner = {**scope, "root_path": self._root, "query_string": b""}
            await self._app(inner, receive, with_headers)
