"""The app in Chromium gives the command line's numbers and advice, to its own user alone."""

import http.client
import json
import re
import shutil
from urllib.parse import urlsplit

import docx
import pytest
import xarray as xr
import yaml
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

import trialsim
from tests.app.conftest import STUDY
from tests.app.test_grid import TABLE

EXPORT = "Patient,Dose (mg),DLT,Response,Biopsy\n" + "".join(
    f"<b>{n}</b>,{dose},{dlt},{response},{n % 2}\n"
    for n, (dose, dlt, response) in enumerate(
        [(10, 0, "SD"), (10, 0, "PD"), (10, 0, "SD"), (20, 0, "PR"), (20, 1, "PD"), (20, 0, "CR")],
        1,
    )
)


def go(page, title):
    page.get_by_role("tab", name=title, exact=True).click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def upload(page, name, content, field):
    page.set_input_files(field, {"name": name, "mimeType": "text/plain", "buffer": content})


def downloaded(page, name, folder):
    with page.expect_download() as download:
        page.get_by_text(name, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def rows_of(page, where):
    script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))"
    return page.locator(f"{where} tbody tr:not(.band)").evaluate_all(script)


def squeezed(text):
    return " ".join(text.split())


def test_planning_and_comparing(open_tab, command, tmp_path):
    page = open_tab()
    curves = page.locator("#curves img").get_attribute("src")
    page.get_by_label("Patients, at most").fill("24")
    rates = page.get_by_role("rowgroup", name="table").get_by_label("DLT at 40 mg")
    rates.fill("1.2")
    beside = page.locator(f"#{rates.get_attribute('aria-describedby')}")
    expect(beside).to_contain_text("scenarios.table.toxicity (item 3): must be at most 1, not 1.2")
    page.select_option("#new-designs", "boin12")
    press(page, "Add a design")
    added = page.get_by_role("group", name="boin12", exact=True)
    expect(added.get_by_label("Name")).to_be_focused()
    expect(rates).to_have_value("1.2")
    expect(beside).to_contain_text("must be at most 1")
    rates.fill("25%")
    added.get_by_text("More settings").click()
    added.get_by_label("Highest acceptable DLT rate").fill("0,35")
    expect(page.locator("#curves img")).not_to_have_attribute("src", curves)

    path = downloaded(page, "Download study.yaml", tmp_path)
    study = trialsim.load_study(path)
    assert (study.designs["boin12"].toxicity_limit, study.data.ignore) == (0.35, ("Biopsy",))
    assert command("run", path, "--out", tmp_path / "cli", "--no-report")[0] == 0
    expected = trialsim.open_results(tmp_path / "cli")
    go(page, "Compare")
    expect(page.locator("#quick_plots div:not(.outdated) img")).to_have_count(2)
    rows = rows_of(page, "#quick_tables")
    assert len(rows) == 8
    own = expected.summary.sel(scenario="curves", design="boin12")
    right, error, days = (
        own[k].item() for k in ("right_selection", "right_selection_mcse", "duration_days")
    )
    assert rows[6][:2] == ["boin12", f"{right:.1%} ({100 * error:.1f})"]
    assert rows[6][-1].startswith(f"{days / 30.4375:.1f} (")
    assert page.locator("main b, main i").count() == 0

    press(page, "Start a full run")
    expect(page.locator(".full-run")).to_contain_text(STUDY["name"])
    other = open_tab()
    go(other, "Compare")
    expect(other.locator("#quick_tables table")).to_be_visible()
    assert other.locator(".full-run").count() == 0
    page.close()
    stored = trialsim.open_results(downloaded(other, "results.nc", tmp_path))
    assert stored.tree.identical(expected.tree)
    assert (
        docx.Document(downloaded(other, "Report (Word)", tmp_path)).paragraphs[0].text
        == STUDY["name"]
    )
    assert "Results in each scenario" in downloaded(other, "Report (HTML)", tmp_path).read_text(
        "utf-8"
    )

    link = urlsplit(other.get_by_text("results.nc", exact=True).evaluate("link => link.href"))
    without_token = "/" + link.path.split("/", 2)[2]
    assert [status_of(link, path) for path in (link.path, without_token)] == [200, 403]
    press(other, "Discard")
    expect(other.locator(".full-run")).to_have_count(0)
    go(other, "Plan")
    other.get_by_label("Trials in a full run").fill("10000000")
    go(other, "Compare")
    press(other, "Start a full run")
    expect(other.locator(".run-progress")).to_contain_text("of 40,000,000 trials")
    press(other, "Cancel")
    expect(other.locator(".full-run")).to_have_count(0)


@pytest.mark.thorough
def test_pasting_into_the_grid(open_tab, tmp_path):
    def paste(where, text):
        where.focus()
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        page.keyboard.press("ControlOrMeta+V")

    page = open_tab()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    paste(page.locator("#paste-rates"), TABLE.replace("160", "150"))
    expect(page.locator("#pasted.problem")).to_contain_text("row 1, column G: '150' is not one")
    paste(page.locator("#paste-rates"), TABLE)
    expect(page.locator("#pasted")).to_contain_text("Scenarios added: 2")
    page.get_by_role("button", name="Remove table").click()
    expect(page.locator("#rates tbody")).to_have_count(2)
    page.fill("#study-doses", "10, 20, 40, 80, 160, 320")
    last = page.get_by_label("DLT at 320 mg").first
    expect(last).to_have_attribute("aria-invalid", "true")
    paste(last, "10\n60\n20\n70\n")
    expect(page.locator("#pasted")).to_have_text("Rates pasted: 4.")
    page.get_by_text("Reasons and more settings").click()
    page.get_by_role("group", name="b", exact=True).get_by_label("Odds ratio").fill("3")
    own = trialsim.load_study(downloaded(page, "Download study.yaml", tmp_path)).scenarios["b"]
    assert (own.toxicity[-2:], own.efficacy[-1], own.odds_ratio) == ((0.09, 0.2), 0.7, (3,))


def test_looking_inside_by_keyboard(open_tab, command, study_path):
    page, shown = open_tab(), "#inside"
    page.get_by_role("tab", name="Plan").focus()
    for key in ("ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    page.select_option("#design", "<i>b</i>")
    page.fill("#trial", "7")
    page.keyboard.press("Tab")
    trial = trialsim.replay(trialsim.simulate(study_path), "table", "<i>b</i>", 7)
    decisions = [event for event in trial.events if event.decision]
    expect(page.locator(f"{shown} h2")).to_have_text(f"Decision 1 of {len(decisions)}")
    for key in ("Tab", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(shown)).to_contain_text(f"Day {decisions[2].day:.1f}. DECISION")
    assert all(reason in page.inner_text(shown) for reason in decisions[2].decision.reasons)
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(shown)).to_contain_text(f"Ended after {trial.duration_days:.1f} days")

    go(page, "Decision table")
    expect(page.locator(shown)).to_contain_text("desirability scores")
    printed = squeezed(command("table", study_path, "--design", "<i>b</i>")[1])
    assert all(squeezed(" ".join(row)) in printed for row in rows_of(page, shown))
    go(page, "Pathways")
    page.select_option("#design", "walk")
    page.fill("#so_far", "1N 2N")
    expect(page.locator(shown)).to_contain_text("The coming cohort gets level 3")
    assert rows_of(page, shown) == [
        ["N", "level 4 (80 mg) [1]"],  # which opens on one patient
        ["E", "level 3 (40 mg)"],
        ["T", "level 2 (20 mg)"],
    ]
    go(page, "Optimal design")
    expect(page.locator("#inside_status")).to_contain_text("is a table; a locally optimal design")
    page.select_option("#scenario", "curves")
    expect(page.locator(f"{shown} img")).to_be_visible()
    weights = trialsim.optimal_design(study_path, "curves").weights
    assert [row[2] for row in rows_of(page, shown)] == [f"{weight:.3f}" for weight in weights]
    page.fill("#exact_patients", "20")
    page.fill("#limits", "max_doses=2")
    page.press("#limits", "Enter")
    expect(page.locator(shown)).to_contain_text("Expected: DLTs")
    exact = trialsim.exact_design(study_path, "curves", 20, limits={"max_doses": 2})
    assert [int(row[1]) for row in rows_of(page, shown)] == exact.patients.tolist()
    go(page, "Choice of doses")
    page.fill("#strengths", "1, 2, 5, 10, 20, 50, 100")
    page.press("#strengths", "Enter")
    expect(page.locator(shown)).to_contain_text("against all the strengths")
    with page.expect_download() as saving:
        page.get_by_role("button", name="Download the study on these doses").click()
    choice = trialsim.choose_doses(study_path, "curves", [1, 2, 5, 10, 20, 50, 100], 5)
    assert saving.value.path().read_text("utf-8") == choice.study_file()


def test_conducting(open_tab, command, study_path, tmp_path):
    page, export = open_tab(), tmp_path / "export.csv"
    export.write_text(EXPORT)
    arguments = ("next", study_path, "--design", "<i>b</i>", "--data", export)
    headline, record = (
        command(*arguments)[1].split("\n")[0],
        json.loads(command(*arguments, "--json")[1]),
    )
    advice, refusal = page.locator(".advice"), page.locator("#refusal")
    go(page, "Conduct")
    upload(page, "export.csv", export.read_bytes(), "#open_data")
    press(page, "Get the advice")
    expect(refusal).to_contain_text("Choose the design")
    page.select_option("#conducted_design", "<i>b</i>")
    press(page, "Get the advice")
    expect(advice).to_contain_text(headline)
    text = advice.inner_text()
    assert all(
        words in text
        for words in (
            *record["reasons"],
            record["input_sha256"],
            record["study_sha256"],
            "<b>6</b>",
        )
    )
    packet = docx.Document(downloaded(page, "Packet (Word)", tmp_path))
    assert any(headline in paragraph.text for paragraph in packet.paragraphs)

    # It goes with the keystroke itself, before the server has heard of it.
    type_and_count = """id => {
        document.getElementById(id).dispatchEvent(new Event("input", {bubbles: true}));
        return document.querySelectorAll(".advice").length;
    }"""
    for field in ("as_of", "study-targets-toxicity"):
        expect(advice).to_be_visible()
        assert page.evaluate(type_and_count, field) == 0
        press(page, "Get the advice")

    page.evaluate("document.getElementById('conducted_design').value = 'walk'")  # with no event
    press(page, "Get the advice")
    expect(advice).to_contain_text("design walk")
    page.select_option("#conducted_design", "<i>b</i>")

    page.select_option("#source", "rows")
    page.fill("#rows", wrong := EXPORT.replace("20,1,PD", "25,1,PD"))
    press(page, "Get the advice")
    export.write_text(wrong)
    expect(refusal).to_have_text(command(*arguments)[2].replace(f"Error: {export}", "typed rows"))
    expect(page.locator("#rows")).to_have_value(wrong)
    page.select_option("#source", "outcomes")
    page.fill("#outcomes", "1NNN")
    press(page, "Get the advice")
    page.fill("#outcomes", "1TTT")  # while the answer is on its way
    expect(page.locator("#advice_status")).to_contain_text("No advice yet")
    assert advice.count() == 0
    press(page, "Get the advice")
    expect(advice).to_contain_text("Stop (too_toxic)")

    page.select_option("#source", "file")
    upload(page, "../../big.csv", b"1" * 20_000_001, "#open_data")
    press(page, "Get the advice")
    expect(refusal).to_contain_text("big.csv: is larger than the limit of 20 MB")


def test_a_mapping_is_confirmed_and_a_record_is_kept_as_one_file(open_tab, command, tmp_path):
    page = open_tab()
    go(page, "Conduct")
    page.select_option("#conducted_design", "<i>b</i>")
    upload(page, "export.csv", EXPORT.replace("CR", "MR").encode(), "#open_data")
    press(page, "Map the export")
    form = page.locator("#mapping-form")
    expect(form).to_contain_text("1 open question(s).")
    expect(form.get_by_label("Dose (mg)")).to_have_value("dose")
    form.get_by_label("MR", exact=True).select_option("no_response")
    press(page, "Confirm this mapping")
    expect(page.locator("#study-data")).to_have_value(re.compile("complete: true.*MR", re.DOTALL))
    page.get_by_text("The trial's record", exact=True).click()
    press(page, "Start a record")
    press(page, "Get the advice")
    expect(page.locator("#entries")).to_contain_text("6 patient(s), from export.csv")
    page.get_by_label("Level, or levels").fill("4")
    page.get_by_label("Reason", exact=True).fill("<b>Bold</b> step")
    press(page, "File the decision")
    expect(page.locator("#entries")).to_contain_text("Reason: <b>Bold</b> step. Departure")
    press(page, "Start a record")
    expect(page.locator("#record_status")).to_contain_text("Save the record that is open first")
    saved = downloaded(page, "Save the record", tmp_path)
    shutil.unpack_archive(saved, tmp_path / "record")
    assert "All 3 entries are as they were filed" in command("log", tmp_path / "record")[1]
    other, bare = open_tab(), {key: value for key, value in STUDY.items() if key != "scenarios"}
    upload(other, "bare.yaml", yaml.safe_dump(bare).encode(), "#open_study")
    expect(other.locator("#file_status")).to_contain_text("Opened bare.yaml")
    go(other, "Conduct")
    upload(other, "record.zip", saved.read_bytes(), "#open_record")
    assert "Interim report" in downloaded(other, "Final report (HTML)", tmp_path).read_text("utf-8")


@pytest.mark.thorough
def test_two_tabs_keep_their_own_studies_through_a_reload(open_tab, tmp_path):
    one, two = open_tab(), open_tab()
    one.fill("#study-name", "Mine")
    upload(two, "bad.yaml", b"doses: [1, 2]\ntrail: {}", "#open_study")
    expect(two.locator("#file_status")).to_contain_text("bad.yaml, line 2: trail: unknown key")
    upload(
        two,
        "theirs.yaml",
        yaml.safe_dump(STUDY | {"name": "Theirs", "seed": 9}).encode(),
        "#open_study",
    )
    expect(two.locator("#study-name")).to_have_value("Theirs")
    for page, name, seed in ((one, "Mine", 1), (two, "Theirs", 9)):
        page.reload()
        expect(page.locator("#study-name")).to_have_value(name)
        study = trialsim.load_study(downloaded(page, "Download study.yaml", tmp_path))
        assert (study.name, study.seed) == (name, seed)


def status_of(url, path, method="GET", **headers):
    connection = http.client.HTTPConnection(url.hostname, url.port)
    try:
        connection.request(method, path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_only_the_printed_address_gets_in(address):
    url = urlsplit(address)
    assert url.hostname == "127.0.0.1"
    assert re.fullmatch(r"/[\w-]{32}/", url.path)
    assert status_of(url, url.path) == status_of(url, f"{url.path}static/page.js") == 200
    refused = [
        status_of(url, "/"),
        status_of(url, "/static/page.js"),
        status_of(url, f"{url.path[:-2]}/"),
        status_of(url, url.path, Host=f"example.test:{url.port}"),
        status_of(url, url.path, Origin="http://127.0.0.1:1"),
        status_of(url, url.path, Origin="null"),
        status_of(url, url.path, "POST"),
    ]
    assert set(refused) == {403}
    assert status_of(url, f"{url.path}static/../gate.py") == 404
    socket = f"ws://{url.netloc}{url.path}websocket/"
    with connect(socket, origin=f"http://{url.netloc}", proxy=None) as connection:
        assert "sessionId" in connection.recv()
    for target, origin in (
        (f"ws://{url.netloc}/websocket/", None),
        (socket, "http://example.test"),
    ):
        with pytest.raises(InvalidStatus, match="403"):
            connect(target, origin=origin, proxy=None).__enter__()


@pytest.mark.thorough
def test_searching(open_tab, tmp_path):
    page = open_tab()
    page.get_by_label("Trials in a full run").fill("10")
    go(page, "Search")
    design = page.input_value("#stressed_design")
    page.get_by_label("What to make worst").select_option("right_selection")
    press(page, "Start the stress test")
    expect(page.locator("#searches")).to_contain_text("A search gives no bound")
    stored = xr.load_dataset(downloaded(page, "stress.nc", tmp_path), group="stress")
    assert f"{stored.right_selection.sel(design=design)[0].item():.1%}" in page.inner_text(
        "#searches"
    )
    page.get_by_label("Ranges, one a line").fill("toxicity_cutoff=0.9:0.6")
    press(page, "Start the calibration")
    expect(page.locator("#searches")).to_contain_text("from 0.9 to 0.6 is empty")
    page.get_by_label("Ranges, one a line").fill("toxicity_cutoff=0.6:0.9")
    press(page, "Start the calibration")
    expect(page.locator("#searches")).to_contain_text("The frontier of")
    press(page, "Start the survey")
    expect(page.locator("#searches")).to_contain_text("These scenarios stand for")
    assert len(trialsim.load_study(downloaded(page, "proposed.yaml", tmp_path)).scenarios) >= 6
