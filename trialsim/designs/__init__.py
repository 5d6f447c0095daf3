"""The table of types: the one place outside a design's folder that names it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationInfo

from trialsim.designs.adaptive_lord.description import AdaptiveLordDescription
from trialsim.designs.adaptive_lord.settings import AdaptiveLordSettings
from trialsim.designs.blrm.description import BlrmDescription
from trialsim.designs.blrm.settings import BlrmSettings
from trialsim.designs.boin.description import BoinDescription
from trialsim.designs.boin.settings import BoinSettings
from trialsim.designs.boin12.description import Boin12Description
from trialsim.designs.boin12.settings import Boin12Settings
from trialsim.designs.context import TrialContext
from trialsim.designs.crm.description import CrmDescription
from trialsim.designs.crm.settings import CrmSettings
from trialsim.designs.efftox.description import EfftoxDescription
from trialsim.designs.efftox.settings import EfftoxSettings
from trialsim.designs.equal.description import EqualDescription
from trialsim.designs.equal.settings import EqualSettings
from trialsim.designs.explaining.description import Description
from trialsim.designs.fixed_lord.description import FixedLordDescription
from trialsim.designs.fixed_lord.settings import FixedLordSettings
from trialsim.designs.i3_plus_3.description import I3Plus3Description
from trialsim.designs.i3_plus_3.settings import I3Plus3Settings
from trialsim.designs.mtpi2.description import Mtpi2Description
from trialsim.designs.mtpi2.settings import Mtpi2Settings
from trialsim.designs.penalized.description import PenalizedDescription
from trialsim.designs.penalized.settings import PenalizedSettings
from trialsim.designs.robust_lord.description import RobustLordDescription
from trialsim.designs.robust_lord.settings import RobustLordSettings
from trialsim.designs.rolling_six.description import RollingSixDescription
from trialsim.designs.rolling_six.settings import RollingSixSettings
from trialsim.designs.rules.table import TrialRules, rules_in
from trialsim.designs.rwr.description import RwrDescription
from trialsim.designs.rwr.settings import RwrSettings
from trialsim.designs.settings import Design
from trialsim.designs.table.description import TableDescription
from trialsim.designs.table.settings import TableSettings
from trialsim.designs.three_plus_three.description import ThreePlusThreeDescription
from trialsim.designs.three_plus_three.settings import ThreePlusThreeSettings
from trialsim.designs.uboin.description import UboinDescription
from trialsim.designs.uboin.settings import UboinSettings
from trialsim.designs.user.description import UserDescription
from trialsim.designs.user.rule import TrialData, UserDesign, UserRule
from trialsim.designs.user.settings import UserSettings, identify
from trialsim.errors import nearest_hint
from trialsim.fields import FieldError, plain_key

__all__ = ["DESIGN_TYPES", "TrialData", "UserDesign", "UserRule", "identify"]


class DesignType(NamedTuple):
    settings: type[Design]
    description: type[Description[Any]]


DESIGN_TYPES = {
    "adaptive_lord": DesignType(AdaptiveLordSettings, AdaptiveLordDescription),
    "robust_lord": DesignType(RobustLordSettings, RobustLordDescription),
    "rwr": DesignType(RwrSettings, RwrDescription),
    "fixed_lord": DesignType(FixedLordSettings, FixedLordDescription),
    "boin12": DesignType(Boin12Settings, Boin12Description),
    "uboin": DesignType(UboinSettings, UboinDescription),
    "efftox": DesignType(EfftoxSettings, EfftoxDescription),
    "penalized": DesignType(PenalizedSettings, PenalizedDescription),
    "equal": DesignType(EqualSettings, EqualDescription),
    "three_plus_three": DesignType(ThreePlusThreeSettings, ThreePlusThreeDescription),
    "boin": DesignType(BoinSettings, BoinDescription),
    "mtpi2": DesignType(Mtpi2Settings, Mtpi2Description),
    "i3_plus_3": DesignType(I3Plus3Settings, I3Plus3Description),
    "table": DesignType(TableSettings, TableDescription),
    "rolling_six": DesignType(RollingSixSettings, RollingSixDescription),
    "crm": DesignType(CrmSettings, CrmDescription),
    "blrm": DesignType(BlrmSettings, BlrmDescription),
}
OTHER_NAMES = {  # without their spaces and hyphens
    "3+3": "three_plus_three",
    "i3+3": "i3_plus_3",
    "mtpi2": "mtpi2",
    "keyboard": "mtpi2",
    "rolling6": "rolling_six",
}
# Only stored results hold this type, since a study file never runs code.
_STORED_TYPES = DESIGN_TYPES | {"python": DesignType(UserSettings, UserDescription)}


def read_design(value: Any, info: ValidationInfo) -> Design:
    """Validate a design by the settings of its `type`."""
    if not isinstance(value, Mapping):
        raise ValueError("must hold keys, such as {type: rwr}")
    key = next((key for key in value if plain_key(key) == "type"), None)
    if key is None or value[key] is None:
        raise FieldError(("type",), "is missing; choose from " + ", ".join(DESIGN_TYPES))
    kind = plain_key(value[key])
    kind = OTHER_NAMES.get(kind.replace("_", ""), kind)
    known = _STORED_TYPES if (info.context or {}).get("with_python_designs") else DESIGN_TYPES
    if kind not in known:
        raise FieldError((key,), f"unknown type '{value[key]}'; {nearest_hint(kind, DESIGN_TYPES)}")
    return known[kind].settings.model_validate({**value, key: kind})


def description_of(design: Design, trial: TrialRules, context: TrialContext) -> Description[Any]:
    rules = sorted(rules_in(design) + rules_in(trial), key=lambda rule: not rule.is_innermost)
    return _STORED_TYPES[design.type].description(design, context, rules)
