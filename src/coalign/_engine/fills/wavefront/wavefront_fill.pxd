cimport cython
from libc.stdint cimport int32_t, int64_t

from coalign._engine.fills.fill cimport Fill, Into, Problem
from coalign._engine.fills.rim cimport Rim
from coalign._engine.fills.wavefront.wavefronts cimport Wavefronts
from coalign._engine.encode.scores cimport Scores

cdef struct Costs:  # as in costs.py
    const Scores* scores
    int64_t best_pair
    int64_t unit
    int64_t dearest
    bint own_ends

cdef enum:
    HINTS = 32

cdef struct Hint:
    int32_t diagonal
    int32_t cost


@cython.final
cdef class WavefrontFill(Fill):
    cdef Wavefronts wavefronts
    cdef Rim rim
    cdef Costs costs
    cdef int64_t margin  # as a cost
    # A cell's cost is usually near that of the latest one on its diagonal, or else of the latest.
    cdef int64_t recent
    cdef Hint hints[HINTS]
    cdef int64_t most_cost  # for tests, the cost at which to give up; -1 leaves it to the race

    cdef bint run(self, const Problem* problem, const Costs* costs, int lane_bytes) except -1 nogil
