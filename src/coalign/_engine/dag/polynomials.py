"""Tallies as polynomials: `{total: count}`. Independent parts of an alignment multiply."""

import math
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from itertools import chain

from coalign._digits import from_digits, to_digits
from coalign._limits import Limits

Polynomial = dict[int, int]

_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)
_TERMS_FOR_A_SLOT = 20  # products of two terms that take as long as one slot of a packed number
_BYTES_PER_TERM, _COPIES_OF_A_DIGIT = 200, 10
_MANY_TERMS = 10_000


def product(factors: Iterable[Polynomial], limits: Limits, most: int | None = None) -> Polynomial:
    """Multiply in pairs, so that most products are small. Totals above `most` are left out."""
    level, shift, common = [], 0, 1
    for factor in factors:
        least, divisor = min(factor), math.gcd(*factor.values())
        shift, common = shift + least, common * divisor
        if len(factor) > 1:
            level.append({total - least: count // divisor for total, count in factor.items()})
    steps, room = len(level), sum(map(max, level)) if most is None else most - shift
    while len(level) > 1:
        pairs, products = list(zip(level[::2], level[1::2], strict=False)), []
        limits.require_memory(sum(_bytes_of(each, room) for each in pairs), "Multiplying")
        for p, q in pairs:
            products.append(_multiply(p, q, room))
            if len(products[-1]) == len(p) * len(q) > _MANY_TERMS:
                # No two sums met, so the terms will go on multiplying. Refuse now, and not later.
                limits.require_memory(_bytes_of(level, room), "Multiplying")
            if len(p) * len(q) > _MANY_TERMS:
                limits.report("Multiplying", steps - len(level), steps)
        level = products + level[2 * len(products) :]
    terms = level[0] if level else {0: 1}
    return {t + shift: terms[t] * common for t in sorted(terms) if t <= room}


def _bytes_of(factors: Sequence[Polynomial], most: int) -> int:
    """The most that their product can take."""
    slots = min(sum(map(max, factors)), most) // (math.gcd(*chain(*factors)) or 1) + 1
    digits = sum(max(each.values()).bit_length() for each in factors) // 3
    return min(math.prod(map(len, factors)), slots, 2**62) * (
        _BYTES_PER_TERM + _COPIES_OF_A_DIGIT * digits
    )


def _multiply(p: Polynomial, q: Polynomial, most: int) -> Polynomial:
    """Both start at the total 0."""
    stride = math.gcd(*p, *q) or 1
    if _TERMS_FOR_A_SLOT * ((max(p) + max(q)) // stride + 1) < len(p) * len(q):
        return _multiply_packed(p, q, stride, most)
    terms: Polynomial = {}
    for x, many in p.items():
        for y, more in q.items():
            if (total := x + y) <= most:
                terms[total] = terms.get(total, 0) + many * more
    return terms


def _multiply_packed(p: Polynomial, q: Polynomial, stride: int, most: int) -> Polynomial:
    """Write the counts side by side as one number, which `Decimal` multiplies faster than int."""
    width = len(to_digits(sum(p.values()) * sum(q.values())))

    def packed(terms: Polynomial) -> Decimal:
        totals = range(max(terms), -1, -stride)
        return Decimal("".join(to_digits(terms.get(total, 0)).zfill(width) for total in totals))

    digits = f"{_EXACT.multiply(packed(p), packed(q)):f}"
    counts = (from_digits(digits[max(0, k - width) : k]) for k in range(len(digits), 0, -width))
    return {k * stride: count for k, count in enumerate(counts) if count and k * stride <= most}
