import re
import shutil

import docx
import numpy as np
import pytest
import xarray as xr
from matplotlib.text import Text

import trialsim
from tests.support import BUSY_CALENDAR, REAL_DESIGNS, RISING, THETA_A, make_study, study_data
from trialsim.report.findings import scenario_finding
from trialsim.report.grouping import Grouped
from trialsim.report.prose import design_appendix, design_prose

NAMES = [
    "<b>x</b>",
    "=1+1",
    "$a_b$",
    "Dosis µ",
    "_hidden",
    "A very long name for a design, " * 3 + "W" * 30,
]
KINDS = ["adaptive_lord", "rwr", "boin12", "uboin", "efftox", "fixed_lord", "penalized", "equal"]
AWKWARD = study_data(
    name="<script>alert(1)</script> & {{ 7 * 7 }}",
    unit="$µg$",
    trial=BUSY_CALENDAR,
    scenarios={"<i>$s$</i>": {"theta": THETA_A}, "A long scenario name, " * 4: RISING},
    designs={name: {"type": kind} for name, kind in zip([*NAMES, "g", "h"], KINDS, strict=True)},
    replicates=60,
)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    trialsim.simulate(AWKWARD, folder / "run")
    shutil.copy(folder / "run" / "results.nc", folder)  # the report must need nothing else
    for name in ("report.html", "report.docx"):
        trialsim.write_report(folder, folder / name)
    return folder


def word_tables(out):
    tables = docx.Document(out / "report.docx").tables
    return [[[cell.text for cell in row.cells] for row in table.rows] for table in tables]


def test_the_word_file_s_numbers_are_those_of_results_nc(out):
    glance, main, selection = word_tables(out)[:3]
    with xr.open_datatree(out / "results.nc") as tree:
        trials, summary = tree["trials"].to_dataset().load(), tree["summary"].to_dataset().load()
    metrics = {
        "right_selection": 100,
        "share_overdosed": 100,
        "selection_overdosed": 100,
        "sample_size": 1,
        "duration_days": 12 / 365.25,
    }
    for at, name in enumerate(summary.design.values):
        own = summary.isel(design=at)
        assert main[2 + at][0].startswith(name)
        assert glance[1 + at][2].startswith(f"{own.share_overdosed.mean().item():.1%}")
        for (metric, factor), cell in zip(metrics.items(), main[2 + at][1:], strict=True):
            value, error = map(float, re.fullmatch(r"([\d.]+)%? \((.+)\)", cell).groups())
            assert value == pytest.approx(factor * own[metric][0].item(), abs=0.051)
            assert error == pytest.approx(
                factor * own[f"{metric}_mcse"][0].item(), rel=0.34, abs=1e-9
            )
        chosen = np.bincount(trials.selected_level[0, at], minlength=6) / 0.6
        assert selection[6 + at][1:] == [f"{share:.1f}" for share in np.roll(chosen, -1)]
        assert selection[15 + at][1:6] == [
            f"{n:.1f}" for n in trials.n_patients.values[0, at].mean(axis=0)
        ]
    assert selection[0][1:4] == ["10 $µg$", "20 $µg$ ★", "40 $µg$"]


def test_the_word_file_has_captions_and_names_as_typed(out):
    file = docx.Document(out / "report.docx")
    texts = [paragraph.text for paragraph in file.paragraphs]
    captions = [paragraph for paragraph in file.paragraphs if paragraph.style.name == "Caption"]
    assert len(captions) == len(file.tables) + len(file.inline_shapes)
    assert texts[0] == AWKWARD["name"]
    assert all(any(text.startswith(f"Design {name}") for text in texts) for name in NAMES)


def test_the_html_works_offline_in_a_browser_with_nothing_clipped(out):
    chromium = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if chromium is None:
        pytest.skip("no Chromium was found on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page, requests = (
            playwright.chromium.launch(executable_path=chromium).new_page(offline=True),
            [],
        )
        page.on("request", lambda request: requests.append(request.url))
        page.goto((out / "report.html").as_uri())
        assert [url for url in requests if not url.startswith("data:")] == [page.url]
        assert page.inner_text("h1") == AWKWARD["name"]
        assert page.locator("script, b, i").count() == 0
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 500)")
        cells = page.evaluate(
            "[...document.querySelectorAll('table')].map(table => [...table.rows].map(row =>"
            " [...row.cells].flatMap(cell => Array(cell.colSpan).fill(cell.textContent))))"
        )
        assert cells == word_tables(out)
        overflowing = (
            "[...document.querySelectorAll('html, .scroll, pre')]"
            ".filter(element => element.scrollWidth > element.clientWidth + 1).length"
        )
        assert page.evaluate(overflowing) == 0
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 642, "height": 900})  # A4 within its margins
        assert page.evaluate(overflowing) == 0


@pytest.mark.parametrize("kind", ["tradeoff", "differences", "radar", "allocation", "examples"])
def test_plots_show_names_as_typed_and_within_their_frame(out, kind):
    figure = trialsim.plot(trialsim.open_results(out), out / "plot.png", kind=kind)
    figure.draw_without_rendering()
    texts = [
        text for text in figure.findobj(Text) if any(name in text.get_text() for name in NAMES[1:5])
    ]
    assert all(any(name in text.get_text() for text in texts) for name in NAMES[1:5])
    assert not any(text.get_parse_math() for text in texts)
    drawn = figure.get_tightbbox()
    assert figure.bbox_inches.padded(0.02).contains(*drawn.min)
    assert figure.bbox_inches.padded(0.02).contains(*drawn.max)


def test_no_winner_is_called_inside_monte_carlo_error():
    twins = {"a": {"type": "rwr"}, "b": {"type": "rwr", "stop_cutoff": 0.995}}
    close = scenario_finding(Grouped(trialsim.simulate(study_data(designs=twins))), "s")
    assert close.count("no clear difference") == 2
    rivals = {"a": {"type": "rwr"}, "b": {"type": "equal"}, "truth": {"type": "fixed_lord"}}
    clear = scenario_finding(
        Grouped(trialsim.simulate(study_data(None, {"theta": THETA_A}, designs=rivals))), "s"
    )
    assert "Fewest patients overdosed: a (" in clear
    assert "truth" not in clear


@pytest.mark.parametrize("name", REAL_DESIGNS)
def test_each_numeric_setting_shows_in_the_prose(name):
    def prose(design):
        study = make_study(design)
        return design_prose(study, "d"), design_appendix(study, "d")

    design = REAL_DESIGNS[name]
    for key, value in make_study(design).designs["d"].model_dump().items():
        is_idle = key == "futility_cutoff" and "futility_floor" not in design
        is_idle |= key == "max_pending_share" and "pending" not in design
        if type(value) in (int, float) and not is_idle:
            changed = value + 1 if isinstance(value, int) else round(value * 0.9, 4)
            assert prose({**design, key: changed}) != prose(design), key


def test_one_design_one_replicate_and_forty_doses_make_a_report(tmp_path):
    study = make_study(scenario={"theta": [-3, 1, -7, 1.5]}, doses=list(range(1, 41)), replicates=1)
    html = trialsim.write_report(trialsim.simulate(study), tmp_path / "r.html").read_text("utf-8")
    assert not re.search(r"\bnan\b", re.sub(r'src="[^"]*"', "", html))
