#!/bin/bash
# Runs a trialsim command on a Ray cluster that lasts as long as one Slurm job. Submit it from an
# environment that has trialsim, on a file system that the nodes share; see docs/clusters.md.
#
#   sbatch ray_slurm.sh run study.yaml --out results
#
#SBATCH --job-name=trialsim
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=01:00:00
set -euo pipefail

# Other users can reach these ports, so the job has a token of its own.
RAY_AUTH_TOKEN=$(python -c "import secrets; print(secrets.token_hex(32))")
export RAY_AUTH_TOKEN RAY_AUTH_MODE=token RAY_USAGE_STATS_ENABLED=0
head=$(python -c "import ray; print(ray.util.get_node_ip_address())"):6379

# Not every Slurm ends the processes that a job leaves behind, so this script does.
trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
ray start --head --port=6379 --include-dashboard=false --block &
until ray status --address="$head" >/dev/null 2>&1; do
  kill -0 $!
  sleep 1
done

# The run begins at once, and takes on each node as it joins.
if ((SLURM_JOB_NUM_NODES > 1)); then
  others=$((SLURM_JOB_NUM_NODES - 1))
  srun --nodes="$others" --ntasks="$others" --exclude="$SLURMD_NODENAME" --whole \
    ray start --address="$head" --block &
fi
trialsim "$@" --ray "$head"
