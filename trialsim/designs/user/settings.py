"""The record, in stored results, of a design that came through the Python API."""

import hashlib
import inspect
import logging
import pickle
from collections.abc import Mapping
from contextlib import suppress
from typing import ClassVar

import numpy as np

from trialsim.designs.context import TrialContext
from trialsim.designs.rules.base import Rule
from trialsim.designs.rules.table import DesignRules
from trialsim.designs.settings import Design
from trialsim.designs.traits import Traits
from trialsim.designs.user.rule import Sized
from trialsim.engine.protocol import DoseRule
from trialsim.errors import InputError, nearest_hint


class UserSettings(Design):
    class_name: str
    description: str
    fingerprint: str
    uses_efficacy: bool | None = None
    sets_cohort_size: bool | None = None

    is_users_own: ClassVar[bool] = True

    @property
    def aims_at_mtd(self) -> bool:  # type: ignore[override]
        return self.uses_efficacy is False

    @property
    def sizes_own_cohorts(self) -> bool:  # type: ignore[override]
        return bool(self.sets_cohort_size)


class SizingRule(Rule):
    def wrap(self, inner: DoseRule, design: Traits, context: TrialContext) -> DoseRule:
        return Sized(inner)


def _wants_guards(name: str, design: object) -> bool:
    wish = getattr(design, "guards", False)
    if isinstance(wish, bool | np.bool_):
        return bool(wish)
    # Not refused, since an older class may have an attribute of this name for its own ends.
    logging.getLogger("trialsim").warning(
        "Design '%s' runs without the guards, as its attribute `guards` is not True or False.", name
    )
    return False


def _protocol_rules(name: str, design: object) -> Mapping[str, object]:
    rules = getattr(design, "protocol_rules", {})
    if not isinstance(rules, Mapping):
        raise InputError(f"design '{name}': protocol_rules must be a dict of a study file's keys")
    known = [*DesignRules.model_fields, "uses_efficacy"]
    for key in rules:
        if key not in known:
            hint = nearest_hint(str(key), known)
            raise InputError(f"design '{name}': protocol_rules: unknown key '{key}'; {hint}")
    return rules


def _sets_cohort_size(design: object) -> bool:
    """An older class may have something else of this name."""
    method = getattr(design, "next_cohort_size", None)
    with suppress(TypeError, ValueError):
        return callable(method) and list(inspect.signature(method).parameters) == ["data", "level"]
    return False


def identify(name: str, design: object) -> dict[str, object]:
    """Check a design, and describe it so that a change to its code or state shows."""
    if inspect.isclass(design):
        raise InputError(f"design '{name}': pass an instance, {design.__name__}(), not the class")
    for method in ("next_level", "select_level"):
        if not callable(getattr(design, method, None)):
            raise InputError(f"design '{name}': {type(design).__name__} has no {method}(data)")
    digest = hashlib.sha256()
    for owner in type(design).__mro__[:-1]:
        try:
            digest.update(inspect.getsource(owner).encode())
        except (OSError, TypeError):  # typed at a prompt
            for member in filter(inspect.isfunction, vars(owner).values()):
                plain = [c for c in member.__code__.co_consts if not inspect.iscode(c)]
                digest.update(member.__code__.co_code + repr(plain).encode())
    with suppress(pickle.PicklingError, TypeError, AttributeError):
        digest.update(pickle.dumps(design.__getstate__(), protocol=4))
    return {
        "type": "python",
        "guards": _wants_guards(name, design),
        **_protocol_rules(name, design),
        "sets_cohort_size": _sets_cohort_size(design) or None,
        "class_name": type(design).__qualname__,
        "description": " ".join((type(design).__doc__ or "").split()),
        "fingerprint": digest.hexdigest()[:16],
    }
