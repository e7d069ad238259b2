"""The range and the distribution of a statistic over all paths."""

import math
from collections import Counter
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from coalign._engine.dag.dag import Dag
from coalign._engine.dag.polynomials import product
from coalign._engine.dag.weights import Weigher
from coalign._engine.pair import Pair
from coalign._errors import unknown
from coalign._results.tallies import tally_parts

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


_WEIGHTS = {
    "length": Weights(1, 1, 1, 1),
    "matches": Weights(match=1),
    "mismatches": Weights(mismatch=1),
    "insertions": Weights(insertion=1),
    "deletions": Weights(deletion=1),
    "gap_opens": Weights(gap_open=1),
}
_BYTES_PER_ENTRY, _COPIES_IN_A_PRODUCT = 120, 16


def check_stat(stat: object) -> Stat:
    for known in STATS:
        if stat == known:
            return known
    raise unknown("statistic", stat, STATS)


def extreme(weigher: Weigher, stat: Stat, sign: int, guess: Value = 0) -> tuple[Value, bytes]:
    """The greatest value (the least if `sign` is -1), and the masks of the paths that have it."""
    if stat != "identity":
        total, _, _, masks = weigher.heaviest([sign * weight for weight in _WEIGHTS[stat]])
        return sign * total, masks
    # A ratio is no sum over steps. But a path beats p/q exactly when q * matches - p * length is
    # positive, so move to the best path by that sum until none is better (Dinkelbach's method).
    p, q = guess.numerator, guess.denominator
    while True:
        weights = sign * (q - p), -sign * p, -sign * p, -sign * p, 0, -sign * p
        total, matches, length, masks = weigher.heaviest(weights)
        if total == 0:
            return Fraction(matches, length) if length else Fraction(1), masks
        p, q = matches, length


def keep_extreme(pair: Pair, dag: Dag, stat: Stat, sign: int) -> Dag:
    return dag.refine(extreme(Weigher(dag.data, pair, dag.limits), stat, sign)[1])


def bounds(pair: Pair, dag: Dag, stat: Stat) -> tuple[Value, Value]:
    weigher = Weigher(dag.data, pair, dag.limits)
    least = extreme(weigher, stat, -1)[0]
    return least, extreme(weigher, stat, 1, guess=least)[0] if dag.count > 1 else least


def distribution(pair: Pair, dag: Dag, stat: Stat) -> dict[Value, int]:
    if not dag.size:
        return {}
    parts: tuple[Stat, ...] = ("matches", "length") if stat == "identity" else (stat,)
    ranges = [bounds(pair, dag, part) for part in parts]
    value_counts = [int(greatest - least) + 1 for least, greatest in ranges]
    if math.prod(value_counts) == 1:
        return {bounds(pair, dag, stat)[0]: dag.count}
    job, each = f"The distribution of {stat}", _BYTES_PER_ENTRY + dag.count.bit_length() // 7
    dag.limits.require_memory(_COPIES_IN_A_PRODUCT * max(value_counts) * each, job)
    weigher = Weigher(dag.data, pair, dag.limits)
    if stat != "identity":
        return dict(product(tally_parts(dag, weigher, _WEIGHTS[stat], job), dag.limits).items())
    # One total holds both the matches and the length, as two digits.
    base, shortest = value_counts[1], int(ranges[1][0])
    factors = tally_parts(dag, weigher, Weights(base + 1, 1, 1, 1), job)
    counts: Counter[Value] = Counter()
    for total, count in product(factors, dag.limits).items():
        matches, longer = divmod(total - shortest, base)
        counts[Fraction(matches, shortest + longer or 1)] += count
    return dict(sorted(counts.items()))
