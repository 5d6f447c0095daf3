"""Numba's compiler, with modules linked, optimized and emitted at the entry point alone.

By itself Numba optimizes each callee and emits its machine code, and does both again in every
caller above it. That rests on private details, so where a trial run fails, Numba's own way serves.
"""

import logging
from functools import cache
from typing import Any

import numba
from numba.core.compiler import Compiler
from numba.extending import register_jitable

_callees: dict[tuple[Any, ...], Any] = {}


@cache
def _library_types() -> tuple[type, type]:
    from numba.core.codegen import JITCodeLibrary

    class Callee(JITCodeLibrary):
        def finalize(self) -> None:
            self._finalized = True

    class Entry(JITCodeLibrary):
        def finalize(self) -> None:
            module, linked = self._final_module, list(dict.fromkeys(self._linking_libraries))
            own = {function.name for function in module.functions if not function.is_declaration}
            for library in linked:  # which grows, until it holds every callee once
                if isinstance(library, Callee):
                    linked += dict.fromkeys(
                        k for k in library._linking_libraries if k not in linked
                    )
            for library in linked:
                source = library._final_module if isinstance(library, Callee) else None
                module.link_in(source or library._get_module_for_linking(), preserve=True)
            for function in module.functions:
                if not (function.is_declaration or function.name in own):
                    function.linkage = "internal"  # so that its unused arguments can go
            self._linking_libraries: list[Any] = []
            super().finalize()

    return Callee, Entry


class _QuickCallee(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        # Numba would compile it anew for each kind of caller.
        key = function, tuple(state.args), state.flags.nrt, state.flags.forceinline
        if key not in _callees:
            state.library = _library_types()[0](state.targetctx.codegen(), function.__qualname__)
            state.flags.no_compile = state.flags.no_cpython_wrapper = True
            # It is never called from Python, but Numba files it under some built-in function.
            result = Compiler.compile_extra(self, function)._replace(entry_point=[].append)
            state.targetctx.insert_user_function(
                result.entry_point, result.fndesc, [result.library]
            )
            _callees[key] = result
        return _callees[key]._replace(metadata={})


class _QuickEntry(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.library = _library_types()[1](state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        return Compiler.compile_extra(self, function)


@cache
def can_defer() -> bool:
    def same(number: int) -> int:
        return number

    try:
        register_jitable(pipeline_class=_QuickCallee)(same)
        return bool(numba.njit(pipeline_class=_QuickEntry)(lambda number: same(number))(1) == 1)
    except Exception as error:
        logging.getLogger("trialsim").debug("Numba compiles in its own, slower way: %r", error)
        return False


class CalleeCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        return (_QuickCallee if can_defer() else Compiler).compile_extra(self, function)


class EntryCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        return (_QuickEntry if can_defer() else Compiler).compile_extra(self, function)
