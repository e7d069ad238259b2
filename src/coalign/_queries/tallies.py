"""Counts the paths of each total weight, in parts that are independent of each other."""

from collections.abc import Callable, Iterator
from operator import itemgetter

from coalign._engine.dag.dag import ABSENT, Dag, M
from coalign._engine.dag.polynomials import Polynomial
from coalign._queries.shares import gapless_cuts

_BYTES_PER_NODE, _BYTES_PER_ENTRY = 250, 120

# A count for each total, as (offset, {total - offset: count}), so that an edge need not copy it.
_Tally = tuple[int, Polynomial]


def tally_parts(
    dag: Dag, weigh: Callable[[int, int, int], int], opens_count: bool, reach: int, job: str
) -> Iterator[Polynomial]:
    """Yield polynomials whose product is the tally of the whole.

    `weigh(head, step, previous)` is the weight of an edge, and `opens_count` says whether the
    previous step matters to it. Totals further than `reach` above the least may be left out.
    """
    dag.limits.require_memory(dag.size * _BYTES_PER_NODE, job)
    before = dag.before
    last_use = {tail: head for tail, _, head in dag.edges(0, dag.size - 1)}
    ends = {*gapless_cuts(dag)} if opens_count else {*(s.last for s in dag.regions), dag.size - 1}
    # For each node still in use, a tally for each last step. Without openings, one serves for all.
    tallies: dict[int, dict[int, _Tally]] = {0: {M: (0, {0: 1})}}
    for node in range(1, dag.size):
        arriving: dict[int, list[_Tally]] = {}
        for step, tails in enumerate(before):
            if (tail := tails[node]) != ABSENT:
                arriving.setdefault(step if opens_count and node not in ends else M, []).extend(
                    (offset + weigh(node, step, previous), counts)
                    for previous, (offset, counts) in tallies[tail].items()
                )
                if last_use[tail] == node:
                    del tallies[tail]
        tallies[node] = {step: _merge(each, reach) for step, each in arriving.items()}
        if node in ends:
            offset, counts = tallies[node][M]
            yield {offset + total: count for total, count in counts.items()}
            tallies[node] = {M: (0, {0: 1})}
        if node % 128 == 0:
            dag.limits.require_memory(len(tallies) * _bytes_of(tallies[node]), job)
            dag.limits.report("Tallying", node, dag.size)


def _merge(tallies: list[_Tally], reach: int) -> _Tally:
    """The offset of a tally is its least total."""
    if len(tallies) == 1:
        return tallies[0]
    (offset, first), *others = sorted(tallies, key=itemgetter(0))
    merged = dict(first)
    for other_offset, counts in others:
        shift = other_offset - offset
        for total, count in counts.items():
            if (total := total + shift) <= reach:
                merged[total] = merged.get(total, 0) + count
    return offset, merged


def _bytes_of(tallies: dict[int, _Tally]) -> int:
    each = (
        len(c) * (_BYTES_PER_ENTRY + max(c.values()).bit_length() // 7) for _, c in tallies.values()
    )
    return sum(each)
