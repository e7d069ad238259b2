"""The readings of a transcript with alternatives: `a { b / c d / @ }` is `a b`, `a c d` or `a`.

They are the paths through a row of nodes. A node either has a token and leads to the next, or has
none and leads to one or two later nodes:

    a ─▶ fork ─▶ b ─▶ jump ───────────────────────────────────╮
           ╰─────────────────▶ fork ─▶ c ─▶ d ─▶ jump ────────┤
                                 ╰────────────────────▶ @ ────┴─▶ the end
"""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from coalign._errors import InputError

NO_WORD, NOWHERE = "@", -1

_SPACED_ALTERNATIVES = re.compile(r"(?<!\S)\{\s[^{}]*(?<=\s)/\s[^{}]*(?<=\s)\}(?!\S)")
_SPACED_MARK = re.compile(r"(?<!\S)([{/}])(?!\S)")
_ANY_MARK = re.compile("([{/}])")


class TrnText(str):
    """Text in sclite's own notation, where marks need no spaces and `@` is never a word."""

    __slots__ = ()


@dataclass
class Readings:
    tokens: dict[int, Hashable] = field(default_factory=dict)  # by node
    first: list[int] = field(default_factory=list)  # where each node leads
    second: list[int] = field(default_factory=list)  # the later alternatives, or NOWHERE
    blanks: set[int] = field(default_factory=set)  # the nodes of `@`

    def __len__(self) -> int:
        return len(self.first)

    def add(self, tokens: Sequence[Hashable]) -> "Readings":
        start = len(self)
        self.tokens.update(enumerate(tokens, start))
        self.first += range(start + 1, start + len(tokens) + 1)
        self.second += [NOWHERE] * len(tokens)
        return self

    def add_empty(self) -> int:
        self.first.append(len(self) + 1)
        self.second.append(NOWHERE)
        return len(self) - 1

    @property
    def forks(self) -> list[int]:
        return [node for node, other in enumerate(self.second) if other != NOWHERE]

    def reading(self, turns: set[int]) -> list[Hashable]:
        """The one that takes the second way at these forks."""
        tokens, node = [], 0
        while node < len(self):
            if node in self.tokens:
                tokens.append(self.tokens[node])
            node = (self.second if node in turns else self.first)[node]
        return tokens


def has_marks(text: object) -> bool:
    """Outside a trn file, `{breath}` is a word and `@` may be a phone."""
    if isinstance(text, TrnText):
        return True
    return isinstance(text, str) and "{" in text and bool(_SPACED_ALTERNATIVES.search(text))


def readings_of(
    text: str,
    split: Callable[[str], list[str]],
    tokens_of: Callable[[list[str]], Sequence[Hashable]],
    needs_mark: bool,
) -> Readings:
    """With `needs_mark`, as for sclite, an alternative with neither a word nor `@` is left out."""
    is_trn, readings = isinstance(text, TrnText), Readings()
    nest: list[list[int]] = []  # for each open brace, the fork of each alternative so far
    for piece in _pieces(text, _ANY_MARK if is_trn else _SPACED_MARK):
        if piece == "{":
            nest.append([readings.add_empty()])
        elif piece == "/" and nest:
            if not (needs_mark and nest[-1][-1] == len(readings) - 1):
                readings.add_empty()  # the jump
                nest[-1].append(readings.add_empty())
        elif piece == "}":
            if not nest:
                raise InputError("A } closes nothing. Write alternatives as { A / B }.")
            _close(readings, nest.pop(), needs_mark)
        elif words := [word for word in split(piece) if word != NO_WORD or not (is_trn or nest)]:
            if tokens := tokens_of(words):
                readings.add(tokens)
            else:  # It had only punctuation, and is still an alternative.
                readings.add_empty()
        else:
            readings.blanks.add(readings.add_empty())
    if nest:
        raise InputError("A { is never closed. Write alternatives as { A / B }.")
    return readings


def _close(readings: Readings, forks: list[int], needs_mark: bool) -> None:
    jumps = [fork - 1 for fork in forks[1:]]
    if needs_mark and forks[-1] == len(readings) - 1:
        del forks[-1], readings.first[-1], readings.second[-1]
    for fork, following in pairwise(forks):
        readings.second[fork] = following
    for jump in jumps:
        readings.first[jump] = len(readings)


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
