"""BOIN12's rank-based desirability scores, as a protocol prints them."""

from itertools import product

from trialsim.designs.boin12.rule import Boin12
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.description import DecisionTable


def desirability_scores(rule: Boin12, context: TrialContext, patients: int) -> DecisionTable:
    from scipy.stats import rankdata

    alone, both, neither, toxic = rule.utilities
    needs_both = alone + toxic != both + neither  # or the totals fix the utility
    step = min(int(context.plan.cohort_sizes.min()), patients)
    rows: list[list[int | str]] = []
    scores = {}
    for size in range(0, patients + 1, step):
        for dlts, responses in product(range(size + 1), repeat=2):
            if dlts > rule.admission.toxic.toxicities[size]:
                continue
            if dlts == rule.admission.toxic.toxicities[size]:
                if responses == 0:
                    rows.append([size, f"≥ {dlts}", "any", *(["any"] if needs_both else []), "out"])
                continue
            fewest = max(dlts + responses - size, 0)
            for shared in range(fewest, (min(dlts, responses) if needs_both else fewest) + 1):
                summed = (
                    alone * (responses - shared)
                    + both * shared
                    + toxic * (dlts - shared)
                    + neither * (size - dlts - responses + shared)
                )
                if size - responses < max(rule.admission.futile[size], 1):
                    scores[len(rows)] = rule.desirability[size, summed // rule.step]
                rows.append([size, dlts, responses, *([shared] if needs_both else []), "out"])
    for at, rank in zip(scores, rankdata(list(scores.values()), "min"), strict=True):
        rows[at][-1] = int(rank)
    return DecisionTable(
        "desirability",
        "BOIN12's desirability scores. Of the doses that the limits allow, give the one of highest "
        "score. A dose that is out is too toxic, or too weak. Scores are ranks within this "
        "table, and differ in a longer one. For other numbers of patients, trialsim next applies "
        "the same rule.",
        ["Patients", "DLTs", "Responses", *(["Both"] if needs_both else []), "Score"],
        rows,
    )
