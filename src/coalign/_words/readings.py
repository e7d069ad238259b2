"""The readings of a transcript with alternatives: `a { b / c d / @ }` is `a b`, `a c d` or `a`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from coalign._errors import InputError

MOST_READINGS = 10_000
NO_WORD = "@"

_SPACED_ALTERNATIVES = re.compile(r"(?<!\S)\{\s[^{}]*(?<=\s)/\s[^{}]*(?<=\s)\}(?!\S)")
_SPACED_MARK = re.compile(r"(?<!\S)([{/}])(?!\S)")
_ANY_MARK = re.compile("([{/}])")


class TrnText(str):
    """Text in sclite's own notation, where marks need no spaces and `@` is never a word."""

    __slots__ = ()


Reading = tuple[list[str], ...]  # stretches of words, which the readings of a long utterance share


class _Braces(NamedTuple):
    """An open pair of braces: the readings of what came before, and of its alternatives so far."""

    before: list[Reading]
    alternatives: list[Reading]


def readings_of(text: str, split: Callable[[str], list[str]], needs_mark: bool) -> list[Reading]:
    """Each reading in the order written, but those with more `@` later: sclite avoids them.

    With `needs_mark`, as for sclite, an alternative that has neither a word nor `@` is left out.
    """
    is_trn = isinstance(text, TrnText)
    # Elsewhere, `{breath}` is a word and `@` may be a phone.
    if not is_trn and not ("{" in text and _SPACED_ALTERNATIVES.search(text)):
        return [(split(text),)]
    readings: list[Reading] = [()]
    nest: list[_Braces] = []
    for piece in _pieces(text, _ANY_MARK if is_trn else _SPACED_MARK):
        if piece == "{":
            nest.append(_Braces(readings, []))
            readings = [()]
        elif piece == "/" and nest:
            nest[-1].alternatives.extend(each for each in readings if each or not needs_mark)
            check_readings(len(nest[-1].alternatives))
            readings = [()]
        elif piece == "}":
            if not nest:
                raise InputError("A } closes nothing. Write alternatives as { A / B }.")
            before, alternatives = nest.pop()
            alternatives += [
                each for each in readings if each or not needs_mark or not alternatives
            ]
            check_readings(len(before) * len(alternatives))
            readings = [start + rest for start in before for rest in alternatives]
        else:
            words = [word for word in split(piece) if word != NO_WORD or not (is_trn or nest)]
            readings = [(*start, words) for start in readings]
    if nest:
        raise InputError("A { is never closed. Write alternatives as { A / B }.")
    return sorted(readings, key=lambda reading: reading.count([]))  # An `@` has left a [].


def _pieces(text: str, mark: re.Pattern[str]) -> list[str]:
    """The marks, and the text between them. Outside braces, a slash is text, as in `and/or`."""
    pieces, depth = [""], 0
    for piece in mark.split(text):
        if piece in ("{", "}") or (piece == "/" and depth):
            depth += (piece == "{") - (piece == "}")
            pieces += piece, ""
        else:
            pieces[-1] += piece
    return [piece for piece in pieces if piece.strip()]


def check_readings(count: int) -> None:
    if count > MOST_READINGS:
        raise InputError(
            f"Its alternatives give more than {MOST_READINGS:,} readings. "
            "Split it into shorter utterances, or remove some alternatives."
        )
