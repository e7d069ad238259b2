cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t, int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.fill cimport Problem
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.encode.scores cimport Gap, Scores
from coalign._engine.fills.loops.loops cimport Strip

cdef enum:
    BEATS_IN_A_STRIP = 1 << 30  # at most. A cell is ranked by its strip, and then by its beat.

cdef struct Window:  # the columns of a strip that are filled, both included
    Py_ssize_t first
    Py_ssize_t last

cdef struct Sums:
    int64_t total
    int64_t best  # on the way, or 0


@cython.final
cdef class Strips:
    cdef Budget budget
    cdef Buffer b_memory, border_memory, front_memory, a_memory, profile_memory
    cdef Problem problem
    cdef const Scores* scores  # shifted as lanes.py describes, unless they are local
    cdef int lane_bytes, lanes, vector_bytes
    cdef int fields  # values for each column of a border, and for each row of a front
    cdef void (*sweep)(const Strip*, Py_ssize_t, Py_ssize_t) noexcept nogil
    cdef char* b_lanes  # b reversed, or with a matrix each letter's scores against b
    cdef Py_ssize_t profile_stride
    cdef char* border  # below the latest strip, for every column
    cdef Py_ssize_t height
    cdef Strip strip  # the selected one

    cdef int lay_out(
        self, const Problem* problem, const Scores* scores, int lane_bytes
    ) except -1 nogil
    cdef int set_height(self, Py_ssize_t height) except -1 nogil
    cdef void select(self, Py_ssize_t top, Window window) noexcept nogil
    cdef void gap_along_border(self, Py_ssize_t first, Py_ssize_t last, Gap gap) noexcept nogil
    cdef Sums sum_across(self, Py_ssize_t first, Py_ssize_t last, int64_t less) noexcept nogil
    cdef int64_t gap_down_front(self, Gap gap, Py_ssize_t earlier) noexcept nogil

    cdef inline Py_ssize_t rows_below(self, Py_ssize_t top) noexcept nogil:
        """Of a strip. Unless the alignment is local, the last row is the rim's."""
        return min(self.height, self.problem.n - (not self.scores.local) - top)

    cdef inline Py_ssize_t lane_of(self, Py_ssize_t i) noexcept nogil:
        cdef int below = <unsigned int>(i - 1) % <unsigned int>self.height
        return below // <int>(self.whole_lanes(self.rows_below(i - 1 - below)) // self.lanes)

    cdef inline Py_ssize_t whole_lanes(self, Py_ssize_t rows) noexcept nogil:
        return (rows + self.lanes - 1) & -self.lanes

    cdef inline Py_ssize_t front_bytes(self, Py_ssize_t rows) noexcept nogil:
        return self.fields * (self.whole_lanes(rows) * self.lane_bytes + self.vector_bytes)

    cdef inline Py_ssize_t border_bytes(self, Py_ssize_t width) noexcept nogil:
        return self.fields * self.whole_lanes(width + self.lanes) * self.lane_bytes

    cdef inline Py_ssize_t beat_bytes(self, Py_ssize_t rows) noexcept nogil:
        """The values that one beat stores."""
        return 2 * (self.fields - 1) * self.whole_lanes(rows) * self.lane_bytes

    cdef inline Py_ssize_t beat_count(self) noexcept nogil:
        return self.strip.width + (self.strip.rows - 1) // self.strip.depth

    cdef inline int64_t across(self, Py_ssize_t j) noexcept nogil:
        return get_lane(self.border, self.lane_bytes, self.fields * j)

    cdef inline int64_t deletion(self, Py_ssize_t j) noexcept nogil:
        cdef Py_ssize_t field = min(1, self.scores.pieces)
        return get_lane(self.border, self.lane_bytes, self.fields * j + field)


cdef inline int64_t get_lane(const void* lanes, int lane_bytes, Py_ssize_t k) noexcept nogil:
    if lane_bytes == 1:
        return (<int8_t*>lanes)[k]
    if lane_bytes == 2:
        return (<int16_t*>lanes)[k]
    return (<int32_t*>lanes)[k] if lane_bytes == 4 else (<int64_t*>lanes)[k]
