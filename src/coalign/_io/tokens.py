"""Splits text into words, lines, characters or graphemes, and strips nothing from them."""

import unicodedata
from collections.abc import Iterable, Iterator
from typing import cast

from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError
from coalign._io.records import Record
from coalign._limits import Limits
from coalign._queries.printing import graphemes
from coalign._text import Lines, Source

UNITS = ("words", "lines", "characters", "graphemes")
_BYTES_PER_TOKEN = 70


def split_text(text: str, unit: str) -> Tokens:
    return _split(text.replace("\r\n", "\n").removesuffix("\n").split("\n") if text else [], unit)


def read_text(source: Source, unit: str, limits: Limits) -> Tokens:
    lines, decoded, tokens = Lines(source, limits), [], 0
    for line in lines:
        decoded.append(lines.decoded(line))
        tokens += 1 + (line.count(" ") if unit == "words" else len(decoded[-1]))
    if not decoded:
        raise InputError(f"{lines.name} is empty. For an empty sequence, type ''.")
    if unit in ("words", "graphemes"):
        limits.require_memory(tokens * _BYTES_PER_TOKEN, f"Splitting {lines.name} into {unit}")
    return _split(decoded, unit)


def line_records(lines: Lines, unit: str, with_ids: bool) -> Iterator[Record]:
    """A record for each line. Its id is its number or, `with_ids`, its first word."""
    found = False
    for line in map(lines.decoded, lines):
        id, text = [*line.split(None, 1), "", ""][:2] if with_ids else (str(lines.number), line)
        if id:
            found = True
            # Only the records that users get must hold a string.
            yield Record(id, "", cast(str, _split([text], unit)))
    if not found:
        raise InputError(f"{lines.name} is empty: it holds no line of text.")


def _split(lines: Iterable[str], unit: str) -> Tokens:
    if unit == "words":
        return tuple(word for line in lines for word in line.split())
    if unit == "lines":
        return tuple(lines)
    text = unicodedata.normalize("NFC", "\n".join(lines))
    return tuple(graphemes(text)) if unit == "graphemes" else text
