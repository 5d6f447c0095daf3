import csv
import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import trialsim
from tests.support import (
    LOG_DOSES,
    ROOT,
    THETA_A,
    gradient,
    information,
    make_study,
    obd_by_root,
    only,
    study_data,
)
from trialsim.results.metrics.definitions import METRICS

STUDY = study_data(
    patients=45,
    log_doses=list(LOG_DOSES),
    scenarios={"A": {"theta": THETA_A}, "=1+1": {"toxicity": [0.1] * 9, "efficacy": [0.4] * 9}},
    designs={"lord": {"type": "adaptive_lord"}, "Dosis µ": {"type": "rwr"}},
    replicates=200,
)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    trialsim.simulate(STUDY, folder)
    return folder


def test_the_file_opens_with_xarray_alone(out):
    with xr.open_datatree(out / "results.nc") as tree:
        assert tree["trials"].n_patients.dims == ("scenario", "design", "replicate", "dose")
        assert set(np.unique(tree["trials"].stop_reason)) <= {"completed", "too_toxic"}
        assert (tree.attrs["format_version"], tree.attrs["seed"]) == (2, 1)
        assert json.loads(tree.attrs["study"])["designs"]["lord"]["swarm"]["particles"] == 16
        assert json.loads(tree.attrs["versions"])["trialsim"] == trialsim.__version__
        assert tree["benchmarks"].mtd_level.sel(scenario="A") == 7
        assert tree["summary"].to_dataset().equals(trialsim.simulate(STUDY).summary)


def test_the_summary_follows_from_the_trials_by_its_definitions(out):
    results = trialsim.open_results(out)
    trials, summary = (
        group.sel(scenario="A", design="lord") for group in (results.trials, results.summary)
    )
    shares = (trials.n_patients / trials.n_patients.sum("dose")).values
    aim, lords = gradient(obd_by_root, THETA_A), results.benchmarks.lord_weights.values[0]
    singles = np.array([information(THETA_A, [dose], [1]) for dose in LOG_DOSES])
    matrices, best = np.tensordot(shares, singles, 1), np.tensordot(lords, singles, 1)
    error = trials.obd.values.clip(-1.2, 5.77) - obd_by_root(THETA_A)
    expected = {
        "right_selection": trials.selected_level.values == 5,
        "near_right_selection": np.isin(trials.selected_level, [4, 5, 6]),
        "selection_above_mtd": trials.selected_level.values > 7,
        "share_above_mtd": shares[:, 7:].sum(axis=1),
        "share_below_mined": shares[:, :2].sum(axis=1),
        "d_efficiency": (np.linalg.det(matrices).clip(0) / np.linalg.det(best[0])) ** 0.25,
        "c_efficiency": aim @ np.linalg.inv(best[2]) @ aim / (np.linalg.inv(matrices) @ aim @ aim),
        "obd_bias": error,
        "obd_coverage": abs(trials.obd.values - obd_by_root(THETA_A))
        <= 1.96 * trials.obd_se.values,
    }
    for name, values in expected.items():
        assert summary[name] == pytest.approx(values.mean(), abs=1e-6), name
        assert summary[f"{name}_mcse"] == pytest.approx(values.std(ddof=1) / 200**0.5, abs=1e-6)
    assert summary.obd_rmse == pytest.approx(np.sqrt(np.mean(error**2)))
    assert summary.obd_median_error == pytest.approx(np.median(abs(error)))
    paired = expected["right_selection"] * 1 - (results.trials.selected_level.values[0, 1] == 5)
    assert summary.right_selection_difference.sel(versus="Dosis µ") == pytest.approx(paired.mean())
    assert summary.right_selection_difference_mcse[1] == pytest.approx(
        paired.std(ddof=1) / 200**0.5
    )


def test_standard_errors_match_the_spread_between_seeds():
    study = {**STUDY, "scenarios": {"A": {"theta": THETA_A}}, "designs": {"w": {"type": "rwr"}}}
    runs = xr.concat([trialsim.simulate(study, seed=seed).summary for seed in range(40)], "seed")
    for name in ("right_selection", "d_efficiency", "obd_rmse", "obd_median_error"):
        assert runs[name].std() / runs[f"{name}_mcse"].mean() == pytest.approx(1, abs=0.35), name


def test_a_large_trial_s_intervals_cover_95_percent():
    study = {**STUDY, "trial": {"patients": 2700}, "designs": {"e": {"type": "equal"}}}
    summary = trialsim.simulate(study, replicates=600).summary.sel(scenario="A")
    assert [summary.obd_coverage.item(), summary.mtd_coverage.item()] == pytest.approx(
        [0.95] * 2, abs=0.03
    )


def test_efficiency_is_undefined_with_a_note_for_a_table(out):
    results = trialsim.open_results(out)
    assert results.summary.d_efficiency.sel(scenario="=1+1").isnull().all()
    assert "table" in results.benchmarks.note.sel(scenario="=1+1").item()


def test_the_csv_holds_every_metric_and_keeps_names_as_text(out):
    table, results = pd.read_csv(out / "summary.csv"), trialsim.open_results(out)
    assert set(METRICS) < set(table.metric)
    row = table.query(
        "scenario == 'A' and design == 'Dosis µ' and metric == 'patients' and level == 4"
    )
    stored = results.summary.sel(scenario="A", design="Dosis µ").isel(dose=3)
    assert [row.value.item(), row.mcse.item()] == pytest.approx(
        [stored.patients.item(), stored.patients_mcse.item()]
    )
    with (out / "summary.csv").open(encoding="utf-8-sig") as file:
        assert {row["scenario"] for row in csv.DictReader(file)} == {"A", "'=1+1"}


def test_results_show_in_a_notebook_with_names_escaped():
    html = trialsim.simulate(
        study_data(name="<i>", designs={"<b>x</b>": {"type": "rwr"}})
    )._repr_html_()
    assert "&lt;b&gt;x&lt;/b&gt;" in html
    assert "<i>" not in html


def test_results_stored_in_format_1_open_replay_and_report(tmp_path):
    results = trialsim.open_results(ROOT / "tests" / "stored" / "format_1" / "finished")
    assert results.summary.patients.values == pytest.approx(
        results.trials.n_patients.mean("replicate").values
    )
    assert {design.type for design in results.study.designs.values()} >= {"adaptive_lord", "efftox"}
    assert trialsim.replay(results, "curve", "lord", 2).stop_reason == "completed"
    assert trialsim.write_report(results, tmp_path / "report.html").stat().st_size > 100_000


@pytest.mark.parametrize(
    ("attributes", "message"),
    [
        ({}, "not written by trialsim"),
        ({"format_version": 99, "study": ""}, "upgrade"),
        (None, "damaged"),
    ],
)
def test_a_foreign_file_is_refused(tmp_path, attributes, message):
    xr.Dataset(attrs=attributes).to_netcdf(tmp_path / "results.nc", engine="h5netcdf")
    if attributes is None:
        (tmp_path / "results.nc").write_bytes(b"\x89HDF")
    with pytest.raises(trialsim.InputError, match=message):
        trialsim.open_results(tmp_path)


def test_the_nearest_dose_is_an_overdose_if_its_toxicity_is_high_enough():
    table = {"toxicity": [0.02, 0.05, 0.1, 0.48, 0.7], "efficacy": [0.1, 0.2, 0.3, 0.8, 0.8]}

    def run(**targets):
        study = make_study({"type": "equal"}, table, targets={"toxicity": 0.3, **targets})
        return only(trialsim.simulate(study, replicates=200).summary)

    summary = run()
    assert [summary.share_above_mtd, summary.share_overdosed] == pytest.approx([0.2, 0.4])
    assert summary.selection_overdosed == pytest.approx(summary.selection[3:].sum().item())
    assert summary.selection_overdosed > summary.selection_above_mtd
    assert run(overdose=0.48).share_overdosed == pytest.approx(0.2)
    with pytest.raises(trialsim.InputError, match=r"targets\.overdose: must be at least"):
        run(overdose=0.25)
