"""The small pieces that every view is made of. Users' text gets in only through `text`."""

from collections.abc import Iterable
from html import escape

from coalign._display.html.style import FIXED_WIDTH, PAGE_SHEET, SHEET
from coalign._display.model.tracks import HEIGHTS
from coalign._queries.printing import printable

_LONGEST_TEXT = 200


def clipped(string: str, most: int, start: int = 0) -> str:
    """At most so many characters from `start` on, with an ellipsis for each part left out."""
    return "…" * (start > 0) + string[start : start + most] + "…" * (start + most < len(string))


def text(string: str) -> str:
    """`bdi` keeps right-to-left text from reordering what is around it."""
    return f"<bdi>{escape(printable(clipped(string, _LONGEST_TEXT)))}</bdi>"


def facts(*parts: str) -> str:
    return f"<p>{' · '.join(filter(None, parts))}</p>"


def note(content: str) -> str:
    return f'<p class="ca-faint">{content}</p>' if content else ""


def code(source: str) -> str:
    return f"<code>{escape(source)}</code>"


def faint(content: str) -> str:
    return f'<span class="ca-faint">{content}</span>'


def bar(glyph: str, title: str = "") -> str:
    """One of `HEIGHTS`, which the style sheet redraws as a rectangle."""
    if glyph == " ":
        return glyph
    tip = f' title="{title}"' * bool(title)
    return f'<samp class="ca-h{HEIGHTS.index(glyph)}"{tip}>{glyph}</samp>'


def pre(rows: Iterable[str], classes: str) -> str:
    content = "\n".join(rows)
    return f'<pre class="{classes}" dir="ltr" style="{FIXED_WIDTH}">{content}</pre>'


def grid(rows: Iterable[str], classes: str) -> str:
    """A table in a fixed-width font, which scrolls if it is wide. Each row is a string of cells."""
    content = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<div class="{classes}" dir="ltr" style="{FIXED_WIDTH}"><table>{content}</table></div>'


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """Names to the left and numbers to the right."""

    def row(tag: str, cells: Iterable[str]) -> str:
        name, *others = cells
        rest = "".join(f"<{tag}>{cell}</{tag}>" for cell in others)
        return f'<tr><{tag} class="ca-left">{name}</{tag}>{rest}</tr>'

    content = row("th", header) + "".join(row("td", cells) for cells in rows)
    return f'<div class="ca-line" style="overflow-x:auto"><table>{content}</table></div>'


def details(summary: str, content: str) -> str:
    return f"<details><summary>{summary}</summary>{content}</details>"


def box(content: str, short: bool = True) -> str:
    """A short one scrolls, so that it does not push the next cell off the screen."""
    return f'<div class="ca-box{" ca-short" * short}">{content}</div>' if content else ""


def fragment(content: str) -> str:
    """The last two classes stop MathJax from reading dollar signs as mathematics."""
    return (
        f'<div class="coalign tex2jax_ignore mathjax_ignore"><style>{SHEET}</style>{content}</div>'
    )


def page(title: str, content: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(printable(clipped(title, _LONGEST_TEXT)))}</title>\n"
        f"<style>{PAGE_SHEET}</style>\n</head>\n<body>\n{fragment(content)}\n</body>\n</html>\n"
    )
