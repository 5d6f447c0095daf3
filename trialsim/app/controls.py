"""The page's own controls, whose events page.js sends to the server in the order they happened."""

from collections.abc import Mapping
from typing import Any

from htmltools import Tag, TagChild, tags

# Shiny would otherwise send these too, and upload a chosen file to a path of its own.
_OURS: dict[str, Any] = {"data-shiny-no-bind-input": True}
_BOX = "form-control"


def control(key: str, label: str, element: Tag, is_wide: bool = False, tip: str = "") -> Tag:
    """Label an element, and leave room beside it for what is wrong."""
    element.attrs.update(id=key, data_key=key, aria_describedby=f"{key}-problem")
    element.attrs.update(autocomplete="off", aria_description=tip or None)
    look = "entry wide" if is_wide else "entry"
    parts = tags.label(label, for_=key), element, problem_beside(key)
    return tags.div(*parts, class_=look, title=tip or None)


def quiet_control(key: str, label: str, element: Tag) -> Tag:
    """Label an element that changes nothing until a button, by its `data_fields`, sends it."""
    element.attrs.update(id=key, autocomplete="off")
    return tags.div(tags.label(label, for_=key), element, class_="entry")


def bar(*children: TagChild) -> Tag:
    return tags.div(*children, class_="bar")


def problem_beside(key: str) -> Tag:
    return tags.div(id=f"{key}-problem", class_="problem", role="alert")


def text_box(text: str = "", placeholder: str = "") -> Tag:
    return tags.input(_OURS, type="text", value=text, placeholder=placeholder, class_=_BOX)


def text_area(text: str = "", placeholder: str = "", rows: int = 3) -> Tag:
    # A browser drops one line break at the start of a text area.
    element = Tag("textarea", _OURS, f"\n{text}", _add_ws=False)
    element.attrs.update(placeholder=placeholder, rows=str(rows), class_=_BOX)
    return element


def choice(options: Mapping[str, str], chosen: str = "") -> Tag:
    listed = (tags.option(label, value=v, selected=v == chosen) for v, label in options.items())
    return tags.select(_OURS, *listed, class_="form-select")


def button(
    label: str, action: str, subject: str = "", look: str = "outline-secondary", **more: Any
) -> Tag:
    """`data_from` names a control whose value is the subject. `data_reshapes` redraws the form."""
    event = {"data_action": action, "data_subject": subject, **more}
    return tags.button(label, type="button", class_=f"btn btn-{look}", **event)


def file_button(label: str, action: str, most_bytes: int, accept: str, **more: Any) -> Tag:
    element = tags.input(_OURS, type="file", id=action, accept=accept, data_action=action)
    element.attrs.update(data_most=str(most_bytes), class_="visually-hidden", **more)
    return tags.label(label, element, class_="btn btn-outline-secondary")
