"""Scores as exact fractions, and back."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from coalign._digits import to_digits
from coalign._errors import InputError, quoted

Number = int | float | Fraction | Decimal

_LARGEST_DENOMINATOR = 1000
_MINUS_SIGNS = str.maketrans(dict.fromkeys("−‐‑‒–—﹣－", "-"))
_NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?)", re.ASCII)


def exact(value: object, name: str) -> Fraction:
    """Read a score. A float is the simple fraction that rounds to it, or else what it prints as."""
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, Real | Decimal):
        raise InputError(f"{name} must be an int, float, Fraction or Decimal, not {quoted(value)}.")
    if not (value.is_finite() if isinstance(value, Decimal) else math.isfinite(value)):
        raise InputError(
            f"{name} is {value}, but scores must be finite. "
            "To rule a column out, give it a large negative score."
        )
    printed = Fraction(float.__repr__(value) if isinstance(value, float) else str(value))
    if isinstance(value, Decimal) or printed.denominator <= _LARGEST_DENOMINATOR:
        return printed
    simple = printed.limit_denominator(_LARGEST_DENOMINATOR)
    return simple if float(simple) == value else printed


def plain_minus(text: str) -> str:
    """Replace the dashes that word processors and web pages use for a minus."""
    return text.translate(_MINUS_SIGNS)


def parse_number(text: str) -> Fraction | None:
    """Read a written score such as `-0.5` or `1/3` exactly; None if it is not one."""
    text = plain_minus(text.strip())
    return Fraction(text) if len(text) < 1000 and _NUMBER.fullmatch(text) else None


def nearest(value: Fraction) -> int | float:
    """An int when whole, else the nearest float."""
    if value.denominator == 1:
        return value.numerator
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def show(value: Fraction) -> str:
    """Write a score exactly: as a decimal where a short one exists, else as a fraction."""
    if value.denominator == 1:
        return to_digits(value.numerator)
    if abs(value) < 1e15 and Fraction(decimal := repr(float(value))) == value:
        return decimal
    return f"{to_digits(value.numerator)}/{to_digits(value.denominator)}"


def check_margin(margin: object) -> Fraction:
    try:
        if isinstance(margin, Real | Decimal) and (value := exact(margin, "margin")) >= 0:
            return value
    except InputError:
        pass
    raise InputError(
        "margin is how far below the optimum an alignment may score, so it must be a finite "
        f"number from 0 up, not {show(margin) if isinstance(margin, Fraction) else quoted(margin)}."
    )
