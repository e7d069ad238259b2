# A small margin's DAG as an ordinary one. Unlike unroll.pyx, it needs no GIL, since it simply
# gives every node a copy for every loss.

from libc.stdint cimport int64_t

from coalign._engine.dag.nodes cimport ABSENT, Node

cdef enum:
    WIDEST_MARGIN = 63
    MOST_COPIES = 1 << 16


cdef inline Py_ssize_t copy_by_loss(
    const Node* nodes, Py_ssize_t size, const int64_t* losses, int64_t margin, Node* copies
) noexcept nogil:
    """The paths into a node's k-th copy lose at most k. The source stays one. Return the size."""
    cdef Py_ssize_t made = 1, node, tail
    cdef int64_t most, left
    cdef int step
    copies[0] = nodes[0]
    for node in range(1, size):
        for most in range(margin + 1):
            copies[made] = nodes[node]
            for step in range(3):
                tail = nodes[node].before[step]
                if tail != ABSENT:
                    left = most - losses[3 * node + step]
                    tail = 1 + (tail - 1) * (margin + 1) + left if tail else 0
                    copies[made].before[step] = ABSENT if left < 0 else tail
            made += 1
    return made
