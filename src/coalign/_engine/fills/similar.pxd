cimport cython
from libc.stdint cimport int64_t

from coalign._engine.fills.fill cimport Fill, Into, Problem
from coalign._engine.fills.rim cimport Rim
from coalign._engine.fills.wavefronts cimport Wavefronts
from coalign._engine.scores cimport Scores

cdef struct Costs:  # as in costs.py
    const Scores* scores
    int64_t best_pair
    int64_t unit
    int64_t dearest
    bint own_ends


@cython.final
cdef class WavefrontFill(Fill):
    cdef Wavefronts wavefronts
    cdef Rim rim
    cdef Costs costs
    cdef int64_t margin  # as a cost
    cdef int64_t recent  # the cost of the latest cell looked at; the next is usually near it
    cdef int64_t most_cost  # for tests, the cost at which to give up; -1 leaves it to the race

    cdef bint run(self, const Problem* problem, const Costs* costs, int lane_bytes) except -1 nogil
