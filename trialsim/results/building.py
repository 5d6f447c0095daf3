"""From a run's trials to the tree that `results.nc` holds."""

from collections.abc import Callable, Mapping, Sequence

import xarray as xr

from trialsim.compiling.cache import code_fingerprint
from trialsim.model.truth import Truth
from trialsim.planning.efficiency_benchmark import EfficiencyBenchmark
from trialsim.results.benchmarks import build_benchmarks
from trialsim.results.blocks import Block, Region, is_large, pieces_of, regions
from trialsim.results.metrics.per_trial import efficiencies
from trialsim.results.metrics.summary import build_summary
from trialsim.results.results import Results
from trialsim.results.rows import Rows
from trialsim.results.storage import netcdf
from trialsim.results.storage.netcdf import Content
from trialsim.results.storage.upgrading import FIRST_FORMAT
from trialsim.results.trials import Example, build_examples, trial_coordinates, trial_variables
from trialsim.study.schema import Study
from trialsim.study.writing import to_json


def build_content(
    study: Study,
    truths: Sequence[Truth],
    read: Callable[[Region], Rows],
    examples: Sequence[Example],
    first_format: int,
) -> Content:
    """A large run is read twice, a block at a time: now for its summary, and later to be stored."""
    efficiency_benchmarks = [
        EfficiencyBenchmark.of(study, *pair) for pair in zip(study.scenarios, truths, strict=True)
    ]

    def block(region: Region) -> Block:
        rows = read(region)
        return Block(region, rows, efficiencies(efficiency_benchmarks[region.scenario], rows))

    benchmarks, trials = build_benchmarks(study, efficiency_benchmarks), trial_coordinates(study)
    if is_large(study):
        cover = list(regions(len(study.scenarios), study.replicates))
        summary = build_summary(study, benchmarks, map(block, cover))
        blocks = map(block, cover)
        pieces = ((own.region, trial_variables(own.rows, own.efficiencies)) for own in blocks)
    else:
        whole, pieces = block(Region.whole(study)), None
        summary = build_summary(study, benchmarks, whole.parts())
        trials = trials.assign(trial_variables(whole.rows, whole.efficiencies).variables)
    groups = {"trials": trials, "summary": summary, "benchmarks": benchmarks}
    return Content(tree_of(study, groups, examples, first_format), pieces)


def tree_of(
    study: Study, groups: Mapping[str, xr.Dataset], examples: Sequence[Example], first_format: int
) -> xr.DataTree:
    attributes = {
        **netcdf.root_attributes(to_json(study)),
        FIRST_FORMAT: first_format,
        "seed": study.seed,
        "engine": code_fingerprint(),
    }
    return xr.DataTree.from_dict(
        {"/": xr.Dataset(attrs=attributes), **groups, "examples": build_examples(study, examples)}
    )


def reworded(results: Results, study: Study) -> Content:
    """Give results the text of a study that differs from theirs in nothing else."""
    tree = results.tree.copy()
    tree.attrs["study"] = to_json(study)
    if study.summary_only or not is_large(study):
        return Content(tree.load())
    tree["trials"].dataset = xr.Dataset(coords=results.trials.coords)
    return Content(tree, pieces_of(results.trials))
