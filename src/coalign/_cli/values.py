"""Reads the values of options: scores, gaps, limits and indexes of any size."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import click

from coalign._digits import from_digits
from coalign._errors import InputError, quoted
from coalign._limits import parse_amount
from coalign._scoring.numbers import check_margin, exact, parse_number, plain_minus


class Value(click.ParamType):  # type: ignore[type-arg]
    """An option type from a function that raises `InputError`, which becomes bad usage."""

    def __init__(self, name: str, read: Callable[[str], object]) -> None:
        self.name, self._read = name, read

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self._read(value) if isinstance(value, str) else value
        except InputError as error:
            self.fail(str(error), param, ctx)


def _score(text: str) -> Fraction | float:
    if re.fullmatch("[+-]?(nan|inf|infinity)", plain_minus(text), re.IGNORECASE):
        return float(plain_minus(text))  # for `Scoring` to explain
    if (score := parse_number(text)) is None:
        raise InputError(f"{quoted(text)} is not a score. Write it like -2, -0.5 or -1/3.")
    return score


def _gap(text: str) -> object:
    scores = tuple(map(_score, text.split(",")))
    # With a decimal comma, -0,5 would pass for two scores.
    if len(scores) == 2 and scores[1] > 0:
        raise InputError(
            f"{quoted(text)} is read as OPEN,EXTEND, and scores are added, so both must be zero or "
            "less. Write it like -10,-0.5, with a point for decimals."
        )
    return scores[0] if len(scores) == 1 else scores


def _end_gap(text: str) -> tuple[str, object]:
    """(end, gap), where the end is empty for all four."""
    end, _, gap = text.rpartition("=")
    return end.replace("-", "_"), _gap(gap)


def _condition(text: str) -> tuple[str, Fraction]:
    name, _, written = text.rpartition("=")
    if not name or (value := parse_number(written)) is None:
        raise InputError(
            f"{quoted(text)} is not STAT=VALUE. Write it like gap_opens=1 or identity=3/4."
        )
    return name.strip(), value


def _whole_number(text: str) -> int:
    digits = re.sub("[,_]", "", plain_minus(text.strip()))
    if not re.fullmatch("-?[0-9]+", digits):
        raise InputError(f"{quoted(text)} is not a whole number.")
    return from_digits(digits)


def _natural_number(text: str) -> int:
    if (number := _whole_number(text)) < 0:
        raise InputError(f"{quoted(text)} is negative. Give 0 or more.")
    return number


SCORE = Value("score", _score)
EXACT_SCORE = Value("score", lambda text: exact(_score(text), "It"))
MARGIN = Value("score", lambda text: check_margin(_score(text)))
GAP = Value("score|open,extend", _gap)
END_GAP = Value("[end=]gap", _end_gap)
CONDITION = Value("stat=value", _condition)
INDEX = Value("k", _whole_number)
COUNT = Value("n", _natural_number)
MEMORY = Value("size", lambda text: parse_amount("max_memory", text))
CELLS = Value("n", lambda text: parse_amount("max_cells", text))
