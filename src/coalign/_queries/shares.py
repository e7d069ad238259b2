"""How many paths use each part of the DAG."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import chain

from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M, Span
from coalign._engine.ties import Ties
from coalign._queries.gaps import Gap

Cell = tuple[int, int]

_BYTES_PER_SHARE, _BYTES_PER_GAP_NODE = 250, 700


def paths_around(dag: Dag, first: int, last: int) -> tuple[list[int], list[int]]:
    """Count the paths from `first` into each node up to `last`, and out of each to `last`."""
    size = last - first + 1
    into, out_of = [1] + [0] * (size - 1), [0] * (size - 1) + [1]
    for tail, _, head in dag.edges(first, last):
        into[head - first] = _add(into[head - first], into[tail - first])
    backwards = (field[first + 1 : last + 1][::-1] for field in dag.before)
    for head, *tails in zip(range(last, first, -1), *backwards, strict=True):
        for tail in tails:
            if tail != ABSENT:
                out_of[tail - first] = _add(out_of[tail - first], out_of[head - first])
        if head % 16384 == 0:
            dag.limits.report("Walking back", last - head, size)
    return into, out_of


def _add(total: int, count: int) -> int:
    # A shared stretch then holds one large integer, and not a copy for each node.
    return total + count if total else count


def edge_counts(dag: Dag, first: int, last: int) -> Iterator[tuple[int, int, int, int]]:
    """Yield (tail, step, head, how many of the paths from `first` to `last` use that edge)."""
    into, out_of = paths_around(dag, first, last)
    for tail, step, head in dag.edges(first, last):
        yield tail, step, head, into[tail - first] * out_of[head - first]


def support(ties: Ties) -> dict[Cell, Fraction]:
    if not (dag := ties.whole).size:
        return {}
    dag.limits.require_memory(dag.size * _BYTES_PER_SHARE, "The support")
    rows, columns = dag.rows, dag.columns
    longest = {tail: head for head, tail in enumerate(dag.before[M]) if tail != ABSENT}
    runs = [(rows[tail], columns[tail], rows[head] - rows[tail]) for tail, head in longest.items()]
    needed = _counts_memory(dag) + sum(length for _, _, length in runs) * _BYTES_PER_SHARE
    dag.limits.require_memory(needed, "The support")
    cells = (zip(range(i, i + length), range(j, j + length), strict=True) for i, j, length in runs)
    shares = dict.fromkeys(sorted(chain.from_iterable(cells)), Fraction(1))
    for span, total in zip(dag.regions, dag.region_counts, strict=True):
        share_of = cache(partial(Fraction, denominator=total))
        shares.update((cell, share_of(count)) for cell, count in pair_counts(dag, span).items())
    return shares


def _counts_memory(dag: Dag) -> int:
    """The shares stay, but the counts on the way to them are held for one region at a time."""
    sizes = [
        (span.last - span.first) * (40 + count.bit_length() // 12)
        for span, count in zip(dag.regions, dag.region_counts, strict=True)
    ]
    widest = max((span.last - span.first for span in dag.regions), default=0)
    return 2 * sum(sizes) + 3 * max(sizes, default=0) + widest * _BYTES_PER_SHARE


def pair_counts(dag: Dag, span: Span) -> dict[Cell, int]:
    """How many of a region's paths pair each (i, j)."""
    dag.limits.require_memory((span.last - span.first) * _BYTES_PER_SHARE, "The support")
    rows, columns = dag.rows, dag.columns
    # Edges out of one node overlap: a pair is on every edge that is long enough to hold it.
    ending: defaultdict[int, defaultdict[int, int]] = defaultdict(lambda: defaultdict(int))
    for tail, step, head, count in edge_counts(dag, span.first, span.last):
        if step == M:
            ending[tail][rows[head] - 1] += count
    counts: defaultdict[Cell, int] = defaultdict(int)
    for tail, by_row in ending.items():
        count, diagonal = 0, columns[tail] - rows[tail]
        for i in range(max(by_row), max(rows[tail], span.a_start) - 1, -1):
            count = _add(by_row.get(i, 0), count)
            counts[i, i + diagonal] = _add(counts[i, i + diagonal], count)
    return counts


def _gapless_cuts(dag: Dag) -> list[int]:
    """The ends of the regions that no gap runs on from, and the sink.

    A gap that runs on past the end of a region ties that region to the next.
    """
    gap_tails = {*dag.before[D], *dag.before[I]}
    return sorted({span.last for span in dag.regions} - gap_tails | {dag.size - 1})


class GapShares:
    """The share of the paths that have a given gap. Ask for gaps from left to right."""

    def __init__(self, dag: Dag) -> None:
        self._dag, self._part = dag, -1

    @cached_property
    def _cuts(self) -> list[int]:
        self._dag.limits.require_memory(self._dag.size * _BYTES_PER_SHARE // 2, "The support")
        return [0, *_gapless_cuts(self._dag)]

    def of(self, gap: Gap) -> Fraction:
        dag = self._dag
        if dag.count == 1:
            return Fraction(1)
        rows, columns, before = dag.rows, dag.columns, dag.before[STEPS.index(gap.step)]
        end, start = gap.a_stop + gap.b_stop, gap.a_start + gap.b_start
        self._enter(bisect_left(self._cuts, end, key=lambda node: rows[node] + columns[node]))
        first, count = self._cuts[self._part - 1], 0
        for head in self._nodes[gap.a_stop, gap.b_stop]:
            tail = before[head]
            while tail != ABSENT and rows[tail] + columns[tail] > start:
                tail = before[tail]
            if tail != ABSENT and rows[tail] + columns[tail] == start:
                # The gap must be whole: the same step may neither come before it nor follow it.
                longer = self._into[before[tail] - first] if before[tail] != ABSENT else 0
                onward = self._out_of[head - first] - self._going_on[head, gap.step]
                count += (self._into[tail - first] - longer) * onward
        return Fraction(count, self._into[-1])

    def _enter(self, part: int) -> None:
        if part == self._part:
            return
        dag, first, last = self._dag, self._cuts[part - 1], self._cuts[part]
        dag.limits.require_memory(
            (last - first) * (_BYTES_PER_GAP_NODE + dag.count.bit_length() // 3), "The support"
        )
        self._part, (self._into, self._out_of) = part, paths_around(dag, first, last)
        self._nodes: defaultdict[Cell, list[int]] = defaultdict(list)
        self._going_on: defaultdict[tuple[int, str], int] = defaultdict(int)
        rows, columns = dag.rows, dag.columns
        for node in range(first + 1, last + 1):
            self._nodes[rows[node], columns[node]].append(node)
        for tail, step, head in dag.edges(first, last):
            self._going_on[tail, STEPS[step]] += self._out_of[head - first]
