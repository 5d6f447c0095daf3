"""The BLRM in words."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import ClassVar

from trialsim.designs.blrm.prior import Component
from trialsim.designs.blrm.rule import (
    LEAST_LOSS,
    MOST_ON_TARGET,
    NOT_OVER,
    NOTHING_KNOWN,
    UNDER,
    chances_below,
    expected_gain,
)
from trialsim.designs.blrm.settings import BlrmSettings
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import Part, appendix, lines, listed, percent, steps
from trialsim.engine.history import TREATED, History, total
from trialsim.engine.plan import limits_steps
from trialsim.engine.protocol import Decision


class BlrmDescription(Description[BlrmSettings]):
    summary = (
        "It updates a two-parameter logistic dose–toxicity curve after each cohort, and chooses "
        "among the doses by their posterior probabilities of each interval of DLT rates."
    )
    ruled_out = "Too likely to be an overdose, for now"
    reasons: ClassVar[Mapping[int, str]] = {
        MOST_ON_TARGET: "Of the allowed doses, this one is likeliest to be in the target interval.",
        LEAST_LOSS: "Of the allowed doses, this one has the least expected loss.",
        NOTHING_KNOWN: "No outcome is known yet, so the dose stays.",
    }

    @property
    def _edges(self) -> list[str]:
        return list(map(percent, self.design.target_interval or ()))

    def aim(self) -> str:
        return f"the MTD, from DLTs alone, as a dose whose DLT rate is {' to '.join(self._edges)}"

    @property
    def _intervals(self) -> list[str]:
        edges = list(map(percent, self.design.edges()))
        between = (f"from {low} to {high}" for low, high in pairwise(edges))
        return [f"below {edges[0]}", *between, f"of {edges[-1]} or more"]

    def facts(self, history: History, decision: Decision) -> list[str]:
        if not total(history, TREATED):
            return []
        below, (low, high) = chances_below(self.rule, history)[0], self._edges
        within = below[NOT_OVER] - below[UNDER]
        values = {
            f"Probability of a DLT rate from {low} to {high}": (within, ".0%"),
            f"Probability of a DLT rate of {high} or more": (1 - below[NOT_OVER], ".0%"),
        }
        if self.design.losses:
            losses = [expected_gain(self.rule, below, level) for level in range(below.shape[1])]
            values["Expected loss"] = losses, ".3f"
        return [
            f"{name}: "
            + ", ".join(f"{self.context.name(k)}: {abs(v):{form}}" for k, v in enumerate(by_dose))
            + "."
            for name, (by_dose, form) in values.items()
        ]

    def _prior(self) -> str:
        def normal(own: Component) -> str:
            (first, cross), (_, second) = own.covariance
            return (
                f"the means {own.mean[0]:g} and {own.mean[1]:g}, the variances {first:g} and "
                f"{second:g}, and the covariance {cross:g}"
            )

        first, *others = prior = self.design.prior()
        if others:
            parts = "; ".join(f"the weight {own.weight:g}, {normal(own)}" for own in prior)
            return f"The prior of a and b is a mixture of normal distributions, with {parts}."
        text = f"The prior of a and b is normal, with {normal(first)}."
        if not self.design.prior_quantiles:
            return text
        stated = "; ".join(
            f"at a dose of {own.dose:g}, "
            + listed([f"{percent(share)} below {percent(rate)}" for rate, share in own.stated()])
            for own in self.design.prior_quantiles
        )
        return (
            f"{text} It was fitted, by least squares in logits, to these prior probabilities of "
            f"the DLT rate: {stated}. Its worst miss in a rate is "
            f"{self.design.quantile_fit()[1]:.3f}."
        )

    def protocol(self) -> Iterator[Part]:
        design, (low, high) = self.design, self._edges
        pending = "pending patients are left out"
        if design.weighs_pending():
            pending = (
                "a patient who has completed the fraction w of the window without one contributes "
                "1 − w·p to the likelihood (Cheung and Chappell 2000)"
            )
        model = lines(
            "The Bayesian logistic regression model (Neuenschwander, Branson and Gsponer 2008) "
            "and its prior are in the appendix. A DLT counts as soon as it is seen, and "
            f"{pending}.",
            appendix(
                "The logit of the DLT rate at dose x is a + "
                f"exp(b)·ln(x/{design.reference_dose:.6g}). {self._prior()}"
            ),
        )
        yield "Estimation", model
        limits = []
        if design.overdose_cutoff < 1:
            limits.append(
                f"its posterior probability of a DLT rate of {high} or more is below "
                f"{design.overdose_cutoff:g}"
            )
        if design.max_multiple or not limits_steps(self.context.plan):
            reach = f"{design.max_multiple:g} times" if design.max_multiple else "one level above"
            limits.append(f"it is at most {reach} the highest dose given")
        if limits_steps(self.context.plan):
            limits.append("it is within the limit on the step up")
        best = f"likeliest to have a rate from {low} to {high}"
        if design.losses:
            pairs = zip(design.losses, self._intervals, strict=True)
            losses = listed([f"{loss:g} for a rate {interval}" for loss, interval in pairs])
            best = f"of least expected loss ({losses})"
        allocation = steps(
            "Until an outcome is known, the dose stays.",
            f"A dose is allowed if {', and '.join(limits)}.",
            f"Each cohort gets the allowed dose {best}, the lower on a tie.",
        )
        yield "Allocation", allocation
        stopping = "If no dose is allowed, the trial stops with no dose."
        yield (
            "Safety and stopping",
            stopping if design.has_safety_rule() else "It never stops early.",
        )
        yield "Selection", "The same rule chooses among the doses that have evaluable patients."
