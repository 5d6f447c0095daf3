"""The command fit."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import trialsim
from trialsim.cli import options
from trialsim.cli.options import option
from trialsim.cli.printing import output
from trialsim.quantities import format_rounded

if TYPE_CHECKING:
    from trialsim.conduct.fit.inference import Fit

_PARAMETERS = (
    ("θ1", "efficacy", "intercept"),
    ("θ2", "efficacy", "slope"),
    ("θ3", "toxicity", "intercept"),
    ("θ4", "toxicity", "slope"),
)


def _span(low: float | None, high: float | None, ends: list[float], unit: str) -> str:
    """Write an interval. One that lies wholly beyond the dose range is cut to the range's end."""
    if low is None and high is not None:
        is_cut = math.isclose(high, ends[0], rel_tol=1e-9, abs_tol=1e-9)
        return f"{'below the lowest dose,' if is_cut else 'up to'} {format_rounded(high, unit)}"
    if low is not None and high is None:
        dose = format_rounded(low, unit)
        is_cut = math.isclose(low, ends[1])
        return f"above the highest dose, {dose}" if is_cut else f"{dose} or more"
    if low is None or high is None:
        return "the data set no limit"
    return f"{format_rounded(low)} to {format_rounded(high, unit)}"


def fit(
    data: Annotated[
        Path | None, typer.Argument(metavar="[DATA]", help="A CSV, TSV, xlsx or SAS file.")
    ] = None,
    outcomes: options.Outcomes = None,
    study: Annotated[
        Path | None, option("A study file, for its doses and targets.", metavar="FILE")
    ] = None,
    dose_scale: Annotated[
        str | None, option("The model's dose scale.  [default: log]", metavar="log|linear")
    ] = None,
    toxicity_target: Annotated[
        float | None, option("The toxicity at the MTD.  [default: 0.2]", metavar="P")
    ] = None,
    as_of: options.AsOf = None,
    link: Annotated[
        str,
        option(
            "logit, probit, cloglog or loglog; or efficacy's and toxicity's.", metavar="LINK[,LINK]"
        ),
    ] = "logit",
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Fit the continuation-ratio model to a trial's data."""
    efficacy, comma, toxicity = link.partition(",")
    fitted = trialsim.fit(
        data,
        outcomes=outcomes,
        study=study,
        dose_scale=dose_scale,
        toxicity_target=toxicity_target,
        as_of=as_of,
        link={"efficacy": efficacy, "toxicity": toxicity} if comma else link,
    )
    output.save_plot(fitted, plot)
    if as_json:
        output.print_json(fitted)
        return
    for key, (low, high) in fitted.profile_intervals.items():
        span = _span(low, high, fitted._curves.scale.amounts[[0, -1]].tolist(), fitted.unit)
        estimate = format_rounded(fitted.targets[f"{key}_dose"], fitted.unit)
        print(f"{key.upper()} {estimate}; 95% profile-likelihood interval: {span}")
    output.print_warnings(grave := [text for text in fitted.warnings if text.startswith("Warning")])
    has_efficacy = "efficacy" in fitted.method
    model = "Continuation-ratio model" if has_efficacy else "Logistic model of toxicity"
    scale = "log dose" if fitted.dose_scale == "log" else "dose"
    if set(fitted.link.values()) != {"logit"}:
        model = model.replace("Logistic model", "Model")
        scale += "".join(f"; {name} link for {curve}" for curve, name in fitted.link.items())
    print(f"\n{model} in {scale}")
    estimates = zip(_PARAMETERS, fitted.theta, fitted.se, strict=True)
    parameters = (
        [f"{symbol}, {curve} {part}", fitted.method[curve], f"{value:.7g}", f"{error:.6g}"]
        for (symbol, curve, part), value, error in estimates
        if curve in fitted.method
    )
    output.print_table(["Parameter", "Method", "Estimate", "Standard error"], parameters, labels=2)
    rows = output.target_rows(fitted.targets, fitted.unit)
    for key, (low, high) in fitted.intervals.items():
        rows[key].append(f"{format_rounded(low, '')} to {format_rounded(high, fitted.unit)}")
    output.print_table(["Target", "Dose", "Level", "95% Wald interval (rough)"], rows.values())
    for curve, check in fitted.checks.items():
        untested = "no test of a penalized fit" if check.degrees_of_freedom else "no test"
        verdict = untested if check.p_value is None else f"p = {check.p_value:.2g}"
        is_rough = check.sparse and check.p_value is not None
        rough = " (rough: some expected counts are below 5)" if is_rough else ""
        output.print_text(
            f"Check of the {curve} curve: deviance {check.deviance:.2f} on "
            f"{check.degrees_of_freedom} degrees of freedom, {verdict}{rough}."
        )
    _print_links(fitted)
    output.print_warnings(text for text in fitted.warnings if text not in grave)


def _print_links(fitted: "Fit") -> None:
    if not fitted.links:
        output.print_text(
            "Other links are compared once a curve has a maximum-likelihood estimate."
        )
        return
    logit = fitted.links["logit"]

    def moved(dose: float | None, usual: float | None) -> str:
        if dose is None or usual is None:
            return "far outside the doses"
        change = f" ({dose / usual - 1:+.0%})" if usual > 0 and dose != usual else ""
        return format_rounded(dose, fitted.unit) + change

    print("\nOther links, and how far they move the targets from the logit's")
    rows = []
    for name, link in fitted.links.items():
        doses = (moved(dose, logit.doses[key]) for key, dose in link.doses.items())
        rows.append([name, *(f"{aic:.1f}" for aic in link.aic.values()), *doses])
    targets = (output.TARGET_NAMES[key] for key in logit.doses)
    output.print_table(["Link", *(f"AIC, {curve}" for curve in logit.aic), *targets], rows)
    output.print_text("A lower AIC fits better, but a difference under 2 means little.")
