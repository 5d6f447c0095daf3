import gc

import pytest
import yaml
from hypothesis import HealthCheck, settings

from tests.support import study_data
from trialsim.cli.main import main

gc.set_threshold(100_000)  # as the command line does, since compiling makes many objects
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def command(capsys):
    """Run the command line, and return its exit status, output and error output."""

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(list(map(str, arguments)))
        return ending.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def study_file(tmp_path):
    def write(*args, **kwargs):
        path = tmp_path / "study.yaml"
        path.write_text(yaml.safe_dump(study_data(*args, **kwargs), sort_keys=False), "utf-8")
        return path

    return write


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """EffTox is by far the slowest design, so its variants' repeats wait for the thorough tests."""
    repeats = ("test_next.py", "test_every_design.py", "test_rules_hold.py", "test_guards_hold.py")
    for item in items:
        is_repeat = "efftox_weighted" in item.name and item.path.name in repeats
        if is_repeat or "efftox_guarded" in item.name:
            item.add_marker(pytest.mark.thorough)
