"""The controls of the two views that find optimal designs and choose doses."""

from typing import Any

from htmltools import TagList, tags
from shiny import Inputs, ui

from trialsim.app.controls import bar, button
from trialsim.model.links import LINK_NAMES, LINKS
from trialsim.planning.efficiency_benchmark import LORDS
from trialsim.study.engine_inputs import families_of
from trialsim.study.schema import Study

_EMPTY: Any = None  # Shiny takes it, though its annotation does not
_LORDS = {
    "I'": "I′: learn the curves, up to the MTD",
    "II'": "II′: learn the curves, from the MinED to the MTD",
    "III'": "III′: learn the best dose, up to the MTD",
    "IV'": "IV′: learn the best dose, from the MinED to the MTD",
}
_AIMS = {
    **_LORDS,
    "compound": "Learn both the curves and the best dose, up to the MTD",
    **{
        link: f"Tell the truth from the {n} link" for link, n in zip(LINKS, LINK_NAMES, strict=True)
    },
    "plateau": "Tell a plateau of the response from none",
}
_ACROSS = {
    "": "This scenario",
    "bayesian": "All with curves, on average (Bayesian)",
    "maximin": "All with curves, at worst (maximin)",
}


def design_controls() -> TagList:
    plateau = ui.input_numeric(
        "plateau", "It levels off at", 0.6, min=0, max=1, step=0.05, width="9em"
    )
    cutoff = ui.input_numeric(
        "cutoff", "Most Pr(above the MTD)", 0.25, min=0, max=1, step=0.05, width="13em"
    )
    limits = ui.input_text(
        "limits", "Limits on those patients", placeholder="max_dlts=6 min_doses=4", update_on="blur"
    )
    return TagList(
        bar(
            ui.input_select("lord", "Aim", _AIMS, width="29em"),
            tags.div(plateau, class_="for-plateau"),
            ui.input_select("across", "For", _ACROSS, width="22em"),
            tags.div(cutoff, class_="for-several"),
        ),
        bar(ui.input_numeric("exact_patients", "Patients", _EMPTY, min=2, width="8em"), limits),
    )


def ladder_controls() -> TagList:
    strengths = ui.input_text(
        "strengths",
        "Strengths that can be made",
        placeholder="5, 10, 15, 25, 50, 75, 100",
        width="29em",
        update_on="blur",
    )
    return TagList(
        bar(
            ui.input_select("ladder_lord", "Aim", _LORDS, width="29em"),
            ui.input_select("ladder_across", "For", _ACROSS, width="22em"),
        ),
        bar(
            strengths,
            ui.input_numeric("ladder_count", "Doses", 5, min=2, width="6em"),
            ui.input_numeric("ladder_start", "Starting dose", _EMPTY, min=0, width="8em"),
            ui.input_numeric("ladder_step", "Largest step, times", _EMPTY, min=1, width="11em"),
            button("Download the study on these doses", "save_ladder"),
        ),
    )


def _scenarios(study: Study, scenario: str, across: str) -> dict[str, Any]:
    curved = [name for name, own in families_of(study).items() if study.scenarios[own[0]].theta]
    return {"scenario": (across and curved) or scenario, "across": across or None}


def design_arguments(inputs: Inputs, study: Study, scenario: str) -> tuple[Any, ...]:
    aim, choices = inputs.lord(), _scenarios(study, scenario, inputs.across())
    if aim in LORDS:
        choices["criterion"], choices["restriction"] = LORDS[aim]
    elif aim == "plateau":
        choices |= {"criterion": "kl", "plateau": inputs.plateau()}
    else:
        choices |= {"criterion": "kl", "rival": aim} if aim in LINKS else {"criterion": aim}
    choices |= {"above_mtd_cutoff": inputs.cutoff()} if choices["across"] else {}
    return choices, inputs.exact_patients(), str(inputs.limits())


def ladder_arguments(inputs: Inputs, study: Study, scenario: str) -> tuple[Any, ...]:
    choices = _scenarios(study, scenario, inputs.ladder_across())
    choices["criterion"], choices["restriction"] = LORDS[inputs.ladder_lord()]
    choices |= {"count": inputs.ladder_count(), "start": inputs.ladder_start()}
    return choices | {"max_step": inputs.ladder_step()}, str(inputs.strengths())
