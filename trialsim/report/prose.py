"""The trial and each design in a protocol's words, from their actual settings."""

from collections.abc import Iterator

from trialsim.designs.boin12 import ENOUGH_TO_EXPLORE, ENOUGH_TO_JUDGE
from trialsim.designs.efftox_posterior import POINTS
from trialsim.designs.interval import boin_interval
from trialsim.designs.safety import make_boundary
from trialsim.designs.selection import CURVE_PATIENTS
from trialsim.designs.uboin import STAGE_ONE_MARGIN
from trialsim.optimal.settings import solver_of
from trialsim.report.content import Paragraph
from trialsim.study import design_settings as settings
from trialsim.study.rules import UBOIN_MIN_PATIENTS, default_efftox_priors
from trialsim.study.schema import Study
from trialsim.study.setting import dose_labels

Part = tuple[str, str]
_WALK = (
    "one at a time by the random walk rule (Ivanova 2003): up one level after neither efficacy nor "
    "toxicity, the same level after efficacy without toxicity, and down one level after a toxicity."
)


def percent(share: float | None) -> str:
    return f"{100 * (share or 0):g}%"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def describe_utility(utility: settings.Utility | None) -> str:
    assert utility is not None
    return (
        f"{utility.efficacy_only} for efficacy alone, {utility.both} for efficacy with toxicity, "
        f"{utility.neither} for neither and {utility.toxicity_only} for toxicity alone"
    )


def trial_prose(study: Study) -> list[Paragraph]:
    trial, targets, doses = study.trial, study.targets, dose_labels(study)
    arrive = (
        "at random (a Poisson process), on average" if trial.accrual == "poisson" else "exactly"
    )
    pending = (
        f"A cohort may start while up to {trial.max_pending} patients are still in follow-up. A "
        "toxicity counts for safety when it is seen, and enters a fit when its window ends."
        if trial.max_pending
        else "Enrolment pauses after each cohort until all its outcomes are known."
    )
    timing = [
        f"While enrolment is open, patients arrive {arrive} {trial.days_between_patients:g} days "
        f"apart. Toxicity is assessed over {trial.toxicity_window_days:g} days, and efficacy at "
        f"{trial.efficacy_window_days:g} days.",
        pending,
    ]
    if trial.dropout:
        timing.append(f"{percent(trial.dropout)} of patients drop out, and are not replaced.")
    if trial.interim_analyses:
        looks = listed(list(map(str, trial.interim_analyses)))
        timing.append(f"Enrolment pauses for an interim analysis after {looks} patients.")
    mined = (
        f"efficacy given no toxicity is nearest {percent(targets.efficacy)}"
        if targets.efficacy
        else f"chance of neither efficacy nor toxicity is nearest {percent(targets.neutral)}"
    )
    return [
        Paragraph(
            f"Up to {trial.patients} patients are treated at {listed(doses)}, in cohorts of "
            f"{trial.cohort_size} unless a design says otherwise, starting at "
            f"{doses[trial.start_level - 1]}.",
            "Patients and doses.",
        ),
        Paragraph(" ".join(timing), "Calendar."),
        Paragraph(
            "A success is efficacy without toxicity. The maximum tolerated dose (MTD′) is the dose "
            f"whose toxicity is nearest {percent(targets.toxicity)}. The optimal biological dose "
            "(OBD′) has the most successes. The minimum effective dose (MinED′) is the dose whose "
            f"{mined}. Without the prime, each is the exact point on the continuous curve.",
            "Target doses.",
        ),
    ]


def design_prose(study: Study, name: str) -> list[Paragraph]:
    return [Paragraph(text, f"{lead}.") for lead, text in _parts(study, study.designs[name])]


def _parts(study: Study, design: settings.Design) -> Iterator[Part]:
    match design:
        case settings.StagedDesign():
            yield from _staged(study, design)
        case settings.CrDesign():
            yield from _unfitted(study, design)
        case settings.IntervalDesign():
            yield from _interval(design)
        case settings.EfftoxSettings():
            yield from _efftox(study, design)
        case settings.PythonSettings():
            origin = f"The Python class {design.class_name} (fingerprint {design.fingerprint})."
            yield "Method", f"{origin} {design.description}".strip()


def _cap(study: Study) -> str:
    return (
        "The walk never gives a dose whose isotonic estimate of toxicity is "
        f"{percent(study.targets.toxicity)} or more, unless it is the lowest; so one toxicity in a "
        "dose's only patient closes that dose to the walk."
    )


def _estimation(study: Study, design: settings.CrDesign) -> str:
    dose = "log dose" if study.dose_scale == "log" else "dose"
    penalty = design.penalty
    return (
        f"The continuation-ratio model has two logistic curves in {dose}: toxicity, and efficacy "
        "given no toxicity. Each is fitted by maximum likelihood where that estimate exists and "
        "rises with the dose. Otherwise it is penalized by normal priors: on the logit at "
        f"mid-range (centred on {percent(study.targets.toxicity)} for toxicity and 50% for "
        f"efficacy, SD {penalty.logit_sd:g}), and on the log of the rise over the dose range "
        f"(centred on {penalty.rise:g} logits, SD {penalty.log_rise_sd:g})."
    )


def _examples(study: Study, design: settings.CrDesign, cutoff: float) -> str:
    needed = make_boundary(study.targets.toxicity, cutoff, 1, 12).toxicities
    sizes = [n for n in (3, 6, 9, 12) if n >= design.drop_min_patients and needed[n] <= n]
    return f" (for example {listed([f'{needed[n]} of {n}' for n in sizes])})" if sizes else ""


def _too_toxic(study: Study, design: settings.CrDesign) -> str:
    return (
        f"{design.drop_min_patients} or more patients have had it and the probability that its "
        f"toxicity exceeds {percent(study.targets.toxicity)} is above {design.drop_cutoff:g}, "
        f"under a uniform prior{_examples(study, design, design.drop_cutoff)}"
    )


def _safety(study: Study, design: settings.GuardedDesign) -> Part:
    return "Safety", (
        "No untried dose is skipped on the way up. A dose is dropped for good, with all above it, "
        f"once {_too_toxic(study, design)}. If that holds of the lowest dose, patients stay on it; "
        f"the trial stops, with no dose selected, when the probability there passes "
        f"{design.stop_cutoff:g}{_examples(study, design, design.stop_cutoff)}."
    )


def _selection(design: settings.CrDesign, condition: str) -> Part:
    if design.misfit_significance:
        condition = (
            "If a deviance test rejects the efficacy curve at the "
            f"{percent(design.misfit_significance)} level, each dose's efficacy is its observed "
            f"rate, with the curve counted as {CURVE_PATIENTS} more patients. {condition}"
        )
    return "Selection", (
        "After the last follow-up the model is fitted to all the data. Of the tried doses up to "
        f"the estimated MTD′, the one of best estimated success is selected. {condition}"
    ).strip()


_NOT_DROPPED = "No dose is selected that meets the rule for dropping, the lowest included."


def _staged(study: Study, design: settings.StagedDesign) -> Iterator[Part]:
    yield "Start-up", f"The first {design.startup} patients are treated {_WALK} {_cap(study)}"
    waits = (
        " While either maximum-likelihood estimate is lacking, the random walk goes on, so the "
        "penalty serves only for the stopping rules and the final selection."
    )
    yield "Estimation", _estimation(study, design) + waits * (design.fallback == "rwr")
    if isinstance(design, settings.AdaptiveLordSettings):
        yield "Allocation", _lord_allocation(design)
    elif isinstance(design, settings.PenalizedSettings):
        yield (
            "Allocation",
            (
                "After Dragalin and Fedorov (2006), each cohort gets the open dose that most "
                "raises log det(M/Φ). M is the estimated information so far, and Φ the patients' "
                f"summed cost: success to the power −{design.efficacy_cost:g}, times freedom from "
                f"toxicity to the power −{design.toxicity_cost:g}. The estimated MTD′ does not "
                "restrict the doses."
            ),
        )
    yield _safety(study, design)
    yield "Stopping", _stopping(study, design)
    yield _selection(design, _NOT_DROPPED)


def _lord_aim(design: settings.AdaptiveLordSettings | settings.FixedLordSettings) -> str:
    aim = (
        "D-optimal (for the whole model)" if design.criterion == "D" else "c-optimal (for the OBD)"
    )
    doses = "up to MTD′" if design.restriction == "mtd" else "from MinED′ to MTD′"
    return f"{aim} design on the doses {doses}"


def _lord_allocation(design: settings.AdaptiveLordSettings) -> str:
    swarm = solver_of(design).swarm
    solver = "an interior-point solver"
    if design.solver == "swarm":
        solver = f"a swarm of {swarm.particles} particles over up to {swarm.iterations} iterations"
        solver += ", finished by Newton steps if need be" * design.polish
    choice = (
        "It is found for the patients still to come, given those already treated, and the cohort "
        "gets the dose of greatest weight."
        if design.allocation == "remaining"
        else "The cohort gets the dose whose share of patients is furthest below its weight."
    )
    empty = " If none reaches MinED′, the highest allowed is given." * (
        design.restriction == "window"
    )
    caution = (
        f" The highest dose allowed, once it has {design.drop_min_patients} patients, must be "
        f"within MTD′ even with the logit of toxicity raised by {design.caution:g} standard "
        "errors."
    ) * (design.caution > 0)
    return (
        f"Before each later cohort the model is refitted, and the locally {_lord_aim(design)} is "
        f"found at that estimate. {choice} No dose is allowed above one whose isotonic estimate "
        f"of toxicity reaches the target.{caution} If one dose is allowed, it is given.{empty} "
        f"The weights come from {solver}, to a certified efficiency of {design.tolerance:g}."
    )


def _stopping(study: Study, design: settings.StagedDesign) -> str:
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
        if study.trial.interim_analyses
        else "At each decision after the start-up"
    )
    return f"{when}, the trial stops {'; or '.join(rules)}."


def _unfitted(study: Study, design: settings.CrDesign) -> Iterator[Part]:
    condition = f"A dose is passed over, with all above it, if {_too_toxic(study, design)}."
    if isinstance(design, settings.RwrSettings):
        yield "Allocation", f"Patients are treated {_WALK}" + f" {_cap(study)}" * design.cap
        condition = _NOT_DROPPED * design.cap
    elif isinstance(design, settings.FixedLordSettings):
        yield (
            "Allocation",
            (
                "This benchmark is told the true curves, so no real trial can run it. It gives "
                f"the {_lord_aim(design)}, rounded to whole patients, from the lowest dose up. "
                "For a table of probabilities it uses the nearest continuation-ratio curves."
            ),
        )
    else:
        yield (
            "Allocation",
            (
                "Cohorts are spread equally over all doses in blocks: the first block from the "
                "lowest dose in rising order, and the later ones in random order."
            ),
        )
    if isinstance(design, settings.RwrSettings) and design.cap:
        yield _safety(study, design)
    else:
        yield "Safety", "There is no safety rule, and no early stop."
    yield "Estimation", _estimation(study, design)
    yield _selection(design, condition)


def _interval(design: settings.IntervalDesign) -> Iterator[Part]:
    limit, utility = design.toxicity_limit or 0, describe_utility(design.utility)
    if isinstance(design, settings.UboinSettings):
        up, down = boin_interval(limit - STAGE_ONE_MARGIN)
        yield (
            "Start-up",
            (
                "U-BOIN (Zhou, Lee and Yuan 2019) escalates at a toxicity rate of at most "
                f"{up:.3f} and de-escalates at {down:.3f} or more, until a dose has "
                f"{design.stage_one_patients} patients."
            ),
        )
        yield (
            "Allocation",
            (
                "Then an untried dose is given if the rate at the dose below is at most "
                f"{up:.3f}; and otherwise the tried, admissible dose of best posterior mean "
                f"utility ({utility})."
            ),
        )
        enough, stage = f" on {UBOIN_MIN_PATIENTS} or more patients", " after the start-up"
        selection = "The tried, admissible dose of best posterior mean utility is selected."
    else:
        up, down = boin_interval(limit)
        ties = "at random" if design.model_dump()["ties"] == "random" else "for the higher dose"
        yield (
            "Allocation",
            (
                f"BOIN12 (Lin et al. 2020) de-escalates at a toxicity rate of {down:.3f} or more. "
                f"Below that, with {ENOUGH_TO_EXPLORE} or more patients, it tries the next dose "
                "if that is untried. Otherwise it gives the most desirable admissible of the "
                "current dose and its neighbours, leaving out the higher if the rate is above "
                f"{up:.3f} on {ENOUGH_TO_JUDGE} or more patients. Desirability rests on the "
                f"utilities {utility}. Ties are broken {ties}."
            ),
        )
        enough = stage = ""
        selection = (
            f"Up to the dose whose isotonic estimate of toxicity is nearest {percent(limit)}, the "
            "tried, admissible dose of best posterior mean utility is selected."
        )
    yield (
        "Safety and stopping",
        (
            "Under uniform priors, a dose is out, with all above it, if the probability that its "
            f"toxicity exceeds {percent(limit)} is above {design.toxicity_cutoff:g}{enough}. It "
            f"is out alone{stage} if the probability that its efficacy is below "
            f"{percent(design.efficacy_floor)} is above {design.efficacy_cutoff:g}. With no "
            "candidate left, the trial stops with no dose."
        ),
    )
    yield "Selection", selection


def _efftox(study: Study, design: settings.EfftoxSettings) -> Iterator[Part]:
    priors = design.priors or default_efftox_priors(design.toxicity_limit or 0)
    normals = [
        f"{key.replace('_', ' ')} ({m:.4g}, {sd:.4g})"
        for key, (m, sd) in priors.model_dump().items()
    ]
    dose = "log dose" if study.dose_scale == "log" else "dose"
    scaled = "" if design.priors else ", in units of half the dose range"
    yield (
        "Estimation",
        (
            "EffTox (Thall and Cook 2004) takes the logit of toxicity as linear, and that of "
            f"efficacy as quadratic, in the centred {dose}{scaled}. The normal priors (mean, SD) "
            f"are {listed(normals)}. The posterior is computed by importance sampling on "
            f"{POINTS:,} fixed points."
        ),
    )
    contour = design.contour
    yield (
        "Allocation",
        (
            "Each cohort gets the acceptable dose of best utility at the posterior means, within "
            "one level of the doses tried and the starting dose. Utility is 0 on the contour "
            f"through (efficacy, toxicity) = ({contour.efficacy_without_toxicity:g}, 0), "
            f"({contour.efficacy:g}, {contour.toxicity:g}) and (1, "
            f"{contour.toxicity_with_full_efficacy:g})."
        ),
    )
    yield (
        "Safety and stopping",
        (
            "A dose is acceptable if the probability of toxicity below "
            f"{percent(design.toxicity_limit)} exceeds {design.toxicity_certainty:g} there and at "
            "every lower dose, and the probability of efficacy above "
            f"{percent(design.efficacy_floor)} exceeds {design.efficacy_certainty:g}. The next "
            "untried dose need only meet the first condition. With no acceptable dose, the trial "
            "stops with no dose."
        ),
    )
    yield "Selection", "The tried, acceptable dose of best utility is selected."
