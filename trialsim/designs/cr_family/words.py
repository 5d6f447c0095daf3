"""The words that the designs built on the continuation-ratio model share."""

from collections.abc import Iterable, Iterator, Mapping
from typing import ClassVar, TypeVar

from trialsim.designs.cr_family.fit import fit_model, fit_weighted_model
from trialsim.designs.cr_family.selection import CURVE_PATIENTS
from trialsim.designs.cr_family.settings import CrDesign, StagedDesign
from trialsim.designs.cr_family.stage import ONE_DOSE_ALLOWED
from trialsim.designs.cr_family.walk import (
    WALK_BACK,
    WALK_CAPPED,
    WALK_DOWN,
    WALK_STAY,
    WALK_UP,
    WALK_UP_CLEARED,
    WALK_WAITS,
)
from trialsim.designs.frame import Frame
from trialsim.designs.safety import make_boundary
from trialsim.designs.settings import Design
from trialsim.designs.words import Part, Words, listed, model_scale, percent, weights_text
from trialsim.engine.history import TOXIC_EARLY, History, total
from trialsim.engine.plan import WAIT_FOR_BOTH
from trialsim.engine.protocol import Decision
from trialsim.model import targets
from trialsim.model.fitting import Mle, ModelFit, theta_of

Settings = TypeVar("Settings", bound=CrDesign)
Staged = TypeVar("Staged", bound=StagedDesign)
_WHY_NO_MLE = {
    Mle.NOT_RISING: "the maximum-likelihood slope is not positive",
    Mle.SEPARATED: "the doses separate the patients with {0} from those without",
    Mle.ONE_DOSE: "all its patients had the same dose",
    Mle.NO_EVENTS: "no patient had {0}",
    Mle.ONLY_EVENTS: "every patient that it counts had {0}",
    Mle.NO_PATIENTS: "it has no patient with a known outcome",
}
_WALK = (
    "one at a time by the random walk rule (Ivanova 2003): up one level after neither efficacy nor "
    "toxicity, the same level after efficacy without toxicity, and down one level after a toxicity."
)
PACED = (
    "During the start-up, enrolment waits for the toxicity outcomes at the current dose, once that "
    "has enough patients to open the next."
)
NOT_DROPPED = "No dose is selected that meets the rule for dropping, the lowest included."


def why_no_mle(curve: str, status: Mle, history: History) -> str:
    if curve == "toxicity" and status == Mle.NO_EVENTS and total(history, TOXIC_EARLY):
        return "the toxicities seen so far are in windows that have not ended"
    return _WHY_NO_MLE[status].format(curve)


class CrWords(Words[Settings]):
    reasons: ClassVar[Mapping[int, str]] = {
        WALK_UP: "The latest outcome was neither efficacy nor toxicity, so the "
        "random walk goes up one level, if there is one.",
        WALK_STAY: "The latest outcome was efficacy without toxicity, so the random walk stays.",
        WALK_DOWN: "The latest outcome was a toxicity, so the random walk goes down "
        "one level, if there is one.",
        WALK_CAPPED: "The random walk is held at the highest dose that the toxicity data allow.",
        WALK_UP_CLEARED: "The latest patient is clear of toxicity, and no success speaks for "
        "staying, so the random walk goes up one level, if there is one.",
        WALK_BACK: "The fallback dose was tolerated, so the random walk goes back up.",
        WALK_WAITS: "The start-up waits for the toxicity outcomes at the current dose.",
        ONE_DOSE_ALLOWED: "Only this dose is allowed.",
    }

    def fit(self, history: History, decision: Decision) -> ModelFit | None:
        if not decision.used_fit:
            return None
        model = self.design.model(self.frame)
        if self.design.weighs_pending():
            return fit_weighted_model(model, history, self.frame.plan)
        return fit_model(model, history.counts)

    def facts(self, history: History, decision: Decision) -> list[str]:
        if (fitted := self.fit(history, decision)) is None:
            return []
        facts = [
            f"The {name} curve is a maximum-likelihood estimate."
            if fit.mle == Mle.USED
            else f"The {name} curve is a penalized estimate, as "
            f"{why_no_mle(name, fit.mle, history)}."
            for name, fit in fitted._asdict().items()
        ]
        theta, doses, name = theta_of(fitted), self.frame.scale.standard, self.frame.name_and_dose
        mined = targets.mined_level(theta, doses, self.frame.thresholds)
        mtd = targets.nearest_level(theta.toxicity, doses, self.frame.target)
        facts.append(
            f"The estimated minimum effective dose is {name(mined)}, and the "
            f"estimated maximum tolerated dose is {name(mtd)}."
        )
        return facts

    def exclusions(self, history: History, levels: Iterable[int]) -> str:
        return f"Ruled out for toxicity: {self.with_outcomes(history, levels)}."


class StagedWords(CrWords[Staged]):
    def allocation(self) -> str:
        raise NotImplementedError

    def selection(self, condition: str) -> Part:
        return selection_part(self.design, condition)

    def protocol(self) -> Iterator[Part]:
        design, frame = self.design, self.frame
        yield (
            "Start-up",
            f"The first {design.startup} patients are treated {walk_text(frame, design)} "
            + cap_text(frame),
        )
        waits = (
            " While either maximum-likelihood estimate is lacking, the random walk goes on, so the "
            "penalty serves only for the stopping rules and the final selection."
        )
        yield "Estimation", estimation_text(frame, design) + waits * design.waits_for_mle()
        if design.weighs_pending():
            yield "Pending outcomes", f"{weights_text(frame)} {PACED}"
        yield "Allocation", self.allocation()
        yield safety_part(frame, design)
        yield "Stopping", _stopping(frame, design)
        final_look = (
            " Nor is one that meets the rule for futility at this last look; where the curve is "
            "rejected, that is judged from the dose's own rate, by the score test."
        ) * bool(design.guards and design.futility_floor)
        yield self.selection(NOT_DROPPED + final_look)


def parts_without_safety(frame: Frame, design: CrDesign, drops: bool = True) -> Iterator[Part]:
    """State the rest of a design whose allocation heeds no toxicity."""
    yield "Safety", "The design has no safety rule of its own, and no early stop."
    yield "Estimation", estimation_text(frame, design)
    condition = f"A dose is passed over, with all above it, if {too_toxic_text(frame, design)}."
    yield selection_part(design, condition * drops)


def walk_text(frame: Frame, design: Design) -> str:
    is_brisk = design.weighs_pending() or frame.plan.wait_for != WAIT_FOR_BOTH
    return (
        _WALK
        + " After a patient who is clear of toxicity and whose response is pending, it goes up, "
        "unless the latest response known at that dose was a success."
        * is_brisk
        + " From a fallback dose that was tolerated it always goes up."
        * bool(frame.plan.first_regular)
    )


def cap_text(frame: Frame) -> str:
    return (
        "The walk never gives a dose whose isotonic estimate of toxicity is "
        f"{percent(frame.target)} or more, unless it is the "
        f"lowest{' regular one' * bool(frame.plan.first_regular)}; so one toxicity in a dose's "
        "only patient closes that dose to the walk."
    )


def estimation_text(frame: Frame, design: CrDesign) -> str:
    dose = model_scale(frame)
    penalty = design.penalty
    return (
        f"The continuation-ratio model has two logistic curves in {dose}: toxicity, and efficacy "
        "given no toxicity. Each is fitted by maximum likelihood where that estimate exists and "
        "rises with the dose. Otherwise it is penalized by normal priors: on the logit at "
        f"mid-range (centred on {percent(frame.target)} for toxicity and 50% for "
        f"efficacy, SD {penalty.logit_sd:g}), and on the log of the rise over the dose range "
        f"(centred on {penalty.rise:g} logits, SD {penalty.log_rise_sd:g})."
    )


def _examples(frame: Frame, cutoff: float, least: int) -> str:
    needed = make_boundary(frame.target, cutoff, 1, 12).toxicities
    sizes = [n for n in (3, 6, 9, 12) if n >= least and needed[n] <= n]
    return f" (for example {listed([f'{needed[n]} of {n}' for n in sizes])})" if sizes else ""


def too_toxic_text(frame: Frame, design: Design) -> str:
    drop, _, least = design.safety_limits()
    return (
        f"{least} or more patients have had it and the probability that its toxicity exceeds "
        f"{percent(frame.target)} is above {drop:g}, under a uniform "
        f"prior{_examples(frame, drop, least)}"
    )


def safety_part(frame: Frame, design: Design) -> Part:
    _, stop, least = design.safety_limits()
    return "Safety", (
        "No untried dose is skipped on the way up. A dose is dropped for good, with all above it, "
        f"once {too_toxic_text(frame, design)}. If that holds of the lowest dose, patients stay on "
        "it; the trial stops, with no dose selected, when the probability there passes "
        f"{stop:g}{_examples(frame, stop, least)}."
    )


def selection_part(design: CrDesign, condition: str, worth: str = "success") -> Part:
    if design.misfit_significance:
        condition = (
            "If a deviance test rejects the efficacy curve at the "
            f"{percent(design.misfit_significance)} level, each dose's efficacy is its observed "
            f"rate, with the curve counted as {CURVE_PATIENTS} more patients. {condition}"
        )
    return "Selection", (
        "After the last follow-up the model is fitted to all the data. Of the tried doses up to "
        f"the estimated MTD′, the one of best estimated {worth} is selected. {condition}"
    ).strip()


def lord_aim(criterion: str, restriction: str) -> str:
    aim = "D-optimal (for the whole model)" if criterion == "D" else "c-optimal (for the OBD)"
    doses = "up to MTD′" if restriction == "mtd" else "from MinED′ to MTD′"
    return f"{aim} design on the doses {doses}"


def _stopping(frame: Frame, design: StagedDesign) -> str:
    rules = []
    if design.futility_floor is not None:
        rules.append(
            "for futility, with no dose selected, if the one-sided "
            f"{percent(design.futility_cutoff)} upper bound of efficacy given no toxicity is below "
            f"{percent(design.futility_floor)} at the highest acceptable dose, once that is tried"
        )
    if design.precision is not None:
        rules.append(
            "with a selection, if both maximum-likelihood estimates exist and the OBD's standard "
            f"error is at most {percent(design.precision)} of the dose range on the model scale"
        )
    if not rules:
        return "There is no early stop for futility or for precision."
    when = (
        "At the interim analyses"
        if frame.plan.has_interims
        else "At each decision after the start-up"
    )
    return f"{when}, the trial stops {'; or '.join(rules)}."
