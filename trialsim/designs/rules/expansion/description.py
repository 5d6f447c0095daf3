"""The randomized stage in words."""

from collections.abc import Iterator, Sequence

from trialsim.designs.boin_family.interval import is_futile, mean_utility
from trialsim.designs.context import TrialContext
from trialsim.designs.explaining.text import describe_utility, percent, steps, with_outcomes
from trialsim.designs.rules.expansion.keys import Expansion
from trialsim.designs.rules.expansion.rule import Randomized, is_closed, room
from trialsim.designs.safety import DROP_MIN_PATIENTS
from trialsim.engine.history import History


def expansion_text(expansion: Expansion, context: TrialContext) -> str:
    arms = "The selected dose is its only arm."
    if expansion.arms == 2:
        arms = (
            "Patients are randomized between the selected dose and the design's next best, with "
            "probabilities in proportion to the places left. For a design that aims at the MTD "
            "the next best is the dose below, and the lowest dose goes on alone."
        )
    measure = (
        f"mean utility ({describe_utility(context.utility)})"
        if context.utility
        else "probability of a response without a DLT"
    )
    return steps(
        "The expansion (after Zhao et al. 2025) starts once the escalation has ended with a dose "
        "and all its outcomes are in.",
        arms,
        f"Each arm enrols until it has {expansion.patients_per_arm} patients, its earlier ones "
        "included. An arm's four outcomes have a Dirichlet prior, with ¼ for each.",
        f"An arm closes, with any above it, as soon as it has {DROP_MIN_PATIENTS} evaluable "
        "patients and the probability that its DLT rate exceeds "
        f"{percent(expansion.toxicity_limit or context.target)} is above "
        f"{expansion.toxicity_cutoff:g}. Pending patients count as free of DLT.",
        "At the end, an arm is also out if the probability that its response rate is below "
        f"{percent(expansion.efficacy_floor)} is above {expansion.efficacy_cutoff:g}.",
        f"Of the arms left, the one of greater posterior {measure} is selected, the lower on a "
        "tie.",
    )


def arm_facts(
    context: TrialContext, rule: Randomized, history: History, levels: Sequence[int]
) -> Iterator[str]:
    for level in levels:
        state = f"has {room(rule, history, levels[0], level)} place(s) left"
        if is_closed(rule, history, levels[0], level):
            state = "is closed for toxicity"
        elif is_futile(rule.admission, history, level):
            state += ", and too few responses so far"
        worth = mean_utility(rule.utilities, history, level)
        seen = with_outcomes(context, history, [level], efficacy_too=True)
        yield f"The arm at {seen} {state}. Its mean utility is {worth:.1f}."
