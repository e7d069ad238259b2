from libc.stdint cimport uint64_t

from coalign._engine.dag.nodes cimport Node


cdef class CountedNodes:
    cdef readonly bytes data
    cdef readonly object limits, known_count


cdef uint64_t small_count(
    const Node* nodes, Py_ssize_t first, Py_ssize_t last, uint64_t* counts
) noexcept nogil
