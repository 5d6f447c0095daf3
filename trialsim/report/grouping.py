"""Results as a report shows them, with each random family in the place of one scenario."""

from collections.abc import Sequence
from functools import cached_property

from trialsim.results.benchmarks import names
from trialsim.results.metrics.families import by_family
from trialsim.results.results import Results
from trialsim.study.engine_inputs import families_of, overdoses


def _groups(whole: Results) -> dict[str, list[str]]:
    """Part a family's members that have no right dose from those that have one."""
    has_one, groups = whole.benchmarks["right"].any("dose").to_series(), dict[str, list[str]]()
    for name, members in families_of(whole.study).items():
        is_mixed = has_one[members].nunique() > 1
        for member in members:
            own = f"{name} (no right dose)" if is_mixed and not has_one[member] else name
            groups.setdefault(own, []).append(member)
    return groups


class Grouped(Results):
    """A family has its members' mean results, and otherwise its first member's truth and trials."""

    def __init__(self, whole: Results) -> None:
        self.whole, self.members = whole, _groups(whole)
        super().__init__(whole.tree.copy())
        firsts = {members[0]: name for name, members in self.members.items()}
        benchmarks = whole.benchmarks.sel(scenario=list(firsts))
        benchmarks = benchmarks.assign_coords(scenario=names(list(self.members)))
        scenarios = {name: whole.study.scenarios[first] for first, name in firsts.items()}
        self.study = whole.study.model_copy(update={"scenarios": scenarios})
        self.summary = by_family(whole.study, whole.summary, self.members)
        means = by_family(whole.study, whole.benchmarks, self.members)
        self.benchmarks = benchmarks.assign(means.data_vars)
        examples = whole.tree["examples"].to_dataset()
        shown = names([firsts[first] for first in examples["scenario"].to_numpy()])
        self.tree["examples"].dataset = examples.assign_coords(scenario=shown)

    def sample_size(self, scenario: str) -> int:
        """Return the number of independent values behind a standard error."""
        members = len(self.members[scenario])
        return members if members > 1 else self.study.replicates

    @cached_property
    def with_a_right_dose(self) -> list[str]:
        has_one = self.benchmarks["right"].any("dose").to_series()
        return [name for name in self.members if has_one[name]]

    @cached_property
    def with_only_overdoses(self) -> list[str]:
        """Name the scenarios in which no design could avoid an overdose."""
        lowest = self.whole.benchmarks["toxicity"].min("dose").to_series()
        rates = {name: lowest[members].to_numpy() for name, members in self.members.items()}
        return [name for name, own in rates.items() if overdoses(self.study, own).all()]

    def counted_for(self, metric: str, scenarios: Sequence[str]) -> list[str]:
        """Keep a share that must be 100% out of a mean, as `calibrate` does."""
        left_out = self.with_only_overdoses if metric == "share_overdosed" else []
        return [name for name in scenarios if name not in left_out] or list(scenarios)

    @property
    def with_no_right_dose(self) -> list[str]:
        return [name for name in self.members if name not in self.with_a_right_dose]
