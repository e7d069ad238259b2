"""How often the ties take one token for another.

Each confusion is a statistic that weighs its own columns 1. Regions are independent, so only those
that have such a column need weighing.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator

from coalign._engine.dag.dag import D, Dag, I, M, Span
from coalign._engine.dag.expand import expand
from coalign._engine.dag.minimise import cut_out
from coalign._engine.dag.weights import Weigher
from coalign._engine.ties import Ties
from coalign._queries.columns import operations
from coalign._queries.gaps import runs_of

Confusion = tuple[Hashable, Hashable]  # a token of a and one of b, or None for a gap
_Key = Callable[[Hashable], Hashable]

_ERROR = re.compile("[XDI]")
_BYTES_PER_NODE = 600


def add_confusions(ties: Ties, steps: str, key: _Key, totals: dict[Confusion, list[int]]) -> None:
    """Add to each one's total for these steps, and to its least and its greatest."""
    pair, regions = ties.pair, ties.dag.regions
    stops = [span.a_stop + span.b_stop for span in regions]
    for step, i, _, j, _ in runs_of(_ERROR, operations(steps, pair), 0, 0):
        k = bisect_right(stops, i + j)
        is_certain = k == len(regions) or i + j < regions[k].a_start + regions[k].b_start
        total = totals.setdefault(_confusion(ties, key, step == "I", step == "D", i, j), [0, 0, 0])
        total[:] = total[0] + 1, total[1] + is_certain, total[2] + is_certain
    for span in regions:
        for confusion, least, greatest in _bounds_in(ties, span, key):
            total = totals.setdefault(confusion, [0, 0, 0])
            total[1:] = total[1] + least, total[2] + greatest


def _confusion(ties: Ties, key: _Key, inserted: bool, deleted: bool, i: int, j: int) -> Confusion:
    return None if inserted else key(ties.pair.a[i]), None if deleted else key(ties.pair.b[j])


def _bounds_in(ties: Ties, span: Span, key: _Key) -> Iterator[tuple[Confusion, int, int]]:
    first, last, top, _, left, _ = span
    dag = expand(Dag(cut_out(ties.dag.data, first, last, top, left), ties.dag.limits))
    dag.limits.require_memory(dag.size * _BYTES_PER_NODE, "Listing the confusions")
    rows, columns = dag.rows, dag.columns
    edges: defaultdict[Confusion, list[int]] = defaultdict(list)
    for tail, step, head in dag.edges(0, dag.size - 1):
        i, j = top + rows[tail], left + columns[tail]
        x, y = _confusion(ties, key, step == I, step == D, i, j)
        if step != M or x != y:
            edges[x, y].append(3 * head + step)
    weigher = Weigher(dag.limits)
    weigher.take(dag.data, ties.pair, 0)
    for confusion, own in edges.items():
        if len(own) == 1:  # No edge of a region is on all its paths.
            yield confusion, 0, 1
        else:
            weigher.weigh_only(own)
            yield confusion, weigher.extreme(-1)[0], weigher.extreme(1)[0]
