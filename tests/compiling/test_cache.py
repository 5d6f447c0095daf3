"""What is compiled, when, and where it is kept. Each test starts its own interpreters."""

import os
import re
import shutil
import subprocess
import sys

import pytest

import trialsim
from tests.support import REAL_DESIGNS, ROOT, make_study, study_data
from trialsim.compiling.addresses import can_call_by_address
from trialsim.compiling.pipeline import can_defer
from trialsim.run.cell import Cell

SCRIPT = """
from trialsim.compiling.entry_points import Compiled
from trialsim.model.curves import Curve, probability
print(Compiled(probability, "a curve")(Curve(0.0, 1.0), 0.0))
"""
STUDY = study_data(replicates=20) | {
    "designs": {"a": {"type": "three_plus_three"}, "b": {"type": "boin"}}
}
# It has no main guard, so a process that imported it again would print twice.
SIMULATION = f"""
import multiprocessing, trialsim
multiprocessing.set_start_method("spawn")
print(trialsim.simulate({STUDY!r}).trials.duration_days.values.tolist())
"""


def run(script, folder, cache):
    (folder / "script.py").write_text(script, "utf-8")
    (folder / "temporary").mkdir(exist_ok=True)
    places = {"TRIALSIM_CACHE": cache, "TMPDIR": folder / "temporary"}
    environment = os.environ | {key: str(path) for key, path in places.items()}
    done = subprocess.run(
        [sys.executable, "script.py"], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip(), done.stderr


def compiled_in(notices):
    return sorted(re.findall(r"^Compiling (.*?)(?: \(\d of \d\))? for this", notices, re.MULTILINE))


def edit(path):
    path.write_text(path.read_text("utf-8") + "\n", "utf-8")


@pytest.mark.thorough
def test_after_an_edit_only_the_code_that_uses_it_compiles_again(tmp_path):
    source = shutil.copytree(ROOT / "trialsim", tmp_path / "trialsim")
    expected = str(trialsim.simulate(STUDY).trials.duration_days.values.tolist())

    def compiled():
        printed, notices = run(SIMULATION, tmp_path, tmp_path / "cache")
        assert printed == expected
        return compiled_in(notices)

    designs = ["the design three_plus_three", "the table designs"]
    assert compiled() == ["the course of a trial", designs[0], "the final fit", designs[1]]
    for name in ("description.py", "settings.py", "../boin12/rule.py", "../rules/backfill/rule.py"):
        edit(source / "designs" / "boin" / name)
    edit(source / "designs" / "three_plus_three" / "rule.py")
    assert compiled() == designs[:1]


def test_an_edit_to_a_callee_in_another_file_is_never_missed(tmp_path):
    source = shutil.copytree(ROOT / "trialsim", tmp_path / "trialsim")
    script = SCRIPT.replace(
        "Curve, probability", "Curve\nfrom trialsim.model.targets import dose_at"
    )
    script = script.replace("(probability", "(dose_at").replace(", 0.0))", ", 0.5))")
    assert run(script, tmp_path, tmp_path / "cache")[0] == "0.0"
    links = source / "model" / "links.py"
    changed = links.read_text("utf-8").replace("return math.log(", "return 1 + math.log(")
    links.write_text(changed, "utf-8")
    assert run(script, tmp_path, tmp_path / "cache")[0] == "1.0"


def test_an_edit_under_a_running_process_poisons_no_cache(tmp_path):
    shutil.copytree(ROOT / "trialsim", tmp_path / "trialsim")
    script = """
import pathlib
from trialsim.compiling.entry_points import Compiled
from trialsim.compiling.processes import compile_side_by_side
from trialsim.model.curves import Curve
from trialsim.model.targets import dose_at
links = pathlib.Path("trialsim/model/links.py")
text = links.read_text("utf-8")
links.write_text(text.replace("return math.log(", "return 1 + math.log("), "utf-8")
calls = [(Compiled(dose_at, ""), Curve(a, b)) for a in (0, 0.0) for b in (1, 1.0)]
compile_side_by_side([call.compilation(curve, 0.5) for call, curve in calls], 4)
print(*{call(curve, 0.5) for call, curve in calls})
"""
    assert [run(script, tmp_path, tmp_path / "cache")[0] for _ in range(2)] == ["0.0", "1.0"]


def test_with_no_writable_cache_it_says_so_and_leaves_nothing(tmp_path):
    printed, notices = run(SCRIPT, tmp_path, tmp_path / "script.py" / "cannot be a folder")
    assert printed == "0.5"
    assert "Compiled code cannot be kept in" in notices
    assert "later runs will not" not in notices
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["script.py", "temporary"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on a file's size")
def test_a_full_disk_is_reported_and_spares_the_code_that_is_there(tmp_path):
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))" + SCRIPT
    printed, notices = run(full, tmp_path, tmp_path / "cache")
    assert (printed, notices.count("cannot be kept")) == ("0.5", 1)
    run(SCRIPT, tmp_path, tmp_path / "cache")
    assert run(full, tmp_path, tmp_path / "cache") == ("0.5", "")


@pytest.mark.thorough
def test_without_numba_s_private_details_the_plain_way_gives_the_same_trials(tmp_path):
    breaking = """
import numba, trialsim.compiling.addresses as addresses, trialsim.compiling.pipeline as pipeline
from numba.core import codegen
numba.njit(lambda: 1)()
del codegen.JITCodeLibrary, addresses.cgutils
assert not pipeline.can_defer() and not addresses.can_call_by_address()
"""
    expected = str(trialsim.simulate(STUDY).trials.duration_days.values.tolist())
    assert run(breaking + SIMULATION, tmp_path, tmp_path / "cache")[0] == expected


def test_with_this_numba_the_quick_way_is_taken():
    assert can_defer()
    assert can_call_by_address()


def sources_of(*args, **kwargs):
    cell = Cell.of(make_study(*args, **kwargs), "s", "d", {})
    paths = (path for own in cell.compilations() for path in own.sources)
    return {path.relative_to(ROOT / "trialsim").as_posix() for path in paths}


@pytest.mark.parametrize("design", REAL_DESIGNS.values(), ids=REAL_DESIGNS)
def test_a_design_s_code_rests_on_no_other_design_and_on_no_text(design):
    sources = sources_of(design)
    rules = {path.split("/")[-2] for path in sources if path.endswith("/rule.py")}
    assert rules - {design["type"]} == {"guards"}
    assert not [path for path in sources if path.endswith(("description.py", "settings.py"))]


def test_a_stage_is_compiled_only_for_a_study_that_has_it():
    staged = sources_of({"type": "boin"}, trial={"backfill": {}, "expansion": {}})
    added = {"designs/rules/backfill/rule.py", "designs/rules/expansion/rule.py"}
    assert staged - sources_of({"type": "boin"}) >= added
