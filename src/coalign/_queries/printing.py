"""Tokens as text that is safe to print, and that lines up in columns."""

import re
from collections.abc import Hashable

from coalign._arguments import plain
from coalign._engine.encode.pair import Tokens
from coalign._queries.rows import GAP

# What does not show by itself and holds a grapheme together: a joiner, or the tags of a flag.
_GLUE = "((?<=[^\0-\x7f])\u200d(?=[^\0-\x7f])|(?<=\U0001f3f4)[\U000e0020-\U000e007f]+)"


def printable(text: str) -> str:
    """Escape whatever would move the cursor, end the line or not show at all."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def token_text(token: Hashable) -> str:
    text = str(plain(token))
    if not text.isprintable():
        parts = re.split(_GLUE, text)
        parts[::2] = map(printable, parts[::2])
        text = "".join(parts)
    return text or "''"


def graphemes(text: str) -> list[str]:
    """Characters as readers see them: Unicode's extended grapheme clusters."""
    import regex

    return regex.findall(r"\X", text)


def text_width(text: str) -> int:
    """The cells that printable text takes. rich's measure leaves out spacing vowel signs."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return wcswidth(text)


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
