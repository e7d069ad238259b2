"""Tallies as polynomials: `{total: count}`. Independent parts of an alignment multiply."""

import math
from collections.abc import Iterable, Sequence
from importlib import import_module
from itertools import chain

from coalign._limits import Limits

Polynomial = dict[int, int]

_TERMS_FOR_A_SLOT = 5  # products of two terms that take as long as one slot of a packed number
_FEW_TERMS = 1000  # of a product, up to which it needs neither a check nor an import
_BYTES_PER_TERM, _COPIES_OF_A_COUNT = 200, 12
_MANY_TERMS = 10_000
_EMPTIEST = 50  # slots for each term of the factors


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
        large = [(p, q) for p, q in pairs if len(p) * len(q) > _FEW_TERMS]
        limits.require_memory(sum(_bytes_of(each, room) for each in large), "Multiplying")
        for p, q in pairs:
            products.append(_multiply(p, q, room))
            if len(products[-1]) > _MANY_TERMS:
                # Suppose that the whole is as full as this part. Refuse now, and not later.
                needed = _bytes_of(level, room) * len(products[-1]) // _most_terms((p, q), room)
                limits.require_memory(needed, "Multiplying")
            if len(p) * len(q) > _MANY_TERMS:
                limits.report("Multiplying", steps - len(level), steps)
        level = products + level[2 * len(products) :]
    terms = level[0] if level else {0: 1}
    return {t + shift: terms[t] * common for t in sorted(terms) if t <= room}


def _most_terms(factors: Sequence[Polynomial], most: int) -> int:
    slots = min(sum(map(max, factors)), most) // (math.gcd(*chain(*factors)) or 1) + 1
    return min(math.prod(map(len, factors)), slots, 2**62)


def _bytes_of(factors: Sequence[Polynomial], most: int) -> int:
    """The most that their product can take."""
    size = sum(max(each.values()).bit_length() for each in factors) // 8
    return _most_terms(factors, most) * (_BYTES_PER_TERM + _COPIES_OF_A_COUNT * size)


def _multiply(p: Polynomial, q: Polynomial, most: int) -> Polynomial:
    """Both start at the total 0."""
    if len(p) * len(q) > _FEW_TERMS:
        stride = math.gcd(*p, *q)
        slots = (max(p) + max(q)) // stride
        if slots < min(len(p) * len(q) // _TERMS_FOR_A_SLOT, _EMPTIEST * (len(p) + len(q))):
            return _multiply_packed(p, q, stride, most)
    terms: Polynomial = {}
    for x, many in p.items():
        for y, more in q.items():
            if (total := x + y) <= most:
                terms[total] = terms.get(total, 0) + many * more
    return terms


def _multiply_packed(p: Polynomial, q: Polynomial, stride: int, most: int) -> Polynomial:
    """Write the counts side by side as one number, which GMP multiplies far faster than `int`."""
    gmp = import_module("gmpy2")
    width = (max(p.values()) * max(q.values()) * min(len(p), len(q))).bit_length()
    x, y = (gmp.pack([z.get(k, 0) for k in range(0, max(z) + 1, stride)], width) for z in (p, q))
    counts = gmp.unpack(x * y, width)[: most // stride + 1]
    return {k * stride: int(count) for k, count in enumerate(counts) if count}
