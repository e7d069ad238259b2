"""How b differs from a in one alignment, and how many of the ties agree."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from coalign._engine.dag.dag import Span
from coalign._engine.encode.pair import Tokens
from coalign._engine.ties import Ties
from coalign._queries.columns import inner_columns, operations, spans
from coalign._queries.gaps import runs_of
from coalign._queries.picking import check_rule, pick_steps
from coalign._queries.shares import GapShares, pair_counts

Kind = Literal["substitution", "insertion", "deletion"]

_KINDS: dict[str, Kind] = {"X": "substitution", "I": "insertion", "D": "deletion"}
_DIFFERENCES = re.compile("X|D+|I+")
_WHOLE = Fraction(1)


class Difference(NamedTuple):
    """As a `Variant`, but small enough to send back from a worker."""

    kind: Kind
    a_start: int
    a_stop: int
    b_start: int
    b_stop: int
    ref: Tokens
    alt: Tokens
    support: Fraction
    region: tuple[Span, int] | None  # with its count


def find_differences(ties: Ties, rule: str) -> Iterator[Difference]:
    pair, dag, gap_shares = ties.pair, ties.dag, GapShares(ties.dag)
    steps = pick_steps(ties, check_rule(rule))
    # A place along an alignment is the number of letters so far, of a and of b.
    starts = [span.a_start + span.b_start for span in dag.regions]
    stops = [span.a_stop + span.b_stop for span in dag.regions]
    pairs_in = lru_cache(1)(lambda k: pair_counts(dag, dag.regions[k]))
    (i, _), (j, _) = spans(steps, pair)
    for found in runs_of(_DIFFERENCES, operations(steps, pair)[inner_columns(steps, pair)], i, j):
        step, a_start, a_stop, b_start, b_stop = found
        k = bisect_right(stops, a_start + b_start)
        inside = k < len(starts) and starts[k] < a_stop + b_stop
        support = _WHOLE
        if step != "X":
            support = gap_shares.of(found)
        elif inside:
            support = Fraction(pairs_in(k)[a_start, b_start], dag.region_counts[k])
        region = (dag.regions[k], dag.region_counts[k]) if inside else None
        ref, alt = pair.a[a_start:a_stop], pair.b[b_start:b_stop]
        yield Difference(_KINDS[step], *found[1:], ref, alt, support, region)
