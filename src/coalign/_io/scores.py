"""Scores and shares as values that JSON and tables can hold."""

from fractions import Fraction

from coalign._digits import to_digits
from coalign._scoring.numbers import nearest, show

_TOO_LONG = 10**4300  # Python neither writes nor reads a longer integer.


def score_value(score: Fraction) -> int | float | str:
    """An int when whole, else the nearest float. Where neither will do, the score as text."""
    value = nearest(score)
    return value if abs(value) < _TOO_LONG else show(score)


def share_fields(share: Fraction) -> dict[str, float | str]:
    """A share of the ties, as a float and exactly."""
    exact = "/".join(map(to_digits, share.as_integer_ratio()))
    return {"support": float(share), "support_exact": exact}
