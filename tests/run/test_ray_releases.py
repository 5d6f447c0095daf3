"""Ray's other releases, and the files for clusters. Ray starts only in namespaces made here."""

import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import yaml

import trialsim
from tests.run.two_hosts import HEAD, LAPTOP, ip, two_hosts, until
from tests.support import ROOT, study_data

STUDY = study_data({"type": "boin"}, replicates=300)
RELEASES = {"oldest": "ray==2.52.0", "newest": "ray"}
LOCAL = """
import psutil, trialsim
def note(*_):
    for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
        try:
            print(*(end.ip for c in process.net_connections() for end in (c.laddr, c.raddr) if end))
        except psutil.Error:
            pass
trialsim.simulate("study.yaml", ray="local", jobs=1, progress=note)
"""
KNOCK = "import socket; s = socket.socket(); s.settimeout(0.5); s.connect_ex(('10.78.0.1', 80))"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Each release in a folder, to put before the usual one on the path."""
    folders = {name: tmp_path_factory.mktemp(name) for name in RELEASES}
    for name, requirement in RELEASES.items():
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
        subprocess.run([*pip, folders[name], requirement], check=True)
    return folders


@pytest.fixture
def hosts():
    with tempfile.TemporaryDirectory() as folder, two_hosts(Path(folder)) as (head, laptop):
        for host, other in ((head, LAPTOP), (laptop, HEAD)):
            ip("-n", host.name, "route", "add", "default", "via", other)
            (host.folder / "study.yaml").write_text(yaml.safe_dump(STUDY))
        yield head, laptop


def start_head(head, **variables):
    options = ["--head", f"--node-ip-address={HEAD}", "--num-cpus=1", "--include-dashboard=false"]
    options.append("--object-store-memory=200000000")
    status, _, errors = head.run("-m", "ray.scripts.scripts", "start", *options, **variables)
    assert status == 0, errors


def has_sent_anything(host):
    """Before its first packet to anywhere else, a host looks up its gateway."""
    return bool(subprocess.check_output(["ip", "-4", "-n", host.name, "neighbour"]))


@pytest.mark.parametrize("version", ["2.51.2", "2.62.0", "3.0.0.dev0"])
def test_local_is_refused_under_a_release_that_is_not_checked(version, monkeypatch):
    monkeypatch.setattr("ray.__version__", version)
    monkeypatch.delattr("ray.init")
    with pytest.raises(trialsim.InputError, match=f"2.52 to 2.61, and this is {version}"):
        trialsim.simulate(STUDY, ray="local")


@pytest.mark.thorough
@pytest.mark.parametrize("release", RELEASES)
def test_local_neither_listens_nor_calls_beyond_loopback(hosts, installed, release):
    status, addresses, errors = hosts[0].run("-c", LOCAL, PYTHONPATH=str(installed[release]))
    assert status == 0, errors
    assert {own.removeprefix("::ffff:") for own in addresses.split()} == {"127.0.0.1"}
    assert not has_sent_anything(hosts[0])
    hosts[0].run("-c", KNOCK)
    assert has_sent_anything(hosts[0])


@pytest.mark.thorough
@pytest.mark.parametrize("release", RELEASES)
def test_the_tests_of_ray_pass_under(hosts, installed, release):
    files = [ROOT / "tests" / "run" / name for name in ("test_ray.py", "test_laptop.py")]
    chosen = ["-m", "thorough or not thorough", "-k", "not cluster_file"]
    variables = {"PYTHONPATH": str(installed[release]), "HOME": os.environ["HOME"]}
    process = hosts[0].start("-m", "pytest", "-q", *chosen, *files, **variables)
    output, errors = process.communicate(timeout=1200)
    assert process.returncode == 0, output + errors
    assert "skipped" not in output


@pytest.mark.thorough
@pytest.mark.parametrize(("theirs", "ours"), [("oldest", "newest"), ("newest", "oldest")])
def test_a_mismatch_names_both_releases(hosts, installed, theirs, ours):
    head, laptop = hosts
    start_head(head, PYTHONPATH=str(installed[theirs]))
    there, here = (next(installed[k].glob("ray-*")).stem.partition("-")[2] for k in (theirs, ours))
    ways = (head, "auto"), (laptop, f"{HEAD}:6379"), (laptop, f"ray://{HEAD}:10001")
    for host, address in ways:
        words = "-m", "trialsim", "run", "study.yaml", "--out", "out", "--ray", address
        status, _, errors = host.run(*words, PYTHONPATH=str(installed[ours]))
        assert (status, errors.count("\n")) == (1, 1), errors
        if ours == "oldest" and "://" in address:
            assert f"a newer Ray than this machine's {here}" in errors
        else:
            assert f"it runs Ray {there}, and this machine Ray {here}" in errors


def same_as_on_threads(folder):
    return trialsim.open_results(folder).summary.equals(trialsim.simulate(STUDY).summary)


@pytest.mark.thorough
def test_the_kubernetes_job_s_command_runs_on_a_head_node(hosts):
    job, claim = yaml.safe_load_all((ROOT / "ray_job.yaml").read_text())
    pod, head = job["spec"]["rayClusterSpec"]["headGroupSpec"]["template"]["spec"], hosts[0]
    assert pod["volumes"][1]["persistentVolumeClaim"]["claimName"] == claim["metadata"]["name"]
    command = job["spec"]["entrypoint"]
    for mount in pod["containers"][0]["volumeMounts"]:
        command = command.replace(f" {mount['mountPath']}/", " ./")
    start_head(head)
    status, _, errors = head.run("-m", *shlex.split(command))
    assert status == 0, errors
    assert same_as_on_threads(head.folder / "run")


@pytest.mark.thorough
def test_the_slurm_script_runs_a_study_on_two_nodes(hosts):
    """A stand-in for srun starts its command on the other host."""
    head, laptop = hosts
    (srun := head.folder / "srun").write_text(
        '#!/bin/sh\nwhile [ "${1#--}" != "$1" ]; do shift; done\n'
        f'exec ip netns exec {laptop.name} "$@" >worker.log 2>&1\n'
    )
    srun.chmod(0o755)
    path = os.pathsep.join([str(head.folder), str(Path(sys.executable).parent), os.environ["PATH"]])
    script = "import os, sys; os.execvp('bash', ['bash', *sys.argv[1:]])"
    words = "run", "study.yaml", "--out", "out"
    slurm = {"SLURM_JOB_NUM_NODES": "2", "SLURMD_NODENAME": "head", "PATH": path}
    status, _, errors = head.run("-c", script, ROOT / "ray_slurm.sh", *words, **slurm)
    assert status == 0, errors
    until(lambda: "Ray runtime started" in (head.folder / "worker.log").read_text(), 30)
    assert same_as_on_threads(head.folder / "out")
