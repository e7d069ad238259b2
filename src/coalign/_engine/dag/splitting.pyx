"""Gives each node a copy for each thing that can follow it. The paths stay the same.

A gap may cross many edges, and the edge of a region. Once a node knows its next step, each edge
knows whether a gap starts or ends at its head, so a path's weight is a sum over its edges.

                 ╭─ M                 ── D ─▶ ● ── M      the gap ends here
    ── D ─▶ ● ───┤         becomes
                 ╰─ D                 ── D ─▶ ● ── D      it goes on

Split by whole gaps, a node also knows where the gap after it ends. That can square the size.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int64_t

from coalign._engine.dag.nodes cimport ABSENT, D, I, M
from coalign._engine.runtime.memory cimport new_buffer

from coalign._errors import OutOfMemoryError

cdef enum:
    WORK_PER_NODE = 2048


@cython.final
cdef class Splitter:
    def __init__(self, Budget budget):
        self.budget, self.node_memory = budget, new_buffer()
        self.copy_memory, self.count_memory = new_buffer(), new_buffer()

    cdef int split(self, const Node* nodes, Py_ssize_t size, bint whole) except -1 nogil:
        self.budget.hold(24 * size, "Weighing the gaps")
        # By 3 * node + step: how many copies that step follows, and then where they start.
        cdef int32_t* counts = <int32_t*>self.count_memory.zeroed(4 * (6 * size + 1))
        cdef Py_ssize_t node, k
        self.size = count_copies(nodes, size, whole, counts)
        self.budget.hold(self.size * (sizeof(Node) + sizeof(Copy)), "Weighing the gaps")
        if self.size > INT32_MAX:
            with gil:
                raise OutOfMemoryError(self.size * sizeof(Node))
        self.nodes = <Node*>self.node_memory.reserve(self.size * sizeof(Node))
        self.copies = <Copy*>self.copy_memory.reserve(self.size * sizeof(Copy))
        cdef int32_t* starts = counts + 3 * size
        starts[0] = 0
        for k in range(3 * size):
            starts[k + 1] = starts[k] + counts[k]
        self.nodes[0], self.copies[0] = nodes[0], Copy(0, M, ABSENT)
        self.copies[self.size - 1] = Copy(size - 1, M, ABSENT)
        for node in range(size - 1, 0, -1):
            link_copies(self, nodes, node, whole, counts, starts)
            self.budget.spend(WORK_PER_NODE, "Weighing the gaps", size - node, size)
        return 0


cdef int64_t count_copies(
    const Node* nodes, Py_ssize_t size, bint whole, int32_t* counts
) noexcept nogil:
    cdef int64_t total = 1, gaps
    cdef const int32_t* own
    cdef Py_ssize_t node, tail
    cdef int step
    counts[M] = counts[3 * (size - 1) + M] = 1  # The source and the sink stay whole.
    for node in range(size - 1, 0, -1):
        own = counts + 3 * node
        total += <int64_t>own[M] + own[D] + own[I]
        for step in range(3):
            tail = nodes[node].before[step]
            if tail > 0 and whole and step != M:  # the gaps that go on, and one that ends here
                gaps = <int64_t>own[step] + (own[M] > 0 or own[I if step == D else D] > 0)
                counts[3 * tail + step] = min(counts[3 * tail + step] + gaps, INT32_MAX)
            elif tail > 0:
                counts[3 * tail + step] = 1
    return total


cdef void link_copies(
    Splitter self, const Node* nodes, Py_ssize_t node, bint whole, int32_t* unmade,
    const int32_t* starts,
) noexcept nogil:
    """Give the copies of a node their edges, and say what the tails of those stand for."""
    cdef Py_ssize_t copy, tail, made, ending
    cdef bint goes_on
    cdef int step
    for copy in range(starts[3 * node], starts[3 * node + 3]):
        self.nodes[copy] = nodes[node]
    for step in range(3):
        tail, ending = nodes[node].before[step], ABSENT
        for copy in range(starts[3 * node], starts[3 * node + 3] if tail > 0 else 0):
            made, goes_on = starts[3 * tail + step], self.copies[copy].following == step
            if whole and step != M:
                if goes_on or ending == ABSENT:
                    unmade[3 * tail + step] -= 1
                    made += unmade[3 * tail + step]
                if not goes_on:
                    ending = made = made if ending == ABSENT else ending
            self.copies[made] = Copy(tail, step, self.copies[copy].gap_end if goes_on else node)
            self.nodes[copy].before[step] = made
