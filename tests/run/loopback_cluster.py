"""A real Ray cluster of several nodes on loopback, put through its faults.

test_ray.py runs this in a process of its own, whose environment keeps Ray on loopback.
"""

import json
import os
import sys
from pathlib import Path

import ray
from ray.cluster_utils import Cluster

import trialsim


def main(study, other_version, findings_file):
    cluster = Cluster(
        initialize_head=True, head_node_args={"num_cpus": 0, "include_dashboard": False}
    )
    findings = {}
    try:
        nodes = [cluster.add_node(num_cpus=1), cluster.add_node(num_cpus=1)]

        def kill_a_busy_node(done, trials):
            if (
                done > trials / 5
                and "killed_at" not in findings
                and not ray.available_resources().get("CPU")
            ):
                findings["nodes"] = [node["NodeManagerAddress"] for node in ray.nodes()]
                # All nodes share one address, so the driver may have joined any of them.
                own = ray.get_runtime_context().get_node_id()
                nodes.sort(key=lambda node: node.node_id != own)
                cluster.remove_node(nodes.pop(), allow_graceful=False)
                findings["killed_at"] = done / trials

        trialsim.simulate(study, "on_cluster", ray=cluster.address, progress=kill_a_busy_node)

        cluster.remove_node(nodes.pop())
        os.environ["PYTHONPATH"] = os.pathsep.join([other_version, *sys.path[1:]])
        cluster.add_node(num_cpus=1)
        try:
            trialsim.simulate(study, replicates=10, ray=cluster.address)
        except trialsim.RunError as error:
            findings["refusal"] = str(error)
    finally:
        cluster.shutdown()
    Path(findings_file).write_text(json.dumps(findings))


if __name__ == "__main__":
    main(*sys.argv[1:])
