import ast
import runpy

import pytest

from tests.support import ROOT


def main_of(script):
    return runpy.run_path(str(ROOT / "analyses" / script))["main"]


@pytest.mark.parametrize(
    ("script", "figures"), [("adaptive_lord_vs_rwr.py", 1), ("compare_designs.py", 2)]
)
def test_an_analysis_draws_its_figures(tmp_path, script, figures):
    main_of(script)(tmp_path, replicates=4)
    assert len(list(tmp_path.glob("*.png"))) == figures


def test_the_defaults_hold_on_random_curves_and_dose_ranges():
    table = main_of("random_curves.py")(studies=4, replicates=100)
    assert table.loc["lord_I", "median d_efficiency"] > max(
        0.8, table.loc["rwr", "median d_efficiency"]
    )
    assert table.loc["lord_III", "median c_efficiency"] > 0.55
    assert table.loc[["lord_I", "lord_III"], "median share_above_mtd"].max() < 0.12


def imported(path):
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    plain = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    return plain + [node.module for node in nodes if isinstance(node, ast.ImportFrom)]


def test_analyses_use_the_public_api_alone():
    names = [name for path in (ROOT / "analyses").glob("*.py") for name in imported(path)]
    assert {name for name in names if name.startswith("trialsim")} == {"trialsim"}


def test_imports_point_up_the_layers_only():
    layers = "model optimal engine designs study planning results run conduct report cli"
    order = layers.split()
    for at, layer in enumerate(order):
        for path in (ROOT / "trialsim" / layer).glob("*.py"):
            used = {name.split(".")[1] for name in imported(path) if name.startswith("trialsim.")}
            assert not used & set(order[at + 1 :]), path
