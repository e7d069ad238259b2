"""A region as a DAG of its own, and whether two DAGs have the same paths."""

from array import array

from coalign._engine.dag.dag import ABSENT, FIELDS, Dag, Span

_BYTES_PER_COPIED_NODE = 50


def cut_out(dag: Dag, span: Span) -> Dag:
    """The DAG of a region's alternatives, with its source moved to (0, 0)."""
    first, last, i, j = span
    if (dag.rows[first + 1], dag.columns[first + 1]) == (i, j):
        first += 1  # Both nodes become the source.
    if (i, j, last) == (0, 0, dag.size - 1):
        return dag
    size = last - first + 1
    dag.limits.require_memory(size * _BYTES_PER_COPIED_NODE, "Indexing a region")
    nodes = array("i", [0, 0, ABSENT, ABSENT, ABSENT]) * size
    inside = slice(first + 1, last + 1)
    nodes[FIELDS::FIELDS] = array("i", (row - i for row in dag.rows[inside]))
    nodes[FIELDS + 1 :: FIELDS] = array("i", (column - j for column in dag.columns[inside]))
    for field, before in enumerate(dag.before, FIELDS + 2):
        tails = (tail if tail == ABSENT else max(0, tail - first) for tail in before[inside])
        nodes[field::FIELDS] = array("i", tails)
    return Dag(nodes.tobytes(), dag.limits)


def same_paths(x: Dag, y: Dag) -> bool:
    """A set of paths has one DAG, but for the order of its nodes. So walk back through both."""
    if x.size != y.size:
        return False
    twins = {x.size - 1: y.size - 1, ABSENT: ABSENT}
    fields = list(zip(x.before, y.before, strict=True))
    own_cells, other_cells = ((dag.rows, dag.columns) for dag in (x, y))
    for node in reversed(range(x.size)):
        twin = twins[node]
        if twin == ABSENT or [f[node] for f in own_cells] != [f[twin] for f in other_cells]:
            return False
        if any(twins.setdefault(own[node], other[twin]) != other[twin] for own, other in fields):
            return False
    return True
