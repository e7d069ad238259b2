cimport cython
from libc.stdint cimport int32_t, int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.dag.nodes cimport Node
from coalign._engine.fills.fill cimport Fill, Problem
from coalign._engine.trace.frontier cimport Frontier
from coalign._engine.runtime.memory cimport Buffer

cdef enum:
    REMEMBERED_SLIDES = 8  # for each step

# What a node is, besides its cell: the gap that follows it, and how much a path may still lose.
cdef struct State:
    int following  # M if no gap does, or if that makes no difference
    int32_t run  # the length of that gap, as far as it makes a difference. Below 0, it overhangs.
    int64_t slack
    bint lone  # whether the steps after it have stopped forking

# A stretch of a row, column or diagonal where only one step is possible.
cdef struct Slide:
    int64_t line
    int64_t low
    int64_t high


@cython.final
cdef class Trace:
    cdef Budget budget
    cdef Buffer node_memory, loss_memory, state_memory, place_memory
    cdef Frontier frontier
    cdef Problem problem
    cdef Slide slides[3][REMEMBERED_SLIDES]
    cdef Py_ssize_t finished  # nodes of earlier pairs, which stay at the start of `node_memory`
    cdef Node* nodes  # of this pair
    cdef int64_t* losses  # for each node and step; only with a margin
    cdef Py_ssize_t size, capacity

    cdef int walk(self, Fill fill, const Problem* problem) except -1 nogil
