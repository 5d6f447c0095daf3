"""Who may import, and who may name, whom."""

import ast
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter

import pytest

from tests.support import ROOT
from trialsim.designs import DESIGN_TYPES

SOURCES = sorted((ROOT / "trialsim").rglob("*.py"))
DESIGNS = ROOT / "trialsim" / "designs"
# Users type these words for other things than a design's type.
HOMONYMS = {
    "table": {"app/form/draft.py", "cli/main.py"},
    "rwr": {"designs/cr_family/settings.py", "planning/efficiency_benchmark.py", "cli/planning.py"},
    "penalized": {
        "designs/cr_family/settings.py",
        "designs/explaining/decisions.py",
        "report/figures/curve_figures.py",
    },
}


@cache
def nodes_of(path):
    return list(ast.walk(ast.parse(path.read_text("utf-8"))))


@cache
def imported(path):
    nodes = nodes_of(path)
    plain = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    return plain + [node.module for node in nodes if isinstance(node, ast.ImportFrom)]


def test_analyses_use_the_public_api_alone():
    scripts = [
        path for path in (ROOT / "analyses").glob("*.py") if not path.name.startswith("tune")
    ]
    names = [name for path in scripts for name in imported(path)]
    assert {name for name in names if name.startswith("trialsim")} == {"trialsim"}


def test_imports_point_up_the_layers_only():
    layers = "compiling model optimal engine designs study planning results run data conduct"
    order = [*layers.split(), "report", "validation", "app", "cli"]
    for at, layer in enumerate(order):
        for path in (ROOT / "trialsim" / layer).rglob("*.py"):
            used = {name.split(".")[1] for name in imported(path) if name.startswith("trialsim.")}
            assert not used & set(order[at + 1 :]), path


@pytest.mark.parametrize("name", [*DESIGN_TYPES, "user"])
def test_outside_its_folder_only_the_table_of_types_names_a_design(name):
    assert {"rule.py", "settings.py", "description.py"} <= {
        p.name for p in (DESIGNS / name).iterdir()
    }
    naming = set()
    for path in SOURCES:
        nodes = nodes_of(path)
        is_quoted = any(isinstance(node, ast.Constant) and node.value == name for node in nodes)
        is_imported = any(
            f"{module}.".startswith(f"trialsim.designs.{name}.") for module in imported(path)
        )
        place = path.relative_to(ROOT / "trialsim").as_posix()
        if path.parent != DESIGNS / name and (
            is_imported or (is_quoted and place not in HOMONYMS.get(name, ()))
        ):
            naming.add(place)
    assert naming == {"designs/__init__.py"}


def test_the_engine_knows_no_model():
    modules = {name for path in SOURCES if path.parent.name == "engine" for name in imported(path)}
    assert not [name for name in modules if name.startswith(("trialsim.model", "trialsim.optimal"))]


def test_no_folder_has_over_15_source_files():
    assert max(Counter(path.parent for path in SOURCES).values()) <= 15


def test_no_imports_form_a_circle():
    def module_of(path):
        return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")

    modules, graph = set(map(module_of, SOURCES)), {}
    for path in SOURCES:
        froms = [node for node in nodes_of(path) if isinstance(node, ast.ImportFrom)]
        members = [f"{node.module}.{alias.name}" for node in froms for alias in node.names]
        graph[module_of(path)] = modules & {*imported(path), *members}
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_conduct_needs_nothing_from_run():
    paths = (ROOT / "trialsim" / "conduct").rglob("*.py")
    assert not [name for path in paths for name in imported(path) if "trialsim.run" in name]
