cimport cython
from libc.stdint cimport int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.fill cimport Fill, Problem
from coalign._engine.fills.scalar cimport ScalarFill
from coalign._engine.fills.wavefront.wavefront_fill cimport WavefrontFill
from coalign._engine.fills.vector.local_fill cimport LocalFill
from coalign._engine.fills.vector.vector_fill cimport VectorFill
from coalign._engine.fills.whole_gaps cimport WholeGapFill
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.seeds cimport Seeds, Window
from coalign._engine.tasks cimport Task
from coalign._engine.trace.trace cimport Trace

cdef enum:
    NARROW_CODES = 254  # Two values of a byte are left for the padding.
    SMALL_DAG = 1024  # nodes, up to which counting at once is next to free


@cython.final
cdef class Solver:
    cdef Budget budget
    cdef Buffer a_memory, b_memory
    cdef Seeds seeds
    cdef ScalarFill scalar
    cdef WholeGapFill whole_gaps
    cdef WavefrontFill wavefronts
    cdef VectorFill vector
    cdef LocalFill local
    cdef Trace trace
    cdef int64_t tiny_table
    cdef bint tries_wavefronts
    cdef int instruction_set, least_lane_bytes
    cdef int64_t least_traced  # A score below this is not worth a trace.
    cdef bint spent  # not to be used again, as when it holds much memory

    cdef int solve(self, Task* task, bint traced) except -1 nogil
    cdef int solve_strand(self, Task* task, bint traced, int64_t floor) except -1 nogil
    cdef int fill(
        self, Task* task, const Window* windows, Py_ssize_t count, bint traced, int64_t floor
    ) except -1 nogil
    cdef int finish(self, Task* task, Fill fill, const Problem* problem) except -1 nogil
