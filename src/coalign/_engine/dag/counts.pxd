from libc.stdint cimport uint64_t

from coalign._engine.dag.nodes cimport Node

cdef struct Region:
    Py_ssize_t a_start, a_stop, b_start, b_stop


cdef class CountedNodes:
    cdef readonly bytes data
    cdef readonly object limits, known_count


cdef Region region_between(const Node* nodes, Py_ssize_t first, Py_ssize_t last) noexcept nogil
cdef uint64_t small_count(
    const Node* nodes, Py_ssize_t first, Py_ssize_t last, uint64_t* counts
) noexcept nogil
