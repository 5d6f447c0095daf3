import ipaddress
import json
import os
import shutil
import socket
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import jsonschema
import psutil
import pytest
import yaml

import trialsim
from tests.support import REAL_DESIGNS, ROOT, make_study, study_data
from trialsim.run.ray_cluster import loopback_environment


class Lowest:
    def __init__(self, level):
        self.level = level

    def next_level(self, data):
        return self.level

    def select_level(self, data):
        return self.level


def test_local_ray_matches_threads_and_stays_on_loopback():
    hosts, environment = set(), dict(os.environ)

    def note_hosts(*_):
        for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
            try:
                connections = process.net_connections()
            except psutil.Error:
                continue
            hosts.update(end.ip for c in connections for end in (c.laddr, c.raddr) if end)

    study = study_data(designs=REAL_DESIGNS, replicates=20)
    threads = trialsim.simulate(study, jobs=1, designs={"mine": Lowest(1)})
    on_ray = trialsim.simulate(study, ray="local", designs={"mine": Lowest(1)}, progress=note_hosts)
    assert on_ray.tree.identical(threads.tree)
    assert hosts
    assert all(ipaddress.ip_address(host.removeprefix("::ffff:")).is_loopback for host in hosts)
    assert os.environ["HOME"] == environment["HOME"]
    with pytest.raises(trialsim.RunError, match="'mine' failed in scenario 's', replicate 1"):
        trialsim.simulate(make_study(replicates=5), ray="local", designs={"mine": Lowest(9)})


def test_a_cluster_survives_a_killed_node_and_refuses_another_version(tmp_path, study_file):
    study = study_file({"type": "adaptive_lord"}, patients=60, replicates=40_000)
    expected = trialsim.simulate(study, jobs=1)
    home, other = tmp_path / "home", tmp_path / "other"
    home.mkdir()
    shutil.copytree(ROOT / "trialsim", other / "trialsim")
    (other / "trialsim" / "version.py").write_text('__version__ = "0.0.0"\n')
    script = [
        sys.executable,
        Path(__file__).with_name("loopback_cluster.py"),
        study,
        other,
        "found.json",
    ]
    environment = {**os.environ, **loopback_environment(home)}
    subprocess.run(script, cwd=tmp_path, env=environment, check=True, timeout=300)
    findings = json.loads((tmp_path / "found.json").read_text())
    assert findings["nodes"] == ["127.0.0.1"] * 3
    assert 0 < findings["killed_at"] < 1
    assert trialsim.open_results(tmp_path / "on_cluster").tree.equals(expected.tree)
    assert f"worker {socket.gethostname()} (127.0.0.1) has trialsim 0.0.0" in findings["refusal"]


@pytest.mark.parametrize(
    ("listens", "message"), [(False, "cannot reach"), (True, "no Ray cluster answers")]
)
def test_an_address_without_a_cluster_fails_clearly(tmp_path, study_file, listens, message):
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        if listens:
            own.listen()
        arguments = [
            "run",
            study_file(),
            "--out",
            "out",
            "--ray",
            f"127.0.0.1:{own.getsockname()[1]}",
        ]
        environment = {**os.environ, **loopback_environment(tmp_path)}
        done = subprocess.run(
            [sys.executable, "-m", "trialsim", *arguments],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
            timeout=120,
        )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert message in done.stderr
    assert not (tmp_path / "out").exists()


def test_the_cluster_file_meets_ray_s_schema_and_opens_no_port():
    text = (ROOT / "ray_cluster.yaml").read_text()
    config = yaml.safe_load(text)
    jsonschema.validate(
        config, json.loads((files("ray") / "autoscaler" / "ray-schema.json").read_text())
    )
    worker = config["available_node_types"]["spot_worker"]
    assert worker["node_config"]["InstanceMarketOptions"]["MarketType"] == "spot"
    assert config["auth_mode"] == "token"
    assert "0.0.0.0" not in text
    assert "security_group" not in config["provider"]
