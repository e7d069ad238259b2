"""Exactly uniform indexes below a count of any size."""

import random
from collections.abc import Iterator
from numbers import Integral

from coalign._digits import abbreviate, counted
from coalign._errors import InputError

Seed = int | str | bytes | random.Random | None


def draw_indexes(count: int, n: int, seed: Seed, replace: bool) -> Iterator[int]:
    if not isinstance(n, Integral) or n < 0:
        raise InputError(f"The number of samples must be a whole number from 0 up, not {n!r}.")
    if n > count and not (replace and count):
        remedy = "Ask for fewer, or sample with replacement." if count else "None are left."
        raise InputError(
            f"Cannot draw {abbreviate(int(n))} from {counted(count, 'alignment')}. {remedy}"
        )
    if isinstance(seed, Integral):
        seed = int(seed)
    if not isinstance(seed, Seed):
        raise InputError(f"seed must be an int, a string or a random.Random, not {seed!r}.")
    generator = seed if isinstance(seed, random.Random) else random.Random(seed)
    if replace:
        return (_below(count, generator) for _ in range(n))
    return _shuffled(count, n, generator)


def _below(count: int, generator: random.Random) -> int:
    # Python may change how randrange spends its bits, and a seed must keep its draws.
    while (index := generator.getrandbits((count - 1).bit_length())) >= count:
        pass
    return index


def _shuffled(count: int, n: int, generator: random.Random) -> Iterator[int]:
    """The start of a Fisher-Yates shuffle, which stores only the entries that have moved."""
    moved: dict[int, int] = {}
    for place in range(n):
        other = place + _below(count - place, generator)
        yield moved.get(other, other)
        moved[other] = moved.pop(place, place)
