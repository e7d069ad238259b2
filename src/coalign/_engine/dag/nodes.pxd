# The layout of the DAG, which dag.py describes.

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_GET_SIZE
from libc.stdint cimport int32_t

cdef enum:
    M = 0
    D = 1
    I = 2
    ABSENT = -1
    NODES_BETWEEN_CHECKS = 1 << 16

cdef struct Node:
    int32_t i
    int32_t j
    int32_t before[3]


cdef inline Node* nodes_of(bytes dag) noexcept:
    return <Node*>PyBytes_AS_STRING(dag)


cdef inline Py_ssize_t size_of(bytes dag) noexcept:
    return PyBytes_GET_SIZE(dag) // sizeof(Node)


cdef inline char letter_of(int step) noexcept nogil:
    return b"M" if step == M else b"D" if step == D else b"I"


cdef inline int step_of(Py_UCS4 letter) noexcept nogil:
    return M if letter == "M" else D if letter == "D" else I


cdef inline int edges_into(const Node* node) noexcept nogil:
    return (node.before[M] != ABSENT) + (node.before[D] != ABSENT) + (node.before[I] != ABSENT)


cdef inline int first_step(const Node* node) noexcept nogil:
    return M if node.before[M] != ABSENT else D if node.before[D] != ABSENT else I


cdef inline Py_ssize_t run_length(const Node* nodes, Py_ssize_t head, int step) noexcept nogil:
    """How many steps the edge into `head` stands for."""
    cdef const Node* tail = &nodes[nodes[head].before[step]]
    return nodes[head].j - tail.j if step == I else nodes[head].i - tail.i


cdef inline bint same_cell(const Node* x, const Node* y) noexcept nogil:
    return x.i == y.i and x.j == y.j


cdef inline Py_ssize_t cut_before(const Node* nodes, Py_ssize_t cut) noexcept nogil:
    """A cut is a node that every path crosses, because no edge jumps it. Find the next one back."""
    cdef Py_ssize_t node = cut, reach = cut - 1
    cdef int step
    while node > reach:
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                reach = min(reach, nodes[node].before[step])
        node -= 1
    return node
