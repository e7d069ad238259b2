from libc.stdint cimport int64_t

from coalign._engine.dag.nodes cimport Node
from coalign._engine.dag.weights cimport Weigher
from coalign._engine.encode.kinds cimport Letters

cdef struct Deletions:
    int64_t own, least, greatest  # of the tool's own tie, and of any


cdef class Picker:
    cdef Weigher weigher
    cdef int order[3]
    cdef bint as_rapidfuzz

    cdef Py_ssize_t follow(
        self, const Node* nodes, Py_ssize_t size, const Letters* letters, char* end
    ) noexcept
    cdef Deletions count(self, const Node* nodes, Py_ssize_t size, const Letters* letters) except *
