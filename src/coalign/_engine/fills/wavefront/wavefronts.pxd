cimport cython
from libc.stdint cimport int32_t, int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.fill cimport Problem
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.encode.scores cimport Scores
from coalign._engine.fills.loops.loops cimport NO_ROW

cdef enum:
    BEST = 0  # as a kind of wavefront. Each piece's deletion and insertion come after it.

# The wavefronts of one cost.
cdef struct Level:
    int32_t low  # the diagonals in reach, both included
    int32_t high
    Py_ssize_t origin  # where diagonal 0 of its best wavefront is, or would be, among the rows
    Py_ssize_t gap_origin  # the same for its first gap
    int32_t gap_stride  # from one gap to the next
    bint keeps_gaps  # or later costs write over them


@cython.final
cdef class Wavefronts:
    cdef Budget budget
    cdef Buffer level_memory, row_memory
    cdef Problem problem
    cdef const Scores* costs  # as scores of zero or less; costs.py describes them
    cdef int64_t dearest  # of the steps
    cdef Level* levels  # from cost -1, where nothing is in reach
    cdef int32_t* rows
    cdef int64_t last  # the highest cost so far
    cdef Py_ssize_t used  # rows
    cdef Py_ssize_t ring  # where the gaps that are not kept begin, or 0

    cdef int start(
        self, const Problem* problem, const Scores* costs, int64_t dearest
    ) except -1 nogil
    cdef int advance(self) except -1 nogil
    cdef Py_ssize_t longest_start(self, int step, int64_t cost) noexcept nogil
    cdef int32_t gap_reach(self, int64_t cost, int kind, Py_ssize_t k) noexcept nogil

    cdef inline int32_t* wavefront(self, int64_t cost, int kind) noexcept nogil:
        cdef const Level* level = &self.levels[max(cost, -1)]
        if kind == BEST:
            return self.rows + level.origin
        return self.rows + level.gap_origin + (kind - 1) * level.gap_stride

    cdef inline int32_t reach(self, int64_t cost, int kind, Py_ssize_t k) noexcept nogil:
        """The furthest row of diagonal k that costs at most `cost`."""
        if cost < 0 or not self.levels[cost].low <= k <= self.levels[cost].high:
            return NO_ROW
        if kind == BEST or self.levels[cost].keeps_gaps:
            return self.wavefront(cost, kind)[k]
        return self.gap_reach(cost, kind, k)
