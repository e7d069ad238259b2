"""The range and the distribution of a statistic over all paths."""

from collections import Counter, deque
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from coalign._engine import _core
from coalign._engine.dag.dag import ABSENT, D, Dag, I, M
from coalign._engine.pair import Pair
from coalign._errors import unknown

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


_WEIGHTS = {
    "length": Weights(1, 1, 1, 1),
    "matches": Weights(match=1),
    "mismatches": Weights(mismatch=1),
    "insertions": Weights(insertion=1),
    "deletions": Weights(deletion=1),
    "gap_opens": Weights(gap_open=1),
}
_BYTES_PER_ENTRY = 120


def check_stat(stat: object) -> Stat:
    for known in STATS:
        if stat == known:
            return known
    raise unknown("statistic", stat, STATS)


def extreme(pair: Pair, dag: Dag, stat: Stat, sign: int, guess: Value = 0) -> tuple[Value, bytes]:
    """The greatest value (the least if `sign` is -1), and the masks of the paths that have it."""

    def best(*weights: int) -> tuple[int, int, int, bytes]:
        return _core.best_paths(dag.data, pair.a_codes, pair.b_codes, weights, dag.limits)

    if stat != "identity":
        total, _, _, masks = best(*(sign * weight for weight in _WEIGHTS[stat]))
        return sign * total, masks
    # A ratio is no sum over steps. But a path beats p/q exactly when q * matches - p * length is
    # positive, so move to the best path by that sum until none is better (Dinkelbach's method).
    p, q = guess.numerator, guess.denominator
    while True:
        total, matches, length, masks = best(sign * (q - p), -sign * p, -sign * p, -sign * p, 0)
        if total == 0:
            return Fraction(matches, length) if length else Fraction(1), masks
        p, q = matches, length


def bounds(pair: Pair, dag: Dag, stat: Stat) -> tuple[Value, Value]:
    least = extreme(pair, dag, stat, -1)[0]
    return least, extreme(pair, dag, stat, 1, guess=least)[0] if dag.regions else least


def distribution(pair: Pair, dag: Dag, stat: Stat) -> dict[Value, int]:
    if not dag.size:
        return {}
    value_count = 1
    parts: tuple[Stat, ...] = ("matches", "length") if stat == "identity" else (stat,)
    for part in parts:
        least, greatest = bounds(pair, dag, part)
        value_count *= int(greatest - least) + 1
    if value_count == 1:
        return {extreme(pair, dag, stat, 1)[0]: dag.count}
    _require_memory(dag, min(value_count, dag.count) * (3 if stat == "gap_opens" else 1), stat)
    if stat != "identity":
        return dict(sorted(_count_totals(pair, dag, _WEIGHTS[stat]).items()))
    # One total holds both the matches and the length, as two digits.
    base = len(pair.a) + len(pair.b) + 1
    counts: Counter[Value] = Counter()
    for total, count in _count_totals(pair, dag, Weights(base + 1, 1, 1, 1)).items():
        counts[Fraction(*divmod(total, base))] += count
    return dict(sorted(counts.items()))


def _require_memory(dag: Dag, entries: int, stat: Stat) -> None:
    """Two rows of nodes are live at a time, and only a node where paths join has its own tally."""
    joins = Counter(
        i
        for first, last in dag.regions
        for i, *tails in zip(*(f[first : last + 1] for f in (dag.rows, *dag.before)), strict=True)
        if tails.count(ABSENT) < 2
    )
    tallies = 2 * max(joins.values(), default=0) + 3
    each = _BYTES_PER_ENTRY + dag.count.bit_length() // 7
    dag.limits.require_memory(tallies * entries * each, f"The distribution of {stat}")


# A count for each total, as (offset, {total - offset: count}), so that a step need not copy it.
_Tally = tuple[int, dict[int, int]]


def _count_totals(pair: Pair, dag: Dag, weights: Weights) -> dict[int, int]:
    rows, columns, before = dag.rows, dag.columns, dag.before
    # tallies[node][step] covers the paths into a node, and the gap that `step` would then open.
    tallies = {0: _by_next_step({M: (0, {0: 1})}, weights.gap_open)}
    live = deque([0])
    for node in range(1, dag.size):
        i, j = rows[node], columns[node]
        arriving = {}
        for step, weight in ((M, None), (D, weights.deletion), (I, weights.insertion)):
            if (tail := before[step][node]) != ABSENT:
                if weight is None:
                    equal = pair.a_codes[i - 1] == pair.b_codes[j - 1]
                    weight = weights.match if equal else weights.mismatch
                offset, counts = tallies[tail][step]
                arriving[step] = offset + weight, counts
        tallies[node] = _by_next_step(arriving, weights.gap_open)
        live.append(node)
        while rows[live[0]] < i - 1:
            del tallies[live.popleft()]
        if node % 1024 == 0:
            dag.limits.report("Tallying", node, dag.size)
    offset, counts = tallies[dag.size - 1][M]
    return {offset + total: count for total, count in counts.items()}


def _by_next_step(arriving: dict[int, _Tally], gap_open: int) -> list[_Tally]:
    plain = offset, counts = _merge(list(arriving.values()))
    if not gap_open:
        return [plain] * 3
    return [plain] + [
        _merge([(shift + gap_open * (step != gap), c) for step, (shift, c) in arriving.items()])
        if gap in arriving
        else (offset + gap_open, counts)
        for gap in (D, I)
    ]


def _merge(tallies: list[_Tally]) -> _Tally:
    (offset, merged), *others = tallies
    if others:
        merged = dict(merged)
    for other_offset, counts in others:
        shift = other_offset - offset
        for total, count in counts.items():
            merged[total + shift] = merged.get(total + shift, 0) + count
    return offset, merged
