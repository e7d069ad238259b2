cimport cython
from libc.stdint cimport int64_t

from coalign._engine.fills.fill cimport Fill, Into, Problem
from coalign._engine.runtime.memory cimport Buffer


@cython.final
cdef class WholeGapFill(Fill):
    cdef Buffer memory
    # For each gap step, the best score into each cell by some other step. The cells that one gap
    # can cross are adjacent: a column for D, and a row for I.
    cdef int64_t* openings[3]

    cdef int run(self, const Problem* problem) except -1 nogil
