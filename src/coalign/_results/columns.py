"""Tokens as text that is safe to print, and that lines up in columns."""

import unicodedata
from collections.abc import Hashable

from coalign._engine.pair import Tokens
from coalign._results.rows import GAP


def printable(text: str) -> str:
    """Escape whatever would move the cursor, end the line or not show at all."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def token_text(token: Hashable) -> str:
    return printable(str(token)) or "''"


def text_width(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def text_rows(rows: tuple[Tokens, Tokens]) -> tuple[str, str]:
    """Two lines: letters as they are, or tokens in padded columns with dashes for a gap."""
    if isinstance(rows[0], str) and isinstance(rows[1], str):
        return printable(rows[0]), printable(rows[1])
    lines: tuple[list[str], list[str]] = ([], [])
    for column in zip(*rows, strict=True):
        texts = [None if token is None else token_text(token) for token in column]
        width = max(1, *(text_width(text or "") for text in texts))
        for line, text in zip(lines, texts, strict=True):
            line.append(GAP * width if text is None else text + " " * (width - text_width(text)))
    return " ".join(lines[0]).rstrip(), " ".join(lines[1]).rstrip()
