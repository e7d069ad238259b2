"""Keeps the first path of each set of paired positions.

Paths with the same pairs differ only in the order of adjacent gap steps. No fixed order will do,
because under affine or end-gap scores, or after a filter, only the other one may be there. So a
path is read from its last step together with its rivals: the nodes of the earlier paths that have
the same pairs so far. A path that meets a rival is a repeat.
"""

from coalign._engine.dag.dag import ABSENT, D, Dag, I, M, Span
from coalign._engine.dag.expand import expand
from coalign._engine.dag.unfold import unfold
from coalign._engine.ties import Ties

# A node, its rivals on the same anti-diagonal, and whether a D step is ruled out until the next M.
_State = tuple[int, frozenset[int], bool]


def keep_distinct(ties: Ties) -> Ties:
    dag = ties.dag
    affected = [span for span in dag.regions if _has_adjacent_gaps(dag, span)]
    if not affected:
        return ties
    dag = expand(dag, affected)
    steady = _steady_nodes(dag)
    rows, columns, before = dag.rows, dag.columns, dag.before
    deletions_repeat = _where_later_deletions_repeat(dag)

    def tails(nodes: frozenset[int], *steps: int) -> set[int]:
        return {before[step][node] for node in nodes for step in steps} - {ABSENT}

    def edges_into(i: int, j: int, state: _State) -> list[tuple[int, int, _State]]:
        node, rivals, no_deletion = state
        found: list[tuple[int, int, _State]] = []
        for step in (M, I) if no_deletion else (M, D, I):
            if (tail := before[step][node]) == ABSENT:
                continue
            if steady[node]:
                length = max(i - rows[tail], j - columns[tail])
                found.append((step, length, (tail, frozenset(), False)))
                continue
            closed = step == I and (no_deletion or bool(deletions_repeat[node]))
            if step == M:
                others = tails(frozenset(r for r in rivals if rows[r] == i), M)
            else:
                others = tails(rivals, D, I)
                if step == I and before[D][node] != ABSENT and not no_deletion:
                    others.add(before[D][node])
                if closed:  # The path stays in this row, so it meets no rival from above.
                    others = {r for r in others if rows[r] >= i}
            if tail not in others:
                found.append((step, 1, (tail, frozenset(others), closed)))
        return found

    sink = dag.size - 1
    start: _State = (sink, frozenset(), False)
    return ties.narrowed(unfold((rows[sink], columns[sink]), start, edges_into, dag.limits))


def _steady_nodes(dag: Dag) -> bytearray:
    """Mark the nodes outside the regions that have adjacent gaps, where no path can repeat."""
    steady = bytearray([True]) * dag.size
    for span in dag.regions:
        if _has_adjacent_gaps(dag, span):
            steady[span.first + 1 : span.last + 1] = bytes(span.last - span.first)
    return steady


def _has_adjacent_gaps(dag: Dag, span: Span) -> bool:
    first, last = span.first, span.last
    deletion, insertion = dag.before[D], dag.before[I]
    return any(
        tail > first and other[tail] != ABSENT
        for own, other in ((insertion, deletion), (deletion, insertion))
        for tail in own[first + 1 : last + 1]
    )


def _where_later_deletions_repeat(dag: Dag) -> bytearray:
    """Mark each node from which I steps and then a D reach only what that D, taken first, does.

    This is a shortcut. Without it, a large block of free gaps has a state for each set of rivals.
    """
    deletion, insertion = dag.before[D], dag.before[I]
    repeats, only_insertions = bytearray(dag.size), bytearray(dag.size)
    for node, (up, left) in enumerate(zip(deletion, insertion, strict=True)):
        clear = left == ABSENT or only_insertions[left]
        only_insertions[node] = clear and up == ABSENT
        repeats[node] = clear or (
            up != ABSENT and insertion[up] == deletion[left] != ABSENT and repeats[left]
        )
    return repeats
