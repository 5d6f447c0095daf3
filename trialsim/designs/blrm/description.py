"""The BLRM in words."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from trialsim.designs.blrm.rule import MOST_ON_TARGET, NOT_OVER, NOTHING_KNOWN, UNDER, chances_below
from trialsim.designs.blrm.settings import BlrmSettings
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part, percent
from trialsim.engine.history import TREATED, History, total
from trialsim.engine.protocol import Decision


class BlrmDescription(Description[BlrmSettings]):
    ruled_out = "Too likely to be an overdose, for now"
    reasons: ClassVar[Mapping[int, str]] = {
        MOST_ON_TARGET: "Of the allowed doses, this one is likeliest to be in the target interval.",
        NOTHING_KNOWN: "No outcome is known yet, so the dose stays.",
    }

    @property
    def _edges(self) -> list[str]:
        return list(map(percent, self.design.target_interval or ()))

    def aim(self) -> str:
        return f"the MTD, from DLTs alone, as a dose whose DLT rate is {' to '.join(self._edges)}"

    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED):
            return []
        below, (low, high) = chances_below(self.rule, history)[0], self._edges
        chances = {
            f"from {low} to {high}": below[NOT_OVER] - below[UNDER],
            f"of {high} or more": 1 - below[NOT_OVER],
        }
        return [
            f"Chance of a DLT rate {name}: "
            + ", ".join(f"{self.context.name(k)}: {abs(p):.0%}" for k, p in enumerate(by_dose))
            + "."
            for name, by_dose in chances.items()
        ]

    def protocol(self) -> Iterator[Part]:
        design, (low, high) = self.design, self._edges
        (first, cross), (_, second) = design.prior_covariance
        means = " and ".join(f"{mean:g}" for mean in design.prior_mean or ())
        model = (
            "The Bayesian logistic regression model (Neuenschwander, Branson and Gsponer 2008) "
            "takes the logit of the DLT rate at dose x as a + "
            f"exp(b)·ln(x/{design.reference_dose:.6g}). The prior of a and b is normal, with the "
            f"means {means}, the variances {first:g} and {second:g}, and the covariance {cross:g}. "
            "A DLT counts as soon as it is seen, and pending patients are left out."
        )
        yield "Estimation", model
        reach = f"{design.max_multiple:g} times" if design.max_multiple else "one level above"
        allocation = (
            f"A dose is allowed if its posterior chance of a DLT rate of {high} or more is below "
            f"{design.overdose_cutoff:g}, and it is at most {reach} the highest dose given. Each "
            f"cohort gets the allowed dose likeliest to have a rate from {low} to {high}, the "
            "lower on a tie. Until an outcome is known, the dose stays."
        )
        yield "Allocation", allocation
        yield "Safety and stopping", "If no dose is allowed, the trial stops with no dose."
        yield "Selection", "The same rule chooses among the doses that have evaluable patients."
