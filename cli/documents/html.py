"""One HTML page that needs nothing else. Its policy lets only its own style and script run."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from importlib.resources import files

from metalogic import Item, Outline, outline_html, outline_style


def lines(title: Item, outline: Outline) -> Iterator[str]:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js"))
    style = outline_style() + style
    policy = f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    yield from (
        "<!DOCTYPE html>",
        '<html lang="en" class="metalogic">',
        '<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title.label)} {escape(title.text)}</title>",
        f"<style>{style}</style>",
        "<header>",
        f"<h1>{escape(title.label)} <code>{escape(title.text)}</code></h1>",
        '<nav hidden><button id="unfold">Unfold all</button> <button id="fold">Fold all</button></nav>',
        "</header>",
        "<main>",
    )
    yield from outline_html(outline)
    yield from ("</main>", f"<script>{script}</script>", "</html>")


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
