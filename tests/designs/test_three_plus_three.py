import numpy as np
import pytest

import trialsim
from tests.support import make_study, only, quoted_and_referenced, study_data

DESIGN = {"type": "three_plus_three"}
# The exact enumeration of the R package bcrm.
BCRM = {
    "tox": [0.25, 0.41, 0.45, 0.49, 0.53],
    "escalation_only": False,
    "select_none_then_doses": [
        0.450834479,
        0.410572753,
        0.108219634,
        0.025093588,
        0.004218984,
        0.001060562,
    ],
    "patients": [5.238834489, 2.875855911, 0.81996613, 0.185076393, 0.030645298],
}


def enumerated(study, toxicity):
    """Follow `next` down every path, and sum each one's chance."""
    selection, patients, paths = np.zeros(len(toxicity) + 1), np.zeros(len(toxicity)), [("", 1.0)]
    while paths:
        outcomes, chance = paths.pop()
        advice = trialsim.next_dose(study, "d", outcomes=outcomes)
        if advice.level is None:
            selection[advice.selected_level or 0] += chance
            continue
        p = toxicity[advice.level - 1]
        patients[advice.level - 1] += 3 * chance
        shares = [(1 - p) ** 3, 3 * p * (1 - p) ** 2]
        for letters, share in zip(("NNN", "NNT", "NTT"), [*shares, 1 - sum(shares)], strict=True):
            paths.append((f"{outcomes} {advice.level}{letters}", chance * share))
    return selection, patients


@quoted_and_referenced(BCRM, "three_plus_three.json", "cases", 8)
def test_it_has_the_exact_probabilities(load):
    case = load()
    design = {**DESIGN, "variant": "A" if case["escalation_only"] else "B"}
    study = make_study(design, {"toxicity": case["tox"]})
    selection, patients = enumerated(study, case["tox"])
    assert selection == pytest.approx(case["select_none_then_doses"], abs=1e-8)
    assert patients == pytest.approx(case["patients"], abs=1e-8)
    summary = only(trialsim.simulate(study, replicates=20_000).summary)
    assert summary.selection.values == pytest.approx(selection[1:], abs=0.012)
    assert summary.patients.values == pytest.approx(patients, abs=0.06)


@pytest.mark.parametrize(
    ("outcomes", "trial", "answer"),
    [
        ("1NNL", {}, (1, 1, False)),
        ("1NNL 1?", {}, (None, 0, True)),
        ("1NNL 1N 2?", {}, (2, 2, False)),
        ("1NT?", {"wait_for": "nothing"}, (None, 0, True)),
        ("1CCC", {"efficacy_window_days": 84}, (2, 3, False)),
        ("1NND(3)", {}, (1, 3, False)),
        ("2TTN", {"start_level": 2}, (1, 3, False)),
        ("1NNN 2TTN 2NNNN", {}, (1, 3, False)),
        ("1NNN 2TT", {}, (1, 3, False)),
    ],
)
def test_the_level_the_seats_and_the_wait(outcomes, trial, answer):
    advice = trialsim.next_dose(make_study(DESIGN, trial=trial), "d", outcomes=outcomes)
    assert (advice.level, advice.cohort_size, advice.wait) == answer
    assert any(text.startswith("Patient") for text in advice.warnings) == ("2NNNN" in outcomes)


def test_its_usual_name_is_accepted_and_another_cohort_size_is_not():
    assert make_study({"type": "3 + 3"}).designs["d"].type == "three_plus_three"
    with pytest.raises(
        trialsim.InputError, match=r"trial\.cohort_size: must be 3 for design 'd', not 1"
    ):
        trialsim.load_study(study_data({"type": "3+3"}, trial={"cohort_size": [1, 3, 3, 3, 3]}))


def test_the_highest_dose_can_need_six_patients():
    study, climb = make_study({"type": "3+3", "confirm_highest": True}), "1NNN 2NNN 3NNN 4NNN 5NNN"
    assert trialsim.next_dose(study, "d", outcomes=climb).level == 5
    assert trialsim.next_dose(study, "d", outcomes=f"{climb} 5NTN").selected_level == 5
