"""The report as one self-contained HTML file."""

from base64 import b64encode
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from trialsim.report.content import Document


def render_html(document: Document) -> bytes:
    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    environment.globals["kind"] = lambda block: type(block).__name__
    environment.globals["base64"] = lambda png: b64encode(png).decode()
    page = files("trialsim.report.writers").joinpath("page.html").read_text("utf-8")
    return environment.from_string(page).render(document=document).encode()
