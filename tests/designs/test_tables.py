"""mTPI-2, i3+3, a protocol's own table, and the rolling six."""

import re
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import trialsim
from tests.support import make_study, only, reference, rule_of

TARGETS = {"toxicity": 0.3}
# Guo et al. 2017, as the R package lrstat prints it.
QUOTED = {2: "E D DU", 3: "E S D DU", 5: "E E D D DU DU", 9: "E E E S D DU DU DU DU DU"}


def row_of(rule, size):
    (up, down), (out, least) = rule.counts, rule.elimination
    letters = [
        "DU"
        if size >= least and y >= out[size]
        else "ESD"[int(y > up[size]) + int(y >= down[size])]
        for y in range(size + 1)
    ]
    return " ".join(letters)


def level_after(study, outcomes):
    advice = trialsim.next_dose(study, "d", outcomes=outcomes)
    return "wait" if advice.wait else advice.level or "STOP"


@pytest.mark.parametrize("name", ["mtpi2", "mTPI-2", "Keyboard"])
def test_mtpi2_gives_the_published_rows(name):
    rule = rule_of(make_study({"type": name}, targets=TARGETS))
    assert {size: row_of(rule, size) for size in QUOTED} == QUOTED


def test_mtpi2_gives_its_whole_table_and_its_paths():
    published, study = reference("mtpi2.json"), make_study({"type": "mtpi2"}, targets=TARGETS)
    rows, paths = published["full_table"]["by_n_for_0_to_n_dlts"], published["next_dose"]
    assert {size: row_of(rule_of(study), int(size)) for size in rows} == rows
    assert {path: level_after(study, path) for path in paths} == paths


@pytest.mark.parametrize(("low", "high"), [("0.25", "0.35"), ("0.2", "0.3"), ("0.1", "0.4")])
def test_i3_plus_3_follows_its_definition_in_exact_arithmetic(low, high):
    design = {"type": "i3+3", "target_interval": [low, high], "elimination_cutoff": 1}
    rule, low, high = rule_of(make_study(design, targets=TARGETS)), Fraction(low), Fraction(high)
    for n in range(1, 31):
        stays = [Fraction(y, n) <= high or Fraction(y - 1, n) < low for y in range(n + 1)]
        expected = ["E" if Fraction(y, n) < low else "DS"[stays[y]] for y in range(n + 1)]
        assert row_of(rule, n).split() == expected


def test_a_table_that_copies_boin_gives_boin_s_trials():
    boin = rule_of(make_study({"type": "boin"}, targets=TARGETS))
    table = {"type": "table", "decisions": {n: row_of(boin, n) for n in range(3, 31, 3)}}
    study = make_study(targets=TARGETS, designs={"boin": {"type": "boin"}, "own": table})
    trials = trialsim.simulate(study, replicates=300).trials
    for name in ("n_patients", "selected_level"):
        assert np.array_equal(*trials[name][0])


def test_between_its_rows_a_table_does_only_what_either_row_makes_sure():
    rows = {3: "E S D DU", 6: ["e", "e", "s", "d", "du"]}
    study = make_study({"type": "table", "decisions": rows}, trial={"max_per_dose": 6})
    found = [row_of(rule_of(study), size) for size in (2, 4, 6, 7)]
    assert found == ["S S D", "E S S D DU", "E E S D DU DU DU", "E E S D DU DU DU DU"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({3: "E S D DU", 9: "E DU"}, "decisions: has no row for 6 patients"),
        ({3: "E DU", 6: "E DU"}, "add it, or set trial.max_per_dose to 6"),
        ({3: "E S D"}, "decisions.3: has 3 decisions, but needs one for each of 0 to 3 DLTs"),
        ({3: "E D S DU"}, "decisions.3: must run from E"),
        ({3: "E X D DU"}, "decisions.3: 'X' is no decision"),
        ({3: "D DU"}, "cannot go down with no DLT"),
        ({3: ""}, "has 0 decisions"),
    ],
)
def test_a_faulty_table_is_refused_by_its_key(rows, message):
    with pytest.raises(trialsim.InputError, match=re.escape(message)):
        make_study({"type": "table", "decisions": rows}, patients=9)


def test_the_rolling_six_decides_as_published_in_every_state():
    study = make_study({"type": "rolling six"})
    for clear, toxic, pending in product(range(7), range(3), range(7)):
        if not 0 < (patients := clear + toxic + pending) <= 6:
            continue
        passes = clear == patients >= 3 or (patients == 6 and clear >= 5)
        expected = 1 if toxic == 2 else 3 if passes else 2 if patients < 6 else "wait"
        outcomes = f"1NNN 2{'N' * clear}{'T' * toxic}{'?' * pending}"
        assert level_after(study, outcomes) == expected, outcomes


def test_the_rolling_six_fills_the_dose_below_a_failed_one_and_ends_sooner_than_3_plus_3():
    study = make_study({"type": "rolling_six"})
    assert level_after(study, "1NNN 2TT 1NN") == 1
    assert trialsim.next_dose(study, "d", outcomes="1NNN 2TT 1NNT").selected_level == 1
    designs = {"rolling": {"type": "rolling_six"}, "classic": {"type": "3+3"}}
    summary = trialsim.simulate(make_study(designs=designs), replicates=400).summary
    assert summary.duration_days[0, 0] < summary.duration_days[0, 1]
    assert only(summary).patients.max() <= 6


def test_the_rolling_six_waits_for_min_evaluable_and_takes_no_seventh_patient():
    study = make_study({"type": "rolling_six"}, trial={"min_evaluable": 6})
    assert [level_after(study, path) for path in ("1NNN", "1NNNNN?", "1NNNNNN")] == [1, "wait", 2]
    with pytest.raises(trialsim.InputError, match="min_evaluable cannot be more"):
        make_study({"type": "rolling_six"}, trial={"min_evaluable": 7})


def test_a_table_needs_the_row_that_a_cohort_takes_past_max_per_dose():
    design = {"type": "table", "decisions": dict.fromkeys((3, 6, 9), "E S DU")}
    with pytest.raises(trialsim.InputError, match="no row for 12 patients"):
        make_study(design, trial={"max_per_dose": 10})
