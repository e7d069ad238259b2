"""The gaps of an alignment."""

import re
from collections.abc import Iterator
from typing import NamedTuple


class Gap(NamedTuple):
    """A whole run of `D` or `I` steps, over `a[a_start:a_stop]` and `b[b_start:b_stop]`.

    One of the two is empty, and says where the dashes lie.
    """

    step: str
    a_start: int
    a_stop: int
    b_start: int
    b_stop: int


Gap.__module__ = "coalign"


def runs_of(pattern: re.Pattern[str], columns: str, i: int, j: int) -> Iterator[Gap]:
    """Where the matches lie, in columns that start at cell (i, j). The rest must all be pairs."""
    column = 0
    for run in pattern.finditer(columns):
        start, stop = run.span()
        i, j, step, length = i + start - column, j + start - column, columns[start], stop - start
        found = Gap(step, i, i + length * (step != "I"), j, j + length * (step != "D"))
        i, j, column = found.a_stop, found.b_stop, stop
        yield found
