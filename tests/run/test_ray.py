import ipaddress
import json
import os
import shutil
import socket
import subprocess
import sys
from functools import partial
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import jsonschema
import psutil
import pytest
import yaml

import trialsim
from tests.support import REAL_DESIGNS, ROOT, make_study, study_data
from trialsim.run.ray import bridge
from trialsim.run.ray.cluster import loopback_environment
from trialsim.run.ray.executor import RayTasks
from trialsim.run.scheduler import advance
from trialsim.run.study_run import StudyRun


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


@pytest.mark.thorough
def test_searches_on_ray_give_the_threads_answers():
    study, own = study_data({"type": "boin12"}, replicates=20), {"designs": {"mine": Lowest(1)}}
    for search in (
        partial(trialsim.stress, study, "d", "share_overdosed", **own),
        partial(trialsim.survey, study, truths=12, replicates=5, **own),
        partial(trialsim.calibrate, study, "d", search={"toxicity_cutoff": (0.6, 0.9)}),
        partial(trialsim.simulate, study, summary_only=True, **own),
    ):
        assert search(ray="local").tree.identical(search(jobs=2).tree)


@pytest.mark.thorough
def test_a_cluster_survives_a_killed_node_and_refuses_another_version(tmp_path, study_file):
    study = study_file({"type": "adaptive_lord"}, patients=60, replicates=12_000)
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
    ("listens", "message"),
    [
        (False, "cannot reach"),
        pytest.param(True, "no Ray cluster answers", marks=pytest.mark.thorough),
    ],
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
    assert config["docker"]["image"].startswith(
        f"rayproject/ray:{version('ray').rpartition('.')[0]}."
    )
    defaults = (files("ray") / "autoscaler" / "_private" / "aws" / "config.py").read_text()
    for node in config["available_node_types"].values():
        assert f'"{config["provider"]["region"]}": "{node["node_config"]["ImageId"]}"' in defaults
        assert node["node_config"]["BlockDeviceMappings"][0]["Ebs"]["VolumeSize"] >= 256
    assert "0.0.0.0" not in text
    assert "security_group" not in config["provider"]


@pytest.mark.parametrize(
    "address", ["http://127.0.0.1:8265", "head", "ray://127.0.0.1", "127.0.0.1:x"]
)
def test_an_address_of_the_wrong_form_gets_one_sentence(command, study_file, tmp_path, address):
    status, _, errors = command("run", study_file(), "--out", tmp_path / "out", "--ray", address)
    assert (status, errors.count("\n")) == (2, 1)
    assert "such as ray://HOST:10001" in errors


def test_without_ray_the_flag_explains_itself(command, study_file, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ray", None)
    arguments = ("run", study_file(replicates=5), "--out", tmp_path / "out", "--no-report")
    status, _, errors = command(*arguments, "--ray", "local")
    assert (status, errors.count("\n")) == (2, 1)
    assert "no release for Intel Macs or Windows on ARM" in errors
    assert command(*arguments)[0] == 0


class Cluster:
    """Has one core, here, and notes what it is asked for."""

    def __init__(self):
        self.asked = []

    def cores(self):
        return 1

    def ask_for(self, cores):
        self.asked.append(cores)

    def start(self, *_):
        raise KeyboardInterrupt


@pytest.mark.parametrize(
    ("jobs", "later", "cores"), [(None, 0, 100), (None, 1_500_000, 150), (8, 0, 8)]
)
def test_the_whole_job_s_demand_is_stated_before_any_trial_has_run(jobs, later, cores):
    cluster, run = Cluster(), StudyRun(make_study(replicates=3_000_000), {}, None)
    with pytest.raises(KeyboardInterrupt):
        advance([run], RayTasks(cluster, jobs), later_trials=later)
    assert cluster.asked == [cores]  # a millisecond a trial, and 30 s a core


def test_a_client_server_that_fails_to_start_is_tried_again(tmp_path, monkeypatch):
    child = f"""
import pathlib, pickle, sys
tries = pathlib.Path({str(tmp_path / "tries")!r})
tries.open("a").write("x")
message = ("cores", 6) if tries.stat().st_size == 3 else ("refused", {bridge.SERVER_FAILED!r})
sys.stdout.buffer.write(pickle.dumps(message))
sys.stdout.flush()
message[0] == "cores" and sys.stdin.read()
"""
    monkeypatch.setattr(bridge, "child_command", lambda *_: [sys.executable, "-c", child])
    with bridge.bridged("ray://head:1", {}) as cluster:
        assert cluster.cores() == 6
    with pytest.raises(trialsim.RunError, match="failed to start"):
        bridge.bridged("ray://head:1", {}).__enter__()


def test_every_chunk_that_arrived_is_stored_when_the_link_ends(tmp_path, monkeypatch):
    child = """
import pickle, sys
def send(*message):
    sys.stdout.buffer.write(pickle.dumps(message))
    sys.stdout.flush()
send("cores", 2)
for _ in range(3):
    while (order := pickle.load(sys.stdin.buffer))[0] != "start":
        pass
    send("done", order[1], pickle.dumps(pickle.loads(order[2]).run_chunk(*order[3:])))
"""
    monkeypatch.setattr(bridge, "child_command", lambda *_: [sys.executable, "-c", child])
    run = StudyRun(make_study(replicates=100), {}, tmp_path)
    with (
        bridge.bridged("ray://head:1", {}) as cluster,
        pytest.raises(trialsim.RunError, match="lost the"),
    ):
        advance([run], RayTasks(cluster, None), chunk_size=5)
    assert len(list(tmp_path.glob("checkpoints/*.npz"))) == 3
