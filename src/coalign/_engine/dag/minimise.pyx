"""Gives a set of paths its one smallest DAG, and makes smaller DAGs from it."""

from libc.stdint cimport int32_t
from libc.string cimport memcpy, memset

from coalign._engine.dag.nodes cimport *
from coalign._engine.runtime.memory cimport Buffer, new_buffer, new_bytes


cdef Py_ssize_t minimise(Node* nodes, Py_ssize_t size, int32_t* places) noexcept nogil:
    """Establish the invariants of dag.py in place, and return how many nodes are left.

    The nodes must be in order, with the sink last. `places` is room for a number for each.
    """
    cdef Py_ssize_t node, kept = 0, first_in_cell = 0, twin
    cdef Node merged
    cdef int32_t tail
    cdef int step
    for node in range(size):
        merged = nodes[node]
        for step in range(3):
            if merged.before[step] != ABSENT:
                tail = places[merged.before[step]]
                if tail != ABSENT and entered_only_by(&nodes[tail], step):
                    tail = nodes[tail].before[step]
                merged.before[step] = tail
        if edges_into(&merged) == 0 and (merged.i or merged.j):
            places[node] = ABSENT  # a dead end
            continue
        if kept and not same_cell(&merged, &nodes[kept - 1]):
            first_in_cell = kept
        twin = first_in_cell
        while twin < kept and not same_edges(&merged, &nodes[twin]):
            twin += 1
        places[node] = twin
        if twin == kept:
            nodes[kept] = merged
            kept += 1
    if size == 0 or places[size - 1] == ABSENT:
        return 0
    return keep_ancestors(nodes, places[size - 1], places)


cdef inline bint entered_only_by(const Node* node, int step) noexcept nogil:
    return node.before[step] != ABSENT and edges_into(node) == 1


cdef inline bint same_edges(const Node* x, const Node* y) noexcept nogil:
    return x.before[M] == y.before[M] and x.before[D] == y.before[D] and x.before[I] == y.before[I]


cdef Py_ssize_t keep_ancestors(Node* nodes, Py_ssize_t sink, int32_t* places) noexcept nogil:
    """Drop the nodes that do not lead to `sink`, and return how many are left."""
    cdef Py_ssize_t node, kept = 0
    cdef int step
    memset(places, 0, sink * sizeof(int32_t))  # first, whether each leads there
    places[sink] = True
    for node in range(sink, 0, -1):
        if places[node]:
            for step in range(3):
                if nodes[node].before[step] != ABSENT:
                    places[nodes[node].before[step]] = True
    for node in range(sink + 1):
        if places[node]:
            places[node] = kept
            nodes[kept] = nodes[node]
            for step in range(3):
                if nodes[kept].before[step] != ABSENT:
                    nodes[kept].before[step] = places[nodes[kept].before[step]]
            kept += 1
    return kept


cdef bytes to_bytes(const Node* nodes, Py_ssize_t size):
    cdef bytes dag = new_bytes(size * sizeof(Node))
    if size:  # With no nodes, the pointer may be NULL.
        memcpy(nodes_of(dag), nodes, size * sizeof(Node))
    return dag


def minimised(bytes draft):
    cdef Py_ssize_t size = size_of(draft)
    cdef Buffer copy = new_buffer(), places = new_buffer()
    cdef Node* nodes = <Node*>memcpy(copy.reserve(len(draft)), nodes_of(draft), len(draft))
    return to_bytes(nodes, minimise(nodes, size, <int32_t*>places.reserve(4 * size)))


def cut_out(bytes dag, Py_ssize_t first, Py_ssize_t last, int32_t i, int32_t j):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t node
    cdef int step
    if nodes[first + 1].i == i and nodes[first + 1].j == j:
        first += 1  # Both nodes become the source.
    cdef bytes part = to_bytes(nodes + first, last - first + 1)
    cdef Node* moved = nodes_of(part)
    moved[0] = nodes[0]
    for node in range(1, last - first + 1):
        moved[node].i, moved[node].j = moved[node].i - i, moved[node].j - j
        for step in range(3):
            if moved[node].before[step] != ABSENT:
                moved[node].before[step] = max(0, moved[node].before[step] - first)
    return part
