"""The kernels that Python calls compiled: cached on disk, and run without the GIL."""

import inspect
import logging
import pickle
import platform
import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numba
from numba.core import event

from trialsim.compiling import cache
from trialsim.compiling.kernels import options_of
from trialsim.compiling.pipeline import EntryCompiler

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_compiling = threading.RLock()
_dispatchers: dict["Compilation", Any] = {}


def announce(subject: str) -> None:
    logging.getLogger("trialsim").warning(
        "Compiling %s for this machine%s.",
        subject,
        "; later runs will not have to" if cache.writable_root() else "",
    )


class _Announcer(event.Listener):
    """Says what is being compiled, if the cache does not hold it."""

    def __init__(self, subject: str) -> None:
        self._subject = subject

    def on_start(self, _: object) -> None:
        if self._subject:
            announce(self._subject)
        self._subject = ""

    def on_end(self, _: object) -> None:
        pass


def _classes_in(kind: Any) -> Iterator[type]:
    """Yield the NamedTuples that a Numba type is made of."""
    if hasattr(kind, "instance_class"):
        yield kind.instance_class
    for part in getattr(kind, "types", ()):
        yield from _classes_in(part)


@dataclass(frozen=True)
class Compilation:
    """One function for one set of types. Any process can do it, and leave it in the cache."""

    function: Callable[..., Any]
    signature: tuple[Any, ...]
    subject: str = field(compare=False)

    @cached_property
    def sources(self) -> set[Path]:
        classes = (own for kind in self.signature for own in _classes_in(kind))
        return cache.sources_of(part.__module__ for part in (self.function, *classes))

    @cached_property
    def folder(self) -> Path | None:
        if (root := cache.writable_root()) is None:
            return None
        # Numba would find code stale by any of these, and it is better to know before asking.
        own = Path(inspect.getfile(self.function))
        setting = own, own.stat().st_mtime, sys.version, numba.__version__, platform.machine()
        digest = cache.digest_of(self.sources, str((self.signature, setting)))
        return root / f"compiled-{self.function.__name__.strip('_')}-{digest}"

    @cached_property
    def dispatcher(self) -> Any:
        return self.load()

    def is_done(self) -> bool:
        return self in _dispatchers or bool(self.folder and cache.is_filled(self.folder))

    def load(self, is_announced: bool = False) -> Any:
        """Return the function compiled, from the cache if that holds it."""
        announcer = _Announcer("" if is_announced else self.subject)
        with _compiling, event.install_listener("numba:compile", announcer):
            if self not in _dispatchers and self.folder:
                try:
                    with cache.verified(self.folder):
                        _dispatchers[self] = self._compile(str(self.folder))
                except (OSError, EOFError, pickle.UnpicklingError) as error:
                    shutil.rmtree(self.folder, ignore_errors=True)  # to start afresh next time
                    if isinstance(error, OSError):
                        cache.warn_unwritable(error.strerror or str(error))
            if self not in _dispatchers:
                _dispatchers[self] = self._compile("")
        return _dispatchers[self]

    def _compile(self, folder: str) -> Any:
        config: Any = numba.config
        users_folder, config.CACHE_DIR = config.CACHE_DIR, folder
        try:
            options = options_of(self.function) | {"pipeline_class": EntryCompiler}
            dispatcher = numba.njit(**options, cache=bool(folder))(self.function)
        finally:
            config.CACHE_DIR = users_folder
        if not config.DISABLE_JIT:
            dispatcher.compile(self.signature)
            with suppress(AttributeError):
                dispatcher._cache.disable()  # nothing is read or written there unverified
        return dispatcher


def _shape_of(value: Any) -> Any:
    """Tell values apart as Numba's types would, as far as their types vary, but sooner."""
    return (type(value), *map(_shape_of, value)) if isinstance(value, tuple) else value is None


class Compiled(Generic[Arguments, Value]):
    """Only the first argument's type may vary from call to call."""

    def __init__(
        self, function: Callable[Arguments, Value], subject: str | Callable[[Any], str]
    ) -> None:
        """`subject` is what users are told is compiling, or gives that from the first argument."""
        self._function, self._subject = function, subject
        self._by_shape: dict[Any, Compilation] = {}

    def compilation(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Compilation:
        if (shape := _shape_of(args[0])) not in self._by_shape:
            subject = self._subject if isinstance(self._subject, str) else self._subject(args[0])
            self._by_shape[shape] = Compilation(
                self._function, tuple(map(numba.typeof, args)), subject
            )
        return self._by_shape[shape]

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        return cast(Value, self.compilation(*args, **kwargs).dispatcher(*args, **kwargs))
