"""The manual as a site, by `make docs`. It loads nothing from the network."""

import re
from typing import Any

from docutils import nodes
from latex2mathml.converter import convert

import trialsim

project, release, copyright = "trialsim", trialsim.__version__, "The trialsim contributors"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 4
default_role, autodoc_typehints, autodoc_member_order = "code", "none", "bysource"
napoleon_custom_sections = [("Keys", "params_style")]
napoleon_use_ivar = True
html_theme, html_title, html_show_sourcelink = "furo", f"trialsim {release}", False
html_static_path, html_css_files = ["style"], ["manual.css"]
html_math_renderer = "mathml"
html_show_search_summary = False  # a browser fetches no summary from a file


def _inline(translator: Any, node: nodes.math) -> None:
    translator.body.append(convert(node.astext()))
    raise nodes.SkipNode


def _displayed(translator: Any, node: nodes.math_block) -> None:
    formula = convert(node.astext(), display="block")
    translator.body.append(f'<div style="overflow-x: auto; padding: .5em 0">{formula}</div>')
    raise nodes.SkipNode


def _name_the_files(_: Any, __: str, source: list[str]) -> None:
    """Show the name under which a block is to be saved."""
    source[0] = re.sub(
        r'^```(\w+) title="(.+)"$',
        r"```{code-block} \1\n:caption: \2",
        source[0],
        flags=re.MULTILINE,
    )
    source[0] = source[0].replace("{code-block} csv", "{code-block} text")


def setup(app: Any) -> None:
    # Browsers typeset MathML themselves, so no script need be fetched.
    app.add_html_math_renderer("mathml", (_inline, None), (_displayed, None))
    app.connect("source-read", _name_the_files)
