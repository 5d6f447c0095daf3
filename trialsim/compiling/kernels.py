"""How source becomes compiled code.

A kernel stays a plain Python function, and is compiled only when compiled code calls it. No
fast-math flag is set where anything is rounded, so both ways give the same bits.
"""

import logging
import pickle
import shutil
import threading
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import overload, register_jitable

from trialsim.compiling.cache import cache_folder, verified

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Function = TypeVar("Function", bound=Callable[..., Any])

# Counting references to arrays would take most of a simple trial's time.
_NO_ALLOCATION: dict[str, Any] = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "nogil": True,
    "forceinline": False,  # or a kernel inherits it from its caller, and bloats the code
}
_ALLOCATION = {**_NO_ALLOCATION, "_nrt": True}
_INLINED = {**_NO_ALLOCATION, "forceinline": True}
_ANY_ORDER = {**_NO_ALLOCATION, "fastmath": {"reassoc", "nnan", "nsz"}}
_compiling = threading.RLock()


def kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a function that neither makes nor returns an array, nor receives a new one."""
    register_jitable(**_NO_ALLOCATION)(function)
    return function


def inline_kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a kernel so short, or called so often, that the call would cost more than the work."""
    register_jitable(**_INLINED)(function)
    return function


def spliced_kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a kernel with one caller, into whose source Numba splices it.

    Numba optimizes a callee again at every level of calls above it, so fewer levels above the
    solver save seconds of compiling.
    """
    # These are the two attributes by which Numba's inliner knows a function to splice.
    vars(function).update(targetoptions={"inline": "always"}, py_func=function)
    return allocating_kernel(function)


def allocating_kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a function that makes arrays. Only another of its kind may receive them."""
    register_jitable(**_ALLOCATION)(function)
    vars(function)["allocates"] = True
    return function


def compiled_form_of(plain: Function, *, exact: bool = False) -> Callable[[Function], Function]:
    """Compile a loop in the place of `plain`, its NumPy equal, which uncompiled code then runs.

    An `exact` loop rounds none of its sums, so the compiler may take them in any order.
    """

    def register(loop: Function) -> Function:
        overload(plain, strict=False, jit_options=_ANY_ORDER if exact else _INLINED)(
            lambda *_: loop
        )
        return plain

    return register


def as_unsigned(index: int) -> int:
    """Mark an index as not negative, which spares compiled code the test for wrapping around."""
    return index


@compiled_form_of(as_unsigned)
def _unsigned(index: int) -> int:
    return np.uint64(index)  # type: ignore[return-value]


def _allocates(function: object) -> bool:
    return hasattr(function, "allocates")


def question(default: Function) -> Function:
    """Turn a function of a rule into a call of that rule's method of the same name.

    A rule without the method passes the question on to its field `inner`. Where none has it, the
    function's own body answers. Compiled code could not call a NamedTuple's methods itself.
    """
    name = default.__name__

    @wraps(default)
    def ask(rule: Any, *arguments: Any) -> Any:
        while not hasattr(rule, name) and hasattr(rule, "inner"):
            rule = rule.inner
        return getattr(rule, name)(*arguments) if hasattr(rule, name) else default(rule, *arguments)

    def pass_on(rule: Any, *arguments: Any) -> Any:
        return ask(rule.inner, *arguments)

    def answerer(allocates: bool) -> Callable[..., Any]:
        def find(rule: Any, *_: Any) -> Any:
            method = getattr(
                rule.instance_class, name, pass_on if "inner" in rule.fields else default
            )
            return method if _allocates(method) == allocates else None

        return find

    overload(ask, strict=False, jit_options=_INLINED)(answerer(False))
    overload(ask, strict=False, jit_options=_ALLOCATION)(answerer(True))
    return cast(Function, ask)


class _Announcer(event.Listener):
    """Says what is being compiled, if the cache does not hold it."""

    def __init__(self, subject: str) -> None:
        self._subject = subject

    def on_start(self, _: object) -> None:
        if self._subject:
            logging.getLogger("trialsim").warning(
                "Compiling %s for this machine; later runs will not have to.", self._subject
            )
        self._subject = ""

    def on_end(self, _: object) -> None:
        pass


class Compiled(Generic[Arguments, Value]):
    """A kernel as Python calls it compiled: cached on disk, and run without the GIL."""

    def __init__(self, function: Callable[Arguments, Value], subject: str = "") -> None:
        """Without a `subject` to announce, it is the design whose rule is the first argument."""
        self._function, self._subject = function, subject
        self._dispatchers: dict[type, Any] = {}

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        # Only the first argument's type varies: it holds the design's rule, where there is one.
        first: Any = args[0]
        while type(first).__name__ in ("Guarded", "Backfilled", "Expanded"):
            first = first.inner
        kind = type(first)
        if kind not in self._dispatchers:
            with _compiling:
                if kind not in self._dispatchers:
                    self._dispatchers[kind] = self._load(tuple(map(numba.typeof, args)), kind)
        return cast(Value, self._dispatchers[kind](*args, **kwargs))

    def _folder(self, kind: type) -> Path:
        # A folder each, so that two processes can compile two designs at once.
        return cache_folder() / f"{self._function.__name__}-{kind.__name__}"

    def _load(self, signature: tuple[Any, ...], kind: type) -> Any:
        # A design's folder has the name of its type.
        subject = self._subject or f"the design {kind.__module__.split('.')[-2]}"
        with event.install_listener("numba:compile", _Announcer(subject)):
            try:
                with verified(self._folder(kind)):
                    return self._compile(signature, str(self._folder(kind)))
            except (OSError, EOFError, pickle.UnpicklingError):
                # Such as a full disk: start the cache afresh next time.
                shutil.rmtree(self._folder(kind), ignore_errors=True)
                return self._compile(signature, "")

    def _compile(self, signature: tuple[Any, ...], folder: str) -> Any:
        config: Any = numba.config
        users_folder, config.CACHE_DIR = config.CACHE_DIR, folder
        try:
            options = _ALLOCATION if _allocates(self._function) else _NO_ALLOCATION
            dispatcher = numba.njit(**options, cache=bool(folder))(self._function)
        finally:
            config.CACHE_DIR = users_folder
        if not config.DISABLE_JIT:
            dispatcher.compile(signature)
            dispatcher._cache.disable()  # nothing is read or written there unverified
        return dispatcher
