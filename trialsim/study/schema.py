"""The study: doses, targets, the trial's plan, scenarios and designs."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, SerializeAsAny, model_validator

from trialsim.designs import read_design
from trialsim.designs.editions import EDITIONS, LATEST
from trialsim.designs.keys import Ladder, Utility
from trialsim.designs.rules.table import TrialRules, rules_in
from trialsim.designs.settings import Design
from trialsim.fields import (
    MOST_DESIGNS,
    MOST_DOSES,
    MOST_PATIENTS,
    MOST_SCENARIOS,
    MOST_TRIALS,
    AnyCase,
    FieldError,
    Level,
    Name,
    Number,
    OpenProbability,
    Patients,
    PatientsByDose,
    Probability,
    Prose,
    Section,
    Text,
    Whole,
)
from trialsim.model.scale import DoseScale
from trialsim.quantities import parse_quantity, unit_key
from trialsim.study.calibration_record import CalibrationRecord
from trialsim.study.data_section import Data
from trialsim.study.plausible import Plausible, PlausibleTruths
from trialsim.study.scenarios import Scenario, with_families_drawn

Days = Annotated[Number, Field(ge=0, le=10_000)]
_LogDose = Annotated[Number, Field(ge=-100, le=100)]
_DoseCount = Field(min_length=2, max_length=MOST_DOSES)
_MOST_ARRIVALS_A_WINDOW = 1000
_MOST_LOGITS = 1e6


class Targets(Section):
    """
    Keys:
        toxicity: The target DLT rate, Γ. The MTD is the dose whose rate is nearest to it.
        overdose: A dose whose true DLT rate is above this is an overdose, even if it is the nearest
            to the target. Guard 5, `robust_lord` and `blrm` use it. By default the target plus 0.1.
        neutral: The probability of neither outcome at the minimum effective dose (MinED), Δ. By
            default 0.2.
        efficacy: In place of `neutral`: the response rate at the MinED, among patients with no DLT.
        success_floor: A dose is never the right one if its true rate of response without a DLT is
            below this. No design sees it.
    """

    toxicity: OpenProbability = 0.2
    overdose: Probability | None = None
    neutral: OpenProbability | None = None
    efficacy: OpenProbability | None = None
    success_floor: Probability = 0.0

    @model_validator(mode="after")
    def _choose_mined(self) -> Self:
        if self.neutral is not None and self.efficacy is not None:
            raise ValueError("give neutral or efficacy, not both: each defines the MinED")
        if self.efficacy is None:
            self.fill_in(neutral=0.2)
        return self

    @model_validator(mode="after")
    def _choose_overdose(self) -> Self:
        if self.overdose is not None and self.overdose < self.toxicity:
            cause = (
                f"must be at least the target toxicity, {self.toxicity:g}, not {self.overdose:g}"
            )
            raise FieldError(("overdose",), cause)
        self.fill_in(overdose=min(round(self.toxicity + 0.1, 12), 1.0))
        return self


class _Enrolment(Section):
    """
    Keys:
        patients: The most patients who are treated, apart from replacements.
        cohort_size: The patients between decisions: one number, or one for each dose, such as `[1,
            1, 3, 3]`. The random walk always takes one.
        start_level: The first patient's level; by default the first level from 1. `equal` and
            `fixed_lord` ignore it.
        accrual: How patients arrive: as a `poisson` process, at `fixed` gaps, or at `uniform` gaps
            from 0 to twice the mean.
        days_between_patients: The mean gap between arrivals.
        toxicity_window_days: The DLT window. A DLT is seen when it occurs.
        efficacy_window_days: The days until a patient's response is known.
        dropout: The share of patients who leave, at a uniform time in their follow-up.
        max_pending: The most patients who may still lack a `wait_for` outcome when the next cohort
            starts.
        interim_analyses: Numbers of patients at which enrolment waits for all outcomes. Futility
            and precision are then judged only there, and futility again at the end.
        wait_for: The outcomes that a new cohort waits for.
        min_evaluable: The patients who must complete the DLT window at a dose before the untried
            dose above it opens: one number, or one for each dose. Above 1 it binds every design,
            with or without the guards. State it for a first-in-human trial, or `next` warns
            whenever a dose opens on fewer than a cohort.
        max_per_dose: The trial ends, and selects a dose, when the design would stay at a dose that
            has this many patients. It first waits for their outcomes, and no cohort is cut short to
            fit. A small value can end a trial before it can find its lowest dose too toxic.
        replace_dropouts: Whether to replace a patient who leaves within the DLT window without a
            DLT. The replacement gets the same dose, if the trial is still there. With
            replacements, the total is at most 2 × `patients`.
        waiting_list: Patients go on arriving during a pause. This many wait, and the rest are
            turned away and counted. Without it, nobody is sought during a pause.
        efficacy_seen: When a response is seen: at the end of its window, or `at_onset`, a uniform
            time within it. Only a design with `pending: weighted` sees it early.
    """

    patients: Patients
    cohort_size: PatientsByDose = 3
    start_level: Level | None = None
    accrual: Annotated[Literal["poisson", "fixed", "uniform"], AnyCase] = "poisson"
    days_between_patients: Days = 10.0
    toxicity_window_days: Days = 28.0
    efficacy_window_days: Days = 28.0
    dropout: Annotated[Number, Field(ge=0, lt=1)] = 0.0
    max_pending: Annotated[Whole, Field(ge=0, le=MOST_PATIENTS)] = 0
    interim_analyses: tuple[Patients, ...] = ()
    wait_for: Annotated[Literal["both", "toxicity", "nothing"], AnyCase] = "both"
    min_evaluable: PatientsByDose = 1
    max_per_dose: Patients | None = None
    replace_dropouts: bool = False
    waiting_list: Annotated[Whole, Field(ge=0, le=MOST_PATIENTS)] | None = None
    efficacy_seen: Annotated[Literal["at_window_end", "at_onset"], AnyCase] = "at_window_end"


class Trial(TrialRules, _Enrolment):
    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Take `backfill: true` for its defaults."""
        for key in ("backfill", "expansion", "run_in"):
            if (word := str(data.get(key)).lower()) in ("true", "yes", "false", "no"):
                data[key] = {} if word in ("true", "yes") else None
        return data

    @model_validator(mode="after")
    def _check_arrivals(self) -> Self:
        if self.backfill is not None:  # patients must go on arriving during a wait
            self.fill_in(waiting_list=0)
        longest = max(self.toxicity_window_days, self.efficacy_window_days)
        least = longest / _MOST_ARRIVALS_A_WINDOW
        if self.waiting_list is not None and self.days_between_patients < least:
            cause = (
                f"must be at least {least:g} with a waiting_list or backfill, or arrivals would "
                "never end"
            )
            raise FieldError(("days_between_patients",), cause)
        return self

    @model_validator(mode="after")
    def _check_interims(self) -> Self:
        for index, (before, after) in enumerate(pairwise((0, *self.interim_analyses))):
            if not before < after < self.patients:
                cause = f"must rise, and stay below the {self.patients} patients; found {after}"
                raise FieldError(("interim_analyses", index), cause)
        return self


class Study(Section):
    """A validated study. Make one with `load_study`; its attributes are the file's keys.

    Keys:
        edition: The set of defaults. Write 2 for a new trial.
        name: The report's title.
        doses: The doses, as rising amounts. Give this or `log_doses`.
        log_doses: The doses' natural logarithms, in place of `doses`.
        levels: The protocol's own rising numbers for the doses, such as `[-1, 1, 2, 3]`; by default
            1, 2, 3 and so on. A dose that is added later may be 2.5. A level below 1, and below the
            start, is a fallback dose.
        unit: The unit that is shown with every dose.
        dose_scale: The model scale: the curves are linear in log dose, or with `linear` in the dose
            itself.
        targets: What makes a dose right.
        utility: The value of each outcome. With it, the right dose is the one of best mean utility,
            for every design.
        trial: The trial's size, cohorts and calendar.
        scenarios: The true rates to simulate, each under a name of your choice; or the path of a
            table of them. Conducting a trial needs none, and passes over faulty ones.
        designs: The designs to compare or to run, each under a name of your choice.
        plausible: Bounds on the truths that are searched or sampled. Without it they follow from
            the targets.
        data: What the trial's export means. `trialsim map` proposes it.
        objectives: Your own words for the report: what the simulation should answer. Give a text,
            or a list of paragraphs.
        assumptions: Your own words for the report: what the scenarios rest on.
        discussion: Your own words for the report: what you conclude.
        calibrations: Written by `calibrate`, so that the report can say how a design was
            calibrated.
        replicates: The simulated trials of each design in each scenario.
        summary_only: With `true`, a run keeps no single trials, and so has no limit on their
            number.
        seed: The seed of the virtual patients and of the random scenarios.
    """

    edition: Annotated[Whole, Field(ge=1, le=LATEST)] = 1
    name: Text = "Dose-finding study"
    doses: Annotated[tuple[Number, ...], _DoseCount] | None = None
    log_doses: Annotated[tuple[_LogDose, ...], _DoseCount] | None = None
    levels: tuple[Level, ...] | None = None
    unit: Text = ""
    dose_scale: Annotated[Literal["log", "linear"], AnyCase] = "log"
    targets: Targets = Field(default_factory=Targets)
    utility: Utility | None = None
    trial: Trial
    scenarios: Annotated[dict[Name, Scenario], Field(max_length=MOST_SCENARIOS)] = Field(
        default_factory=dict
    )
    designs: Annotated[
        dict[Name, Annotated[SerializeAsAny[Design], BeforeValidator(read_design)]],
        Field(min_length=1, max_length=MOST_DESIGNS),
    ]
    plausible: Plausible | None = None
    data: Data | None = None
    objectives: Prose | None = None
    assumptions: Prose | None = None
    discussion: Prose | None = None
    calibrations: tuple[CalibrationRecord, ...] | None = None
    replicates: Annotated[Whole, Field(ge=1, lt=2**53)] = 1000
    summary_only: bool | None = None
    seed: Annotated[Whole, Field(ge=0, lt=2**63)] = 1

    def __repr__(self) -> str:
        amounts = ", ".join(f"{amount:.4g}" for amount in ladder_of(self).amounts)
        scenarios = dict.fromkeys(own.family or name for name, own in self.scenarios.items())
        return (
            f"{self.name} (edition {self.edition})\n"
            f"Up to {self.trial.patients} patients, at {f'{amounts} {self.unit}'.strip()}\n"
            f"Scenarios: {', '.join(scenarios) or 'none'}\nDesigns: {', '.join(self.designs)}"
        )

    __str__ = __repr__

    @classmethod
    def read_shorthand(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Take the unit off doses such as `50 mg`."""
        if not isinstance(data.get("doses"), list | tuple):
            return data
        data["doses"] = list(data["doses"])
        for index, dose in enumerate(data["doses"]):
            if not isinstance(dose, str):
                continue
            try:
                data["doses"][index], unit = parse_quantity(dose)
            except ValueError as error:
                raise FieldError(("doses", index), str(error)) from None
            if unit and unit_key(unit) != unit_key(str(data.setdefault("unit", unit))):
                raise FieldError(("doses", index), f"mixed units: {unit} and {data['unit']}")
        return data

    @model_validator(mode="after")
    def _check_whole(self) -> Self:
        model_doses = _model_doses(self)
        _check_levels(self, len(model_doses))
        _check_sizes(self.trial, len(model_doses))
        for name, scenario in self.scenarios.items():
            _check_scenario(name, scenario, model_doses)
        scale = DoseScale(np.array(model_doses), self.dose_scale == "log")
        vars(self)["scenarios"] = with_families_drawn(
            self.scenarios, scale, self.targets.toxicity, self.seed, lambda: plausible_truths(self)
        )
        if self.plausible:
            plausible_truths(self)
        ladder = ladder_of(self)
        _check_efficacy_is_given(self)
        for regimen, level in ((self.data or Data()).regimens or {}).items():
            if level not in ladder.levels:
                raise FieldError(("data", "regimens", regimen), f"{level} is not one of the levels")
        for name, design in self.designs.items():
            _check_cohort_size(self.trial, name, design)
            try:
                for rule in rules_in(self.trial):
                    rule.check(design, ladder)
            except FieldError as error:
                raise FieldError(("trial", *error.place), str(error)) from None
            design.take_defaults_of(self.edition, self.trial.patients)
            try:
                design.complete(self.trial.patients, self.targets.toxicity, self.utility)
                design.fit_to(ladder)
                for rule in rules_in(design):
                    rule.check(design, ladder)
            except FieldError as error:
                raise FieldError(("designs", name, *error.place), str(error)) from None
        trials = len(self.scenarios) * len(self.designs) * self.replicates
        vars(self)["summary_only"] = self.summary_only or None  # false is as good as unsaid
        if trials > MOST_TRIALS and not self.summary_only:
            cause = (
                f"makes {trials:,} trials in all; the limit is {MOST_TRIALS:,}, unless the run "
                "keeps only its summary"
            )
            raise FieldError(("replicates",), cause)
        return self


def ladder_of(study: Study) -> Ladder:
    trial, targets = study.trial, study.targets
    amounts = study.doses or DoseScale(np.array(study.log_doses), True).amounts.tolist()
    levels = study.levels or range(1, len(amounts) + 1)
    return Ladder(
        levels=levels,
        amounts=amounts,
        is_log=study.dose_scale == "log",
        target=targets.toxicity,
        overdose=targets.overdose or 1,
        start=list(levels).index(trial.start_level or 0),
        patients=trial.patients,
        cohort_sizes=np.full(len(amounts), trial.cohort_size).tolist(),
        min_evaluable=np.full(len(amounts), trial.min_evaluable).tolist(),
        toxicity_window=trial.toxicity_window_days,
        run_in_size=trial.run_in.cohort_size if trial.run_in else 0,
        run_in_expands=bool(trial.run_in and trial.run_in.expand),
        most_at_a_dose=min(trial.max_per_dose or trial.patients, trial.patients),
    )


def plausible_truths(study: Study) -> PlausibleTruths:
    """They have no responses where nothing in the study has a use for them."""
    ladder, stated = ladder_of(study), study.plausible
    has_efficacy = bool(
        _users_of_efficacy(study)
        or (stated and any("efficacy" in key or key == "shapes" for key in stated.stated()))
    )
    bounds = stated or Plausible.usual(ladder, study.targets.success_floor, has_efficacy)
    (truths := PlausibleTruths(bounds, ladder, has_efficacy)).check()
    return truths


def lowest_given(study: Study) -> int:
    """Return the lowest level, from 0, that a design may give."""
    has_zero = study.doses is not None and study.doses[0] == 0
    return int(has_zero and not EDITIONS[study.edition].gives_zero_dose)


def _model_doses(study: Study) -> tuple[float, ...]:
    if study.doses is not None and study.log_doses is not None:
        raise FieldError(("log_doses",), "give doses or log_doses, not both")
    key, doses = ("doses", study.doses) if study.doses else ("log_doses", study.log_doses)
    if doses is None:
        raise FieldError(("doses",), "is missing")
    if key == "log_doses" and study.dose_scale == "linear":
        raise FieldError(("dose_scale",), "cannot be linear with log_doses")
    if key == "doses":
        for index, dose in enumerate(doses):
            if dose <= 0 and study.dose_scale == "log":
                cause = f"must be positive on a log scale, not {dose:g}; or set dose_scale: linear"
                raise FieldError((key, index), cause)
            if not 0 <= dose <= 1e30:
                raise FieldError((key, index), f"must be from 0 to 1e30, not {dose:g}")
    for index, (before, after) in enumerate(pairwise(doses), start=1):
        if math.isclose(before, after, rel_tol=1e-9):
            raise FieldError((key, index), f"{after:g} is repeated")
        if after < before:
            cause = f"must be sorted upward, but {after:g} follows {before:g}"
            raise FieldError((key, index), cause)
    return tuple(map(math.log, doses)) if key == "doses" and study.dose_scale == "log" else doses


def _check_levels(study: Study, doses: int) -> None:
    labels = study.levels if study.levels is not None else range(1, doses + 1)
    if len(labels) != doses:
        raise FieldError(("levels",), f"has {len(labels)} values, but there are {doses} doses")
    for index, (before, after) in enumerate(pairwise(labels), start=1):
        if after <= before:
            raise FieldError(("levels", index), f"must rise, but {after} follows {before}")
    given = labels[lowest_given(study) :]
    study.trial.fill_in(start_level=next((label for label in given if label >= 1), 1))
    if (start := study.trial.start_level) not in labels:
        cause = f"{start} is not one of the levels, {', '.join(map(str, labels))}"
        if study.levels is None:
            cause = f"must be from 1, and there are only {doses} doses"
        raise FieldError(("trial", "start_level"), cause)
    if start not in given:
        cause = f"level {start} is a dose of 0, which is never given; start at level {given[0]}"
        raise FieldError(("trial", "start_level"), cause)


def _check_sizes(trial: Trial, doses: int) -> None:
    for key in ("cohort_size", "min_evaluable"):
        if isinstance(sizes := getattr(trial, key), tuple) and len(sizes) != doses:
            cause = f"has {len(sizes)} values, but there are {doses} doses"
            raise FieldError(("trial", key), cause)
    needed = trial.min_evaluable
    needed = max(needed[:-1]) if isinstance(needed, tuple) else needed
    if needed > 1 and needed >= trial.patients:
        cause = f"must be below the {trial.patients} patients, or no higher dose could ever open"
        raise FieldError(("trial", "min_evaluable"), cause)
    if needed > (trial.max_per_dose or needed):
        cause = f"must be at most max_per_dose, {trial.max_per_dose}, or no higher dose could open"
        raise FieldError(("trial", "min_evaluable"), cause)


def _check_cohort_size(trial: Trial, name: str, design: Design) -> None:
    sizes = set(np.ravel(trial.cohort_size).tolist())
    if (needed := design.cohort_size_needed) and sizes != {needed}:
        cause = f"must be {needed} for design '{name}', not {max(sizes - {needed})}"
        raise FieldError(("trial", "cohort_size"), cause)


def _users_of_efficacy(study: Study) -> list[str]:
    users = [f"design '{name}'" for name, design in study.designs.items() if not design.aims_at_mtd]
    return users + [f"trial.{k}" for k in ("backfill", "expansion") if getattr(study.trial, k)]


def _check_efficacy_is_given(study: Study) -> None:
    users = _users_of_efficacy(study)
    for name, scenario in study.scenarios.items():
        if users and not scenario.has_efficacy:
            if scenario.theta:
                cause = f"is a toxicity curve alone, and {users[0]} uses efficacy"
                raise FieldError(("scenarios", scenario.family or name, "theta"), cause)
            raise FieldError(("scenarios", name, "efficacy"), f"is missing, and {users[0]} uses it")


def _check_scenario(name: str, scenario: Scenario, doses: tuple[float, ...]) -> None:
    for key in ("toxicity", "efficacy", "odds_ratio"):
        values = getattr(scenario, key)
        lengths = (1, len(doses)) if key == "odds_ratio" else (len(doses),)
        if values is not None and len(values) not in lengths:
            cause = f"has {len(values)} values, but there are {len(doses)} doses"
            raise FieldError(("scenarios", name, key), cause)
    if scenario.theta is not None:
        for intercept, slope in (scenario.theta[:2], scenario.theta[-2:]):
            lowest, highest = (intercept + slope * dose for dose in (doses[0], doses[-1]))
            if max(abs(lowest), abs(highest)) > _MOST_LOGITS or highest - lowest < 1 / _MOST_LOGITS:
                cause = f"a logit runs from {lowest:g} to {highest:g}; is theta on this dose scale?"
                raise FieldError(("scenarios", name, "theta"), cause)
