"""The marks on functions that compiled code may call.

A kernel stays a plain Python function, and is compiled only when compiled code calls it. No
fast-math flag is set where anything is rounded, so both ways give the same bits.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, Literal, ParamSpec, TypeVar, cast

import numpy as np
from numba.extending import overload, register_jitable

from trialsim.compiling.pipeline import CalleeCompiler

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Function = TypeVar("Function", bound=Callable[..., Any])
# A setting whose code is not even compiled where it is None, if a kernel tests its argument so.
Switch = Literal[True] | None

# Counting references to arrays would take most of a simple trial's time.
_NO_ALLOCATION: dict[str, Any] = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "nogil": True,
    "pipeline_class": CalleeCompiler,
    "forceinline": False,  # or a kernel inherits it from its caller, and bloats the code
}
_ALLOCATION = {**_NO_ALLOCATION, "_nrt": True}
_INLINED = {**_NO_ALLOCATION, "forceinline": True}
_ANY_ORDER = {**_NO_ALLOCATION, "fastmath": {"reassoc", "nnan", "nsz"}}


def kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a function that neither makes nor returns an array, nor receives a new one."""
    register_jitable(**_NO_ALLOCATION)(function)
    return function


def inline_kernel(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Mark a kernel so short, or called so often, that the call would cost more than the work."""
    register_jitable(**_INLINED)(function)
    return function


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


def over_points(step: Callable[[Any, Any], None]) -> Callable[[int, Any], None]:
    """Turn `step(point, arguments)` into a loop over so many points, in vector instructions.

    Uncompiled code takes one step, with a slice of all. The compiler gives up on a step that
    writes to more than one array.
    """
    inline_kernel(step)

    def all_at_once(count: int, arguments: Any) -> None:
        step(slice(None), arguments)

    @compiled_form_of(all_at_once)
    def _each(count: int, arguments: Any) -> None:
        for point in range(count):
            step(point, arguments)

    return all_at_once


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


def options_of(function: object) -> dict[str, Any]:
    return _ALLOCATION if _allocates(function) else _NO_ALLOCATION
