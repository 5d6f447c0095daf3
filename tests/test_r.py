"""The examples of docs/r.md, in a real R."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import trialsim
from tests.support import ROOT

pytestmark = pytest.mark.thorough

BLOCKS = re.findall(r"^```r\n(.*?)^```", (ROOT / "docs/r.md").read_text("utf-8"), re.M | re.S)


def run_r(code, folder, python):
    """Run a script, and return the numbers of each `tell(name, values)` in it."""
    tell = 'tell <- function(name, x) cat("\\nTOLD", name, sprintf("%.15g", as.numeric(x)), "\\n")'
    (folder / "script.R").write_text(f"{tell}\n{code}", "utf-8")
    done = subprocess.run(
        ["Rscript", "script.R"],
        cwd=folder,
        env={**os.environ, "RETICULATE_PYTHON": python},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    told = re.findall(r"^TOLD (\w+) (.*)", done.stdout, re.M)
    return {name: list(map(json.loads, values.split())) for name, values in told}


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    if not shutil.which("Rscript"):
        pytest.skip("R was not found")
    for package in ("reticulate", "ncdf4"):
        if subprocess.run(["Rscript", "-e", f"library({package})"], capture_output=True).returncode:
            pytest.skip(f"the R package {package} was not found")
    folder = tmp_path_factory.mktemp("r")
    telling = """
        tell("mtd", subset(figures, metric == "mtd_selection")$value)
        tell("worst", worst$value)
        tell("pick", tuned$pick$elimination_cutoff)
        tell("early", c(early$wait, early$pending))
        tell("advice", c(advice$wait, advice$dose))
        tell("departures", length(conclusion$departures))
        patients$dlt <- c(FALSE, FALSE, FALSE, FALSE, FALSE, NA)
        ask <- function() trialsim$next_dose(study, "boin", data = patients, as_of = "2025-04-01")
        tell("refused", grepl("logical column", try(ask(), silent = TRUE)))
        patients$dlt <- as.numeric(patients$dlt)
        tell("recoded", ask()$pending)
        write.csv(patients[6, ], "patients.csv", row.names = FALSE)
        patients <- "patients.csv"
        tell("saved", c(ask()$patients, ask()$pending))
    """
    return folder, run_r("\n".join([*BLOCKS[:-1], telling]), folder, sys.executable)


def test_a_trial_is_planned_as_in_python(page):
    folder, told = page
    study = trialsim.open_results(folder / "results").study
    expected = trialsim.simulate(study).summary.mtd_selection.values.ravel()
    assert told["mtd"] == pytest.approx(expected, abs=1e-5)
    assert 0 < told["worst"][0] < 1
    final = trialsim.open_results(folder / "final").study
    assert (final.seed, [final.designs["boin"].elimination_cutoff]) == (100, told["pick"])
    assert (folder / "report.docx").stat().st_size


def test_na_is_a_pending_outcome_and_never_a_known_one(page):
    folder, told = page
    assert (told["early"], told["advice"]) == ([1, 1], [0, 40])
    assert (told["refused"], told["recoded"], told["saved"]) == ([1], [1], [1, 1])
    assert told["departures"] == [1]
    assert "40 mg" in (folder / "packet.html").read_text("utf-8")


def test_results_are_read_without_python(page):
    folder, _ = page
    telling = """
        tell("selection", selection[, "3+3", "low MTD"])
        tell("selected", selected[, "boin", "high MTD"])
    """
    told = run_r(BLOCKS[-1] + telling, folder, "no-python")
    stored = trialsim.open_results(folder / "final")
    selection = stored.summary.selection.sel(design="3+3", scenario="low MTD")
    assert told["selection"] == pytest.approx(selection.values)
    selected = stored.trials.selected_level.sel(design="boin", scenario="high MTD")
    assert told["selected"] == selected.values.tolist()
