cimport cython
from libc.stdint cimport int64_t

cdef enum:
    # Work is counted in tenths of a nanosecond, roughly, so this is about a hundredth of a second.
    WORK_BETWEEN_CHECKS = 1 << 27


@cython.final
cdef class Budget:
    cdef object limits
    cdef int64_t max_memory, max_cells
    cdef int64_t held  # bytes, by the current pair
    cdef int64_t work  # since the last check

    cdef int start(self, limits) except -1
    cdef int hold(self, int64_t size, const char* job) except -1 nogil
    cdef int require_cells(self, int64_t cells) except -1 nogil
    cdef int check_in(self, const char* stage, Py_ssize_t done, Py_ssize_t total) except -1 nogil

    cdef inline int spend(
        self, int64_t work, const char* stage, Py_ssize_t done, Py_ssize_t total
    ) except -1 nogil:
        self.work += work
        return self.check_in(stage, done, total) if self.work > WORK_BETWEEN_CHECKS else 0
