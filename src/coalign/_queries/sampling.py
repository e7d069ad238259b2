"""Exactly uniform draws, from a count of any size."""

import random
from collections.abc import Iterator

from coalign._arguments import integer, plain, whole_number
from coalign._digits import abbreviate, counted
from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted
from coalign._queries.ranks import Path, path_ranked, ranks_of

Seed = int | str | bytes | random.Random | None

_BYTES_PER_ALIGNMENT = 200


def sample(ties: Ties, n: int, seed: Seed, replace: bool) -> list[Path]:
    n = whole_number(n, "The number of samples", 0)
    pair, dag, draws = ties.pair, ties.dag, draw_indexes(ties.count, n, seed, replace)
    each = _BYTES_PER_ALIGNMENT + max(len(pair.a), len(pair.b))
    dag.limits.require_memory(n * each, f"A list of {counted(n, 'sample')}")
    ranks, drawn = list(map(ranks_of(ties).__getitem__, draws)), {}
    for done, rank in enumerate(sorted(ranks), 1):  # In order, each score is indexed only once.
        drawn[rank] = path_ranked(ties, rank)
        if done % 256 == 0:
            dag.limits.report("Sampling", done, n)
    return [drawn[rank] for rank in ranks]


def draw_indexes(count: int, n: int, seed: Seed, replace: bool) -> Iterator[int]:
    if n > count and not (replace and count):
        remedy = (
            "Ask for fewer, or sample with replacement."
            if count
            else "None are left, or it had none."
        )
        raise InputError(
            f"Cannot draw {abbreviate(n)} from {counted(count, 'alignment')}. {remedy}"
        )
    seed = plain(seed) if (number := integer(seed)) is None else number
    if not isinstance(seed, Seed):
        raise InputError(f"seed must be an int, a string or a random.Random, not {quoted(seed)}.")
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
