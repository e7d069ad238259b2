cimport cython
from libc.stdint cimport int64_t

from coalign._engine.dag.nodes cimport Node
from coalign._engine.dag.splitting cimport Copy, Splitter
from coalign._engine.encode.kinds cimport Letters
from coalign._engine.runtime.budget cimport Budget
from coalign._engine.runtime.memory cimport Buffer

cdef struct Terms:  # as in _queries/statistics.py
    int64_t match, mismatch, wildcard, transition, transversion, deletion, insertion
    int64_t before, only_overhangs, gap, first, last

cdef struct Ratio:
    int64_t top
    int64_t bottom


@cython.final
cdef class Weigher:
    cdef Budget budget
    cdef Splitter splitter
    cdef Buffer memory, marks
    cdef object owners  # of what `nodes` and `letters` point into
    cdef Letters letters
    cdef const Node* nodes
    cdef const Copy* copies  # or NULL, if the DAG was not split
    cdef readonly Py_ssize_t size
    cdef int64_t* tops  # by 3 * node + step, the weight of each edge
    cdef int64_t* bottoms  # the same for the divisor of a ratio, or NULL
    cdef int64_t* best  # into each node
    cdef Ratio factors  # of the two, in `best`

    cdef int load(self, const Node* nodes, Py_ssize_t size, int split) except -1 nogil
    cdef bint overhangs(self, Py_ssize_t node, int step) noexcept nogil
    cdef int weigh_edges(self, const Terms* top, const Terms* bottom) except -1 nogil
    cdef int find_extreme(self, int sign, Ratio* found) except -1 nogil


cdef Terms terms_of(fields) except *
