"""Several criteria, and the way in which they make one.

Each is the log of a design's efficiency, which is concave in the weights. Its sensitivity at a
dose is its derivative by that dose's weight, and has the mean 1 over the design itself.
"""

from typing import NamedTuple, Protocol

import numpy as np

from trialsim.arrays import Floats, Ints


class OnDoses(Protocol):
    def logs(self, places: Ints, weights: Floats) -> Floats:
        """Roughly value many designs, each a row of places among the doses with their weights."""

    def sensitivities(self, weights: Floats) -> tuple[Floats, Floats]:
        """Return one design's criteria, and their sensitivities over (criterion, dose)."""


class Criteria(Protocol):
    def on(self, doses: Floats) -> OnDoses: ...


class Aim(NamedTuple):
    """Maximize the prior mean of the criteria; or, with no prior, the least of them."""

    criteria: Criteria
    prior: Floats | None

    def rows(self, each: Floats) -> Floats:
        """Reduce a first axis over the criteria to the rows of which the least counts."""
        return each if self.prior is None else (self.prior @ each)[None]

    def logs_of(self, support: Floats, weights: Floats) -> Floats:
        return self.criteria.on(support).sensitivities(weights)[0]

    def value_of(self, support: Floats, weights: Floats) -> float:
        return float(self.rows(self.logs_of(support, weights)).min())

    def toward(self, support: Floats, weights: Floats, doses: Floats) -> tuple[Floats, Floats]:
        """Return a design's rows, and their sensitivities at other doses."""
        table = self.criteria.on(np.concatenate([support, doses]))
        logs, slopes = table.sensitivities(np.concatenate([weights, np.zeros(len(doses))]))
        return self.rows(logs), self.rows(slopes[:, len(support) :])
