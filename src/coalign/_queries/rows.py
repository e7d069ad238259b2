"""Converts between steps and gapped rows, and scores rows."""

import re
from collections.abc import Hashable
from fractions import Fraction

from coalign._engine.encode.ascii import ascii_pair
from coalign._engine.encode.encode import encode_letters
from coalign._engine.encode.inputs import read_tokens
from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError, quoted, warn
from coalign._limits import Limits
from coalign._queries import columns
from coalign._scoring.numbers import nearest
from coalign._scoring.rules import Rules

GAP = "-"
_DROP_GAPS = str.maketrans("", "", GAP)
_DASH_LIKE = re.compile("[_‐-―−﹣－]")
_OTHER_TOOLS_GAPS = ".~"


class _RescoreLimits(Limits):
    _remedy = "rescore takes no limits, so cut the rows between two pairs, and add up the parts."


_LIMITS = _RescoreLimits()


def gapped_row(sequence: Tokens, steps: str, gap_step: str) -> Tokens:
    if isinstance(sequence, str):
        return columns.gapped_row(sequence, steps, gap_step)
    tokens = iter(sequence)
    return tuple(None if step == gap_step else next(tokens) for step in steps)


def score_rows(row_a: object, row_b: object, rules: Rules) -> int | float:
    a, b, steps = _read_rows(row_a, row_b)
    pair = ascii_pair(a, b, rules) or encode_letters(a, {"+": b}, rules, _LIMITS, ("a", "b"))[0]
    if rules.local:
        (i, _), (j, _) = columns.spans(steps, pair)
        return pair.scores.number(pair.score_steps(steps.strip("DI"), i, j))
    if not rules.gap_functions:
        return pair.scores.number(pair.score_steps(steps))

    # A table of every gap, as a fill needs, would be far more than these rows do.
    def gap_score(step: str, i: int, j: int, length: int) -> Fraction:
        position, last = (j, len(b)) if step == "D" else (i, len(a))
        return rules.gap_score(step, position, last, length) / pair.scores.unit

    return nearest(pair.score_steps(steps, gap_score=gap_score) * pair.scores.unit)


def _read_rows(row_a: object, row_b: object) -> tuple[Tokens, Tokens, str]:
    """Split two gapped rows into their sequences and steps."""
    top, bottom = read_tokens(row_a, "a"), read_tokens(row_b, "b")
    if isinstance(top, str) and isinstance(bottom, str) and (mark := _mistaken_gap(top, bottom)):
        warn(
            f"{quoted(mark)} is scored as a letter, since a gap is '-'. "
            "Replace it if it is a gap, or give the rows as lists if it is a letter."
        )
    if len(top) != len(bottom):
        raise InputError(
            f"The rows have {len(top)} and {len(bottom)} columns. Give both in full, with gaps."
        )
    steps = "".join(
        "MID?"[in_a + 2 * in_b] for in_a, in_b in zip(_gaps(top), _gaps(bottom), strict=True)
    )
    if "?" in steps:
        raise InputError(
            f"Both rows have a gap in column {steps.index('?') + 1}. Remove such columns."
        )
    return _without_gaps(top), _without_gaps(bottom), steps


def _mistaken_gap(top: str, bottom: str) -> str | None:
    both = top + bottom
    if found := _DASH_LIKE.search(both):
        return found[0]
    if GAP in both or " " in both:  # A dot beside real gaps, or in prose, is just a dot.
        return None
    unequal = (x + y for x, y in zip(top, bottom, strict=False) if x != y)
    return next((mark for column in unequal for mark in column if mark in _OTHER_TOOLS_GAPS), None)


def _gaps(row: Tokens) -> list[bool]:
    gap: Hashable = GAP if isinstance(row, str) else None
    return [token == gap for token in row]


def _without_gaps(row: Tokens) -> Tokens:
    if isinstance(row, str):
        return row.translate(_DROP_GAPS)
    return tuple(token for token in row if token is not None)
