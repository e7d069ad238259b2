"""Counts as text. `str` and `int` refuse more than 4,300 digits; `Decimal` does not."""

import math
from decimal import Decimal
from functools import lru_cache


def to_digits(count: int) -> str:
    return str(count) if count.bit_length() < 2000 else f"{Decimal(count):f}"


def from_digits(digits: str) -> int:
    if len(digits) < 600:
        return int(digits)
    if digits.startswith("-"):
        return -from_digits(digits[1:])
    half = len(digits) // 2
    return from_digits(digits[:-half]) * _power_of_ten(half) + from_digits(digits[-half:])


@lru_cache(maxsize=32)
def _power_of_ten(exponent: int) -> int:
    power: int = 10**exponent
    return power


def abbreviate(count: int, most_digits: int = 15) -> str:
    """Write a count with separators or, past `most_digits` digits, as `about 1.23e45`."""
    if abs(count) < 10**most_digits:
        return f"{count:,}"
    exponent, fraction = divmod(math.log10(abs(count)), 1)
    mantissa, _, carry = f"{10**fraction:.2e}".partition("e")
    return f"about {'-' * (count < 0)}{mantissa}e{int(exponent) + int(carry)}"


def counted(count: int, noun: str, most_digits: int = 15) -> str:
    return f"{abbreviate(count, most_digits)} {noun}{'s' * (count != 1)}"
