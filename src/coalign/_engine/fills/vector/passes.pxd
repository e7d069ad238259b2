cimport cython
from libc.stdint cimport int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.vector.band cimport Band, Plan
from coalign._engine.fills.rim cimport Rim
from coalign._engine.fills.vector.strips cimport Strips, Window
from coalign._engine.runtime.memory cimport Buffer

cdef enum Purpose:
    HOPEFUL_SCOUT  # any real alignment's score, however poor
    STRICT_SCOUT  # the same, but not in cells that cannot reach the band's gain
    SCORE  # the optimum, which is known to be in the band
    CHECKPOINTS  # the optimum, and what it takes to sweep any tile again
    VALUES  # the optimum and every cell's values, where the table is a single tile

cdef struct SweptStrip:
    Window window
    char* border  # above it
    char* fronts  # at the start of each tile


@cython.final
cdef class Passes:
    cdef Budget budget
    cdef Strips strips
    cdef Band band
    cdef Rim rim
    cdef Buffer swept_memory, checkpoint_memory, value_memory
    # Of the latest pass:
    cdef Plan plan
    cdef Purpose purpose
    cdef SweptStrip* swept
    cdef char* free_checkpoints
    cdef char* values  # of one tile
    cdef int64_t score  # shifted

    cdef int run(self, Plan plan, Purpose purpose) except -1 nogil
    cdef int sweep_tile(self, Py_ssize_t strip, Py_ssize_t first, Py_ssize_t stop) except -1 nogil
