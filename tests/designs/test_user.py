import numpy as np
import pytest

import trialsim
from tests.support import RISING, make_study, only


class Climber:
    """Goes up until a toxicity is seen."""

    def __init__(self, top=5):
        self.top, self.level = top, 0

    def next_level(self, data):
        if data.toxicities.any():
            return None
        self.level = min(self.level + 1, self.top)
        data.treated[:] = 99  # must not reach the engine
        return np.int64(self.level)

    def select_level(self, data):
        return data.levels[-1]


def test_a_python_design_matches_its_closed_form_and_keeps_no_state_between_trials():
    results = trialsim.simulate(
        make_study(patients=9), replicates=1500, designs={"mine": Climber()}
    )
    summary = results.summary.sel(scenario="s", design="mine")
    reaches = np.cumprod([1, *(1 - np.array(RISING["toxicity"][:2])) ** 3])
    assert (abs(summary.patients[:3] - 3 * reaches) <= 4 * summary.patients_mcse[:3]).all()
    assert summary.stop_stopped_by_design == pytest.approx(summary.no_selection.item())


def test_a_python_design_meets_the_same_patients():
    class Rotating(Climber):
        def next_level(self, data):
            return len(data.levels) // 3 + 1

    study = make_study({"type": "equal"}, patients=15)
    trials = trialsim.simulate(study, replicates=20, designs={"mine": Rotating()}).trials
    assert np.array_equal(only(trials).n_success, trials.n_success.sel(scenario="s", design="mine"))


@pytest.mark.parametrize("answer", [0, 6, -1, 2.0, "2", True, [1]])
def test_an_impossible_dose_is_a_clear_error(answer):
    class Wrong(Climber):
        def next_level(self, data):
            return answer

    with pytest.raises(
        trialsim.RunError, match=r"'mine'.*'s', replicate 1:.*no dose level.*1 to 5"
    ):
        trialsim.simulate(make_study(), replicates=2, designs={"mine": Wrong()})


def test_an_exception_names_the_scenario_the_design_and_the_replicate():
    class Fragile(Climber):
        def select_level(self, data):
            return 1 // int(data.toxicities.sum() == 0)

    study = make_study(patients=3)
    toxic = trialsim.simulate(
        study, replicates=16, seed=3, designs={"c": Climber()}
    ).trials.n_toxicity
    first = toxic.sel(scenario="s", design="c").sum("dose").values.nonzero()[0][0] + 1
    with pytest.raises(
        trialsim.RunError, match=f"'mine' failed in scenario 's', replicate {first}: Zero"
    ):
        trialsim.simulate(study, replicates=16, seed=3, designs={"mine": Fragile()})


def test_a_changed_python_design_is_refused_and_an_unchanged_one_replays(tmp_path):
    study = make_study()
    trialsim.simulate(study, tmp_path, replicates=4, designs={"mine": Climber()})
    with pytest.raises(trialsim.InputError, match="fingerprint"):
        trialsim.simulate(study, tmp_path, replicates=8, designs={"mine": Climber(top=2)})
    with pytest.raises(trialsim.InputError, match="written in Python"):
        trialsim.replay(tmp_path, "s", "mine", 1)
    assert (
        trialsim.replay(tmp_path, "s", "mine", 1, designs={"mine": Climber()}).events[0].level == 1
    )


@pytest.mark.parametrize(("wish", "guards"), [(True, True), (np.True_, True), ("true", False)])
def test_a_python_design_asks_for_the_guards_by_an_attribute(wish, guards, caplog):
    design = Climber()
    design.guards = wish
    study = trialsim.simulate(make_study(), replicates=1, designs={"mine": design}).study
    assert (study.designs["mine"].guards, "without the guards" in caplog.text) == (
        guards,
        not guards,
    )
