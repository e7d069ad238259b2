"""Memory that is freed with its owner, and that can grow without the GIL."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memset

from coalign._errors import OutOfMemoryError

cdef extern from "Python.h" nogil:
    void* PyMem_RawRealloc(void* data, size_t size)
    void PyMem_RawFree(void* data)

cdef enum:
    CACHE_LINE = 64


@cython.final
cdef class Buffer:
    """It takes no more than it is asked for, so that sanitizers see an overrun."""

    cdef char* reserve(self, size_t size) except NULL nogil:
        """Make room for `size` bytes. The contents stay, but may move."""
        cdef char* moved
        if size > self.capacity or self.data == NULL:
            moved = <char*>PyMem_RawRealloc(self.data, size)
            if moved == NULL:
                with gil:
                    raise OutOfMemoryError(size)
            self.data, self.capacity = moved, size
        return self.data

    cdef char* zeroed(self, size_t size) except NULL nogil:
        return <char*>memset(self.reserve(size), 0, size)

    cdef char* aligned(self, size_t size) except NULL nogil:
        """Room that starts on a cache line. The contents are lost."""
        cdef char* start = self.reserve(size + CACHE_LINE - 1)
        return start + (-<size_t>start) % CACHE_LINE

    cdef void release(self) noexcept nogil:
        PyMem_RawFree(self.data)
        self.data, self.capacity = NULL, 0

    def __dealloc__(self):
        PyMem_RawFree(self.data)


cdef bytes new_bytes(Py_ssize_t size):
    try:
        return PyBytes_FromStringAndSize(NULL, size)
    except MemoryError:
        raise OutOfMemoryError(size) from None


cdef int check_in(limits, str stage, Py_ssize_t done, Py_ssize_t total) except -1:
    """Let Ctrl-C through and report progress."""
    PyErr_CheckSignals()
    limits.report(stage, done, total)
    return 0
