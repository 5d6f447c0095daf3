"""Phrases that the descriptions of designs and rules share."""

from collections.abc import Iterable

from trialsim.designs.context import TrialContext
from trialsim.designs.keys import Utility
from trialsim.designs.safety import seen_either_way, seen_toxic
from trialsim.engine.history import (
    BOTH,
    RESPONDED,
    SUCCESS,
    TOXICITY_PENDING,
    TREATED,
    YES,
    History,
    completed,
    total,
)
from trialsim.engine.plan import limits_steps
from trialsim.model.beta import beta_tail

# A few words of heading, and text. Each line is a paragraph, unless `steps` or `appendix` marks it.
Part = tuple[str, str]
STEP, APPENDIX = "# ", "> "


def lines(*texts: str) -> str:
    """Give each text its own line, and leave out the empty ones."""
    return "\n".join(text.strip() for text in texts if text)


def steps(*texts: str) -> str:
    """Mark each line as a numbered step."""
    return _marked(STEP, texts)


def appendix(*texts: str) -> str:
    """Mark each line, be it a paragraph or a step, as belonging in the appendix."""
    return _marked(APPENDIX, texts)


def _marked(mark: str, texts: Iterable[str]) -> str:
    return "\n".join(mark + line for line in lines(*texts).splitlines())


def with_outcomes(
    context: TrialContext, history: History, levels: Iterable[int], efficacy_too: bool = False
) -> str:
    """Name levels, which count from 0, each with what has been seen there."""

    def one(level: int) -> str:
        if not (patients := seen_either_way(history, level)):
            return context.name(level)
        seen = f"toxicity in {seen_toxic(history, level)} of {patients}"
        if efficacy_too:
            responders = history.counts[SUCCESS, level] + history.counts[BOTH, level]
            seen += f", efficacy in {responders} of {completed(history, level)}"
        return f"{context.name(level)} ({seen})"

    return ", ".join(map(one, levels))


def dose_or_level(context: TrialContext, level: int) -> str:
    """Name a dose by its amount; but by its level if a bare number could be taken for one."""
    amount = context.dose_labels[level]
    return amount if " " in amount else context.name(level)


def outcomes_at(context: TrialContext, history: History, level: int, with_responses: bool) -> str:
    """Write, for example, "150 mg: 2 of 3 had a DLT"."""
    counts, dose = history.counts[:, level], dose_or_level(context, level)
    evaluable, pending = seen_either_way(history, level), counts[TOXICITY_PENDING]
    text = f"{seen_toxic(history, level)} of {evaluable} had a DLT"
    text = text if evaluable else "nobody is evaluable yet"
    text += f" ({pending} pending)" if pending else ""
    levels, _, efficacy = history.patients[:, : total(history, TREATED)]
    if with_responses and (assessed := ((levels == level) & (efficacy <= YES)).sum()):
        text += f", and {counts[RESPONDED]} of {assessed} responded"
    return f"{dose[0].upper()}{dose[1:]}: {text}"


def overdose_probability(context: TrialContext, history: History, level: int) -> float:
    """Return it from the dose's own evaluable patients alone, under a uniform prior."""
    toxic, evaluable = seen_toxic(history, level), seen_either_way(history, level)
    return beta_tail(1.0 + toxic, 1.0 + evaluable - toxic, min(context.overdose, 1 - 1e-9))


def percent(share: float | None) -> str:
    return f"{100 * (share or 0):g}%"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def describe_utility(utility: Utility | None) -> str:
    assert utility is not None
    return (
        f"{utility.efficacy_only} for a response alone, {utility.both} for a response with a DLT, "
        f"{utility.neither} for neither and {utility.toxicity_only} for a DLT alone"
    )


def one_step(context: TrialContext) -> str:
    return "one step (see Steps up)" if limits_steps(context.plan) else "one level"


def model_scale(context: TrialContext) -> str:
    return "log dose" if context.scale.is_log else "dose"


def weights_text(context: TrialContext) -> str:
    return steps(
        "A DLT enters the likelihood at once.",
        "A patient who has completed the fraction w of the window without one contributes 1 − "
        "w·p, where p is the DLT rate (Cheung and Chappell 2000).",
        "A response counts at once too, and its pending patients are weighted in the same way."
        if context.plan.early_responses
        else "A response counts when its window ends.",
    )
