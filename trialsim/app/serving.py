"""The app put together, and served on loopback."""

import secrets
import signal
import socket
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import cast

import uvicorn
from htmltools import RenderedHTML, Tag, tags
from shiny import App, Inputs, Outputs, Session, ui

from trialsim.app.form.draft import EXAMPLES, Draft
from trialsim.app.gate import Gate
from trialsim.app.pages import compare, conduct, inside, plan, search
from trialsim.app.shared import Shared
from trialsim.app.tab import Tab
from trialsim.data.formats.sources import MOST_DATA_BYTES
from trialsim.decoding import read_bytes
from trialsim.errors import InputError
from trialsim.study.loading import MOST_STUDY_BYTES

_PARTS = {
    "Plan": plan,
    "Compare": compare,
    inside.TITLE: inside,
    "Search": search,
    "Conduct": conduct,
}
_LOST = (
    "The connection to trialsim is lost. If it is still running, copy any patients that you typed, "
    "and reload this page."
)
_MOST_MESSAGE_BYTES = 2 * MOST_DATA_BYTES  # a file in Base64, with room to spare


def _page() -> Tag:
    head = ui.head_content(
        tags.link(rel="icon", href="data:,"),
        tags.link(rel="stylesheet", href="static/page.css"),
        tags.script(src="static/page.js", defer=True),
    )
    parts = (ui.nav_panel(title, part.page()) for title, part in _PARTS.items())
    problem = tags.div(id="study-problem", class_="problem", role="alert")
    lost = tags.div(_LOST, id="lost", class_="problem", hidden=True)
    navigation = ui.navset_underline(*parts, id="part", header=tags.div(problem, lost, id="alerts"))
    indicators = ui.busy_indicators.use(spinners=False, pulse=False)
    main = tags.main(tags.h1("trialsim"), navigation)
    return ui.page_fluid(head, indicators, main, title="trialsim", lang="en")


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"port: must be from 1 to 65535, not {port}")
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = (error.strerror or "").partition(" (")[0]
        advice = "choose another, or leave --port out"
        raise InputError(f"port {port}: cannot be used: {cause}; {advice}") from None


def serve(study: Path | None, port: int, opens_browser: bool) -> None:
    example = next(iter(EXAMPLES))
    if study:
        draft = Draft(read_bytes(study, MOST_STUDY_BYTES), study, tables_in=study.parent)
    else:
        draft = Draft.example(example)
    listener, token, shared = _listen(port), secrets.token_urlsafe(24), Shared(draft)

    def server(input: Inputs, output: Outputs, session: Session) -> None:
        tab = Tab(shared, session)
        for part in _PARTS.values():
            part.serve(tab)

    assets = Path(__file__).with_name("static")
    app = App(_page(), server, static_assets={"/static": assets}, test_mode=False)
    app.on_shutdown(shared.close)
    shared.warm_up()
    port = listener.getsockname()[1]
    address = f"http://127.0.0.1:{port}/{token}/"
    caution = "Anyone on this machine who has that address can use the app. Ctrl-C stops it."
    print(f"Open {address}\n{caution}", flush=True)
    if opens_browser:
        webbrowser.open(address)
    settings = uvicorn.Config(
        Gate(app, token, port, cast(RenderedHTML, app.ui)["html"]),
        log_level="error",
        access_log=False,
        proxy_headers=False,
        ws_max_size=_MOST_MESSAGE_BYTES,
        ws_ping_interval=None,  # a sleeping laptop keeps its page
        timeout_graceful_shutdown=2,
    )
    running = uvicorn.Server(settings)
    # A closed terminal ends the app, but not under nohup, whose setting the workers inherit.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, running.handle_exit)
    with suppress(KeyboardInterrupt):
        running.run([listener])
