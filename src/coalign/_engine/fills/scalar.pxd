cimport cython

from coalign._engine.fills.fill cimport Fill, Into, Problem
from coalign._engine.runtime.memory cimport Buffer


@cython.final
cdef class ScalarFill(Fill):
    cdef Buffer memory
    cdef Into* cells

    cdef int run(self, const Problem* problem) except -1 nogil
