"""The study as a form."""

from collections.abc import Iterable

from htmltools import Tag, TagList, tags

from trialsim.app.controls import bar, button, choice, control, text_area, text_box
from trialsim.app.form.draft import NAME, SCENARIO_KINDS, Draft, Part
from trialsim.app.form.entries import Entry, help_of
from trialsim.app.form.grid import rates_grid
from trialsim.app.form.labels import label_of
from trialsim.designs import DESIGN_TYPES
from trialsim.fields import plain_key
from trialsim.study.scenario_table import OUTCOMES

_MOST_PARTS = 40
_BESIDE_RATES = ("reason", "odds_ratio", "late_toxicity")
# Each group's title, the keys that it always shows, and those under which it folds the rest.
_GROUPS = (
    ("Doses", "name doses unit", "log_doses levels dose_scale"),
    ("Targets", "targets.toxicity targets.overdose", "targets utility"),
    (
        "Trial and calendar",
        "trial.patients trial.cohort_size trial.start_level trial.days_between_patients "
        "trial.toxicity_window_days trial.efficacy_window_days trial.wait_for "
        "trial.min_evaluable",
        "trial",
    ),
)
_HINTS = {
    "scenarios": "What might be true. Include what you fear as well as what you hope.",
    "designs": "The rules to compare. An empty setting takes its default.",
}
_LAST = (
    "Simulation and report",
    "edition replicates seed",
    "summary_only objectives assumptions discussion",
)


def entry_control(draft: Draft, part: Part, key: str, entry: Entry) -> Tag:
    text, entry = draft.text(part, key, entry), draft.with_editions_default(part, entry)
    if entry.kind in ("choice", "switch"):
        is_switch = entry.kind == "switch"
        default = entry.default if is_switch else f"default: {entry.default}".strip(": ")
        options = {"": default} | {value: value for value in entry.choices}
        same = next((value for value in options if plain_key(value) == plain_key(text)), text)
        options.setdefault(same, same)
        element = choice({value: label.replace("_", " ") for value, label in options.items()}, same)
        element.attrs.update({"data-reshapes": is_switch})
    elif entry.kind in ("prose", "section"):
        element = text_area(text, rows=2 if part.group else 4)
    else:
        element = text_box(text, entry.default or ("" if entry.is_required else "optional"))
    is_wide = entry.kind in ("prose", "section", "list") or entry == NAME or entry.path == ("name",)
    return control(key, label_of(entry.path), element, is_wide, help_of(part.section, entry.path))


def _entries(
    draft: Draft, part: Part, shown: Iterable[str], folded: Iterable[str], fold: str
) -> TagList:
    entries = part.entries()
    first, rest = (
        tags.div(*(entry_control(draft, part, key, entries[key]) for key in keys), class_="entries")
        for keys in (shown, folded)
    )
    more = tags.details(tags.summary("More settings"), rest, id=fold) if rest.children else None
    return TagList(first, more)


def _group(draft: Draft, title: str, always: str, sections: str) -> Tag:
    entries = draft.top.entries()
    shown = [f"study-{name.replace('.', '-')}" for name in always.split()]
    own = [key for key, e in entries.items() if e.path[0] in sections.split() and key not in shown]
    if "study-doses" in shown and draft.top.keys.get("log_doses"):
        shown.insert(1, own.pop(0))
    fold = f"more-{plain_key(title)}"
    return tags.fieldset(tags.legend(title), _entries(draft, draft.top, shown, own, fold))


def _card(draft: Draft, part: Part) -> Tag:
    entries, name = part.entries(), f"{part.id}-name"
    given = [key for key, entry in entries.items() if key != name and draft.text(part, key, entry)]
    rest = [key for key in entries if key not in (name, *given)]
    kind = part.keys.get("type", "scenario")
    label = f"Remove {part.name}"
    remove = button("Remove", "remove", part.id, "link", data_reshapes=True, aria_label=label)
    head = tags.div(tags.span(kind, class_="kind"), remove, class_="part-head")
    body = _entries(draft, part, [name, *given], rest, f"more-{part.id}")
    return tags.div(head, body, class_="part", role="group", aria_label=part.name)


def _beside_rates(draft: Draft, part: Part) -> Tag:
    own = [
        entry_control(draft, part, key, entry)
        for key, entry in part.entries().items()
        if entry.path[0] in _BESIDE_RATES
        or (entry.path[0] not in ("name", *OUTCOMES) and part.get(entry) is not None)
    ]
    head = tags.div(part.name, class_="kind", id=f"{part.id}-title")
    body = tags.div(*own, class_="entries")
    return tags.div(head, body, class_="part", role="group", aria_labelledby=f"{part.id}-title")


def _grid(draft: Draft, parts: list[Part]) -> TagList:
    summary = tags.summary("Reasons and more settings for these scenarios")
    more = tags.details(summary, *(_beside_rates(draft, part) for part in parts), id="more-rates")
    return TagList(rates_grid(draft, parts), more if parts else None)


def _list(draft: Draft, group: str, kinds: dict[str, str]) -> Tag:
    parts = [part for part in draft.parts if part.group == group]
    hidden, shown = len(parts) - _MOST_PARTS, parts[-_MOST_PARTS:]
    select, menu, one = choice(kinds), f"new-{group}", group[:-1]
    select.attrs.update(id=menu, aria_label=f"Kind of {one} to add")
    add = button(
        f"Add a {one}", f"add_{group}", id=f"add-{group}", data_from=menu, data_reshapes=True
    )
    return tags.fieldset(
        tags.legend(group.capitalize()),
        tags.p(_HINTS[group], class_="hint"),
        tags.p(f"The first {hidden:,} are kept, but not shown.") if hidden > 0 else None,
        _grid(draft, [own for own in shown if own.is_in_grid]) if group == "scenarios" else None,
        *(_card(draft, part) for part in shown if not part.is_in_grid),
        bar(select, add),
    )


def study_form(draft: Draft, focus: str, shape: int) -> Tag:
    return tags.div(
        *(_group(draft, *group) for group in _GROUPS),
        _list(draft, "scenarios", SCENARIO_KINDS),
        _list(draft, "designs", {kind: kind for kind in DESIGN_TYPES}),
        _group(draft, "Plausible truths, for searches", "plausible", "plausible"),
        _group(draft, *_LAST),
        id="study-form",
        data_focus=focus,
        data_shape=str(shape),  # so that the page gets a new form even if it looks the same
    )
