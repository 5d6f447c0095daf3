"""The table of types: the one place outside a design's folder that names it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationInfo

from trialsim.designs.adaptive_lord.description import AdaptiveLordWords
from trialsim.designs.adaptive_lord.settings import AdaptiveLordSettings
from trialsim.designs.blrm.description import BlrmWords
from trialsim.designs.blrm.settings import BlrmSettings
from trialsim.designs.boin.description import BoinWords
from trialsim.designs.boin.settings import BoinSettings
from trialsim.designs.boin12.description import Boin12Words
from trialsim.designs.boin12.settings import Boin12Settings
from trialsim.designs.context import Frame
from trialsim.designs.crm.description import CrmWords
from trialsim.designs.crm.settings import CrmSettings
from trialsim.designs.efftox.description import EfftoxWords
from trialsim.designs.efftox.settings import EfftoxSettings
from trialsim.designs.equal.description import EqualWords
from trialsim.designs.equal.settings import EqualSettings
from trialsim.designs.explaining.description import Words
from trialsim.designs.fixed_lord.description import FixedLordWords
from trialsim.designs.fixed_lord.settings import FixedLordSettings
from trialsim.designs.penalized.description import PenalizedWords
from trialsim.designs.penalized.settings import PenalizedSettings
from trialsim.designs.robust_lord.description import RobustLordWords
from trialsim.designs.robust_lord.settings import RobustLordSettings
from trialsim.designs.rwr.description import RwrWords
from trialsim.designs.rwr.settings import RwrSettings
from trialsim.designs.settings import Design
from trialsim.designs.three_plus_three.description import ThreePlusThreeWords
from trialsim.designs.three_plus_three.settings import ThreePlusThreeSettings
from trialsim.designs.uboin.description import UboinWords
from trialsim.designs.uboin.settings import UboinSettings
from trialsim.designs.user.description import UserWords
from trialsim.designs.user.rule import TrialData, UserDesign, UserRule
from trialsim.designs.user.settings import UserSettings, identify
from trialsim.errors import nearest_hint
from trialsim.fields import FieldError, plain_key

__all__ = [
    "DESIGN_TYPES",
    "TrialData",
    "UserDesign",
    "UserRule",
    "identify",
    "read_design",
    "words_of",
]


class DesignType(NamedTuple):
    settings: type[Design]
    words: type[Words[Any]]


DESIGN_TYPES = {
    "adaptive_lord": DesignType(AdaptiveLordSettings, AdaptiveLordWords),
    "robust_lord": DesignType(RobustLordSettings, RobustLordWords),
    "rwr": DesignType(RwrSettings, RwrWords),
    "fixed_lord": DesignType(FixedLordSettings, FixedLordWords),
    "boin12": DesignType(Boin12Settings, Boin12Words),
    "uboin": DesignType(UboinSettings, UboinWords),
    "efftox": DesignType(EfftoxSettings, EfftoxWords),
    "penalized": DesignType(PenalizedSettings, PenalizedWords),
    "equal": DesignType(EqualSettings, EqualWords),
    "three_plus_three": DesignType(ThreePlusThreeSettings, ThreePlusThreeWords),
    "boin": DesignType(BoinSettings, BoinWords),
    "crm": DesignType(CrmSettings, CrmWords),
    "blrm": DesignType(BlrmSettings, BlrmWords),
}
# Only stored results hold this type, since a study file never runs code.
_STORED_TYPES = DESIGN_TYPES | {"python": DesignType(UserSettings, UserWords)}


def read_design(value: Any, info: ValidationInfo) -> Design:
    """Validate a design by the settings of its `type`."""
    if not isinstance(value, Mapping):
        raise ValueError("must hold keys, such as {type: rwr}")
    key = next((key for key in value if plain_key(key) == "type"), None)
    if key is None or value[key] is None:
        raise FieldError(("type",), "is missing; choose from " + ", ".join(DESIGN_TYPES))
    kind = plain_key(value[key])
    kind = "three_plus_three" if kind.replace("_", "") == "3+3" else kind
    known = _STORED_TYPES if (info.context or {}).get("with_python_designs") else DESIGN_TYPES
    if kind not in known:
        raise FieldError((key,), f"unknown type '{value[key]}'; {nearest_hint(kind, DESIGN_TYPES)}")
    return known[kind].settings.model_validate({**value, key: kind})


def words_of(design: Design, frame: Frame) -> Words[Any]:
    return _STORED_TYPES[design.type].words(design, frame)
