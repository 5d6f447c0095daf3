"""A tab's latest job of one kind, as something that Shiny's outputs can follow."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from htmltools import Tag, tags
from shiny import reactive, ui
from shiny.session import require_active_session

from trialsim.app.workers import Job, State, Task, Worker

Seen = TypeVar("Seen")
_POLL_SECONDS = 0.05


def polled(look: Callable[[], Seen]) -> "reactive.Value[Seen]":
    """Follow something that another thread changes, and wake Shiny only when it has."""
    value = reactive.Value(last := look())

    async def follow(last: Seen) -> None:
        while True:
            await asyncio.sleep(_POLL_SECONDS)
            if look() != last:
                async with reactive.lock():
                    value.set(last := look())
                    await reactive.flush()

    following = asyncio.create_task(follow(last))

    @require_active_session(None).on_ended
    def _stop() -> None:
        following.cancel()

    return value


class Slot:
    """`answer` is always that of the latest job. `shown` keeps the one before, until it comes."""

    def __init__(self) -> None:
        self._latest: tuple[Worker, Job] | None = None
        self.state = reactive.Value(State(is_over=True))
        self.answer, self.shown = reactive.Value[Any](None), reactive.Value[Any](None)
        self._seen = polled(self._look)
        reactive.effect(self._follow)
        require_active_session(None).on_ended(self._cancel)

    def start(self, worker: Worker, task: Task, *arguments: Any) -> None:
        self._replace(State())
        self._latest = worker, worker.submit(task, *arguments)

    def clear(self, error: str = "") -> None:
        self._replace(State(is_over=True, error=error))
        self.shown.set(None)

    def pause(self) -> None:
        """Leave what is shown, dimmed."""
        self._replace(State(is_over=True))

    def _cancel(self) -> None:
        if self._latest:
            self._latest[1].is_cancelled = True
        self._latest = None

    def _replace(self, state: State) -> None:
        self._cancel()
        self.state.set(state)
        self.answer.set(None)

    def _look(self) -> tuple[State, str] | None:
        return self._latest and (self._latest[1].state, self._latest[0].compiling())

    def _follow(self) -> None:
        self._seen()
        if now := self._look():
            state, compiling = now
            self.state.set(state if state.is_over else replace(state, compiling=compiling))
            self.answer.set(state.answer)
            if state.answer is not None or state.is_over:
                self.shown.set(state.answer)

    def outdated(self) -> str | None:
        """Return the class that dims what is shown while its successor is worked out."""
        return "outdated" if self.answer() is None else None


def status_of(state: State, working: str) -> Tag:
    notices = [tags.div(notice, class_="notice") for notice in state.notices]
    if state.error:
        return tags.div(tags.div(state.error, class_="problem"), *notices)
    if state.is_over:
        return tags.div(*notices)
    patience = "It can take a minute, and you can go on working."
    text = f"{state.compiling} {patience}" if state.compiling else working
    spinner = tags.span(class_="spinner-border spinner-border-sm", aria_hidden="true")
    return tags.div(spinner, " ", text, class_="working")


def status_output(name: str) -> Tag:
    return ui.output_ui(name, class_="status", role="status")
