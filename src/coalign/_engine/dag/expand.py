"""Spells the runs of a DAG out, for the queries that work one cell at a time."""

from array import array
from collections.abc import Iterable
from itertools import chain

from coalign._engine.dag.dag import ABSENT, FIELDS, D, Dag, I, Span

_BYTES_PER_NODE = 500


def expanded_size(dag: Dag) -> int:
    """How many nodes the whole DAG has once it is expanded, or a few more."""
    return dag.size + sum(_longest_runs(dag).values())


def _longest_runs(dag: Dag) -> dict[tuple[int, int], int]:
    """For each node and step, the cells inside its longest edge. Longer edges come later."""
    rows, columns = dag.rows, dag.columns
    return {
        (tail, step): inside
        for tail, step, head in dag.edges(0, dag.size - 1)
        if (inside := max(rows[head] - rows[tail], columns[head] - columns[tail]) - 1)
    }


def expand(dag: Dag, regions: Iterable[Span] | None = None) -> Dag:
    """The same paths with one step to an edge, throughout or in some regions.

    The result is the smallest such DAG, and is sorted by cell, whichever fill made the original.
    """
    dag.limits.require_memory(dag.size * _BYTES_PER_NODE, "A node for each cell")
    rows, columns, *before = fields = [list(each) for each in (dag.rows, dag.columns, *dag.before)]
    stretches = [(0, dag.size - 1)] if regions is None else [span[:2] for span in regions]
    # The nodes along each run, which all the edges that overlap there share.
    runs: dict[tuple[int, int], list[int]] = {}
    for tail, step, head in chain.from_iterable(dag.edges(*each) for each in stretches):
        run, i, j = runs.setdefault((tail, step), [tail]), rows[tail], columns[tail]
        length = max(rows[head] - i, columns[head] - j)
        if new := range(len(run), length):
            needed = (len(rows) + len(new)) * _BYTES_PER_NODE
            dag.limits.require_memory(needed, "A node for each cell")
            run.extend(range(len(rows), len(rows) + len(new)))
            rows.extend([i + taken * (step != I) for taken in new])
            columns.extend([j + taken * (step != D) for taken in new])
            for other, tails in enumerate(before):
                tails.extend(run[new.start - 1 : -1] if other == step else [ABSENT] * len(new))
        before[step][head] = run[length - 1]
        if before[step - 1][head] == before[step - 2][head] == ABSENT:  # the other two steps
            run.append(head)
    return Dag(_sorted(*fields), dag.limits)


def _sorted(rows: list[int], columns: list[int], *before: list[int]) -> bytes:
    """Sort by cell, and within a cell by the steps that leave each node."""
    keys = [i << 35 | j << 3 | 7 for i, j in zip(rows, columns, strict=True)]
    for step, tails in enumerate(before):
        for tail in set(tails) - {ABSENT}:
            keys[tail] -= 4 >> step
    order = sorted(range(len(keys)), key=keys.__getitem__)
    places = dict(zip(order, range(len(order)), strict=True)) | {ABSENT: ABSENT}
    flat = array("i", [0]) * (FIELDS * len(order))
    flat[0::FIELDS] = array("i", [rows[old] for old in order])
    flat[1::FIELDS] = array("i", [columns[old] for old in order])
    for field, tails in enumerate(before, 2):
        flat[field::FIELDS] = array("i", [places[tails[old]] for old in order])
    return flat.tobytes()
