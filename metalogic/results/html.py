"""Trees and tables as HTML, for pages and notebooks. Every text is escaped here, and nothing is a script."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from html import escape
from importlib.resources import files

from metalogic.results.text_trees import Item, Outline, harmless


@cache
def outline_style() -> str:
    """The CSS for all that stands in an element of the class `metalogic`."""
    return files(__package__).joinpath("outline.css").read_text("utf-8")


def outline_html(outline: Outline, anchors: str = "step") -> Iterator[str]:
    """The lines of the trees. Each numbered step gets an id that starts with `anchors`."""
    for item in outline:
        anchor = f' id="{escape(anchors)}{item.number}"' if item.number else ""
        if item.children:
            yield f'<details open><summary class="{item.role}"{anchor}>{_line(item, anchors)}</summary>'
            yield from outline_html(item.children, anchors)
            yield "</details>"
        else:
            tag = "h2" if item.role == "heading" else "p"
            yield f'<{tag} class="{item.role}"{anchor}>{_line(item, anchors)}</{tag}>'


def _line(item: Item, anchors: str) -> str:
    parts = [f"<b>{escape(item.lead)}</b>"] if item.lead else []
    parts.append(f'<span class="text">{escape(item.text)}</span>')
    if item.see:
        parts.append(f'<a class="aside" href="#{escape(anchors)}{item.see}">{item.aside}</a>')
    elif item.aside:
        parts.append(f'<span class="aside">{escape(item.aside)}</span>')
    parts += (f"<small>{escape(remark)}</small>" for remark in item.remarks)
    return " ".join(parts)


def table_html(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    def row(tag: str, cells: Sequence[str]) -> str:
        return (
            "<tr>" + "".join(f'<{tag} class="text">{escape(harmless(it))}</{tag}>' for it in cells) + "</tr>"
        )

    yield f"<table><thead>{row('th', header)}</thead><tbody>"
    yield from (row("td", cells) for cells in rows)
    yield "</tbody></table>"


def fragment(lines: Iterable[str]) -> str:
    """The lines with their style, for a notebook. The other classes keep MathJax off text with a `$`."""
    style = re.sub(r"\s+", " ", outline_style())
    opening = f'<div class="metalogic tex2jax_ignore mathjax_ignore"><style>{style}</style>'
    return "\n".join((opening, *lines, "</div>"))
