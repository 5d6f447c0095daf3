"""A study of edition 1 gives the trials and the advice of the release 655a559, for good."""

import gzip
import json
from functools import cache

import numpy as np
import pytest
import yaml

import trialsim
from tests.support import ROOT

STORED = ROOT / "tests" / "stored" / "edition_1"
STUDIES = yaml.safe_load((STORED / "studies.yaml").read_text("utf-8"))


class Climber:
    def next_level(self, data):
        if len(data.levels) == 0:
            return data.start_level
        level = int(data.levels[-1])
        if data.treated[level - 1] >= 12:
            return "select"
        return max(level - 1, 1) if data.toxicities[level - 1] > 1 else min(level + 1, 5)

    def select_level(self, data):
        return int(data.treated.argmax()) + 1


def study_of(plan, design):
    """Return the study, and the designs written in Python that go with it."""
    settings = STUDIES["designs"].get(design)
    data = {**STUDIES["shared"], **STUDIES["plans"][plan], "designs": {design: settings}}
    if design == "own":
        return trialsim.load_study(data | {"designs": {"x": {"type": "boin"}}}), {"own": Climber()}
    if settings["type"] == "three_plus_three":
        data["trial"] = {**data["trial"], "cohort_size": 3}
    if settings["type"] == "fixed_lord":
        data["scenarios"] = {"inactive": data["scenarios"]["inactive"]}
    return trialsim.load_study(data), None


@cache
def stored_advice():
    return json.loads(gzip.decompress((STORED / "advice.json.gz").read_bytes()))


@pytest.mark.parametrize("design", [*STUDIES["designs"], "own"])
def test_every_design_gives_the_stored_trials(design):
    with np.load(STORED / "trials.npz") as stored:
        for at, plan in enumerate(STUDIES["plans"]):
            study, own = study_of(plan, design)
            results = trialsim.simulate(study, designs=own, jobs=1)
            for key in (key for key in stored if key.startswith(f"{design}/")):
                _, group, name = key.split("/")
                found, expected = results.tree[group][name].sel(design=design), stored[key][at]
                if name == "day":  # padded to the longest plan's patients
                    assert np.isnan(expected[..., found.shape[-1] :]).all()
                expected = expected[..., : found.shape[-1]]
                if expected.dtype.kind == "f":  # exp and log may round otherwise on other machines
                    # This limit is found by a coarse search, whose path turns on the last bit.
                    near = 1e-3 if name == "obd_high" else 1e-9
                    np.testing.assert_allclose(found, expected, 1e-7, near, err_msg=f"{plan} {key}")
                else:
                    np.testing.assert_array_equal(found, expected, f"{plan} {key}")


@pytest.mark.parametrize("design", sorted({*STUDIES["designs"], "own"} - {"fixed_lord"}))
def test_next_gives_the_stored_advice(design):
    for plan, cases in stored_advice()[design].items():
        study, own = study_of(plan, design)
        for outcomes, expected in cases.items():
            if expected == "refused":
                with pytest.raises(trialsim.InputError):
                    trialsim.next_dose(study, design, outcomes=outcomes, designs=own)
                continue
            advice = trialsim.next_dose(study, design, outcomes=outcomes, designs=own)
            found = json.loads(json.dumps({key: getattr(advice, key) for key in expected}))
            assert found == expected, (plan, outcomes)
