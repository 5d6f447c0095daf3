"""What each design's model believes of each dose before the first patient."""

import math
from collections.abc import Iterator

import numpy as np

from trialsim.arrays import Floats
from trialsim.designs import description_of
from trialsim.designs.beliefs import ABOVE, ESTIMATE, LOWER, SAMPLE_SIZE, UPPER
from trialsim.designs.explaining.text import percent
from trialsim.engine.history import empty_history
from trialsim.report.content import Row, Table
from trialsim.study.engine_inputs import context_for
from trialsim.study.schema import Study

_MOST_DOSES_SHOWN = 20


def prior_table(study: Study, name: str) -> Iterator[Table]:
    design = study.designs[name]
    if not design.has_prior() or design.knows_truth:
        return
    context = context_for(study, design)
    description, doses = description_of(design, study.trial, context), len(context.levels)
    prior = description.beliefs(empty_history(0, doses), min(context.overdose, 1 - 1e-9), True)
    shown = np.linspace(0, doses - 1, min(doses, _MOST_DOSES_SHOWN)).round().astype(int)
    header = ["Dose", "DLT rate, % (95% interval)", "Effective sample size", "Overdose, %"]
    rows = [
        [
            context.dose_labels[k],
            *_cells(prior.toxicity[k]),
            f"{100 * prior.toxicity[k, ABOVE]:.0f}",
        ]
        for k in shown
    ]
    if not math.isnan(prior.efficacy[0, ESTIMATE]):
        header += ["Response rate, % (95% interval)", "Effective sample size"]
        rows = [[*row, *_cells(prior.efficacy[k])] for row, k in zip(rows, shown, strict=True)]
    caption = (
        f"The prior of design {name}{', with the earlier patients' if design.prior_data else ''}. "
        "Each rate is the design's own estimate before its first patient. "
        "The effective sample size is the number of patients at that dose alone who would fix its "
        f"rate as closely. An overdose is a DLT rate above {percent(context.overdose)}."
    )
    yield Table(caption, header, list(map(Row, rows)))


def _cells(belief: Floats) -> list[str]:
    estimate, lower, upper = 100 * belief[[ESTIMATE, LOWER, UPPER]]
    return [f"{estimate:.0f} ({lower:.0f} to {upper:.0f})", f"{belief[SAMPLE_SIZE]:.1f}"]
