cimport cython
from libc.stdint cimport int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.vector.strips cimport Strips, Window
from coalign._engine.runtime.memory cimport Buffer

cdef struct Plan:
    int64_t needed  # the gain that names the band
    Py_ssize_t height  # rows in a strip
    Py_ssize_t tile_beats
    int64_t cells  # at most
    int64_t checkpoint_bytes  # at most


@cython.final
cdef class Band:
    cdef Budget budget
    cdef Strips strips
    cdef Buffer memory, letter_memory
    cdef Py_ssize_t n, m
    cdef int64_t deletion, insertion  # the best score of one step
    cdef int64_t* a_gain  # a_gain[i] is the most that pairing a[:i] can gain
    cdef int64_t* b_gain

    cdef int prepare(self) except -1 nogil
    cdef Window window_for(self, int64_t needed, Py_ssize_t top, Py_ssize_t rows) noexcept nogil
    cdef Window pruned_window(
        self, int64_t needed, Py_ssize_t top, Py_ssize_t rows, Window above, int64_t corner
    ) noexcept nogil
    cdef Plan plan(self, int64_t needed, Py_ssize_t height, Py_ssize_t tile_beats) noexcept nogil

    cdef inline int64_t gain_of(self, int64_t score, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        return score - i * self.deletion - j * self.insertion

    cdef inline int64_t gain_left(self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        return min(self.a_gain[self.n] - self.a_gain[i], self.b_gain[self.m] - self.b_gain[j])


cdef inline int64_t whole_table() noexcept nogil:
    """A gain that every alignment has. Its band needs no `prepare`."""
    return -(<int64_t>1 << 61)


cdef inline Window joined(
    Window wanted, Window above, Py_ssize_t known, Py_ssize_t m
) noexcept nogil:
    """Move right only, and stay joined to the `known` columns above. Lane bounds need both."""
    cdef Py_ssize_t first = max(above.first, min(wanted.first, known))
    return Window(first, max(above.last, first, min(wanted.last, m - 1)))
