"""The words that the designs built on the continuation-ratio model share."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, TypeVar

from trialsim.designs.context import TrialContext
from trialsim.designs.cr_family import walk
from trialsim.designs.cr_family.fit import fit_model, fit_weighted_model
from trialsim.designs.cr_family.selection import CURVE_PATIENTS
from trialsim.designs.cr_family.settings import CrDesign, StagedDesign
from trialsim.designs.cr_family.stage import ONE_DOSE_ALLOWED
from trialsim.designs.explaining.description import Description
from trialsim.designs.explaining.text import (
    Part,
    appendix,
    lines,
    listed,
    model_scale,
    percent,
    steps,
    weights_text,
)
from trialsim.designs.safety import make_boundary
from trialsim.designs.settings import Design
from trialsim.engine.history import TOXIC_EARLY, History, total
from trialsim.engine.plan import WAIT_FOR_BOTH
from trialsim.engine.protocol import Decision
from trialsim.model import targets
from trialsim.model.fitting import Mle, ModelFit, theta_of
from trialsim.model.links import LINK_NAMES, LOGIT, LOGIT_UNITS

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
    "Until an outcome is known, give the starting dose. After that, step from the dose of the "
    "latest patient whose outcome is known.",
    "Go down one level after a DLT, even in an open window. Stay after a response without a DLT, "
    "and go up one level after neither.",
    "A step off the doses is a stay. Skip a patient who left, with no DLT, before the response "
    "was assessed.",
)
PACED = (
    "During the start-up, enrolment waits while the current dose has a pending DLT outcome, once "
    "its pending patients and those through the window are enough to open the next."
)
NOT_DROPPED = (
    "A dose that meets the rule for dropping is passed over, with all above it, even if it is the "
    "lowest."
)


def why_no_mle(curve: str, status: Mle, history: History) -> str:
    if curve == "toxicity" and status == Mle.NO_EVENTS and total(history, TOXIC_EARLY):
        return "the toxicities seen so far are in windows that have not ended"
    return _WHY_NO_MLE[status].format(curve)


class CrDescription(Description[Settings]):
    ruled_out = "Ruled out for toxicity"
    is_efficacy_conditional = True
    reasons: ClassVar[Mapping[int, str]] = {
        walk.WALK_UP: "The latest outcome was neither efficacy nor toxicity, so the "
        "random walk goes up one step, if there is one.",
        walk.WALK_STAY: "The latest outcome was efficacy without toxicity, so the random walk "
        "stays.",
        walk.WALK_DOWN: "The latest patient whose outcome the random walk can use had a DLT, so "
        "it goes one step below that patient's dose, if there is one.",
        walk.WALK_CAPPED: "The random walk is held at the highest dose that the toxicity data "
        "allow.",
        walk.WALK_UP_CLEARED: "The latest patient had no DLT, and the response is pending. The "
        "last patient with a known response at this dose, if any, did not respond, so the random "
        "walk goes up one step, if there is one.",
        walk.WALK_BACK: "The fallback dose was tolerated, so the random walk goes back up.",
        walk.WALK_WAITS: "The start-up waits for the toxicity outcomes at the current dose.",
        ONE_DOSE_ALLOWED: "Only this dose is allowed.",
    }

    def fit(self, history: History, decision: Decision) -> ModelFit | None:
        if not decision.used_fit:
            return None
        model = self.design.model(self.context)
        if self.design.weighs_pending():
            return fit_weighted_model(model, history, self.context.plan)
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
        theta = theta_of(fitted)
        doses = self.context.scale.standard
        name = self.context.name_and_dose
        mined = targets.mined_level(theta, doses, self.context.thresholds)
        mtd = targets.nearest_level(theta.toxicity, doses, self.context.target)
        facts.append(
            f"The estimated minimum effective dose is {name(mined)}, and the "
            f"estimated maximum tolerated dose is {name(mtd)}."
        )
        return facts


class StagedDescription(CrDescription[Staged]):
    def allocation(self) -> str:
        raise NotImplementedError

    def selection(self, condition: str) -> Part:
        return selection_part(self.design, condition)

    def protocol(self) -> Iterator[Part]:
        design, context = self.design, self.context
        start_up = f"The first {design.startup} patients, dropouts included, are treated"
        yield "Start-up", lines(f"{start_up} {walk_text(context, design)}", cap_text(context))
        waits = (
            "While either maximum-likelihood estimate is lacking, the random walk goes on. So "
            "the penalty serves only for the stopping rules and the final selection."
        )
        estimation = estimation_text(context, design)
        yield "Estimation", lines(estimation, waits if design.waits_for_mle() else "")
        if design.weighs_pending():
            yield "Pending outcomes", lines(weights_text(context), steps(PACED))
        yield "Allocation", self.allocation()
        yield safety_part(context, design)
        yield "Stopping", _stopping(context, design)
        yield self.selection(lines(NOT_DROPPED, _final_look(design)))


def _final_look(design: StagedDesign) -> str:
    if not design.guards or not design.futility_floor:
        return ""
    floor = design.futility_floor
    return lines(
        "A dose is also passed over if the upper bound of e, as under Stopping, is below "
        f"{percent(floor)} there or at a higher undropped dose up to the estimated MTD.",
        "Where the curve is rejected, a dose is instead passed over if its own responses, among "
        f"its n patients in that fit, are fewer than nf − z·√(nf(1 − f)). Here f = {floor:g}, and "
        f"z is the {percent(design.futility_cutoff)} normal quantile."
        if design.misfit_significance
        else "",
        "If no dose is left, none is selected.",
    )


def parts_without_safety(
    context: TrialContext, design: CrDesign, drops: bool = True
) -> Iterator[Part]:
    """State the rest of a design whose allocation heeds no toxicity."""
    yield "Safety", "The design has no safety rule of its own, and no early stop."
    yield "Estimation", estimation_text(context, design)
    condition = f"A dose is passed over, with all above it, if {too_toxic_text(context, design)}."
    yield selection_part(design, (condition if drops else ""))


def walk_text(context: TrialContext, design: Design) -> str:
    """Finish a sentence such as "Patients are treated", and give the walk's steps."""
    is_brisk = design.weighs_pending() or context.plan.wait_for != WAIT_FOR_BOTH
    brisk = (
        "A patient who is through the DLT window without one, and whose response is pending, "
        "counts as known too. From that patient go up; but stay if the latest patient at that "
        "dose with no DLT and a known response did respond."
    )
    fallback = "From a fallback dose, always go up after a patient without a DLT."
    return lines(
        "one at a time by the random walk rule (Ivanova 2003).",
        steps(*_WALK, brisk if is_brisk else "", fallback if context.plan.first_preferred else ""),
    )


def cap_text(context: TrialContext) -> str:
    lowest = context.name_and_dose(context.plan.first_preferred)
    return steps(
        "Lower the resulting dose, if need be, to the highest safe dose (see Safety).",
        f"Keep it below the lowest dose whose isotonic DLT rate is {percent(context.target)} or "
        f"more, but never lower it below {lowest} for this. Above that level, one DLT in a dose's "
        "only patient thus closes the dose to the walk.",
    )


def estimation_text(context: TrialContext, design: CrDesign) -> str:
    penalty, target = design.penalty, percent(context.target)
    early = " So a DLT enters the fit only when its window has ended."
    return lines(
        "The continuation-ratio model (Fan and Chaloner 2004) has two curves, whose formulas are "
        "in the appendix.",
        steps(
            "Fit the DLT rate t to the patients who are through the window."
            + ("" if design.weighs_pending() else early),
            "Fit the response rate e to those of them who had no DLT and whose response is known.",
            "Use maximum likelihood for a curve where that estimate exists and its slope is "
            "positive. Otherwise use the penalized estimate.",
            f"The estimated MTD is the dose whose t is nearest {target}, the lower on a tie.",
        ),
        appendix(
            steps(
                f"Each curve has the logit a + b·x, where x is the {model_scale(context)} scaled "
                "to run from −1 at the lowest dose to 1 at the highest.",
                "The maximum-likelihood estimate exists if some patient with the event had a "
                "higher dose than some patient without, and the reverse.",
                "The penalized estimate maximizes the log-likelihood minus ½[(a − "
                f"a₀)/{penalty.logit_sd:g}]² and minus "
                f"½[ln(2b/{penalty.rise:g})/{penalty.log_rise_sd:g}]². Here a₀ is the logit of "
                f"{target} for t, and 0 for e, and 2b is the rise in logits over the doses.",
                "One patient's information is t(1 − t)·ffᵀ for the DLT curve and (1 − t)·e(1 − "
                "e)·ffᵀ for the response curve, with f = (1, x).",
                "A curve's covariance is the inverse of its own patients' binomial information. "
                f"Where it is penalized, 1/{penalty.logit_sd:g}² and "
                f"1/({penalty.log_rise_sd:g}·b)² are first added to the diagonal.",
            ),
            _other_links(design),
        ),
    )


def _other_links(design: CrDesign) -> str:
    links = dict(zip("et", design.links(), strict=True))
    named = [
        f"for {rate} it is the {LINK_NAMES[link]}, on whose scale a logit of the penalty counts as "
        f"{LOGIT_UNITS[link]:.4g}"
        for rate, link in links.items()
        if link != LOGIT
    ]
    return (
        f" Here another link takes the logit's place throughout, in a₀ too: {'; '.join(named)}. "
        "With "
        "p = F(a + b·x), the information p(1 − p) becomes F′²/[p(1 − p)], and a covariance is from "
        "the observed information."
        if named
        else ""
    )


def _examples(context: TrialContext, cutoff: float, least: int) -> str:
    needed = make_boundary(context.target, cutoff, 1, 12).toxicities
    sizes = [n for n in (3, 6, 9, 12) if n >= least and needed[n] <= n]
    return f" (for example {listed([f'{needed[n]} of {n}' for n in sizes])})" if sizes else ""


def too_toxic_text(context: TrialContext, design: Design) -> str:
    drop, _, least = design.safety_limits()
    return (
        f"{least} or more of its patients have a known DLT outcome, and its probability of a DLT "
        f"rate above {percent(context.target)} exceeds {drop:g}{_examples(context, drop, least)}"
    )


def safety_part(context: TrialContext, design: Design) -> Part:
    drop, stop, least = design.safety_limits()
    return "Safety", steps(
        f"A dose is dropped, with all above it, if {too_toxic_text(context, design)}. This is "
        "judged afresh at each decision.",
        "If that holds of the lowest dose, patients stay on it. The trial stops, with no dose "
        f"selected, when the probability there exceeds {stop:g}{_examples(context, stop, least)}.",
        f"A dose is withheld, with all above it, if it has {least} or more patients, known or "
        f"pending, and its probability on the known outcomes alone exceeds {drop:g}.",
        "The highest safe dose is the highest that is within reach and is neither dropped nor "
        "withheld, or else the lowest dose.",
    )


def selection_part(
    design: CrDesign,
    condition: str,
    measure: str = "probability of a response without a DLT, e(1 − t),",
) -> Part:
    misfit = test = ""
    if design.misfit_significance:
        misfit = (
            "If a test of fit rejects the response curve, each dose's e is moved toward its own "
            "patients' rate (see the appendix)."
        )
        test = steps(
            "The response curve's deviance, penalized or not, is tested against χ² on k − 2 "
            "degrees of freedom, where k doses have a patient in its fit. There is no test "
            "unless k is 3 or more.",
            f"If the curve is rejected at the {percent(design.misfit_significance)} level, each "
            f"dose's e becomes (its responses + {CURVE_PATIENTS}e)/(its patients + "
            f"{CURVE_PATIENTS}), counting the patients in that curve's fit.",
        )
    choice = steps(
        "After the last follow-up the model is fitted to all the data.",
        misfit,
        "Of the doses with a patient through the window, up to the estimated MTD, the one of "
        f"best estimated {measure} is selected, the lower on a tie.",
        condition,
    )
    return "Selection", lines(choice, appendix(test))


def lord_aim(criterion: str, restriction: str) -> str:
    aim = "D-optimal (for the whole model)" if criterion == "D" else "c-optimal (for the OBD)"
    doses = "up to the MTD" if restriction == "mtd" else "from the MinED to the MTD"
    return f"{aim} design on the doses {doses}"


def _stopping(context: TrialContext, design: StagedDesign) -> str:
    rules = []
    if design.futility_floor is not None:
        rules.append(
            "for futility, with no dose selected, if the one-sided "
            f"{percent(design.futility_cutoff)} upper Wald bound of e, on its link's scale, is "
            f"below {percent(design.futility_floor)} at the highest undropped dose up to the "
            "estimated MTD (the lowest dose if all are dropped), provided that this dose has a "
            "patient in the response curve's fit"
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
        if context.plan.has_interims
        else "At each decision after the start-up"
    )
    return f"{when}, the trial stops {'; or '.join(rules)}."
