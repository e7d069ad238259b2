cimport cython
from libc.stdint cimport int64_t

from coalign._engine.fills.fill cimport Fill, Problem
from coalign._engine.fills.vector.strips cimport Strips
from coalign._engine.runtime.memory cimport Buffer


@cython.final
cdef class LocalFill(Fill):
    cdef Strips strips
    cdef Buffer checkpoint_memory, value_memory, peak_memory, end_memory
    cdef Py_ssize_t forced_height, forced_beats, single_tile  # as in tuning.py
    cdef Py_ssize_t tile_beats, tiles  # in a strip
    cdef Py_ssize_t front_bytes, strip_bytes  # of checkpoints: a strip's border, and its fronts
    cdef bint keeps_values  # of the whole table, in place of checkpoints
    cdef int64_t* peaks  # each tile's highest score
    cdef int64_t highest[8]  # room for any vector
    cdef char* values
    cdef Py_ssize_t cell_lanes  # between the values of one row and the next
    cdef Py_ssize_t top, first_beat  # of the loaded tile

    cdef int run(self, const Problem* problem, int lane_bytes, int64_t largest) except -1 nogil
