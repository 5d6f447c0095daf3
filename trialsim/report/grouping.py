"""Results as a report shows them, with each random family in the place of one scenario."""

from typing import Any

from trialsim.results.benchmarks import names
from trialsim.results.families import by_family
from trialsim.results.results import Results
from trialsim.study.setting import families_of


class Grouped(Results):
    """A family has its members' mean results, and otherwise its first member's truth and trials."""

    def __init__(self, whole: Results) -> None:
        self.whole, self.members = whole, families_of(whole.study)
        super().__init__(whole.tree.copy())
        firsts = [members[0] for members in self.members.values()]
        renamed: dict[str, Any] = {"scenario": names(list(self.members))}
        benchmarks = whole.benchmarks.sel(scenario=firsts).assign_coords(renamed)
        scenarios = {name: whole.study.scenarios[own[0]] for name, own in self.members.items()}
        self.study = whole.study.model_copy(update={"scenarios": scenarios})
        self.summary = whole.families
        self.benchmarks = benchmarks.assign(by_family(whole.study, whole.benchmarks).data_vars)
        self.tree["examples"].dataset = whole.tree["examples"].to_dataset().assign_coords(renamed)

    def sample_size(self, scenario: str) -> int:
        """Return the number of independent values behind a standard error."""
        members = len(self.members[scenario])
        return members if members > 1 else self.study.replicates
