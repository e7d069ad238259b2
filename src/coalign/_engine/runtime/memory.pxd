cimport cython


@cython.final
cdef class Buffer:
    cdef char* data
    cdef size_t capacity

    cdef char* reserve(self, size_t size) except NULL nogil
    cdef char* zeroed(self, size_t size) except NULL nogil
    cdef char* aligned(self, size_t size) except NULL nogil
    cdef void release(self) noexcept nogil


cdef inline Buffer new_buffer():
    return Buffer.__new__(Buffer)


cdef bytes new_bytes(Py_ssize_t size)
cdef int check_in(limits, str stage, Py_ssize_t done, Py_ssize_t total) except -1
