cimport cython
from libc.stdint cimport int32_t, int64_t

from coalign._engine.fills.fill cimport Fill, Into, Problem
from coalign._engine.fills.vector.passes cimport Passes
from coalign._engine.fills.vector.strips cimport Strips
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.encode.scores cimport Scores

cdef struct BandTuning:  # as in tuning.py
    Py_ssize_t height
    Py_ssize_t tile_beats
    int64_t first_band
    int64_t small_table
    int64_t single_tile
    double scout_share
    int64_t cheap_scout

cdef struct RowPlace:
    int32_t lane
    int32_t offset  # of its first value within a beat, in lanes


@cython.final
cdef class VectorFill(Fill):
    cdef Passes passes
    cdef Strips strips
    cdef BandTuning tuning
    cdef Buffer row_memory
    # The loaded tile:
    cdef bint on_rim  # if none is
    cdef Py_ssize_t strip, top
    cdef RowPlace* rows  # of its strip
    cdef Py_ssize_t first_column  # where lane 0 is in its first beat
    cdef Py_ssize_t beat_lanes  # values in a beat

    cdef int run(
        self, const Problem* problem, const Scores* shifted, int lane_bytes
    ) except -1 nogil
