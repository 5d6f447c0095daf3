"""The grid of rates changes what is typed or pasted, and reads no file."""

from pathlib import Path

import pytest
import yaml

from tests.support import RISING, THETA_A, study_data
from trialsim import InputError
from trialsim.app.form.draft import Draft
from trialsim.app.form.grid import headings, paste
from trialsim.app.form.layout import study_form

SCENARIOS = {"a": RISING | {"reason": "Rats", "odds_ratio": 2}, "curves": {"theta": THETA_A}}
TABLE = (
    "Scenario\tOutcome\t10\t20\t40\t80\t160\r\n"
    "a\tDLT\t1%\t2%\t3%\t4%\t5,5%\r\n\tResponse\t10%\t20%\t30%\t40%\t50%\r\n"
    "b\tDLT\t5%\t6%\t7%\t8%\t9%\r\n\tResponse\t10%\t20%\t30%\t40%\t50%\r\n"
)


def draft_of(scenarios=SCENARIOS, **options):
    content = yaml.safe_dump(study_data(scenarios=scenarios), sort_keys=False).encode()
    return Draft(content, Path("study.yaml"), **options)


def test_a_pasted_table_updates_by_name_and_keeps_the_other_keys():
    draft = draft_of()
    assert paste(draft, "paste-rates", TABLE) == "Scenarios added: 1. Updated by name: 1."
    scenarios = draft.check().scenarios
    assert list(scenarios) == ["a", "curves", "b"]
    assert scenarios["a"].toxicity == (0.01, 0.02, 0.03, 0.04, 0.055)
    assert (scenarios["a"].reason, scenarios["a"].odds_ratio) == ("Rats", (2,))
    page = str(study_form(draft, "", 1))
    assert all(f'id="{draft.parts[0].id}-{key}"' in page for key in ("reason", "efficacy-4"))
    assert 'title="Why this scenario' in page


def test_pasted_numbers_fill_from_their_cell():
    draft = draft_of()
    key = f"{draft.parts[0].id}-toxicity-3"
    paste(draft, key, "40\t45\n70\t75\n")
    own = draft.check().scenarios["a"]
    assert (own.toxicity[2:], own.efficacy[2:]) == ((0.2, 0.4, 0.45), (0.5, 0.7, 0.75))
    for text, words in (
        ("1\t2\t3", "room for 2 by 2"),
        ("0.1\t20", "seem to mix"),
        (TABLE.replace("160", "150"), "'150' is not one"),
        (TABLE.replace("b\t", "curves\t"), "another kind"),
    ):
        with pytest.raises(InputError, match=words):
            paste(draft, key, text)


def test_pasted_doses_do_not_become_rates():
    draft = draft_of()
    key = f"{draft.parts[0].id}-toxicity-0"
    for text in ("10\t20\t40\n5\t15\t30", "1\t2\t3\n5\t15\t30"):
        with pytest.raises(InputError, match="first row looks like the doses"):
            paste(draft, key, text)
    with pytest.raises(InputError, match="first column looks like the doses"):
        paste(draft, key, "10\t5\n20\t6\n40\t7\n80\t8\n160\t9")
    assert paste(draft, key, "10\t20\t40") == "Rates pasted: 3."
    assert paste(draft, key, "10%\t20%\t40%\n5%\t15%\t30%") == "Rates pasted: 6."


def test_a_paste_says_that_it_kept_the_old_efficacy():
    said = paste(draft_of(), "paste-rates", TABLE.replace("10%\t20%\t30%\t40%\t50%", ""))
    assert said.endswith("No response rates were pasted for a, so the old ones are kept.")


def test_the_columns_follow_the_doses_and_lose_no_rate():
    draft = draft_of()
    row = f"{draft.parts[0].id}-toxicity"
    draft.edit("study-doses", "10, 20, 40, 80, 160, 320")
    assert (headings(draft)[-1], draft.check().key) == ("320", f"{row}-5")
    draft.edit("study-doses", "10, 20, 40, 80")
    assert (headings(draft)[-1], draft.check().key) == ("no dose", f"{row}-4")
    for key in (row, row.replace("toxicity", "efficacy")):
        draft.edit(f"{key}-4", "")
    assert draft.check().scenarios["a"].toxicity == tuple(RISING["toxicity"][:4])


@pytest.mark.parametrize("is_beside_others", [False, True])
def test_only_the_command_lines_study_may_name_a_table(is_beside_others, tmp_path):
    (path := tmp_path / "truths.txt").write_text(TABLE)
    given = {"rates": str(path)} if is_beside_others else str(path)
    with pytest.raises(InputError, match="the app opens no file that an upload names"):
        draft_of(given)
    draft = draft_of(given, tables_in=tmp_path)
    path.unlink()
    assert list(draft.check().scenarios) == ["a", "b"]
    assert b"truths" not in draft.as_file()
