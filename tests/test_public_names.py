"""Every public function documents itself, and every result prints well."""

import inspect
import re

import pytest

import trialsim
from tests.support import ROOT, study_data

FUNCTIONS = [name for name in trialsim.__all__ if inspect.isfunction(getattr(trialsim, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_docstring_has_every_argument_what_it_returns_and_an_example(name):
    function = getattr(trialsim, name)
    arguments, returns, rest = inspect.getdoc(function).partition("\nReturns:\n")
    described = re.findall(r"^    (\w+): ", arguments.partition("\nArgs:\n")[2], re.MULTILINE)
    assert described == list(inspect.signature(function).parameters)
    assert returns
    assert ">>> " in rest


def test_results_print_briefly_and_keep_users_text_as_text():
    paper = trialsim.load_study(ROOT / "scenarios" / "paper.yaml")
    study = trialsim.load_study(study_data(designs={"<b>x": {"type": "boin"}}, replicates=5))
    advice = trialsim.next_dose(study, "<b>x", outcomes="1NNN 2NT?")
    trial = trialsim.replay(trialsim.simulate(study), "s", "<b>x", 1)
    for result, words in (
        (paper, "Up to 60 patients"),
        (advice, "WAIT for pending outcomes"),
        (trial, "Trial 1 of <b>x under s"),
        (trialsim.fit(outcomes="1NNN 2NEN 3ENE 4ETE", study=paper), "penalized"),
        (trialsim.optimal_design(paper, "A"), "D-optimal design"),
        (trialsim.exact_design(paper, "D", 6), "Expected: dlts"),
        (trialsim.choose_doses(paper, "A", [1, 3, 9], 2), "1, 9"),
    ):
        assert words in repr(result)
        assert "array(" not in repr(result)
        assert len(repr(result).split("\n")) < 50
    assert all(warning in repr(advice) for warning in advice.warnings)
    assert "&lt;b&gt;x" in trial._repr_html_()


def test_a_count_may_be_a_whole_float_as_from_r_but_no_fraction():
    study = study_data(designs={"boin": {"type": "boin"}})
    results = trialsim.simulate(study, replicates=3)
    scenario = next(iter(study["scenarios"]))
    for ask in (
        lambda count: trialsim.pathways(study, "boin", cohorts=count).to_csv(),
        lambda count: trialsim.decision_tables(study, "boin", patients=count)[
            "boundaries"
        ].to_csv(),
        lambda count: repr(trialsim.replay(results, scenario, "boin", count).events),
    ):
        assert ask(2.0) == ask(2) != ask(1)
        with pytest.raises(trialsim.InputError, match=r"must be .*, not 1\.5"):
            ask(1.5)


def test_no_study_at_all_is_refused_in_words():
    with pytest.raises(trialsim.InputError, match="not NoneType"):
        trialsim.simulate(None)


def test_a_study_with_one_dose_to_allocate_to_is_told_so():
    curves = {"toxicity": [0.01, 0.1], "efficacy": [0.1, 0.5]}
    scenarios = {"a": curves, "b": curves}
    study = study_data(edition=2, doses=[0, 10], dose_scale="linear", scenarios=scenarios)
    with pytest.raises(trialsim.InputError, match="only one dose to allocate to"):
        trialsim.optimal_design(study, ["a", "b"], across="bayesian", restriction="none")
