cimport cython
from libc.stdint cimport int32_t

from coalign._engine.dag.nodes cimport Node
from coalign._engine.runtime.budget cimport Budget
from coalign._engine.runtime.memory cimport Buffer

# What a node of a split DAG stands for.
cdef struct Copy:
    int32_t original
    int32_t following  # the step after it; M at the sink
    int32_t gap_end  # split by whole gaps: the original node where the gap after it ends


@cython.final
cdef class Splitter:
    cdef Budget budget
    cdef Buffer node_memory, copy_memory, count_memory
    cdef Node* nodes
    cdef Copy* copies
    cdef Py_ssize_t size

    cdef int split(self, const Node* nodes, Py_ssize_t size, bint whole) except -1 nogil
