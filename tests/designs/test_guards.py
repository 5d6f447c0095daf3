"""The guards, as a safety committee meets them."""

import pytest

import trialsim
from tests.support import make_study

DESIGNS = {
    "lord": {"type": "adaptive_lord"},
    "lord_c": {"type": "adaptive_lord", "criterion": "c"},
    "futile": {"type": "adaptive_lord", "futility_floor": 0.25},
    "penalized": {"type": "penalized"},
    "walk": {"type": "rwr"},
    "boin12": {"type": "boin12"},
    "efftox": {"type": "efftox"},
    "equal": {"type": "equal"},
}
ONE_TOXIC_PATIENT = "1N 2B 1NNNNNNNENNNNNNNNNNNNNNNNEENENNNNNNNNNENENNNENN"
NO_RESPONSE = "1N 2N 3N 4N 5N 6" + "N" * 43


def six_doses(design, guards=None, **trial):
    return make_study(
        {**DESIGNS[design], "guards": guards},
        {"theta": [-4.0, 1.3, -7.5, 1.5]},
        48,
        {"max_pending": 3, **trial},
        doses=[5, 10, 20, 40, 80, 160],
        targets={"toxicity": 0.25, "neutral": 0.5},
    )


def ask(design, outcomes, guards=None, **trial):
    return trialsim.next_dose(six_doses(design, guards, **trial), "d", outcomes=outcomes)


def breach_warnings(advice):
    return [warning for warning in advice.warnings if "breaks a safety guard" in warning]


def test_the_guards_are_on_for_our_own_designs_and_off_for_published_ones():
    on = {name for name in DESIGNS if six_doses(name).designs["d"].guards}
    assert on == {"lord", "lord_c", "futile", "penalized", "walk"}
    assert make_study({"type": "rwr", "cap": False}).designs["d"].guards is False


@pytest.mark.parametrize(
    ("design", "outcomes", "guarded", "unguarded", "cause"),
    [
        ("lord", "1EN 2N 3EEEN 4EEEEB", 4, 5, "latest cohort, which had a toxicity"),
        ("lord_c", "1N 2N 3N 4N 5EEEEEEB 4T", 4, 6, "latest cohort, which had a toxicity"),
        ("lord", "1N 2N 3N 4EEEEEEEEE 4?TT", 4, 5, "window is still open"),
        ("penalized", "1TNNNTTTNTNNN 2ETT", 2, 3, "isotonic estimate of toxicity of 25% or more"),
        ("efftox", "1NNN 2NTT", 2, 3, "latest cohort, which had a toxicity"),
        ("efftox", "1NEN 2BBB", 1, 2, "probably too toxic"),
        ("equal", "1TNN", 1, 2, "latest cohort, which had a toxicity"),
        ("equal", "1NNN 2NNN 3NNN 4NNN 5?TT", 5, 6, "latest cohort, which had a toxicity"),
        ("equal", "1???", 1, 2, "no patient through the toxicity window"),
        ("equal", "1TTN 1NNN", 1, 2, "isotonic estimate"),
        ("equal", "1TTT", None, 2, "probably too toxic"),
    ],
)
def test_a_guard_lowers_the_dose_or_else_warns(design, outcomes, guarded, unguarded, cause):
    on, off = ask(design, outcomes, True), ask(design, outcomes, False)
    assert (on.level, off.level) == (guarded, unguarded)
    assert cause in on.reasons[0]
    assert cause in breach_warnings(off)[0]
    assert not breach_warnings(on)
    assert unguarded not in on.allowed_levels
    assert on.level not in on.ruled_out_levels


def test_nothing_above_a_doubtful_lowest_dose_is_given():
    assert ask("equal", "1TTNT 2NNN", True).level == 1


def test_a_toxicity_holds_the_dose_for_one_cohort_and_no_longer():
    assert ask("equal", "1NNN 1TNN", True).level == 1
    assert ask("equal", "1NNT 1NNN", True).level == 2


@pytest.mark.parametrize("design", ["lord", "walk"])
def test_a_start_up_that_was_dosed_in_threes_is_held_too(design):
    assert ask(design, "1NNN 2NNN 2TNN").level == 2


def test_toxicities_in_open_windows_are_not_denied():
    assert "no patient had toxicity" not in " ".join(
        ask("lord", "1N 2N 3N 4EEEEEEEEE 4?TT").reasons
    )


def test_the_committee_is_told_what_a_guard_costs():
    assert "only the guards hold it there" in ask("efftox", "1NNN 2NTT", True).warnings[0]
    assert "a higher dose may be tolerable" in ask("boin12", "1NNN 2NTT 1NNN 1NNT", True).reasons[1]


def test_advice_does_not_both_give_and_forbid_a_dose():
    advice = ask("efftox", "1NEN 2EEB 2BB")
    assert (advice.level, len(breach_warnings(advice))) == (2, 1)
    assert "the guards, which are off, would close it" in advice.warnings[0]


@pytest.mark.parametrize(
    ("design", "outcomes", "guarded", "unguarded", "cause"),
    [
        ("walk", ONE_TOXIC_PATIENT, 1, 2, "only 1 patient(s) through the window"),
        ("walk", "1" + "N" * 46 + " 2EE", 1, 2, "only 2 patient(s) through the window"),
        ("futile", NO_RESPONSE, None, 6, "below the futility floor"),
    ],
)
def test_a_guard_changes_the_selection_or_else_warns(design, outcomes, guarded, unguarded, cause):
    on, off = (ask(design, outcomes, guards, interim_analyses=[12]) for guards in (None, False))
    assert (on.selected_level, off.selected_level) == (guarded, unguarded)
    assert cause in " ".join(on.reasons)
    assert cause in breach_warnings(off)[0]


def test_a_dose_that_is_too_toxic_is_not_selected():
    def selected(guards):
        study = make_study(
            {"type": "efftox", "guards": guards}, None, 9, targets={"toxicity": 0.25}
        )
        return trialsim.next_dose(study, "d", outcomes="1NNN 1NEN 2BBB").selected_level

    assert (selected(True), selected(False)) == (1, 2)


def test_a_dose_with_few_patients_is_selected_where_no_dose_has_three():
    study = make_study(patients=4)
    assert trialsim.next_dose(study, "d", outcomes="1N 2N 3EE").selected_level == 3


@pytest.mark.parametrize(
    ("design", "outcomes", "size", "closes"),
    [
        ("boin12", "1NNN 2TT", 3, True),
        ("boin12", "1NNN 2NT", 3, False),
        ("boin12", "1TT", 3, True),
        ("equal", "1NNNN 2TTT", 4, True),
    ],
)
def test_an_enrolling_cohort_is_never_told_to_stay_on_a_ruled_out_dose(
    design, outcomes, size, closes
):
    notes = " ".join(ask(design, outcomes, cohort_size=size).warnings)
    assert ("the cohort closes" in notes, "stays at level" in notes) == (closes, not closes)


def test_a_rise_of_more_than_one_level_is_pointed_out(command, study_file):
    outcomes = "1N 2N 3N 4N 5NENEE 1NNN"
    advice = ask("lord", outcomes)
    assert advice.level > 2
    assert f"more than one level, from level 1 to level {advice.level}" in advice.warnings[-1]
    assert not any("more than one level" in warning for warning in ask("walk", "1N").warnings)
    printed = command("next", study_file({"type": "equal"}), "--design", "d", "--outcomes", "1TNN")[
        1
    ]
    assert "\nWarning: this breaks a safety guard" in printed


def test_pathways_warn_of_each_path_that_breaks_a_guard(command, study_file):
    table = trialsim.pathways(six_doses("equal"), "d")
    assert list(table.warning.notna()) == [
        bool({"T", "B"} & set(path)) for path in table.outcomes_1
    ]
    assert "in 56 of the 64 pathways" in table.attrs["warnings"][-1]
    guarded = trialsim.pathways(six_doses("equal", True), "d").warning.dropna()
    assert all("makes it an overdose" in text and "breaks" not in text for text in guarded)
    printed = command("pathways", study_file({"type": "equal"}), "--design", "d")[1]
    assert "[1] Warning: this breaks a safety guard" in printed


def test_guarded_equal_randomization_shares_the_open_doses_equally():
    table = {"toxicity": [0, 0, 0, 1, 1], "efficacy": [0.5] * 5}
    study = make_study({"type": "equal", "guards": True}, table, 39, {"days_between_patients": 0})
    patients = trialsim.simulate(study, replicates=20).trials.n_patients.values[0, 0]
    assert (patients == [12, 12, 12, 3, 0]).all()
