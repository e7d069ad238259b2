"""How b differs from a in one alignment, and how many of the ties agree."""

import re
from bisect import bisect_right
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from coalign._engine.dag.dag import Dag
from coalign._engine.encode.pair import Tokens
from coalign._queries.gaps import runs_of
from coalign._queries.shares import GapShares, pair_counts
from coalign._results.alignment import Alignment
from coalign._results.regions import Region, find_regions

Kind = Literal["substitution", "insertion", "deletion"]

_KINDS: dict[str, Kind] = {"X": "substitution", "I": "insertion", "D": "deletion"}
_DIFFERENCES = re.compile("X|D+|I+")
_WHOLE = Fraction(1)


class Variant(NamedTuple):
    """A mismatch or a gap: `b[b_start:b_stop]` stands where a has `a[a_start:a_stop]`.

    `support` is the share of the ties that hold exactly this variant. `region` is where the ties
    put it otherwise, or None if they all agree around it.
    """

    kind: Kind
    a_start: int
    a_stop: int
    b_start: int
    b_stop: int
    ref: Tokens
    alt: Tokens
    support: Fraction
    region: Region | None


Variant.__module__ = "coalign"


def find_variants(alignment: Alignment, dag: Dag) -> list[Variant]:
    regions, gap_shares = find_regions(alignment._pair, dag), GapShares(dag)
    # A place along an alignment is the number of letters so far, of a and of b.
    stops = [region.a_stop + region.b_stop for region in regions]
    pairs_in = lru_cache(1)(lambda k: pair_counts(dag, dag.regions[k]))
    variants = []
    origin = alignment.a_span[0], alignment.b_span[0]
    for found in runs_of(_DIFFERENCES, alignment._inner_operations, *origin):
        step, a_start, a_stop, b_start, b_stop = found
        k = bisect_right(stops, a_start + b_start)
        inside = k < len(regions) and regions[k].a_start + regions[k].b_start < a_stop + b_stop
        if step != "X":
            support = gap_shares.of(found)
        else:
            support = (
                Fraction(pairs_in(k)[a_start, b_start], regions[k].count) if inside else _WHOLE
            )
        ref, alt = alignment.a[a_start:a_stop], alignment.b[b_start:b_stop]
        region = regions[k] if inside else None
        variants.append(Variant(_KINDS[step], *found[1:], ref, alt, support, region))
    return variants
