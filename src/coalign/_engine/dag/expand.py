"""Spells the runs of a DAG out, for the queries that work one cell at a time."""

from array import array
from collections.abc import Iterable
from itertools import chain

from coalign._engine.dag.dag import ABSENT, D, Dag, I, Span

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
    nodes = [list(node) for node in zip(dag.rows, dag.columns, *dag.before, strict=True)]
    stretches = [(0, dag.size - 1)] if regions is None else [span[:2] for span in regions]
    # The nodes along each run, which all the edges that overlap there share.
    runs: dict[tuple[int, int], list[int]] = {}
    for tail, step, head in chain.from_iterable(dag.edges(*each) for each in stretches):
        run = runs.setdefault((tail, step), [tail])
        i, j, *_ = nodes[tail]
        length = max(nodes[head][0] - i, nodes[head][1] - j)
        dag.limits.require_memory(
            (len(nodes) + length - len(run)) * _BYTES_PER_NODE, "A node for each cell"
        )
        for taken in range(len(run), length):
            nodes.append([i + taken * (step != I), j + taken * (step != D), *[ABSENT] * 3])
            nodes[-1][2 + step] = run[-1]
            run.append(len(nodes) - 1)
        nodes[head][2 + step] = run[length - 1]
        if nodes[head][2:].count(ABSENT) == 2:
            run.append(head)
    return Dag(_sorted(nodes), dag.limits)


def _sorted(nodes: list[list[int]]) -> bytes:
    """Sort by cell, and within a cell by the steps that leave each node."""
    leaving = [0] * len(nodes)
    for _, _, *tails in nodes:
        for step, tail in enumerate(tails):
            if tail != ABSENT:
                leaving[tail] |= 4 >> step
    order = sorted(range(len(nodes)), key=lambda k: (nodes[k][0], nodes[k][1], -leaving[k]))
    places = {old: new for new, old in enumerate(order)} | {ABSENT: ABSENT}
    flat = array("i")
    for old in order:
        i, j, m, d, insertion = nodes[old]
        flat.extend((i, j, places[m], places[d], places[insertion]))
    return flat.tobytes()
