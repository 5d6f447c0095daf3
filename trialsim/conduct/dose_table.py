"""What was understood of a trial's patients, dose by dose."""

from dataclasses import astuple, dataclass

from trialsim.conduct.advisor import Patients
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import percent
from trialsim.engine.history import EARLY, NO, PENDING, YES


@dataclass(frozen=True)
class DoseSummary:
    level: int
    dose: float
    treated: int
    evaluable: int  # through the DLT window, or with a DLT
    dlts: int
    responses: int
    dlt_pending: int
    response_pending: int
    overdose_probability: float | None  # from this dose's evaluable patients alone, if it has any


def summarize_doses(context: TrialContext, patients: Patients) -> tuple[DoseSummary, ...]:
    from scipy.special import betaincc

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
        )

    return tuple(map(summary, range(len(context.levels))))


HEADER = (
    "Dose",
    "Treated",
    "Evaluable",
    "DLTs",
    "Responses",
    "DLT pending",
    "Response pending",
    "Pr(overdose)",
)


def dose_rows(context: TrialContext, doses: tuple[DoseSummary, ...]) -> list[list[str]]:
    """Write the doses up to the first above all that were tried."""
    shown = 2 + max(
        (at for at, dose in enumerate(doses) if dose.treated), default=context.plan.start_level - 1
    )
    rows = []
    for level, dose in enumerate(doses[:shown]):
        *counts, overdose = astuple(dose)[2:]
        name = context.name_and_dose(level).replace("level", "Level", 1)
        rows.append([name, *map(str, counts), "no data" if overdose is None else f"{overdose:.0%}"])
    return rows


def table_note(context: TrialContext) -> str:
    return (
        "Evaluable patients have had a DLT, or have ended the DLT window without one. Pr(overdose) "
        f"is the chance of a DLT rate above {percent(context.overdose)}, from that dose's own "
        "evaluable patients and a uniform prior."
    )
