"""How many paths use each part of the DAG."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from coalign._engine.dag.dag import ABSENT, Dag, M

_BYTES_PER_SHARE = 250


def paths_around(dag: Dag, first: int, last: int) -> tuple[list[int], list[int]]:
    """Count the paths from `first` into each node up to `last`, and out of each to `last`."""
    size = last - first + 1
    into, out_of = [1] + [0] * (size - 1), [0] * (size - 1) + [1]
    for tail, _, head in dag.edges(first, last):
        into[head - first] = _add(into[head - first], into[tail - first])
    before = dag.before
    for head in range(last, first, -1):
        for tail in (field[head] for field in before if field[head] != ABSENT):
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


def support(dag: Dag) -> dict[tuple[int, int], Fraction]:
    dag.limits.require_memory(5 * dag.counts_memory + dag.size * _BYTES_PER_SHARE, "The support")
    rows, columns, whole = dag.rows, dag.columns, Fraction(1)
    paired = (node for node, tail in enumerate(dag.before[M]) if tail != ABSENT)
    shares = {(rows[node] - 1, columns[node] - 1): whole for node in paired}
    for (first, last), total in zip(dag.regions, dag.region_counts, strict=True):
        counts: defaultdict[tuple[int, int], int] = defaultdict(int)
        for tail, step, _, count in edge_counts(dag, first, last):
            if step == M:
                counts[rows[tail], columns[tail]] += count
        shares.update((cell, Fraction(count, total)) for cell, count in counts.items())
    return shares
