"""Gives a set of paths its one smallest DAG, and makes smaller DAGs from it."""

from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport INT32_MAX, int32_t, uint16_t
from libc.string cimport memcpy, memset

from coalign._engine.dag.nodes cimport *
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer, new_bytes

from coalign._errors import OutOfMemoryError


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


def refine(bytes dag, bytes masks, limits):
    cdef Py_ssize_t size = size_of(dag), wanted = 0, made = 0, node
    if size == 0:
        return dag
    cdef Py_ssize_t held = size * (sizeof(Node) + 14)
    limits.require_memory(held, "The graph of ties")
    cdef const Node* nodes = nodes_of(dag)
    cdef const uint16_t* allowed = <const uint16_t*>PyBytes_AS_STRING(masks)
    cdef Buffer copy_memory = new_buffer(), node_memory = new_buffer()
    # copies[3 * node + step] first says whether `step` can follow `node`, and then which of the
    # new nodes stands for that case.
    cdef int32_t* copies = <int32_t*>copy_memory.zeroed(12 * size)
    cdef int step, following
    copies[3 * (size - 1) + M] = True
    for node in range(size - 1, -1, -1):
        for following in range(3):
            if copies[3 * node + following]:
                wanted += 1
                for step in range(3):
                    if may_precede(&nodes[node], allowed[node], step, following):
                        copies[3 * nodes[node].before[step] + step] = True
    limits.require_memory(held + 2 * wanted * sizeof(Node), "The graph of ties")
    if wanted > INT32_MAX:
        raise OutOfMemoryError(wanted * sizeof(Node))
    cdef Node* refined = <Node*>node_memory.reserve(wanted * sizeof(Node))
    for node in range(size):
        for following in range(3):
            if copies[3 * node + following]:
                refined[made] = nodes[node]
                for step in range(3):
                    refined[made].before[step] = ABSENT
                    if may_precede(&nodes[node], allowed[node], step, following):
                        refined[made].before[step] = copies[3 * nodes[node].before[step] + step]
                copies[3 * node + following] = made
                made += 1
        if (node + 1) % NODES_BETWEEN_CHECKS == 0:
            check_in(limits, "Building the graph", node, size)
    return to_bytes(refined, minimise(refined, made, copies))


cdef inline bint may_precede(const Node* node, int masks, int step, int following) noexcept:
    return ties_before(masks, following) >> step & 1 and node.before[step] != ABSENT
