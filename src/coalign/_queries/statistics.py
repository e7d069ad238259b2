"""The range and the distribution of a statistic over all paths."""

import math
from collections import Counter
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from coalign._arguments import one_of
from coalign._engine.dag.dag import Dag
from coalign._engine.dag.polynomials import product
from coalign._engine.dag.weights import Weigher
from coalign._engine.encode.pair import Pair
from coalign._engine.ties import Ties
from coalign._queries.picking import require_any
from coalign._queries.tallies import tally_parts

Stat = Literal[
    "length", "matches", "mismatches", "insertions", "deletions", "gap_opens", "identity"
]
STATS: tuple[Stat, ...] = get_args(Stat)
Value = int | Fraction


class Weights(NamedTuple):
    match: int = 0
    mismatch: int = 0
    deletion: int = 0
    insertion: int = 0
    gap_open: int = 0
    only_overhangs: int = 0  # the weight of an alignment that has no other column
    wildcard: int = 0  # of a pair that holds one


_WEIGHTS = {
    "length": Weights(1, 1, 1, 1, wildcard=1),
    "matches": Weights(match=1),
    "mismatches": Weights(mismatch=1),
    "insertions": Weights(insertion=1),
    "deletions": Weights(deletion=1),
    "gap_opens": Weights(gap_open=1),
}
_BYTES_PER_ENTRY, _COPIES_IN_A_PRODUCT = 120, 16


def check_stat(stat: object) -> Stat:
    return one_of(STATS, stat, "statistic")


def extreme(weigher: Weigher, stat: Stat, sign: int, guess: Value = 0) -> tuple[Value, bytes]:
    """The greatest value (the least if `sign` is -1), and the masks of the paths that have it."""
    if stat != "identity":
        total, _, _, masks = weigher.heaviest([sign * weight for weight in _WEIGHTS[stat]])
        return sign * total, masks
    # A ratio is no sum over steps. But a path beats p/q exactly when q * matches - p * length is
    # positive, so move to the best path by that sum until none is better (Dinkelbach's method).
    p, q = guess.numerator, guess.denominator
    while True:
        other = -sign * p
        weights = Weights(sign * (q - p), other, other, other, 0, other, other)
        total, matches, length, masks = weigher.heaviest(weights)
        if total == 0:
            return Fraction(matches, length) if length else Fraction(1), masks
        p, q = matches, length


def keep_extreme(ties: Ties, stat: Stat, sign: int) -> Ties:
    if not (dag := ties.whole).size:
        return ties
    return ties.narrowed(
        dag.refine(extreme(Weigher(dag.data, ties.pair, dag.limits), stat, sign)[1])
    )


def bounds(ties: Ties, stat: Stat) -> tuple[Value, Value]:
    return _bounds(ties.pair, require_any(ties).whole, stat)


def _bounds(pair: Pair, dag: Dag, stat: Stat) -> tuple[Value, Value]:
    weigher = Weigher(dag.data, pair, dag.limits)
    least = extreme(weigher, stat, -1)[0]
    return least, extreme(weigher, stat, 1, guess=least)[0] if dag.count > 1 else least


def distribution(ties: Ties, stat: Stat) -> dict[Value, int]:
    """One total has a digit for the loss, for the statistic and, under identity, for the length."""
    pair, dag, within = ties.pair, ties.dag, ties.within
    margin, losses = (within.margin, within.losses) if within else (0, [])
    if not dag.size:
        return {}
    parts: tuple[Stat, ...] = ("matches", "length") if stat == "identity" else (stat,)
    ranges = [_bounds(pair, dag, part) for part in parts]
    value_counts = [int(greatest - least) + 1 for least, greatest in ranges]
    if (per_loss := math.prod(value_counts)) == 1:
        return {_bounds(pair, dag, stat)[0]: ties.count}
    job, each = f"The distribution of {stat}", _BYTES_PER_ENTRY + ties.count.bit_length() // 7
    dag.limits.require_memory(
        _COPIES_IN_A_PRODUCT * len(ties.counts) * max(value_counts) * each, job
    )
    lengths, shortest, fewest = value_counts[-1], int(ranges[-1][0]), int(ranges[0][0])
    weights = (
        _WEIGHTS["length"]._replace(match=lengths + 1) if stat == "identity" else _WEIGHTS[stat]
    )
    lowest = fewest * lengths + shortest if stat == "identity" else fewest
    weigher = Weigher(dag.data, pair, dag.limits)

    def weigh(head: int, step: int, previous: int) -> int:
        weight = weigher.weigh(head, step, previous, weights)
        return weight + per_loss * losses[3 * head + step] if losses else weight

    reach = (margin + 1) * per_loss
    factors = tally_parts(dag, weigh, bool(weights.gap_open), reach, job)
    counts: Counter[Value] = Counter()
    for total, count in product(factors, dag.limits, lowest + reach - 1).items():
        more = (total - lowest) % per_loss
        if stat == "identity":
            counts[Fraction(fewest + more // lengths, shortest + more % lengths or 1)] += count
        else:
            counts[fewest + more] += count
    return dict(sorted(counts.items()))
