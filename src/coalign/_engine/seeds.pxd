from libc.stdint cimport int64_t

from coalign._engine.tasks cimport Task


cdef bint looks_reversed(const Task* task) noexcept nogil
cdef bint falls_short(const Task* task, int64_t total) noexcept nogil
