"""A design as the compiled trial calls it: by address, so that each is compiled on its own."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from trialsim.compiling.addresses import MEMORY_WORDS, address_of, call_at, can_call_by_address
from trialsim.compiling.entry_points import Compilation, Compiled
from trialsim.compiling.kernels import inline_kernel
from trialsim.designs.beliefs import Beliefs, believe, blank_beliefs
from trialsim.engine.history import History
from trialsim.engine.plan import Plan
from trialsim.engine.protocol import Decision, DoseRule, chosen, propose, rules_out, select
from trialsim.engine.scores import DoseScores


class Standing(NamedTuple):
    """What stays in place through a design's trials."""

    design: DoseRule
    history: History
    plan: Plan
    scores: DoseScores


class Linked(NamedTuple):
    """It answers from the history, the plan and the scores that it was linked with."""

    memory: int
    to_propose: int
    to_select: int
    to_rule_out: int
    to_believe: int

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return call_at(self.to_propose, self.memory, 0, chosen(0))

    def select(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        return call_at(self.to_select, self.memory, 0, chosen(0))

    def rules_out(self, history: History, level: int) -> bool:
        return call_at(self.to_rule_out, self.memory, np.int64(level), level < 0)

    def believe(self, history: History, plan: Plan, beliefs: Beliefs) -> bool:
        if self.to_believe == 0:
            raise RuntimeError("a rule that reads beliefs must set `reads_beliefs`")
        return call_at(self.to_believe, self.memory, beliefs, beliefs.with_intervals)


@inline_kernel
def _propose(own: Standing, _: int) -> Decision:
    return propose(own.design, own.history, own.plan, own.scores)


@inline_kernel
def _select(own: Standing, _: int) -> Decision:
    return select(own.design, own.history, own.plan, own.scores)


@inline_kernel
def _rules_out(own: Standing, level: int) -> bool:
    return rules_out(own.design, own.history, level)


@inline_kernel
def _believe(own: Standing, beliefs: Beliefs) -> bool:
    return believe(own.design, own.history, own.plan, beliefs)


def _decisions(own: Standing, memory: int) -> tuple[int, int, int]:
    return (
        address_of(_propose, own, memory, 0, chosen(0)),
        address_of(_select, own, memory, 0, chosen(0)),
        address_of(_rules_out, own, memory, 0, memory < 0),
    )


def _beliefs(own: Standing, memory: int, beliefs: Beliefs) -> int:
    return address_of(_believe, own, memory, beliefs, beliefs.with_intervals)


def _proposal(design: DoseRule, history: History, plan: Plan, scores: DoseScores) -> Decision:
    return propose(design, history, plan, scores)


def _subject(own: Standing) -> str:
    if hasattr(own.design, "compiled_as"):  # since several designs share it
        return str(own.design.compiled_as())
    return f"the design {type(own.design).__module__.split('.')[-2]}"  # its folder's name


_compiled_decisions = Compiled(_decisions, _subject)
_compiled_beliefs = Compiled(_beliefs, lambda own: f"the beliefs of {_subject(own)}")
_compiled_proposal = Compiled(_proposal, "a single decision")
UNLINKED = Linked(0, 0, 0, 0, 0)


def compilations(own: Standing, with_beliefs: bool) -> list[Compilation]:
    wanted = [_compiled_decisions.compilation(own, 0)]
    if with_beliefs:
        wanted.append(_compiled_beliefs.compilation(own, 0, blank_beliefs(1, 0.5, False)))
    return wanted


@contextmanager
def linked(own: Standing, with_beliefs: bool = False) -> Iterator[DoseRule]:
    """Yield the design for compiled code to call, until the block ends."""
    block = np.empty(MEMORY_WORDS, np.int64)
    memory = block.ctypes.data
    if not can_call_by_address():
        yield own.design  # which is then compiled into its caller
        return
    to_propose, to_select, to_rule_out = _compiled_decisions(own, memory)
    to_believe = _compiled_beliefs(own, memory, blank_beliefs(1, 0.5, False)) if with_beliefs else 0
    yield Linked(memory, to_propose, to_select, to_rule_out, to_believe)


class CompiledDesign(NamedTuple):
    """Lets uncompiled code have the compiled design's proposals, where speed calls for it."""

    inner: DoseRule

    def propose(self, history: History, plan: Plan, scores: DoseScores) -> Decision:
        with linked(Standing(self.inner, history, plan, scores)) as design:
            return _compiled_proposal(design, history, plan, scores)
