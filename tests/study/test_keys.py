"""Every key is described, and the editors' schema agrees with the loader."""

import jsonschema
import pytest
import yaml

from tests.support import ROOT, study_data
from trialsim.study.keys import json_schema

SCHEMA = json_schema()
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


def test_every_key_has_a_description():
    sections = [SCHEMA, *SCHEMA["$defs"].values()]
    keys = [(key, own) for section in sections for key, own in section["properties"].items()]
    assert len(keys) > 300
    assert [key for key, own in keys if not own["description"].endswith(".")] == []


def test_every_shipped_study_passes():
    paths = [*ROOT.glob("scenarios/*.yaml"), *ROOT.glob("trialsim/[ac]*/**/*.yaml")]
    assert len(paths) > 8
    for path in paths:
        VALIDATOR.validate(yaml.safe_load(path.read_text("utf-8")))


@pytest.mark.parametrize(
    "change",
    [
        {"replicats": 5},
        {"targets": {"toxicity": 1.2}},
        {"trial": {"patients": 20, "wait_for": "never"}},
        {"designs": {"d": {"type": "bion"}}},
        {"designs": {"d": {"type": "3+3", "skeleton": [0.1, 0.2]}}},
    ],
)
def test_a_mistake_is_found(change):
    assert VALIDATOR.is_valid(study_data())
    assert not VALIDATOR.is_valid(study_data() | change)
