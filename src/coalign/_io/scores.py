"""A score as a value that JSON and tables can hold."""

from fractions import Fraction

from coalign._scoring.numbers import nearest, show

_TOO_LONG = 10**4300  # Python neither writes nor reads a longer integer.


def score_value(score: Fraction) -> int | float | str:
    """An int when whole, else the nearest float. Where neither will do, the score as text."""
    value = nearest(score)
    return value if abs(value) < _TOO_LONG else show(score)
