"""One browser tab: its own study, and the events that its page sends."""

import base64
import copy
import secrets
from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple

from shiny import Session, reactive
from starlette.responses import Response

from trialsim.app.form.draft import Problem
from trialsim.app.shared import Shared
from trialsim.app.slot import Slot
from trialsim.study.schema import Study


class Event(NamedTuple):
    action: str
    subject: str  # a control's key, a file's name, or what a button acts on
    text: str  # what was typed, or a file's content in Base64

    @property
    def content(self) -> bytes:
        return base64.b64decode(self.text)


Handler = Callable[[Event], Awaitable[None] | None]


class Tab:
    def __init__(self, shared: Shared, session: Session) -> None:
        self.shared, self.session, self._key = shared, session, secrets.token_hex(16)
        self.draft = copy.deepcopy(shared.first_draft)
        self.checked = reactive.Value[Study | Problem | None](None)
        # The page counts its changes. What is worked out from them carries the count.
        self.revision = reactive.Value(0)
        self.shape = reactive.Value(0)  # rises when the form must be drawn again
        self.focus, self._is_dirty = "", False
        self._last_checked: object = None
        self._revision = 0
        self._handlers: dict[str, list[Handler]] = {"hello": [self._resume]}
        reactive.effect(priority=100)(reactive.event(session.input.events)(self._receive))

    def on(self, *actions: str) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            for action in actions:
                self._handlers.setdefault(action, []).append(handler)
            return handler

        return register

    async def _resume(self, event: Event) -> None:
        """After a reload, go on from a copy: a duplicated tab sends the same key."""
        self.draft = copy.deepcopy(self.shared.drafts.get(event.subject, self.draft))
        self.changed(reshape=True)
        await self.tell("key", key=self._key)

    def changed(self, reshape: bool = False, focus: str = "") -> None:
        self._is_dirty = True
        if reshape:
            self.focus = focus
            self.shape.set(self.shape() + 1)

    async def _receive(self) -> None:
        message = self.session.input.events()
        self._revision = int(message["revision"])
        self.revision.set(self._revision)
        for sent in message["events"]:
            event = Event(*(str(sent.get(name, "")) for name in Event._fields))
            if event.action != "edit":
                await self._check()
            for handler in self._handlers.get(event.action, ()):
                if (waiting := handler(event)) is not None:
                    await waiting
        await self._check()

    async def _check(self) -> None:
        if not self._is_dirty:
            return
        checked, self._is_dirty = self.draft.check(), False
        self.shared.keep(self._key, self.draft)
        # Two studies are equal whatever the order of their designs, which their results are not.
        if (now := (checked, self.draft.as_file())) != self._last_checked:
            self._last_checked = now
            self.checked.set(checked)
        problem = checked if isinstance(checked, Problem) else Problem("", "")
        await self.tell("problem", **problem._asdict())

    def study(self) -> Study | None:
        checked = self.checked()
        return checked if isinstance(checked, Study) else None

    async def tell(self, kind: str, **message: Any) -> None:
        await self.session.send_custom_message(kind, message)

    def download_answer(self, name: str, slot: Slot) -> None:
        """Send a slot's answer as a file, whenever it comes."""

        @reactive.effect
        async def _send() -> None:
            if content := slot.answer():
                await self.download(name, content)

    async def download(self, name: str, content: bytes) -> None:
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        revision = self._revision

        def respond(_: object) -> Response:
            if revision != self._revision:
                return Response("The study or the data have changed since.", 410)
            return Response(content, headers=headers, media_type="application/octet-stream")

        await self.tell("download", address=self.session.dynamic_route(name, respond))
