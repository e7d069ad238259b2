# Which gap steps of a DAG are overhangs.

from coalign._engine.dag.nodes cimport D, I, Node
from coalign._engine.encode.kinds cimport A_END, A_START, B_END, B_START, Letters


cdef inline void mark_overhangs(
    const Node* nodes, Py_ssize_t size, const Letters* letters, char* marks
) noexcept nogil:
    """Give each node the bit 1 << step for each step that overhangs, into it or out of it."""
    cdef int ends = letters.overhangs
    cdef Py_ssize_t node, i, j
    for node in range(size):
        i, j, marks[node] = nodes[node].i, nodes[node].j, 0
        if ends & (B_START if j == 0 else B_END * (j == letters.b.length)):
            marks[node] |= 1 << D
        if ends & (A_START if i == 0 else A_END * (i == letters.a.length)):
            marks[node] |= 1 << I
