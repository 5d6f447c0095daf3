"""The report as one self-contained HTML file."""

from base64 import b64encode
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from trialsim.report.content import Document


def render_html(document: Document) -> bytes:
    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    template = environment.from_string(
        files("trialsim.report.writers").joinpath("page.html").read_text("utf-8")
    )
    return template.render(
        document=document,
        kind=lambda block: type(block).__name__,
        base64=lambda png: b64encode(png).decode(),
    ).encode()
