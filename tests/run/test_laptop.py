"""A machine that is no node of the cluster runs a study on it."""

import contextlib
import json
import tempfile
from pathlib import Path

import psutil
import pytest
import yaml

import trialsim
from tests.run.two_hosts import HEAD, two_hosts, until
from tests.support import study_data

STUDY = study_data({"type": "adaptive_lord"}, patients=60, replicates=20_000)
# The command line, less patient than a user's, and asking for a core for each half second of work.
TRIALSIM = """
from trialsim.cli.main import main
from trialsim.run.ray import bridge, executor
bridge.SILENCE_SECONDS, executor._SECONDS_A_CORE = 8, 0.5
main()
"""
WATCH_DEMAND = """
import sys, time, ray
from ray.autoscaler.v2.sdk import get_cluster_resource_state
from ray._raylet import GcsClient
gcs = GcsClient(address=sys.argv[1])
with open("demand", "a", buffering=1) as log:
    while True:
        state = get_cluster_resource_state(gcs)
        asked = state.cluster_resource_constraints
        newer = sum(request.count for each in asked for request in each.resource_requests)
        older = (gcs.internal_kv_get(b"autoscaler_resource_request", None) or b"").count(b"CPU")
        print(newer + older, file=log)
        time.sleep(0.1)
"""
LEASE = """
import os, sys, time, ray
from trialsim.run.ray import demand
ray.init(sys.argv[1])
for cores in (7, 5):
    demand.Demand().renew(cores, 3)
time.sleep(3)
os._exit(0)
"""


@pytest.fixture(scope="module")
def hosts():
    # Ray's sockets need a short path.
    with tempfile.TemporaryDirectory() as folder, two_hosts(Path(folder)) as (head, laptop):
        options = [f"--node-ip-address={HEAD}", "--num-cpus=1", "--include-dashboard=false"]
        options += [f"--temp-dir={head.folder}", "--object-store-memory=200000000"]
        status, _, errors = head.run("-m", "ray.scripts.scripts", "start", "--head", *options)
        assert status == 0, errors
        head.start("-c", WATCH_DEMAND, f"{HEAD}:6379")
        (laptop.folder / "study.yaml").write_text(yaml.safe_dump(STUDY))
        until((head.folder / "demand").exists)
        yield head, laptop


def run(address):
    return "-c", TRIALSIM, "run", "study.yaml", "--out", "out", "--no-report", "--ray", address


def demands(head):
    return list(map(int, (head.folder / "demand").read_text().split()))


def kill_a_busy_worker(head):
    for process in head.processes():
        with contextlib.suppress(psutil.Error):
            if process.cmdline()[0].startswith("ray::") and "run_chunk" in process.cmdline()[0]:
                process.kill()
                return True
    return False


@pytest.mark.thorough
def test_a_laptop_uses_a_cluster_through_a_cut_link_and_a_killed_worker(hosts):
    (head, laptop), expected = hosts, trialsim.simulate(STUDY, jobs=1)

    def chunks():
        return {path.name for path in laptop.folder.glob("out/checkpoints/cell*.npz")}

    refusals = [
        (f"{HEAD}:6379", {"RAY_AUTH_TOKEN": "0" * 64}, "does not have its token"),
        (f"ray://{HEAD}:10001", {"RAY_AUTH_TOKEN": "0" * 64}, "does not have its token"),
        (f"ray://{HEAD}:10099", {}, "cannot reach a Ray cluster"),
    ]
    for address, variables, message in refusals:
        status, _, errors = laptop.run(*run(address), **variables)
        assert (status, errors.count("\n"), message in errors) == (1, 1, True), errors

    head.run("-c", LEASE, f"{HEAD}:6379")  # two runs' demands add up, and end with them
    until(lambda: 12 in demands(head) and demands(head)[-1] == 0)

    first = laptop.start(*run(f"{HEAD}:6379"))
    until(lambda: len(chunks()) >= 4 or first.poll() is not None)
    head.set_link("down")
    _, errors = first.communicate(timeout=60)
    assert (first.returncode, errors.count("\n")) == (1, 1), errors
    assert "lost the connection" in errors
    assert not list(laptop.processes())
    assert max(demands(head)) == 40  # 20,000 trials at a guessed millisecond each

    head.set_link("up")
    arrived = chunks()
    held = sum(int(n[:-4].split("-to")[1]) - int(n.split("from")[1].split("-")[0]) for n in arrived)
    second = laptop.start(*run(f"ray://{HEAD}:10001"), "--json")
    until(lambda: chunks() - arrived or second.poll() is not None)
    until(lambda: kill_a_busy_worker(head), 20)
    output, errors = second.communicate(timeout=240)
    assert second.returncode == 0, errors
    assert f"already holds {held:,} of the 20,000 trials" in errors
    assert json.loads(output)["summary"]
    assert trialsim.open_results(laptop.folder / "out").tree.identical(expected.tree)
    until(lambda: demands(head)[-1] == 0)
