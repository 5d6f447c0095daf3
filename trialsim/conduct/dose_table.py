"""What was understood of a trial's patients, dose by dose, and what the design's model believes."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trialsim.conduct.advisor import Advisor, Patients
from trialsim.designs.beliefs import ABOVE, ESTIMATE
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import percent
from trialsim.engine.history import EARLY, NO, PENDING, YES


@dataclass(frozen=True)
class DoseSummary:
    level: float
    dose: float
    treated: int
    evaluable: int  # through the DLT window, or with a DLT
    dlts: int
    responses: int
    dlt_pending: int
    response_pending: int
    overdose_probability: float | None  # from this dose's evaluable patients alone, if it has any
    # From the design's model and every dose's patients; None where it has no view.
    model_dlt_rate: float | None = None
    model_overdose_probability: float | None = None
    model_response_rate: float | None = None
    model_success_rate: float | None = None  # in its place, where the model has only this
    model_best_probability: float | None = None


def summarize_doses(advisor: Advisor, patients: Patients) -> tuple[DoseSummary, ...]:
    from scipy.special import betaincc

    context, history = advisor.context, advisor.history(patients)
    modelled = np.full((len(context.levels), len(_MODELLED)), np.nan)
    description = advisor.description_for(patients)
    if beliefs := description.model_beliefs(history, min(context.overdose, 1 - 1e-9)):
        modelled[:, :2] = beliefs.toxicity[:, [ESTIMATE, ABOVE]]
        if description.is_efficacy_conditional:
            modelled[:, 3] = beliefs.efficacy[:, ESTIMATE] * (1 - modelled[:, 0])
        else:
            modelled[:, 2] = beliefs.efficacy[:, ESTIMATE]
        modelled[:, 4] = beliefs.best

    def summary(level: int) -> DoseSummary:
        toxicity = [patient.toxicity for patient in patients if patient.level == level]
        efficacy = [patient.efficacy for patient in patients if patient.level == level]
        dlts, clear = toxicity.count(YES) + toxicity.count(EARLY), toxicity.count(NO)
        return DoseSummary(
            context.levels[level],
            float(context.amounts[level]),
            len(toxicity),
            dlts + clear,
            dlts,
            efficacy.count(YES),
            toxicity.count(PENDING),
            efficacy.count(PENDING),
            float(betaincc(1 + dlts, 1 + clear, context.overdose)) if dlts + clear else None,
            *(None if math.isnan(p) else min(max(p, 0.0), 1.0) for p in modelled[level].tolist()),
        )

    return tuple(map(summary, range(len(context.levels))))


_COUNTS = {
    "treated": "Treated",
    "evaluable": "Evaluable",
    "dlts": "DLTs",
    "responses": "Responses",
    "dlt_pending": "DLT pending",
    "response_pending": "Response pending",
}
_EVALUABLE = "Evaluable patients have had a DLT, or have ended the DLT window without one."
_OWN = {"overdose_probability": "Own Pr(overdose)"}
_MODELLED = {
    "model_dlt_rate": "Model DLT rate",
    "model_overdose_probability": "Model Pr(overdose)",
    "model_response_rate": "Model response rate",
    "model_success_rate": "Model response without DLT",
    "model_best_probability": "Model Pr(best)",
}


class DoseTable(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    note: str

    def halves(self) -> tuple["DoseTable", "DoseTable"]:
        """Part the counts from the chances, for a page that is too narrow for both."""
        at, lines = 1 + len(_COUNTS), [self.header, *self.rows]
        counts, chances = [line[:at] for line in lines], [line[:1] + line[at:] for line in lines]
        return (
            DoseTable(counts[0], counts[1:], _EVALUABLE),
            DoseTable(chances[0], chances[1:], self.note.removeprefix(_EVALUABLE).strip()),
        )


def dose_table(context: TrialContext, doses: tuple[DoseSummary, ...]) -> DoseTable:
    """Write the doses up to the first above all that were tried."""
    tried = (at for at, dose in enumerate(doses) if dose.treated)
    shown = doses[: 2 + max(tried, default=context.plan.start_level - 1)]
    modelled = {
        key: title for key, title in _MODELLED.items() if getattr(doses[0], key) is not None
    }
    rows = []
    for level, dose in enumerate(shown):
        shares = (getattr(dose, key) for key in _OWN | modelled)
        rows.append(
            [
                context.name_and_dose(level).replace("level", "Level", 1),
                *(str(getattr(dose, key)) for key in _COUNTS),
                *("no data" if share is None else f"{share:.0%}" for share in shares),
            ]
        )
    note = (
        f"{_EVALUABLE} An overdose "
        f"is a DLT rate above {percent(context.overdose)}. Own Pr(overdose) rests on that dose's "
        "evaluable patients alone, under a uniform prior."
    )
    if modelled:
        note += " The Model columns are the design's own estimates, from its prior and all doses."
    return DoseTable(["Dose", *(_COUNTS | _OWN | modelled).values()], rows, note)
