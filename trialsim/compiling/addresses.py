"""Calls by address, so that a caller is compiled once for any callee.

The callee's standing arguments are kept in a block of memory, and it takes one more at each call.
"""

import logging
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.kernels import inline_kernel

MEMORY_WORDS = 1024


@intrinsic  # type: ignore[untyped-decorator]
def address_of(
    typing: Any, kernel: Any, standing: Any, memory: Any, argument: Any, like: Any
) -> Any:
    """Store `standing` at the address `memory`, and return where to call `kernel(standing, x)`.

    That x has the type of `argument`, and the result that of `like`.
    """
    own = types.intp, types.unliteral(argument)
    callee = typing.resolve_function_type(kernel, (standing, own[1]), {})

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        model, convention = context.data_model_manager[standing], context.call_conv
        pointer = model.get_data_type().as_pointer()
        assert context.get_abi_sizeof(model.get_data_type()) <= 8 * MEMORY_WORDS
        builder.store(model.as_data(builder, values[1]), builder.inttoptr(values[2], pointer))
        name = builder.module.get_unique_name(f"{builder.function.name}.by_address")
        function = ir.Function(builder.module, convention.get_function_type(like, own), name)
        inside = ir.IRBuilder(function.append_basic_block())
        address, given = convention.decode_arguments(inside, own, function)
        loaded = model.load_from_data_pointer(inside, inside.inttoptr(address, pointer))
        result = context.get_function(kernel, callee)(inside, (loaded, given))
        result = context.cast(inside, result, callee.return_type, like)
        convention.return_value(inside, context.get_return_value(inside, like, result))
        return builder.ptrtoint(function, cgutils.intp_t)

    return types.intp(kernel, standing, memory, own[1], like), generate


@intrinsic  # type: ignore[untyped-decorator]
def call_at(_: Any, address: Any, memory: Any, argument: Any, like: Any) -> Any:
    """Call what `address_of` returned. The types of `argument` and `like` must be as they were."""
    own = types.intp, types.unliteral(argument)

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        convention = context.call_conv
        pointer = convention.get_function_type(like, own).as_pointer()
        function = builder.inttoptr(values[0], pointer)
        status, result = convention.call_function(builder, function, like, own, values[1:3])
        with cgutils.if_unlikely(builder, status.is_error):
            convention.return_status_propagate(builder, status)
        return result

    return like(address, memory, own[1], like), generate


@inline_kernel
def _added(standing: tuple[int, int], number: int) -> int:
    return standing[0] + standing[1] + number


def _round_trip(memory: int) -> int:
    return call_at(address_of(_added, (memory, 1), memory, 0, memory), memory, 2, memory) - memory


@cache
def can_call_by_address() -> bool:
    """Try it, since it rests on private details of Numba."""
    block = np.empty(2, np.int64)
    try:
        return Compiled(_round_trip, "")(block.ctypes.data) == 3
    except Exception as error:
        logging.getLogger("trialsim").debug("Each design is compiled into its caller: %r", error)
        return False
