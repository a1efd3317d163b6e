"""Markdown to HTML with the formulas as MathML, which browsers draw with no script or network."""

import re
from html import escape

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath


def mathml(tex: str, display: str) -> str:
    """A formula as MathML, or as its own text if it cannot be converted."""
    # The converter knows these alignments under other names.
    plain = re.sub(r"\{(aligned|align)\}", "{align*}", tex)
    plain = re.sub(r"\\(begin|end)\{equation\*?\}", "", plain)
    try:
        markup = convert(plain.strip(), display=display)
        if not re.search(r">\\[A-Za-z]+<", markup):  # it passes unknown commands through
            return markup
    except Exception:  # its errors share no base class
        pass
    return f'<code class="unrendered">{escape(tex)}</code>'


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return mathml(body, "inline")

    def block_math(self, body: str) -> str:
        return mathml(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return mathml(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")


def markdown_to_html(source: str, attachments: dict | None = None) -> str:
    renderer = _Renderer(escape=False, exclude_anchor_links=True, attachments=attachments)
    return MarkdownWithMath(renderer=renderer).render(source)
