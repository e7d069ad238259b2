"""Which gap steps of a DAG are overhangs, and how many places lie between them."""

from libc.stdint cimport int32_t
from libc.string cimport memset

from coalign._engine.dag.nodes cimport ABSENT, D, I, nodes_of, size_of
from coalign._engine.encode.kinds cimport A_END, A_START, B_END, B_START, view_letters
from coalign._engine.runtime.memory cimport Buffer, new_buffer, new_bytes

cdef enum:
    BOTH = 1 << D | 1 << I


cdef void mark_overhangs(
    const Node* nodes, Py_ssize_t size, const Letters* letters, char* marks
) noexcept nogil:
    """Give each node the bit 1 << step for each step that overhangs, into it or out of it."""
    cdef int ends = letters.overhangs
    cdef Py_ssize_t node, i, j
    memset(marks, 0, size)
    if letters.local and size:
        mark_beyond_the_pairs(nodes, size, ends, marks)
        return
    for node in range(size if ends else 0):
        i, j = nodes[node].i, nodes[node].j
        if ends & (B_START if j == 0 else B_END * (j == letters.b.length)):
            marks[node] |= 1 << D
        if ends & (A_START if i == 0 else A_END * (i == letters.a.length)):
            marks[node] |= 1 << I


cdef void mark_beyond_the_pairs(
    const Node* nodes, Py_ssize_t size, int ends, char* marks
) noexcept nogil:
    """A node's paths agree on whether an M comes before it, and on whether one follows."""
    cdef Py_ssize_t node, tail
    cdef int step
    marks[0] = BOTH * (ends & A_START != 0)
    for node in range(1, size):
        for step in range(D, I + 1):
            tail = nodes[node].before[step]
            marks[node] |= marks[tail] if tail != ABSENT else 0
    marks[size - 1] |= BOTH * (ends & A_END != 0)
    for node in range(size - 1, 0, -1):
        for step in range(D, I + 1):
            tail = nodes[node].before[step]
            if tail != ABSENT:
                marks[tail] |= marks[node]


def overhang_marks(bytes dag, pair):
    cdef Letters letters = view_letters(pair)
    cdef bytes marks = new_bytes(size_of(dag))
    mark_overhangs(nodes_of(dag), size_of(dag), &letters, marks)
    return marks


def count_places(bytes dag, pair):
    cdef const Node* nodes = nodes_of(dag)
    cdef bytes marked = overhang_marks(dag, pair)
    cdef const char* marks = marked
    cdef Py_ssize_t size = size_of(dag), places = 0, node, tail, own, other
    cdef Buffer memory = new_buffer()
    cdef int32_t* leaders = <int32_t*>memory.reserve(4 * size)
    cdef int step
    for node in range(size):
        leaders[node] = ABSENT
        for step in range(3):
            tail = nodes[node].before[step]
            if tail == ABSENT or marks[node] >> step & 1:
                continue
            if leaders[tail] == ABSENT:
                leaders[tail], places = tail, places + 1
            other = leader_of(leaders, tail)
            own = other if leaders[node] == ABSENT else leader_of(leaders, node)
            leaders[node] = leaders[own] = other
            places -= own != other
    return places


cdef inline Py_ssize_t leader_of(int32_t* leaders, Py_ssize_t node) noexcept:
    while leaders[node] != node:
        leaders[node] = leaders[leaders[node]]
        node = leaders[node]
    return node
